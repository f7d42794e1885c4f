// https://www.w3.org/TR/xpath-functions-31/#numeric-functions

import {
  Atomic,
  contentOf,
  type Decimal,
  double,
  exactDecimal,
  floored,
  Rank,
  rankOf,
  Rounding,
  stringOf,
  toDecimal,
  toDouble,
  truncated,
  tryCast,
  typeOf,
  XS,
  type Value,
} from "#core/datatypes";
import { ANY_ITEMS } from "../syntax/ast.js";
import { decimal, withSign } from "../values/arithmetic.js";
import { FunctionItem, MapItem, type Sequence } from "../values/items.js";
import { listOf } from "../values/sequences.js";
import { typeFrom, type Family } from "./definition.js";

/** Keeps the type of a number, and the sign of a zero. */
function rounded(
  value: Value | undefined,
  places: number,
  round: (exact: Decimal, places: number) => Decimal,
): Value | undefined {
  if (value === undefined) return undefined;
  const rank = rankOf(value);
  const near = toDouble(value);
  if (rank === Rank.Integer && places >= 0) return contentOf(value);
  if (rank >= Rank.Float && (!Number.isFinite(near) || (places >= 0 && Number.isInteger(near))))
    return value;
  const exact = rank >= Rank.Float ? exactDecimal(near) : toDecimal(value);
  // Beyond these places nothing changes any more.
  const result = round(
    exact,
    Math.max(Math.min(places, exact.c.length - exact.e), -Math.max(exact.e, 0) - 2),
  );
  if (rank < Rank.Float) return rank === Rank.Integer ? truncated(result) : decimal(result);
  const signed = result.eq(0) ? Math.sign(near) * 0 : result.toNumber();
  return new Atomic(typeOf(value), rank === Rank.Float ? Math.fround(signed) : signed);
}

function halfUp(exact: Decimal, places: number): Decimal {
  return floored(exact.times(`1e${places}`).plus("0.5")).times(`1e${-places}`);
}

/** A double is rounded to a whole number without a look at its digits. */
function whole(
  quick: (near: number) => number,
  round: (exact: Decimal, places: number) => Decimal,
): Family[string] {
  return (value?: Value, places: number = 0): Value | undefined =>
    value !== undefined && places === 0 && rankOf(value) === Rank.Double
      ? double(quick(toDouble(value)))
      : rounded(value, places, round);
}

/** One step of Marsaglia's xorshift. */
function nextState(state: number): number {
  state ^= state << 13;
  state ^= state >>> 17;
  return (state ^ (state << 5)) >>> 0;
}

function generator(state: number): MapItem {
  const permute = ([items]: readonly Sequence[]): Sequence => {
    const shuffled = listOf(items);
    for (let [last, own] = [shuffled.length - 1, state]; last > 0; last--) {
      const other = Math.floor(((own = nextState(own)) / 2 ** 32) * (last + 1));
      [shuffled[last], shuffled[other]] = [shuffled[other], shuffled[last]];
    }
    return shuffled;
  };
  const next = new FunctionItem(
    { parameters: [], result: typeFrom("map(xs:string, item())") },
    () => [generator(nextState(state))],
  );
  const entries = new MapItem().entries
    .with("number", [double(state / 2 ** 32)])
    .with("next", [next])
    .with("permute", [new FunctionItem({ parameters: [ANY_ITEMS], result: ANY_ITEMS }, permute)]);
  return new MapItem(entries);
}

const MATH = ["exp", "log", "log10", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan"] as const;

/** Unlike JavaScript's, IEEE's power of 1 is always 1. */
function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

export const NUMBERS: Family = {
  "number([$value as xs:anyAtomicType? = .]) as xs:double": (value?: Value) =>
    value === undefined ? NaN : (tryCast(value, XS.double) ?? NaN),
  "abs($number as xs:numeric?) as xs:numeric?": (value?: Value) =>
    value === undefined ? undefined : withSign(value, stringOf(value).startsWith("-")),
  "floor($number as xs:numeric?) as xs:numeric?": whole(Math.floor, floored),
  "ceiling($number as xs:numeric?) as xs:numeric?": whole(Math.ceil, (exact) =>
    floored(exact.neg()).neg(),
  ),
  "round($number as xs:numeric?[, $places as xs:integer]) as xs:numeric?": whole(
    Math.round,
    halfUp,
  ),
  "round-half-to-even($number as xs:numeric?[, $places as xs:integer]) as xs:numeric?": (
    value?: Value,
    places: number = 0,
  ) => rounded(value, places, (exact, kept) => exact.round(kept, Rounding.HalfToEven)),
  "random-number-generator([$seed as xs:anyAtomicType?]) as map(xs:string, item())"(seed?: Value) {
    const text = stringOf(seed ?? this.evaluation.kept("seed", () => String(Math.random())));
    const state = [...`${text}seed`].reduce(
      (hash, letter) => Math.imul(nextState(hash ^ letter.charCodeAt(0)), 0x2545f491),
      1,
    );
    return generator(state >>> 0 || 1);
  },

  "math:pi() as xs:double": () => Math.PI,
  ...Object.fromEntries(
    MATH.map((name) => [
      `math:${name}($number as xs:double?) as xs:double?`,
      (number?: number) => (number === undefined ? undefined : Math[name](number)),
    ]),
  ),
  "math:exp10($number as xs:double?) as xs:double?": (number?: number) =>
    number === undefined
      ? undefined
      : Number.isSafeInteger(number)
        ? Number(`1e${number}`)
        : 10 ** number,
  "math:pow($base as xs:double?, $exponent as xs:numeric) as xs:double?": (
    base: number | undefined,
    exponent: Value,
  ) => (base === undefined ? undefined : power(base, toDouble(exponent))),
  "math:atan2($y as xs:double, $x as xs:double) as xs:double": Math.atan2,
};
