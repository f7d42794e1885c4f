// https://www.w3.org/TR/xpath-10/#axes

import { Id, Kind, nextInSubtree, type NodeId } from "#core/tree";
import { firstPiece, isNamespaceNode, nextPiece, Order } from "#core/xpath/model";
import type { Scope } from "../scope.js";
import { elementsNamed } from "./name-index.js";
import type { Matcher } from "./node-tests.js";

/** Returns true to stop the walk. */
export type Visit = (node: NodeId) => boolean;

/** Visits the matches in the order of the axis, and tells whether a visit stopped it. */
export type Walk = (from: NodeId, visit: Visit) => boolean;

export interface Walker {
  readonly walk: Walk;
  readonly count: (from: NodeId) => number;
  /** The last match in the order of the axis, or `Id.None`. */
  readonly last: (from: NodeId) => NodeId;
}

export function walkerOf(walk: Walk): Walker {
  let count = 0;
  let last: NodeId = Id.None;
  const note: Visit = (node) => {
    count++;
    last = node;
    return false;
  };
  const run = (from: NodeId): void => {
    count = 0;
    last = Id.None;
    walk(from, note);
  };
  return { walk, count: (from) => (run(from), count), last: (from) => (run(from), last) };
}

export function self(_: Scope, { accepts }: Matcher): Walk {
  return (from, visit) => accepts(from) && visit(from);
}

export function parent(scope: Scope, { accepts }: Matcher): Walk {
  return (from, visit) => {
    const node = scope.parentOf(from);
    return node !== Id.None && accepts(node) && visit(node);
  };
}

export function ancestor(scope: Scope, { accepts }: Matcher): Walk {
  return (from, visit) => {
    for (let at = scope.parentOf(from); at !== Id.None; at = scope.parentOf(at)) {
      if (accepts(at) && visit(at)) return true;
    }
    return false;
  };
}

export function child({ store }: Scope, { name, accepts, isElement }: Matcher): Walk {
  // Without references, the pieces of a parent are just its children.
  if (isElement && store.inOrder && !store.hasSplitText) {
    return (from, visit) => {
      if (isNamespaceNode(from)) return false;
      for (let at = store.firstChild(from); at !== Id.None; at = store.nextSibling(at)) {
        if (store.nameId(at) === name && store.kind(at) === Kind.Element && visit(at)) return true;
      }
      return false;
    };
  }
  return (from, visit) => {
    if (isNamespaceNode(from)) return false;
    for (let at = firstPiece(store, from); at !== Id.None; at = nextPiece(store, at)) {
      if ((name === Id.None || store.nameId(at) === name) && accepts(at) && visit(at)) return true;
    }
    return false;
  };
}

export function attribute({ store }: Scope, { name, accepts }: Matcher): Walk {
  return (from, visit) => {
    if (store.kind(from) !== Kind.Element) return false;
    for (let at = store.firstAttribute(from); at !== Id.None; at = store.nextSibling(at)) {
      if ((name === Id.None || store.nameId(at) === name) && accepts(at) && visit(at)) return true;
    }
    return false;
  };
}

export function namespace({ store, namespaceNodes }: Scope, { accepts }: Matcher): Walk {
  return (from, visit) =>
    store.kind(from) === Kind.Element &&
    namespaceNodes.of(from).some((node) => accepts(node) && visit(node));
}

/** Fewer descendants are quicker to pass one by one. */
const WORTH_A_LIST = 1000;

export function descendant({ store }: Scope, { name, accepts, isElement }: Matcher): Walk {
  if (!store.inOrder) {
    return (from, visit) => {
      if (isNamespaceNode(from)) return false;
      for (let at = store.firstChild(from); at !== Id.None; at = nextInSubtree(store, at, from)) {
        if (accepts(at) && visit(at)) return true;
      }
      return false;
    };
  }
  // The descendants are a run of ids, so there is no link to follow.
  return (from, visit) => {
    if (isNamespaceNode(from)) return false;
    const end = store.subtreeEnd(from);
    const listed = isElement && end - from > WORTH_A_LIST ? elementsNamed(store, name) : undefined;
    if (listed) {
      for (let at = Order.partition(listed, (node) => node > from); listed[at] < end; at++)
        if (visit(listed[at])) return true;
      return false;
    }
    for (let at = from + 1; at < end; at++) {
      if (name !== Id.None && store.nameId(at) !== name) continue;
      if (store.kind(at) !== Kind.Attribute && accepts(at) && visit(at)) return true;
    }
    return false;
  };
}

export function orSelf(axis: typeof ancestor): typeof ancestor {
  return (scope, matcher) => {
    const walk = axis(scope, matcher);
    const { accepts } = matcher;
    return (from, visit) => (accepts(from) && visit(from)) || walk(from, visit);
  };
}
