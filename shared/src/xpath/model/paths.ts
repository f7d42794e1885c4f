// The path that finds one node alone, in either engine and from any context node of its tree.

import { Id, isQualifiedName, Kind, rootOf, type NodeId, type Store } from "#core/tree";
import type { NamespaceNode } from "./items.js";
import { Namespaces } from "./namespaces.js";
import { firstPiece, isNode, nearestXPathNode, nextPiece, parentOf } from "./nodes.js";
import type { NamespaceOptions } from "./options.js";

const enum Position {
  Unknown = 0,
  /** No sibling passes the same test, so the step needs no index. */
  Only = -1,
}

/** Numbers siblings that share a key. It does a whole family at once, so a batch is linear. */
export class Numbering {
  private positions: Int32Array | undefined;

  constructor(
    private readonly store: Store,
    private readonly keyOf: (node: NodeId) => string | number,
  ) {}

  /** `[2]`, or nothing for the only one of its key. */
  indexOf(node: NodeId): string {
    const positions = (this.positions ??= new Int32Array(this.store.count));
    if (positions[node] === Position.Unknown) this.numberSiblings(node, positions);
    return positions[node] === Position.Only ? "" : `[${positions[node]}]`;
  }

  private numberSiblings(node: NodeId, positions: Int32Array): void {
    const { store } = this;
    const parent = parentOf(store, node);
    const isAttribute = store.kind(node) === Kind.Attribute;
    const latest = new Map<string | number, NodeId>();
    let at = isAttribute ? store.firstAttribute(parent) : firstPiece(store, parent);
    for (; at !== Id.None; at = isAttribute ? store.nextSibling(at) : nextPiece(store, at)) {
      if (!isNode(store, at)) continue;
      const key = this.keyOf(at);
      const previous = latest.get(key);
      if (previous !== undefined && positions[previous] === Position.Only) positions[previous] = 1;
      positions[at] = previous === undefined ? Position.Only : positions[previous] + 1;
      latest.set(key, at);
    }
  }
}

/** Makes the paths of many nodes in linear time. It must not outlive a change of the store. */
export class PathFinder {
  private readonly namespaces: Namespaces;
  private readonly byWrittenName: Numbering;
  private readonly byExpandedName: Numbering;
  private readonly parentPaths = new Map<NodeId, string>();
  /** By root and prefix: the URI that all its declarations agree on, or `""`. */
  private readonly agreedUris = new Map<string, string>();

  constructor(
    private readonly store: Store,
    options: NamespaceOptions = {},
  ) {
    this.namespaces = new Namespaces(store, options);
    this.byWrittenName = new Numbering(store, (node) => this.writtenKey(node));
    this.byExpandedName = new Numbering(store, (node) => this.expandedKey(node));
  }

  /** A node that XPath does not see gets the path of the nearest one that it does. */
  pathOf(item: NodeId | NamespaceNode): string {
    if (typeof item !== "number") {
      const isPlain = item.prefix !== "" && !item.prefix.includes(":");
      const test = isPlain ? item.prefix : `*[name()='${item.prefix}']`;
      return `${this.pathOfParent(item.element)}/namespace::${test}`;
    }
    const node = nearestXPathNode(this.store, item);
    const parent = parentOf(this.store, node);
    return parent === Id.None ? "/" : `${this.pathOfParent(parent)}/${this.stepTo(node)}`;
  }

  private pathOfParent(node: NodeId): string {
    const { store, parentPaths } = this;
    const unknown: NodeId[] = [];
    for (; !parentPaths.has(node) && store.parent(node) !== Id.None; node = parentOf(store, node)) {
      unknown.push(node);
    }
    let path = parentPaths.get(node) ?? "";
    for (const ancestor of unknown.reverse()) {
      path += `/${this.stepTo(ancestor)}`;
      parentPaths.set(ancestor, path);
    }
    return path;
  }

  private stepTo(node: NodeId): string {
    const { store, byWrittenName } = this;
    switch (store.kind(node)) {
      case Kind.Element:
        return this.namedStep(node, this.namespaces.defaultUri);
      case Kind.Attribute:
        return `@${this.namedStep(node, undefined)}`;
      case Kind.Comment:
        return `comment()${byWrittenName.indexOf(node)}`;
      case Kind.Instruction:
        return `processing-instruction('${store.name(node)}')${byWrittenName.indexOf(node)}`;
      default:
        return `text()${byWrittenName.indexOf(node)}`;
    }
  }

  private namedStep(node: NodeId, defaultUri: string | undefined): string {
    const { store } = this;
    const name = store.name(node);
    if (isQualifiedName(name)) {
      if (defaultUri === undefined && !name.includes(":")) {
        return name + this.byWrittenName.indexOf(node);
      }
      const prefix = this.prefixFor(node, defaultUri);
      if (prefix !== undefined) {
        const local = store.names.localText(store.nameId(node));
        return (prefix === "" ? local : `${prefix}:${local}`) + this.byExpandedName.indexOf(node);
      }
    }
    return `*[name()='${name}']${this.byWrittenName.indexOf(node)}`;
  }

  /** A prefix that means the node's namespace wherever the path is evaluated: its own if it can. */
  private prefixFor(node: NodeId, defaultUri: string | undefined): string | undefined {
    const { given, strict } = this.namespaces;
    const uri = this.namespaces.uriOf(node);
    const own = this.store.names.prefixText(this.store.nameId(node));
    if (uri === "") return own === "" && defaultUri === "" ? "" : undefined;
    if (own !== "" && uri === (given.get(own) ?? (strict ? "" : this.agreedUri(own, node)))) {
      return own;
    }
    if (uri === defaultUri) return "";
    for (const [prefix, bound] of given) {
      if (bound === uri && isQualifiedName(`${prefix}:a`)) return prefix;
    }
    return undefined;
  }

  private agreedUri(prefix: string, node: NodeId): string {
    const root = this.store.inOrder ? Id.Document : rootOf(this.store, node);
    const key = `${root} ${prefix}`;
    let agreed = this.agreedUris.get(key);
    if (agreed === undefined) {
      const uris = new Set(this.namespaces.declaredUris(prefix, root));
      agreed = uris.size === 1 ? [...uris][0] : "";
      this.agreedUris.set(key, agreed);
    }
    return agreed;
  }

  private writtenKey(node: NodeId): number {
    const kind = this.store.kind(node);
    const kinds = Kind.Unknown + 1;
    return this.store.nameId(node) * kinds + (kind === Kind.Cdata ? Kind.Text : kind);
  }

  private expandedKey(node: NodeId): string | number {
    const uri = this.namespaces.uriOf(node);
    if (uri === "") return this.writtenKey(node);
    return `${this.store.names.localText(this.store.nameId(node))} ${uri}`;
  }
}

/** The path of one node, such as `/song/verse[2]`. For many, keep a `PathFinder`. */
export function pathOf(
  store: Store,
  node: NodeId | NamespaceNode,
  options?: NamespaceOptions,
): string {
  return new PathFinder(store, options).pathOf(node);
}
