// Steps, `/`, `!` and the operators on sets of nodes: https://www.w3.org/TR/xpath-31/#id-path-expressions

import { Id, type NodeId } from "#core/tree";
import { DynamicError, fail } from "../error.js";
import {
  binary,
  isAnyNodeOn,
  isReverse,
  spanning,
  standardName,
  type Binary,
  type Expr,
  type Step,
} from "../syntax/ast.js";
import { EMPTY, NodeItem, NodeList, type Sequence } from "../values/items.js";
import { byTree, concatenated, ofLists, SequenceBuilder } from "../values/sequences.js";
import type { Tree } from "../values/tree.js";
import { isPlain } from "./analysis.js";
import { at, placed, single, type Compiled, type Run } from "./compiled.js";
import { applyAll, compilePredicate } from "./filters.js";
import type { Loops } from "./loops.js";

const NOT_NODES = 'Expected a node before "/", but got a value.';

/** The predicates up to the first that counts, and the rest. */
function split({ predicates }: Step): [plain: Expr[], counting: Expr[]] {
  const counting = predicates.findIndex((predicate) => !isPlain(predicate));
  return counting < 0
    ? [[...predicates], []]
    : [predicates.slice(0, counting), predicates.slice(counting)];
}

const goesDown = ({ axis }: Step): boolean => axis === "child" || axis === "attribute";

/** Takes the predicates off the step, where that changes nothing. A loop can then keep what they filter. */
function withStep(left: Expr, step: Step, isDeep: boolean): Expr {
  const [plain, counting] = split(step);
  if (counting.length > 0 && !goesDown(step)) return binary("/", left, step);
  let bare: Step = { ...step, predicates: [] };
  if (isDeep && step.axis === "child") bare = { ...bare, axis: "descendant" };
  else if (isDeep)
    left = binary("/", left, { ...bare, axis: "descendant-or-self", test: { kind: "element" } });
  const span = spanning(left, step);
  let path: Expr = binary("/", left, bare);
  if (plain.length > 0) path = { type: "filter", base: path, predicates: plain, ...span };
  return counting.length > 0
    ? { type: "filter", base: path, predicates: counting, isPerParent: true, ...span }
    : path;
}

/** A path as operators of two operands, with `//` made as narrow as the next step allows. */
export function asOperators([first, ...steps]: readonly Expr[]): Expr {
  const skips = (index: number): boolean => {
    const next = steps.at(index + 1);
    return (
      index >= 0 &&
      isAnyNodeOn("descendant-or-self", steps[index]) &&
      next?.type === "step" &&
      goesDown(next)
    );
  };
  return steps.reduce((left, step, index) => {
    if (skips(index)) return left;
    return step.type === "step" ? withStep(left, step, skips(index - 1)) : binary("/", left, step);
  }, first);
}

function contextNode(step: Expr): Run<NodeItem> {
  return (focus) => {
    if (focus.item instanceof NodeItem) return focus.item;
    try {
      return focus.node("XPTY0020");
    } catch (error) {
      throw placed(error, step, focus);
    }
  };
}

export function compileRoot(expr: Expr): Compiled {
  const context = contextNode(expr);
  return single((focus) => {
    const { tree, id } = context(focus);
    return new NodeItem(tree, tree.rootAt(id));
  });
}

function isOneAtMost({ axis, test }: Step): boolean {
  const isNamed = test.kind === "name" && test.name.local !== "*" && test.name.prefix !== "*";
  return axis === "self" || axis === "parent" || (axis === "attribute" && isNamed);
}

function nodesFrom(tree: Tree, id: NodeId, step: Step, goesBack: boolean): NodeList {
  const ids: NodeId[] = [];
  tree.step(step).walk(id, (node) => (ids.push(node), false));
  return new NodeList(tree, goesBack ? ids.reverse() : ids, true);
}

/** A step without predicates, from one node or from none. */
function bareStep(step: Step, start: Run<NodeItem | undefined> = contextNode(step)): Compiled {
  let found: NodeId = Id.None;
  const keep = (node: NodeId): boolean => ((found = node), true);
  const finds = (from: NodeItem | undefined): from is NodeItem =>
    from?.tree.step(step).walk(from.id, keep) === true;
  const test: Run<boolean> = (focus) => finds(start(focus));
  if (isOneAtMost(step)) {
    const one: Run<NodeItem | undefined> = (focus) => {
      const from = start(focus);
      return finds(from) ? new NodeItem(from.tree, found) : undefined;
    };
    return { ...single(one), test };
  }
  const goesBack = isReverse(step.axis);
  const all: Run<Sequence> = (focus) => {
    const from = start(focus);
    return from ? nodesFrom(from.tree, from.id, step, goesBack) : EMPTY;
  };
  return { all, test };
}

