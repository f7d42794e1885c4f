// A document without what does not count as content: layout, prefixes, order of attributes, spelling.

import { Content, ContentKinds, resolveStyle } from "#core/print";
import {
  attributesOf,
  declaredPrefix,
  Id,
  Kind,
  lookUpPrefix,
  namespaceOf,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import { firstPiece, isCharacterData, isTextNode, nextPiece, nodeValue } from "#core/xpath/model";

export interface Part {
  readonly node: NodeId;
  /** An expanded name, or a word for a kind of node that has none. */
  readonly name: string;
  readonly value: string;
  readonly attributes: readonly Part[];
  readonly children: readonly Part[];
  /** 53 bits that stand for all of the above but `node`. */
  readonly hash: number;
}

const NONE: readonly Part[] = [];
const QUALIFIED = /^([\p{L}_][\p{L}\p{N}_.-]*):([\p{L}_][\p{L}\p{N}_.-]*)$/u;

function partOf(
  node: NodeId,
  name: string,
  value: string,
  attributes = NONE,
  children = NONE,
): Part {
  let [low, high] = [0x811c9dc5, 0x1b873593];
  const mix = (unit: number): void => {
    low = Math.imul(low ^ unit, 0x9e3779b1);
    high = Math.imul(high ^ unit ^ (low >>> 15), 0x85ebca6b);
    low = (low << 13) | (low >>> 19);
    high ^= high >>> 16;
  };
  for (const text of [name, value]) {
    mix(text.length);
    for (let at = 0; at < text.length; at++) mix(text.charCodeAt(at));
  }
  for (const parts of [attributes, children]) {
    mix(parts.length);
    for (const { hash } of parts) [hash >>> 0, Math.floor(hash / 2 ** 32)].forEach(mix);
  }
  return { node, name, value, attributes, children, hash: (high >>> 11) * 2 ** 32 + (low >>> 0) };
}

export function partsOf(store: Store): Part {
  const kinds = new ContentKinds(store, resolveStyle(), Id.Document, "compare");
  const nameOf = (node: NodeId): string =>
    `{${namespaceOf(store, node)}}${store.names.localText(store.nameId(node))}`;

  /** A value such as `xs:string` means the same with another prefix for that namespace. */
  const attribute = (node: NodeId): Part => {
    const value = valueOf(store, node);
    const [, prefix, local] = QUALIFIED.exec(value) ?? [];
    const uri = prefix && lookUpPrefix(store, store.parent(node), prefix);
    return partOf(node, nameOf(node), uri ? `{${uri}}${local}` : value);
  };

  const child = (node: NodeId, around: Content): Part | [] => {
    const kind = store.kind(node);
    if (kind === Kind.Element) {
      const own = [...attributesOf(store, node)].filter(
        (each) => declaredPrefix(store.name(each)) === undefined,
      );
      const attributes = own.map(attribute).sort((one, other) => (one.name < other.name ? -1 : 1));
      return partOf(
        node,
        nameOf(node),
        "",
        attributes,
        childrenOf(node, around === Content.Verbatim ? around : kinds.of(node, around)),
      );
    }
    if (kind === Kind.Comment || kind === Kind.Instruction)
      return partOf(node, `remark ${store.name(node)}`, valueOf(store, node));
    if (kind === Kind.Doctype)
      return partOf(node, "doctype", JSON.stringify([store.dtd?.publicId, store.dtd?.systemId]));
    if (!isCharacterData(kind) || around === Content.Block || !isTextNode(store, node)) return [];
    const text = nodeValue(store, node);
    return partOf(node, "text", around === Content.Inline && text.includes("\n") ? "\n" : text);
  };

  const childrenOf = (parent: NodeId, kind: Content): Part[] => {
    const parts: (Part | [])[] = [];
    for (let node = firstPiece(store, parent); node !== Id.None; node = nextPiece(store, node))
      parts.push(child(node, kind));
    return parts.flat();
  };

  return partOf(Id.Document, "document", "", NONE, childrenOf(Id.Document, Content.Block));
}
