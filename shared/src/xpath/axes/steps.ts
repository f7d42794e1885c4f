// A location step: an axis, a node test and predicates.

import { Id, type NodeId } from "#core/tree";
import type { Scope } from "../scope.js";
import type { Axis } from "../syntax/ast.js";
import * as axes from "./axes.js";
import { walkerOf, type Visit, type Walker } from "./axes.js";
import { longAxis } from "./long-axes.js";
import type { Accept, Matcher } from "./node-tests.js";
import { applyPredicates, type Predicate } from "./predicates.js";

export interface CompiledStep extends Walker {
  /** A leading `/` is a step too. */
  readonly axis: Axis | "root";
  /** The step from each node of a set that is in document order. */
  readonly fromAll: (contexts: readonly NodeId[]) => NodeId[];
}

export function rootStep(scope: Scope): CompiledStep {
  return {
    ...walkerOf((from, visit) => visit(scope.rootAt(from))),
    axis: "root",
    fromAll: (contexts) => scope.order.sort(contexts.map((node) => scope.rootAt(node))),
  };
}

export function compileStep(
  scope: Scope,
  axis: Axis,
  test: Matcher,
  predicates: readonly Predicate[],
): CompiledStep {
  // The predicates up to the first that counts are part of the test, and need no list of nodes.
  const counting = predicates.findIndex((predicate) => predicate.isPositional);
  const plain = counting < 0 ? predicates : predicates.slice(0, counting);
  const accepts = plain.reduce(narrow, test.accepts);
  const isAskedAgain = plain.length > 0 && (axis === "parent" || axis.startsWith("ancestor"));
  const isElement = test.isElement && plain.length === 0;
  const matcher = { name: test.name, accepts: isAskedAgain ? once(accepts) : accepts, isElement };
  const matches = walkerFor(scope, axis, matcher);
  const walker = counting < 0 ? matches : positional(matches, predicates.slice(counting));
  const fromAll = (contexts: readonly NodeId[]): NodeId[] => {
    const found: NodeId[] = [];
    const add: Visit = (node) => (found.push(node), false);
    if (counting < 0 && axis.startsWith("ancestor")) {
      return scope.order.sort(ancestorsOfAll(scope, contexts, axis).filter(matcher.accepts));
    }
    const starts = counting < 0 ? covering(scope, contexts, axis) : contexts;
    let room = scope.store.count * 2;
    for (const from of starts) {
      walker.walk(from, add);
      // Overlapping axes can give the square of the store's nodes before the repeats are dropped.
      if (found.length > room) room = scope.store.count * 2 + scope.order.sort(found).length;
    }
    return axis === "self" || axis === "attribute" ? found : scope.order.sort(found);
  };
  return { walk: walker.walk, count: walker.count, last: walker.last, axis, fromAll };
}

/** For a step that many nodes reach by way of one ancestor, as in `//a[ancestor::r/x]`. */
export function remembering(step: CompiledStep): CompiledStep {
  const known = new Map<NodeId, NodeId[]>();
  const nodesFrom = (from: NodeId): NodeId[] => {
    let nodes = known.get(from);
    if (!nodes) known.set(from, (nodes = step.fromAll([from])));
    return nodes;
  };
  return {
    ...step,
    walk: (from, visit) => nodesFrom(from).some(visit),
    count: (from) => nodesFrom(from).length,
  };
}

/** All the children of a node ask the same of it, as in `//a[parent::*[x]]`. */
function once(accepts: Accept): Accept {
  const verdicts = new Map<NodeId, boolean>();
  return (node) => {
    let verdict = verdicts.get(node);
    if (verdict === undefined) verdicts.set(node, (verdict = accepts(node)));
    return verdict;
  };
}

function narrow(accepts: Accept, { holds }: Predicate): Accept {
  return (node) => accepts(node) && holds(node, 1, 1);
}

function walkerFor(scope: Scope, axis: Axis, matcher: Matcher): Walker {
  switch (axis) {
    case "following":
    case "following-sibling":
    case "preceding":
    case "preceding-sibling":
      return longAxis(scope, axis, matcher);
    case "ancestor-or-self":
      return walkerOf(axes.orSelf(axes.ancestor)(scope, matcher));
    case "descendant-or-self":
      return walkerOf(axes.orSelf(axes.descendant)(scope, matcher));
    default:
      return walkerOf(axes[axis](scope, matcher));
  }
}

function positional(matches: Walker, predicates: readonly Predicate[]): Walker {
  const [{ isLast, limit }, ...rest] = predicates;
  if (isLast) {
    return walkerOf((from, visit) => {
      const node = matches.last(from);
      return node !== Id.None && rest.every(({ holds }) => holds(node, 1, 1)) && visit(node);
    });
  }
  // XPath 1.0 has no recursion, so a step never runs inside itself and may keep its list here.
  let nodes: NodeId[] = [];
  const add: Visit = (node) => nodes.push(node) >= limit;
  return walkerOf((from, visit) => {
    matches.walk(from, add);
    if (nodes.length === 0) return false;
    const kept = applyPredicates(nodes, predicates);
    nodes = [];
    return kept.some(visit);
  });
}

/** Those of the contexts whose axes together hold all that the others' do. */
function covering(scope: Scope, contexts: readonly NodeId[], axis: Axis): readonly NodeId[] {
  const { order } = scope;
  const firstOfEach = (nodes: readonly NodeId[], keyOf: (node: NodeId) => NodeId): NodeId[] => {
    const seen = new Set<NodeId>();
    return nodes.filter((node) => seen.size < seen.add(keyOf(node)).size);
  };
  const parentOf = (node: NodeId): NodeId => scope.parentOf(node);
  const treeOf = (node: NodeId): NodeId => (scope.store.inOrder ? Id.Document : scope.treeOf(node));
  const children = (): NodeId[] => contexts.filter((node) => !scope.isAttached(node));
  switch (axis) {
    case "descendant":
      return order.outermost(contexts);
    case "descendant-or-self":
      return order.outermost(children()).concat(contexts.filter((node) => scope.isAttached(node)));
    case "parent":
      return contexts.filter(
        (node, at) => at === 0 || parentOf(node) !== parentOf(contexts[at - 1]),
      );
    case "following-sibling":
      return firstOfEach(children(), parentOf);
    case "preceding-sibling":
      return firstOfEach(children().reverse(), parentOf);
    case "following":
      return firstOfEach(order.innermost(contexts), treeOf);
    case "preceding":
      return firstOfEach(contexts.toReversed(), treeOf);
    default:
      return contexts;
  }
}

/** Each climb ends where it meets an earlier one. */
function ancestorsOfAll(scope: Scope, contexts: readonly NodeId[], axis: Axis): NodeId[] {
  const seen = new Set<NodeId>();
  for (const node of contexts) {
    let at = axis === "ancestor" ? scope.parentOf(node) : node;
    for (; at !== Id.None && !seen.has(at); at = scope.parentOf(at)) seen.add(at);
  }
  return [...seen];
}
