// Predicates: https://www.w3.org/TR/xpath-31/#id-filter-expression

import { compareValues, Rank, rankOf, toDouble, type Value } from "#core/datatypes";
import type { NodeId } from "#core/tree";
import { standardName, type Expr, type Filter } from "../syntax/ast.js";
import { focusOf, Uses } from "../syntax/focus.js";
import type { Focus } from "../values/evaluation.js";
import { EMPTY, isValue, NodeList, type Sequence } from "../values/items.js";
import { checkItems, spend } from "../values/limits.js";
import { byTree, ofLists, picked, truthOf } from "../values/sequences.js";
import { freeVariables, isNeverNumeric } from "./analysis.js";
import { at, testOf, type Compiled, type Run } from "./compiled.js";
import { equationIn, narrowing, type Narrowing } from "./joins.js";
import type { Loops } from "./loops.js";

export interface Predicate {
  readonly holds: Run<boolean>;
  /** No position above this passes. */
  readonly limit: number;
  /** The items that pass, but no more than `most`. */
  apply(items: Sequence, focus: Focus, most?: number): Sequence;
}

function numberIn(sequence: Sequence): Value | undefined {
  const item = sequence.length === 1 ? sequence.at(0) : undefined;
  return item !== undefined && isValue(item) && rankOf(item) !== Rank.None ? item : undefined;
}

function limitOf(expr: Expr): number {
  if (expr.type === "number") return expr.value;
  if (expr.type !== "binary" || standardName(expr.left) !== "position") return Infinity;
  const isBounded = ["=", "<", "<=", "eq", "lt", "le"].includes(expr.operator);
  return isBounded && expr.right.type === "number" ? expr.right.value : Infinity;
}

function enter(items: Sequence, index: number, focus: Focus): void {
  focus.item = items.at(index);
  focus.position = index + 1;
}

function narrowingFor(loops: Loops, expr: Expr): Narrowing | undefined {
  const isKey = (side: Expr): boolean => focusOf(side) === Number(Uses.Node);
  const isWanted = (side: Expr): boolean =>
    freeVariables(side).size > 0 && focusOf(side) === Number(Uses.Nothing);
  const equation = equationIn(expr, isKey, isWanted);
  if (!equation) return undefined;
  const [key, wanted] = [equation.key, equation.wanted].map((side) => loops.compile(side).all);
  return narrowing(equation, key, wanted, loops.dependenciesOf(equation.key, Uses.Nothing), enter);
}

export function compilePredicate(loops: Loops, expr: Expr): Predicate {
  const isRepeated = loops.depth > 0;
  const [value, narrow] = loops.forEachItem(
    () => [loops.compile(expr), isRepeated ? narrowingFor(loops, expr) : undefined] as const,
  );
  const limit = limitOf(expr);
  const holds = isNeverNumeric(expr)
    ? testOf(value, expr)
    : at(expr, (focus) => {
        const result = value.all(focus);
        const number = numberIn(result);
        return number === undefined
          ? truthOf(result)
          : compareValues(number, focus.position, focus.evaluation) === 0;
      });

  /** For a predicate such as `$n` or `last()`, which has one value for all the items. */
  function pick(items: Sequence, focus: Focus): Sequence {
    enter(items, 0, focus);
    const number = numberIn(value.all(focus));
    if (number === undefined) return holds(focus) ? items : EMPTY;
    focus.position = toDouble(number);
    const isThere = Number.isInteger(focus.position) && focus.position >= 1 && holds(focus);
    return isThere ? items.slice(focus.position - 1, focus.position) : EMPTY;
  }

  const isUniform = (focusOf(expr) & ~Uses.Size) === 0;
  function apply(items: Sequence, outer: Focus, most = Infinity): Sequence {
    if (items.length === 0) return items;
    const focus = outer.inner(items.length);
    if (isUniform) return pick(items, focus);
    const candidates = narrow?.(items, focus);
    const count = candidates?.length ?? Math.min(items.length, limit);
    const kept: number[] = [];
    for (let next = 0; next < count && kept.length < most; next++) {
      const index = candidates ? candidates[next] : next;
      enter(items, index, focus);
      if (holds(focus) && kept.push(index) % 1024 === 0 && !(items instanceof NodeList))
        checkItems(kept.length);
    }
    spend(kept.length);
    return picked(items, kept, true);
  }
  return { holds, limit, apply };
}

export function applyAll(
  predicates: readonly Predicate[],
  items: Sequence,
  focus: Focus,
  most?: number,
): Sequence {
  for (let index = 0; index < predicates.length; index++)
    items = predicates[index].apply(items, focus, index + 1 < predicates.length ? undefined : most);
  return items;
}

const families = new WeakMap<NodeList, NodeList[]>();

/** The nodes by their parents. */
function familiesOf(nodes: NodeList): NodeList[] {
  let known = families.get(nodes);
  if (known) return known;
  const { tree } = nodes;
  const byParent = new Map<NodeId, NodeId[]>();
  for (const id of nodes.ids)
    if (!byParent.get(tree.parentOf(id))?.push(id)) byParent.set(tree.parentOf(id), [id]);
  families.set(nodes, (known = [...byParent.values()].map((ids) => new NodeList(tree, ids, true))));
  return known;
}

function applyPerParent(predicates: readonly Predicate[], nodes: NodeList, focus: Focus): NodeList {
  const kept: NodeId[] = [];
  for (const family of familiesOf(nodes)) {
    const passed = applyAll(predicates, family, focus);
    if (passed instanceof NodeList) for (const id of passed.ids) kept.push(id);
  }
  return new NodeList(nodes.tree, nodes.tree.order.sort(kept), true);
}

export function compileFilter(loops: Loops, expr: Filter): Compiled {
  const base = loops.compile(expr.base).all;
  const predicates = expr.predicates.map((predicate) => compilePredicate(loops, predicate));
  if (expr.isPerParent)
    return {
      all: (focus) =>
        ofLists(
          (byTree(base(focus)) ?? []).map((nodes) => applyPerParent(predicates, nodes, focus)),
        ),
    };
  return {
    all: at(expr, (focus) => applyAll(predicates, base(focus), focus)),
    test: at(expr, (focus) => {
      const items = base(focus);
      // One node is enough to be true.
      return truthOf(applyAll(predicates, items, focus, items instanceof NodeList ? 1 : 2));
    }),
  };
}
