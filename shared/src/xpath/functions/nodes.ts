// https://www.w3.org/TR/xpath-functions-31/#node-functions

import { Atomic, isNcName, normalizeSpace, qName, stringOf, XS, type Value } from "#core/datatypes";
import { attributeValue, Id, type NodeId } from "#core/tree";
import { Numbering } from "#core/xpath/model";
import { fail } from "../error.js";
import { FN_NAMESPACE } from "../syntax/ast.js";
import { NodeItem, NodeList, type Sequence } from "../values/items.js";
import { byTree, mapped, ofLists } from "../values/sequences.js";
import type { Move, Tree } from "../values/tree.js";
import { resolveUri } from "../values/uris.js";
import type { Family } from "./definition.js";

const ELEMENTS: Move = { axis: "descendant-or-self", test: { kind: "element" } };

export function uri(text: string | undefined): Value | undefined {
  return text === undefined ? undefined : new Atomic(XS.anyURI, text);
}

function nodeName({ tree, id }: NodeItem): Value | undefined {
  const [name, local] = [tree.nameOf(id), tree.localNameOf(id)];
  return name === ""
    ? undefined
    : qName(tree.uriOf(id), name.slice(0, Math.max(name.length - local.length - 1, 0)), local);
}

function baseUri({ tree, id }: NodeItem): string | undefined {
  if (tree.kindOf(id) === "namespace") return undefined;
  const bases: (string | undefined)[] = [];
  for (let at = id; at !== Id.None; at = tree.parentOf(at))
    if (tree.kindOf(at) === "element") bases.push(attributeValue(tree.store, at, "xml:base"));
  return bases.reduceRight(
    (base, own) => (own === undefined ? base : resolveUri(own, base ?? "")),
    tree.origin.baseUri,
  );
}

function testOf(tree: Tree, id: NodeId): string {
  const [kind, local, namespace] = [tree.kindOf(id), tree.localNameOf(id), tree.uriOf(id)];
  if (kind === "element") return `Q{${namespace}}${local}`;
  if (kind === "attribute") return namespace === "" ? `@${local}` : `@Q{${namespace}}${local}`;
  if (kind === "namespace") return `namespace::${local || `*[Q{${FN_NAMESPACE}}local-name()=""]`}`;
  return `${kind}(${local})`;
}

const numberings = new WeakMap<Tree, Numbering>();

function pathOf({ tree, id }: NodeItem): string {
  const numbering = numberings.get(tree) ?? new Numbering(tree.store, (node) => testOf(tree, node));
  numberings.set(tree, numbering);
  let [path, at] = ["", id];
  for (; tree.parentOf(at) !== Id.None; at = tree.parentOf(at))
    path = `/${testOf(tree, at)}${tree.isAttached(at) ? "" : numbering.indexOf(at) || "[1]"}${path}`;
  return tree.kindOf(at) === "document" ? path || "/" : `Q{${FN_NAMESPACE}}root()${path}`;
}

function documentOf({ tree, id }: NodeItem): NodeId {
  const root = tree.treeOf(id);
  return tree.kindOf(root) === "document"
    ? root
    : fail("FODC0001", "IDs are only found in a document.");
}

function elementsWithIds(lists: Sequence<Value>, node: NodeItem): NodeList {
  return new NodeList(
    node.tree,
    node.tree.findIds(mapped(lists, stringOf), documentOf(node)),
    true,
  );
}

function referencesTo(ids: Sequence<Value>, node: NodeItem): NodeList {
  const { tree } = node;
  const wanted = new Set(mapped(ids, (id) => normalizeSpace(stringOf(id))).filter(isNcName));
  const refers = (element: NodeId, attribute: NodeId): boolean =>
    /^IDREFS?$/.test(
      tree.store.dtd?.attributes.get(tree.nameOf(element))?.get(tree.nameOf(attribute))?.type ?? "",
    ) &&
    tree
      .valueOf(attribute)
      .split(" ")
      .some((id) => wanted.has(id));
  const elements = tree.step(ELEMENTS).fromAll([documentOf(node)]);
  return new NodeList(
    tree,
    elements.flatMap((element) =>
      tree.attributesOf(element).filter((each) => refers(element, each)),
    ),
    true,
  );
}

function nested(which: "innermost" | "outermost"): Family[string] {
  return (nodes: Sequence) =>
    ofLists(
      (byTree(nodes) ?? []).map(
        ({ tree, ids }) => new NodeList(tree, tree.order[which](ids), true),
      ),
    );
}

export const NODES: Family = {
  "name([$node as node()? = .]) as xs:string": (node?: NodeItem) =>
    node?.tree.nameOf(node.id) ?? "",
  "local-name([$node as node()? = .]) as xs:string": (node?: NodeItem) =>
    node?.tree.localNameOf(node.id) ?? "",
  "namespace-uri([$node as node()? = .]) as xs:anyURI": (node?: NodeItem) =>
    uri(node?.tree.uriOf(node.id) ?? ""),
  "node-name([$node as node()? = .]) as xs:QName?": (node?: NodeItem) => node && nodeName(node),
  "nilled([$node as node()? = .]) as xs:boolean?": (node?: NodeItem) =>
    node?.tree.kindOf(node.id) === "element" ? false : undefined,
  "base-uri([$node as node()? = .]) as xs:anyURI?": (node?: NodeItem) => node && uri(baseUri(node)),
  "document-uri([$node as node()? = .]) as xs:anyURI?": (node?: NodeItem) =>
    node?.tree.kindOf(node.id) === "document" ? uri(node.tree.origin.documentUri) : undefined,
  "lang($language as xs:string?[, $node as node() = .]) as xs:boolean": (
    language: string | undefined,
    { tree, id }: NodeItem,
  ) => tree.isInLanguage(id, language ?? ""),
  "root([$node as node()? = .]) as node()?": (node?: NodeItem) =>
    node && new NodeItem(node.tree, node.tree.treeOf(node.id)),
  "path([$node as node()? = .]) as xs:string?": (node?: NodeItem) => node && pathOf(node),
  "has-children([$node as node()? = .]) as xs:boolean": (node?: NodeItem) =>
    node !== undefined && node.tree.childrenOf(node.id).length > 0,
  "generate-id([$node as node()? = .]) as xs:string": (node?: NodeItem) =>
    node ? `d${node.tree.origin.rank}${node.id < 0 ? "x" : "n"}${Math.abs(node.id)}` : "",
  "innermost($nodes as node()*) as node()*": nested("innermost"),
  "outermost($nodes as node()*) as node()*": nested("outermost"),
  "id($ids as xs:string*[, $node as node() = .]) as element()*": elementsWithIds,
  "element-with-id($ids as xs:string*[, $node as node() = .]) as element()*": elementsWithIds,
  "idref($ids as xs:string*[, $node as node() = .]) as node()*": referencesTo,
};
