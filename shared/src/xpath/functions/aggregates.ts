// https://www.w3.org/TR/xpath-functions-31/#aggregate-functions

import {
  cast,
  isNotANumber,
  Rank,
  rankOf,
  typeOf,
  XS,
  type Ordering,
  type Value,
} from "#core/datatypes";
import { fail } from "../error.js";
import { asOperand, calculate } from "../values/arithmetic.js";
import { orderOf } from "../values/equality.js";
import type { Sequence } from "../values/items.js";
import type { Family } from "./definition.js";

function sum(values: Sequence<Value>): Value | undefined {
  let total: Value | undefined;
  for (let index = 0; index < values.length; index++) {
    const value = asOperand(values.at(index) as Value);
    const [type, first] = [typeOf(value), total ?? value];
    const isDuration = type === XS.dayTimeDuration || type === XS.yearMonthDuration;
    if (
      isDuration ? typeOf(first) !== type : type.rank === Rank.None || rankOf(first) === Rank.None
    )
      fail(
        "FORG0006",
        `Only numbers, or durations of one kind, can be added up, and not this ${String(type)}.`,
      );
    total = total === undefined ? value : calculate(total, "+", value, 0);
  }
  return total;
}

/** `sign` is 1 for the greatest. The result has a type that all the values can be promoted to. */
function extreme(values: Sequence<Value>, ordering: Ordering, sign: number): Value | undefined {
  let [best, rank, hasString]: [Value | undefined, Rank, boolean] = [undefined, Rank.None, false];
  for (let index = 0; index < values.length; index++) {
    const value = asOperand(values.at(index) as Value);
    rank = Math.max(rank, rankOf(value));
    hasString ||= typeOf(value).primitive === "string";
    const order = orderOf(value, best ?? value, ordering, true, "FORG0006");
    if (best === undefined || order * sign > 0 || isNotANumber(value)) best = value;
  }
  if (best === undefined) return undefined;
  if (rank >= Rank.Float) return cast(best, rank === Rank.Float ? XS.float : XS.double);
  return hasString && typeOf(best) === XS.anyURI ? cast(best, XS.string) : best;
}

export const AGGREGATES: Family = {
  "count($items as item()*) as xs:integer": (items: Sequence) => items.length,
  "sum($values as xs:anyAtomicType*[, $zero as xs:anyAtomicType?]) as xs:anyAtomicType?": (
    values: Sequence<Value>,
    ...zero: Value[]
  ) => sum(values) ?? (zero.length > 0 ? zero[0] : 0),
  "avg($values as xs:anyAtomicType*) as xs:anyAtomicType?"(values: Sequence<Value>) {
    const total = sum(values);
    return total === undefined ? undefined : calculate(total, "div", values.length, 0);
  },
  "max($values as xs:anyAtomicType*[, $collation as xs:string]) as xs:anyAtomicType?"(
    values: Sequence<Value>,
    uri?: string,
  ) {
    return extreme(values, this.evaluation.ordering(uri), 1);
  },
  "min($values as xs:anyAtomicType*[, $collation as xs:string]) as xs:anyAtomicType?"(
    values: Sequence<Value>,
    uri?: string,
  ) {
    return extreme(values, this.evaluation.ordering(uri), -1);
  },
};
