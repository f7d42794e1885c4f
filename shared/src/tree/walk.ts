// Ways through a tree. None of them recurses, so depth costs no stack.

import { Flag, Id, Kind, type NodeId } from "./kinds.js";
import type { Store } from "./store.js";

/** The node after `node` in document order that is still inside `root`. Attributes are passed over. */
export function nextInSubtree(store: Store, node: NodeId, root: NodeId): NodeId {
  const child = store.firstChild(node);
  return child !== Id.None ? child : nextAfterSubtree(store, node, root);
}

/** The same, but passing over the descendants of `node`. */
export function nextAfterSubtree(store: Store, node: NodeId, root: NodeId): NodeId {
  for (let at = node; at !== root; at = store.parent(at)) {
    const next = store.nextSibling(at);
    if (next !== Id.None) return next;
  }
  return Id.None;
}

/** `node` or the first sibling after it that has this kind. */
export function siblingOfKind(store: Store, node: NodeId, kind: Kind): NodeId {
  while (node !== Id.None && store.kind(node) !== kind) node = store.nextSibling(node);
  return node;
}

export function firstChildOfKind(store: Store, parent: NodeId, kind: Kind): NodeId {
  return siblingOfKind(store, store.firstChild(parent), kind);
}

export function* childrenOf(store: Store, parent: NodeId): Generator<NodeId> {
  for (let at = store.firstChild(parent); at !== Id.None; at = store.nextSibling(at)) yield at;
}

export function* childElementsOf(store: Store, parent: NodeId): Generator<NodeId> {
  for (const child of childrenOf(store, parent))
    if (store.kind(child) === Kind.Element) yield child;
}

export function* attributesOf(store: Store, node: NodeId): Generator<NodeId> {
  for (let at = store.firstAttribute(node); at !== Id.None; at = store.nextSibling(at)) yield at;
}

/** `node` if it is an element, or else the nearest element around it. */
export function enclosingElement(store: Store, node: NodeId): NodeId {
  while (node !== Id.None && store.kind(node) !== Kind.Element) node = store.parent(node);
  return node;
}

/** How many elements stand around the node. */
export function depthOf(store: Store, node: NodeId): number {
  let depth = 0;
  for (let at = store.parent(node); at !== Id.None; at = store.parent(at)) {
    if (store.kind(at) === Kind.Element) depth++;
  }
  return depth;
}

/**
 * The innermost written node, attributes too, that holds the character at `offset`, or else the
 * document. It is a binary search, and so only for a parsed store that is still `inOrder`.
 */
export function nodeAt(store: Store, offset: number): NodeId {
  const implied = Flag.Expanded | Flag.Defaulted;
  let low: NodeId = Id.Document;
  let high = store.count;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    // A defaulted attribute is out of order by its range, so it counts as the node before it.
    let probe = middle;
    while (store.has(probe, Flag.Defaulted)) probe--;
    if (store.start(probe) <= offset) low = middle;
    else high = middle;
  }
  while (store.has(low, Flag.Defaulted)) low--;
  while (low !== Id.Document && (store.end(low) <= offset || store.has(low, implied))) {
    low = store.parent(low);
  }
  return low;
}

export function rootOf(store: Store, node: NodeId): NodeId {
  while (store.parent(node) !== Id.None) node = store.parent(node);
  return node;
}
