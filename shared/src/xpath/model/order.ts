import { attributesOf, childrenOf, Id, Kind, type NodeId, type Store } from "#core/tree";
import { isNamespaceNode, type NamespaceNodes } from "./namespace-nodes.js";

/**
 * Document order. In a parsed store that is the order of the ids. In a changed one it is worked out
 * from the links, and only for the families that a query touches, so that a small query between
 * two changes does not pay for the whole document.
 */
export class Order {
  private readonly siblingIndexes = new Map<NodeId, number>();

  constructor(
    private readonly store: Store,
    private readonly namespaceNodes: NamespaceNodes,
  ) {}

  /** Negative if `a` comes first. Separate trees are in the order of their roots' ids. */
  compare(a: NodeId, b: NodeId): number {
    if (isNamespaceNode(a) || isNamespaceNode(b)) {
      return this.compare(this.ownerOf(a), this.ownerOf(b)) || b - a;
    }
    const { store } = this;
    if (store.inOrder || a === b) return a - b;
    if (store.parent(a) !== store.parent(b)) {
      const deeper = this.depthOf(a) - this.depthOf(b);
      for (let steps = deeper; steps > 0; steps--) a = store.parent(a);
      for (let steps = deeper; steps < 0; steps++) b = store.parent(b);
      if (a === b) return deeper;
      while (store.parent(a) !== store.parent(b)) {
        a = store.parent(a);
        b = store.parent(b);
      }
    }
    return store.parent(a) === Id.None ? a - b : this.siblingIndex(a) - this.siblingIndex(b);
  }

  /** Whether `node` is an attribute, a namespace node or a descendant of `ancestor`. */
  contains(ancestor: NodeId, node: NodeId): boolean {
    const { store } = this;
    let at = isNamespaceNode(node) ? this.ownerOf(node) : store.parent(node);
    const lowest = store.inOrder ? Math.max(ancestor, 0) : 0;
    while (at !== ancestor && at >= lowest) at = store.parent(at);
    return at === ancestor;
  }

  /** The nodes in order and without repeats. It sorts in place. */
  sort(nodes: NodeId[]): NodeId[] {
    if (nodes.length < 2) return nodes;
    if (this.store.inOrder && this.namespaceNodes.isEmpty) {
      let ordered = 1;
      while (ordered < nodes.length && nodes[ordered - 1] <= nodes[ordered]) ordered++;
      // A typed array sorts without a call for each comparison.
      return withoutRepeats(ordered === nodes.length ? nodes : new Int32Array(nodes).sort(), nodes);
    }
    nodes.sort((a, b) => this.compare(a, b));
    return withoutRepeats(nodes, nodes);
  }

  /** The union of two sets that are in order. */
  merge(left: readonly NodeId[], right: readonly NodeId[]): readonly NodeId[] {
    if (left.length === 0) return right;
    if (right.length === 0) return left;
    const merged: NodeId[] = [];
    let next = 0;
    for (const node of left) {
      while (next < right.length && this.compare(right[next], node) < 0) merged.push(right[next++]);
      if (next < right.length && right[next] === node) next++;
      merged.push(node);
    }
    while (next < right.length) merged.push(right[next++]);
    return merged;
  }

  /** Those of the ordered nodes that are inside no other. */
  outermost(nodes: readonly NodeId[]): NodeId[] {
    const outer: NodeId[] = [];
    for (const node of nodes) {
      if (outer.length === 0 || !this.contains(outer[outer.length - 1], node)) outer.push(node);
    }
    return outer;
  }

  /** Those of the ordered nodes that hold no other. */
  innermost(nodes: readonly NodeId[]): NodeId[] {
    return nodes.filter(
      (node, at) => at + 1 === nodes.length || !this.contains(node, nodes[at + 1]),
    );
  }

  /** How many of the ordered `nodes` are before the first for which `isPast` holds. */
  static partition(nodes: readonly NodeId[], isPast: (node: NodeId) => boolean): number {
    let low = 0;
    let high = nodes.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isPast(nodes[middle])) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private ownerOf(node: NodeId): NodeId {
    return isNamespaceNode(node) ? this.namespaceNodes.get(node).element : node;
  }

  private depthOf(node: NodeId): number {
    let depth = 0;
    while ((node = this.store.parent(node)) !== Id.None) depth++;
    return depth;
  }

  /** Attributes have negative indexes, as they come before the children. */
  private siblingIndex(node: NodeId): number {
    const { store, siblingIndexes } = this;
    if (!siblingIndexes.has(node)) {
      const isAttribute = store.kind(node) === Kind.Attribute;
      let index = isAttribute ? -store.count : 0;
      for (const sibling of (isAttribute ? attributesOf : childrenOf)(store, store.parent(node))) {
        siblingIndexes.set(sibling, index++);
      }
    }
    return siblingIndexes.get(node) ?? 0;
  }
}

function withoutRepeats(sorted: ArrayLike<NodeId>, into: NodeId[]): NodeId[] {
  let count = 0;
  for (let index = 0; index < sorted.length; index++) {
    if (count === 0 || sorted[index] !== into[count - 1]) into[count++] = sorted[index];
  }
  if (count < into.length) into.length = count;
  return into;
}
