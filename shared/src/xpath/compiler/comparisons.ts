// https://www.w3.org/TR/xpath-31/#id-comparisons

import { cast, XS, type Value } from "#core/datatypes";
import { fail } from "../error.js";
import type { Binary } from "../syntax/ast.js";
import { adapted, EqualityIndex, holds, type Comparison } from "../values/equality.js";
import type { Evaluation } from "../values/evaluation.js";
import { IntegerRange, NodeItem, type Sequence } from "../values/items.js";
import {
  atomized,
  compareNodes,
  isUntypedList,
  isUntypedNode,
  listOf,
  valueOfNode,
} from "../values/sequences.js";
import { at, condition, operandOf, single, type Compiled, type Run } from "./compiled.js";
import { WORTH_AN_INDEX } from "./joins.js";

const GENERAL: Readonly<Record<string, Comparison>> = {
  "=": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

function holdsLoosely(
  one: Value,
  comparison: Comparison,
  other: Value,
  evaluation: Evaluation,
): boolean {
  return holds(
    adapted(one, other, evaluation),
    comparison,
    adapted(other, one, evaluation),
    evaluation,
  );
}

function anyPair(
  left: Sequence,
  comparison: Comparison,
  right: Sequence,
  evaluation: Evaluation,
): boolean {
  const others = atomized(right);
  const values = isUntypedList(left) ? undefined : atomized(left);
  const count = others.length === 0 ? 0 : (values ?? left).length;
  for (let index = 0; index < count; index++) {
    // Nodes are read one by one, since the first may be enough.
    const value = values ? (values.at(index) as Value) : valueOfNode(left.at(index) as NodeItem);
    for (let next = 0; next < others.length; next++)
      if (holdsLoosely(value, comparison, others.at(next) as Value, evaluation)) return true;
  }
  return false;
}

/** `=` with a long side that comes again and again, or with two long sides, looks the values up. */
function equality(left: Run<Sequence>, right: Run<Sequence>): Run<boolean> {
  const fresh = (): { items?: Sequence; values?: Sequence<Value>; index?: EqualityIndex } => ({});
  return (focus) => {
    const { evaluation } = focus;
    let [few, many] = [left(focus), right(focus)];
    if (few.length > many.length) [few, many] = [many, few];
    if (many.length < WORTH_AN_INDEX) return anyPair(many, "eq", few, evaluation);
    if (many instanceof IntegerRange) {
      const [first, last] = [many.at(0), many.at(many.length - 1)] as Value[];
      const isInside = (value: Value): boolean =>
        holdsLoosely(value, "ge", first, evaluation) &&
        holdsLoosely(value, "le", last, evaluation) &&
        holdsLoosely(value, "eq", cast(adapted(value, first, evaluation), XS.integer), evaluation);
      return listOf(atomized(few)).some(isInside);
    }
    const memory = evaluation.kept(fresh, fresh);
    if (memory.items !== many) {
      Object.assign(memory, { items: many, values: undefined, index: undefined });
      if (few.length < WORTH_AN_INDEX) return anyPair(many, "eq", few, evaluation);
    }
    const values = (memory.values ??= atomized(many));
    if (!memory.index) {
      memory.index = new EqualityIndex(true, evaluation.timezone);
      for (let index = 0; index < values.length; index++)
        memory.index.add(values.at(index) as Value, index);
    }
    for (const value of atomized(few)) {
      const candidates = memory.index.candidates(value);
      const isEqual = (index: number): boolean =>
        holdsLoosely(value, "eq", values.at(index) as Value, evaluation);
      if (candidates ? candidates.some(isEqual) : anyPair([value], "eq", values, evaluation))
        return true;
    }
    return false;
  };
}

function general(
  { operator, right: literal }: Binary,
  left: Compiled,
  right: Compiled,
): Run<boolean> {
  const comparison = GENERAL[operator];
  const any = operator === "=" ? equality(left.all, right.all) : undefined;
  const slow: Run<boolean> =
    any ?? ((focus) => anyPair(left.all(focus), comparison, right.all(focus), focus.evaluation));
  const [one, other] = [left.one, right.one];
  const wanted = literal.type === "string" && operator === "=" ? literal.value : undefined;
  if (!one && wanted !== undefined) {
    return (focus) => {
      const items = left.all(focus);
      if (!isUntypedList(items)) return anyPair(items, comparison, [wanted], focus.evaluation);
      for (const id of items.ids) if (items.tree.valueOf(id) === wanted) return true;
      return false;
    };
  }
  if (!one || !other) return slow;
  return (focus) => {
    const item = one(focus);
    if (item === undefined) return false;
    // The commonest predicate of all.
    if (wanted !== undefined && isUntypedNode(item)) return item.text === wanted;
    const second = other(focus);
    return second !== undefined && anyPair([item], comparison, [second], focus.evaluation);
  };
}

function nodeOperand({ all }: Compiled, operator: string): Run<NodeItem | undefined> {
  return (focus) => {
    const items = all(focus);
    const node = items.at(0);
    if (node === undefined || (items.length === 1 && node instanceof NodeItem)) return node;
    return fail("XPTY0004", `"${operator}" takes one node a side.`);
  };
}

/** `undefined` for an operator that is no comparison. */
export function compileComparison(
  expr: Binary,
  left: Compiled,
  right: Compiled,
): Compiled | undefined {
  const { operator } = expr;
  if (operator in GENERAL) return condition(at(expr, general(expr, left, right)));
  if (["is", "<<", ">>"].includes(operator)) {
    const [first, second] = [nodeOperand(left, operator), nodeOperand(right, operator)];
    const sign = operator === "is" ? 0 : operator === "<<" ? -1 : 1;
    return single(
      at(expr, (focus) => {
        const [one, other] = [first(focus), second(focus)];
        return one && other && Math.sign(compareNodes(one, other)) === sign;
      }),
    );
  }
  const loose = Object.keys(GENERAL).find((each) => GENERAL[each] === operator);
  if (!loose) return undefined;
  const [first, second] = [left, right].map((side) =>
    operandOf(side, operator, ` Try "${loose}".`),
  );
  return single(
    at(expr, (focus) => {
      const [one, other] = [first(focus), second(focus)];
      return one === undefined || other === undefined
        ? undefined
        : holds(one, GENERAL[loose], other, focus.evaluation);
    }),
  );
}
