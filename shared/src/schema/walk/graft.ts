// Builds a store from parts of others. Its source must hold theirs, as its nodes keep their ranges.

import {
  declarationsInScope,
  Flag,
  Id,
  Kind,
  nameSpan,
  Store,
  valueOf,
  type NodeId,
} from "#core/tree";

export class Graft {
  readonly store: Store;
  private readonly lastChildren: (NodeId | undefined)[] = [];

  constructor(source: string, like: Store) {
    this.store = new Store(source, 16);
    this.store.version = like.version;
    this.store.dtd = like.dtd;
    this.store.hasSplitText = true;
  }

  /** One node, without its attributes or children. They must be added next, in document order. */
  copy(from: Store, node: NodeId, parent: NodeId, shift = 0): NodeId {
    const { store } = this;
    const name = from.nameId(node) === Id.None ? Id.None : store.names.intern(from.name(node));
    const [start, end] = [from.start(node) + shift, from.end(node) + shift];
    const copy = this.linked(store.add(from.kindAndFlags(node), name, parent, start, end));
    if (from.has(node, Flag.OwnMarkup)) store.setOwnMarkup(copy, from.ownMarkup(node));
    if (from.has(node, Flag.Broken)) store.markBroken(copy, from.brokenTagEnd(node) + shift);
    return copy;
  }

  /** One that is not written, as a DTD's default is not. */
  addAttribute(element: NodeId, name: string, value: string): NodeId {
    const { store } = this;
    const { start, end } = nameSpan(store, element);
    const flags = Kind.Attribute | Flag.Defaulted;
    const attribute = this.linked(store.add(flags, store.names.intern(name), element, start, end));
    store.setOwnMarkup(attribute, { markup: "", value, extra: "" });
    if (/^xmlns(?::|$)/.test(name)) store.addFlags(element, Flag.Declares);
    return attribute;
  }

  addText(parent: NodeId, value: string, start: number): NodeId {
    const blank = /^[ \t\r\n]*$/.test(value) ? Flag.Blank : 0;
    const text = this.linked(this.store.add(Kind.Text | blank, Id.None, parent, start, start));
    this.store.setOwnMarkup(text, { markup: "", value, extra: "" });
    return text;
  }

  /** Makes the names in a copy mean what they did, whatever its old and its new ancestors declare. */
  keepNamespaces(from: Store, element: NodeId, copy: NodeId): void {
    const declarations = declarationsInScope(from, element);
    if (!declarations.has("")) this.addAttribute(copy, "xmlns", "");
    for (const declaration of declarations.values()) {
      if (from.parent(declaration) !== element)
        this.addAttribute(copy, from.name(declaration), valueOf(from, declaration));
    }
  }

  private linked(node: NodeId): NodeId {
    const { store, lastChildren } = this;
    const parent = store.parent(node);
    if (parent === Id.None) return node;
    if (store.kind(node) === Kind.Attribute) {
      if (node - 1 !== parent) store.setNextSibling(node - 1, node);
      return node;
    }
    const last = lastChildren[parent];
    if (last !== undefined) store.setNextSibling(last, node);
    return (lastChildren[parent] = node);
  }
}
