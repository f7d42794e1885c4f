// A path streams as far as it can: each node goes straight on to the next step, with no list in
// between, and the walk ends as soon as the answer is known. Only a step that could reach one node
// from many others has to wait for the whole set before it.

import { Id, type NodeId } from "#core/tree";
import type { Scope } from "../scope.js";
import { isReverse } from "../syntax/ast.js";
import type { Visit } from "../axes/axes.js";
import { listed, type NodeSet } from "./compiled.js";
import type { CompiledStep } from "../axes/steps.js";

/** Different nodes lead to different nodes. */
function goesDown({ axis }: CompiledStep): boolean {
  return axis === "child" || axis === "attribute" || axis === "self";
}

/** One node leads to one at most. */
function isSingle({ axis }: CompiledStep): boolean {
  return axis === "root" || axis === "parent" || axis === "self";
}

function pipe(steps: readonly CompiledStep[], end: Visit): Visit {
  return steps.reduceRight<Visit>(
    (next, { walk }) =>
      (node) =>
        walk(node, next),
    end,
  );
}

/** A path that starts at the context node. */
export function pathFromContext(scope: Scope, steps: readonly CompiledStep[]): NodeSet {
  let fork = 0;
  while (fork < steps.length - 1 && isSingle(steps[fork])) fork++;
  let end = fork + 1;
  while (end < steps.length && goesDown(steps[end])) end++;
  const streamed = streamedPath(scope, steps.slice(0, fork + 1), steps.slice(fork + 1, end));
  return end === steps.length ? streamed : pathFromSet(streamed, steps.slice(end));
}

export function pathFromSet(start: NodeSet, steps: readonly CompiledStep[]): NodeSet {
  const path = listed((node, position, size) => {
    let nodes = start.all(node, position, size);
    for (const step of steps) nodes = step.fromAll(nodes);
    return nodes;
  });
  return steps.every(goesDown) ? { ...path, some: (test) => start.some(pipe(steps, test)) } : path;
}

/** Only the last step of `head` can give several nodes, and every step of `tail` goes down. */
function streamedPath(scope: Scope, head: CompiledStep[], tail: CompiledStep[]): NodeSet {
  const steps = [...head, ...tail];
  const fork = head[head.length - 1];
  const goesBack = fork.axis !== "root" && isReverse(fork.axis);
  // The children of nested nodes come out of order.
  const mayNest = fork.axis === "following" || fork.axis.startsWith("descendant");
  const isOrdered = !goesBack && !(mayNest && tail.some(({ axis }) => axis === "child"));

  let nodes: NodeId[];
  const collect = pipe(steps, (node) => (nodes.push(node), false));
  const all = (node: NodeId): NodeId[] => {
    nodes = [];
    collect(node);
    if (goesBack) nodes.reverse();
    return isOrdered ? nodes : scope.order.sort(nodes);
  };

  let total = 0;
  const { count: countLast } = steps[steps.length - 1];
  const tally = pipe(steps.slice(0, -1), (node) => ((total += countLast(node)), false));

  let earliest: NodeId = Id.None;
  const keep: Visit = (node) => {
    if (earliest === Id.None || scope.order.compare(node, earliest) < 0) earliest = node;
    return true;
  };
  const keepBelow = pipe(tail, keep);
  const search = isOrdered
    ? pipe(steps, keep)
    : pipe(head, (node) => {
        // Nothing below a node comes before it.
        if (!goesBack && earliest !== Id.None && scope.order.compare(earliest, node) < 0)
          return true;
        keepBelow(node);
        return false;
      });

  return {
    type: "nodes",
    all,
    first: (node) => ((earliest = Id.None), search(node), earliest),
    count: (node) => ((total = 0), tally(node), total),
    some: (test) => pipe(steps, test),
    isSmall: steps.every((step) => goesDown(step) || isSingle(step)),
  };
}
