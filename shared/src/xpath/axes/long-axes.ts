// The four axes that can run the length of a document. Walking one from every node is quadratic,
// so once a step has passed more nodes than the store has, it lists its matches and from then on
// finds them by binary search. The list never costs more than the walking already did.

import { Id, Kind, nextAfterSubtree, nextInSubtree, type NodeId, type Store } from "#core/tree";
import { nextPiece, Order, previousPiece } from "#core/xpath/model";
import type { Scope } from "../scope.js";
import { child, descendant, walkerOf, type Walk, type Walker } from "./axes.js";
import type { Matcher } from "./node-tests.js";

export type LongAxis = "following" | "preceding" | "following-sibling" | "preceding-sibling";

export function longAxis(scope: Scope, axis: LongAxis, matcher: Matcher): Walker {
  let passed = 0;
  const accepts = (node: NodeId): boolean => (passed++, matcher.accepts(node));
  const direct = walkerOf(DIRECT_WALKS[axis](scope, accepts));
  let listed: Walker | undefined;
  const choose = (from: NodeId): Walker =>
    passed <= scope.store.count || (scope.isAttached(from) && axis.endsWith("sibling"))
      ? direct
      : (listed ??= listedAxis(scope, axis, matcher));
  return {
    walk: (from, visit) => choose(from).walk(from, visit),
    count: (from) => choose(from).count(from),
    last: (from) => choose(from).last(from),
  };
}

type Accepts = Matcher["accepts"];

const DIRECT_WALKS: Record<LongAxis, (scope: Scope, accepts: Accepts) => Walk> = {
  "following-sibling": (scope, accepts) => siblings(scope, accepts, nextPiece),
  "preceding-sibling": (scope, accepts) => siblings(scope, accepts, previousPiece),
  following,
  preceding,
};

function siblings(scope: Scope, accepts: Accepts, step: typeof nextPiece): Walk {
  const { store } = scope;
  return (from, visit) => {
    if (scope.isAttached(from)) return false;
    for (let at = step(store, from); at !== Id.None; at = step(store, at)) {
      if (accepts(at) && visit(at)) return true;
    }
    return false;
  };
}

function following(scope: Scope, accepts: Accepts): Walk {
  const { store } = scope;
  return (from, visit) => {
    // What an element holds comes after its attributes.
    let at = scope.isAttached(from)
      ? nextInSubtree(store, scope.parentOf(from), Id.None)
      : nextAfterSubtree(store, from, Id.None);
    for (; at !== Id.None; at = nextInTree(store, at)) if (accepts(at) && visit(at)) return true;
    return false;
  };
}

function nextInTree(store: Store, node: NodeId): NodeId {
  if (!store.inOrder) return nextInSubtree(store, node, Id.None);
  while (++node < store.count) if (store.kind(node) !== Kind.Attribute) return node;
  return Id.None;
}

function preceding(scope: Scope, accepts: Accepts): Walk {
  const { store } = scope;
  return (from, visit) => {
    const start = scope.isAttached(from) ? scope.parentOf(from) : from;
    let ancestor = store.parent(start);
    for (let at = previousInTree(store, start); at !== Id.None; at = previousInTree(store, at)) {
      if (at === ancestor) ancestor = store.parent(at);
      else if (accepts(at) && visit(at)) return true;
    }
    return false;
  };
}

function previousInTree(store: Store, node: NodeId): NodeId {
  if (store.inOrder) {
    while (--node >= 0) if (store.kind(node) !== Kind.Attribute) return node;
    return Id.None;
  }
  let previous = store.previousSibling(node);
  if (previous === Id.None) return store.parent(node);
  for (let last = previous; last !== Id.None; last = store.lastChild(last)) previous = last;
  return previous;
}

function listedAxis(scope: Scope, axis: LongAxis, matcher: Matcher): Walker {
  const { order } = scope;
  const amongSiblings = axis.endsWith("sibling");
  const walkAll = (amongSiblings ? child : descendant)(scope, matcher);
  const lists = new Map<NodeId, NodeId[]>();
  const matchesAround = (from: NodeId): readonly NodeId[] => {
    const top = amongSiblings ? scope.parentOf(from) : scope.treeOf(from);
    const known = lists.get(top);
    if (known) return known;
    const list: NodeId[] = [];
    if (top !== Id.None) walkAll(top, (node) => (list.push(node), false));
    lists.set(top, list);
    return list;
  };

  if (axis.startsWith("following")) {
    const startIn = (list: readonly NodeId[], from: NodeId): number =>
      Order.partition(list, (node) => order.compare(from, node) < 0 && !order.contains(from, node));
    return {
      walk(from, visit) {
        const list = matchesAround(from);
        for (let at = startIn(list, from); at < list.length; at++) if (visit(list[at])) return true;
        return false;
      },
      count(from) {
        const list = matchesAround(from);
        return list.length - startIn(list, from);
      },
      last(from) {
        const list = matchesAround(from);
        return startIn(list, from) < list.length ? list[list.length - 1] : Id.None;
      },
    };
  }

  // The matches before a node include its ancestors, which do not precede it.
  const endIn = (list: readonly NodeId[], from: NodeId): number =>
    Order.partition(list, (node) => order.compare(from, node) <= 0);
  return {
    walk(from, visit) {
      const list = matchesAround(from);
      for (let at = endIn(list, from) - 1; at >= 0; at--) {
        if ((amongSiblings || !order.contains(list[at], from)) && visit(list[at])) return true;
      }
      return false;
    },
    count(from) {
      const list = matchesAround(from);
      let count = endIn(list, from);
      if (amongSiblings) return count;
      for (let at = scope.parentOf(from); at !== Id.None; at = scope.parentOf(at)) {
        if (list[endIn(list, at)] === at) count--;
      }
      return count;
    },
    last(from) {
      const list = matchesAround(from);
      const end = endIn(list, from);
      for (let at = 0; at < end; at++) if (!order.contains(list[at], from)) return list[at];
      return Id.None;
    },
  };
}
