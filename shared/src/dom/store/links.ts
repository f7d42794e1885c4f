import { Id, Kind, type Links, type NodeId, type Store } from "#core/tree";

/** The numbers of a node. Each `Last` follows its `First`, so one routine serves both lists. */
const enum Link {
  FirstChild,
  LastChild,
  FirstAttribute,
  LastAttribute,
  Previous,
  ChildCount,
  Count,
}

/** Doubly linked lists of children and of attributes, so that any one change takes constant time. */
export class LinkTable implements Links {
  private table = new Int32Array(0);

  /** The store is still in order. */
  constructor(private readonly store: Store) {
    this.reserve(store.capacity);
    for (let node = 0; node < store.count; node++) {
      this.reset(node);
      const parent = store.parent(node);
      if (parent !== Id.None) this.insert(parent, node, Id.None);
    }
  }

  firstChild(node: NodeId): NodeId {
    return this.table[node * Link.Count + Link.FirstChild];
  }

  lastChild(node: NodeId): NodeId {
    return this.table[node * Link.Count + Link.LastChild];
  }

  firstAttribute(node: NodeId): NodeId {
    return this.table[node * Link.Count + Link.FirstAttribute];
  }

  lastAttribute(node: NodeId): NodeId {
    return this.table[node * Link.Count + Link.LastAttribute];
  }

  previousSibling(node: NodeId): NodeId {
    return this.table[node * Link.Count + Link.Previous];
  }

  childCount(node: NodeId): number {
    return this.table[node * Link.Count + Link.ChildCount];
  }

  /** Gives a new or a reused cell no links. */
  reset(node: NodeId): void {
    if (node * Link.Count >= this.table.length) this.reserve(node * 1.5);
    const at = node * Link.Count;
    for (let link = 0; link < Link.ChildCount; link++) this.table[at + link] = Id.None;
    this.table[at + Link.ChildCount] = 0;
  }

  /** Makes `node` a child or an attribute of `parent`, before `next` or else at the end. */
  insert(parent: NodeId, node: NodeId, next: NodeId): void {
    const list = this.listOf(parent, node);
    const previous = next === Id.None ? this.table[list + 1] : this.previousSibling(next);
    this.join(list, previous, node);
    this.join(list, node, next);
    this.store.setParent(node, parent);
    this.count(parent, node, 1);
  }

  remove(node: NodeId): void {
    const { store } = this;
    const parent = store.parent(node);
    this.join(this.listOf(parent, node), this.previousSibling(node), store.nextSibling(node));
    this.count(parent, node, -1);
    store.setParent(node, Id.None);
    store.setNextSibling(node, Id.None);
    this.table[node * Link.Count + Link.Previous] = Id.None;
  }

  /** Where the table has the first node of the list that `node` belongs in. */
  private listOf(parent: NodeId, node: NodeId): number {
    const isAttribute = this.store.kind(node) === Kind.Attribute;
    return parent * Link.Count + (isAttribute ? Link.FirstAttribute : Link.FirstChild);
  }

  private join(list: number, previous: NodeId, next: NodeId): void {
    if (previous === Id.None) this.table[list] = next;
    else this.store.setNextSibling(previous, next);
    if (next === Id.None) this.table[list + 1] = previous;
    else this.table[next * Link.Count + Link.Previous] = previous;
  }

  private count(parent: NodeId, node: NodeId, change: number): void {
    if (this.store.kind(node) === Kind.Attribute) return;
    this.table[parent * Link.Count + Link.ChildCount] += change;
  }

  private reserve(nodes: number): void {
    const table = new Int32Array(Math.ceil(nodes + 8) * Link.Count);
    table.set(this.table);
    this.table = table;
  }
}
