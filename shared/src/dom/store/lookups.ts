// Finding a child by its index and an attribute by its name. Short lists are searched. Long ones
// get an index, so that a loop over them stays linear even while it changes them.

import { attributesOf, Id, Kind, type NameId, type NodeId, type Store } from "#core/tree";

/** The longest list that is quicker to search than to index. */
const SHORT = 16;

/** Which children count: the elements with this name, `ANY_ELEMENT` or `ANY_NODE`. */
export type Filter = NameId;
export const ANY_NODE = -2;
const ANY_ELEMENT = -3;

export function elementFilter(store: Store, tag: string | undefined): Filter {
  return tag === undefined ? ANY_ELEMENT : store.names.find(tag);
}

export function matches(store: Store, node: NodeId, filter: Filter): boolean {
  if (filter === ANY_NODE) return true;
  if (store.kind(node) !== Kind.Element) return false;
  return filter === ANY_ELEMENT || store.nameId(node) === filter;
}

/** `node` or the first sibling after it that matches. */
export function matchForwards(store: Store, node: NodeId, filter: Filter): NodeId {
  while (node !== Id.None && !matches(store, node, filter)) node = store.nextSibling(node);
  return node;
}

export function matchBackwards(store: Store, node: NodeId, filter: Filter): NodeId {
  while (node !== Id.None && !matches(store, node, filter)) node = store.previousSibling(node);
  return node;
}

export class Lookups {
  /** The first so many matching children of a parent. A list grows as far as it is asked. */
  private readonly children = new Map<NodeId, Map<Filter, NodeId[]>>();
  private readonly attributes = new Map<NodeId, Map<NameId, NodeId>>();
  private readonly attributeLists = new Map<NodeId, readonly unknown[]>();
  /** Only used while the store is in order. After that its links keep count. */
  private readonly childCounts = new Map<NodeId, number>();

  constructor(private readonly store: Store) {}

  childAt(parent: NodeId, index: number, filter: Filter): NodeId {
    if (!Number.isInteger(index) || index < 0) return Id.None;
    const { store } = this;
    const list = this.children.get(parent)?.get(filter) ?? [];
    let steps = 0;
    if (index >= list.length) {
      const last = list.at(-1);
      let at = last === undefined ? store.firstChild(parent) : store.nextSibling(last);
      for (; at !== Id.None && index >= list.length; at = store.nextSibling(at), steps++) {
        if (matches(store, at, filter)) list.push(at);
      }
    }
    if (steps > SHORT) {
      const lists = this.children.get(parent) ?? new Map<Filter, NodeId[]>();
      this.children.set(parent, lists.set(filter, list));
    }
    return list[index] ?? Id.None;
  }

  countChildren(parent: NodeId): number {
    const { store } = this;
    let count = this.childCounts.get(parent) ?? 0;
    if (count > 0) return count;
    for (let at = store.firstChild(parent); at !== Id.None; at = store.nextSibling(at)) count++;
    if (count > SHORT) this.childCounts.set(parent, count);
    return count;
  }

  attribute(node: NodeId, name: string): NodeId {
    const { store } = this;
    const wanted = store.names.find(name);
    if (wanted === Id.None) return Id.None;
    const index = this.attributes.get(node);
    if (index) return index.get(wanted) ?? Id.None;
    let at = store.firstAttribute(node);
    let steps = 0;
    for (; at !== Id.None && store.nameId(at) !== wanted; steps++) at = store.nextSibling(at);
    if (steps > SHORT) this.indexAttributes(node);
    return at;
  }

  /** A frozen list of the attributes' handles. `wrap` must be the same on every call. */
  attributeList<Attribute>(node: NodeId, wrap: (at: NodeId) => Attribute): readonly Attribute[] {
    const known = this.attributeLists.get(node) as readonly Attribute[] | undefined;
    const list = known ?? Object.freeze(Array.from(attributesOf(this.store, node), wrap));
    if (list.length > SHORT) this.attributeLists.set(node, list);
    return list;
  }

  /** To be called once `node` has its place and its name. */
  added(node: NodeId): void {
    const { store } = this;
    if (store.kind(node) === Kind.Attribute) {
      this.attributeLists.delete(store.parent(node));
      this.attributes.get(store.parent(node))?.set(store.nameId(node), node);
    } else if (store.nextSibling(node) !== Id.None) {
      this.cutListsAt(node);
    }
  }

  /** To be called while `node` still has its place and its name. */
  removing(node: NodeId): void {
    const { store } = this;
    if (store.kind(node) !== Kind.Attribute) return this.cutListsAt(node);
    this.attributeLists.delete(store.parent(node));
    this.attributes.get(store.parent(node))?.delete(store.nameId(node));
  }

  forget(node: NodeId): void {
    this.children.delete(node);
    this.attributes.delete(node);
    this.attributeLists.delete(node);
  }

  /** Keeps what lies before `node`, since a loop that changes children works near a list's end. */
  private cutListsAt(node: NodeId): void {
    const { store } = this;
    for (const [filter, list] of this.children.get(store.parent(node)) ?? []) {
      if (list.length === 0 || !matches(store, node, filter)) continue;
      const previous = matchBackwards(store, store.previousSibling(node), filter);
      list.length = list.lastIndexOf(previous) + 1;
    }
  }

  private indexAttributes(node: NodeId): void {
    const index = new Map<NameId, NodeId>();
    for (const attribute of attributesOf(this.store, node)) {
      const name = this.store.nameId(attribute);
      // A document with errors may repeat a name, which an index cannot hold.
      if (index.has(name)) return;
      index.set(name, attribute);
    }
    this.attributes.set(node, index);
  }
}