export function compileStep(loops: Loops, step: Step): Compiled {
  if (step.predicates.length === 0) return bareStep(step);
  const base: Step = { ...step, predicates: [] };
  if (goesDown(step))
    return loops.compile({
      type: "filter",
      base,
      predicates: step.predicates,
      start: step.start,
      end: step.end,
    });

  // The other axes can be long, so the walk ends as soon as the predicates allow.
  const [plain, counting] = split(step).map((exprs) =>
    exprs.map((expr) => compilePredicate(loops, expr)),
  );
  const isLast = plain.length === 0 && standardName(step.predicates[0]) === "last";
  const context = contextNode(step);
  const upTo =
    (most: number): Run<NodeList> =>
    (outer) => {
      const { tree, id } = context(outer);
      const [walker, focus] = [tree.step(base), outer.inner(1)];
      const limit = counting.at(0)?.limit ?? most;
      const ids = isLast ? [walker.last(id)].filter((node) => node !== Id.None) : [];
      const visit = (node: NodeId): boolean => {
        focus.item = new NodeItem(tree, node);
        return plain.every(({ holds }) => holds(focus)) && ids.push(node) >= limit;
      };
      if (!isLast) walker.walk(id, visit);
      const kept = applyAll(counting, new NodeList(tree, ids, false), outer);
      const passed = kept instanceof NodeList ? kept.ids : [];
      return new NodeList(tree, isReverse(step.axis) ? passed.toReversed() : passed, true);
    };
  const first = upTo(1);
  return { all: at(step, upTo(Infinity)), test: at(step, (focus) => first(focus).length > 0) };
}

/** `right` for each item of `left`, one result after the other. */
function forEach(loops: Loops, expr: Binary, left: Run<Sequence>): Run<Sequence> {
  const { all, one } = loops.forEachItem(() => loops.compile(expr.right));
  return (outer) => {
    const items = left(outer);
    const [focus, results] = [outer.inner(items.length), new SequenceBuilder()];
    for (let index = 0; index < items.length; index++) {
      focus.item = items.at(index);
      focus.position = index + 1;
      if (expr.operator === "/" && !(focus.item instanceof NodeItem)) fail("XPTY0019", NOT_NODES);
      const item = one?.(focus);
      if (!one) results.addAll(all(focus));
      else if (item !== undefined) results.add(item);
    }
    return results.finish();
  };
}

export function compileMapping(loops: Loops, expr: Binary): Compiled {
  return { all: at(expr, forEach(loops, expr, loops.compile(expr.left).all)) };
}

export function compileSlash(loops: Loops, expr: Binary): Compiled {
  const { right } = expr;
  const left = loops.compile(expr.left);
  if (right.type !== "step" || right.predicates.length > 0) {
    const run = forEach(loops, expr, left.all);
    const all: Run<Sequence> = (focus) => {
      const results = run(focus);
      const lists = byTree(results);
      if (lists) return ofLists(lists);
      for (const item of results)
        if (item instanceof NodeItem)
          fail("XPTY0018", "The last step gives both nodes and values.");
      return results;
    };
    return { all: at(expr, all) };
  }
  const { one } = left;
  if (one) {
    return bareStep(right, (focus) => {
      const item = one(focus);
      if (item === undefined || item instanceof NodeItem) return item;
      throw new DynamicError("XPTY0019", NOT_NODES, expr);
    });
  }
  const listsOf = (items: Sequence): NodeList[] => {
    const lists = byTree(items);
    if (!lists) throw new DynamicError("XPTY0019", NOT_NODES, expr);
    return lists;
  };
  const goesBack = isReverse(right.axis);
  return {
    all(focus) {
      const items = left.all(focus);
      if (items instanceof NodeList && items.length === 1)
        return nodesFrom(items.tree, items.ids[0], right, goesBack);
      return ofLists(
        listsOf(items).map(
          ({ tree, ids }) => new NodeList(tree, tree.step(right).fromAll(ids), true),
        ),
      );
    },
    test: (focus) =>
      listsOf(left.all(focus)).some(({ tree, ids }) =>
        ids.some((id) => tree.step(right).walk(id, () => true)),
      ),
  };
}

/** `|`, `intersect` and `except`. */
export function compileSetOperator(loops: Loops, expr: Binary): Compiled {
  const { operator } = expr;
  const [left, right] = [loops.compile(expr.left).all, loops.compile(expr.right).all];
  const nodesOf = (items: Sequence): NodeList[] =>
    byTree(items) ?? fail("XPTY0004", `"${operator}" takes nodes, but got a value.`);
  const members = new WeakMap<NodeList, Set<NodeId>>();
  const all: Run<Sequence> = (focus) => {
    const [own, others] = [nodesOf(left(focus)), nodesOf(right(focus))];
    if (operator === "|") {
      const tree = own.at(0)?.tree;
      if (own.length !== 1 || others.length !== 1 || others[0].tree !== tree)
        return ofLists(nodesOf(concatenated([...own, ...others])));
      return new NodeList(tree, tree.order.merge(own[0].ids, others[0].ids), true);
    }
    const kept = own.map(({ tree, ids }) => {
      const other = others.find((list) => list.tree === tree);
      const set = (other && members.get(other)) ?? new Set(other?.ids);
      if (other) members.set(other, set);
      return new NodeList(
        tree,
        ids.filter((id) => set.has(id) === (operator === "intersect")),
        true,
      );
    });
    return ofLists(kept);
  };
  return { all: at(expr, all) };
}
