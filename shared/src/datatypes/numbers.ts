// Integers and decimals are exact at any size.

import Big from "big.js";
import { Rank } from "./types.js";
import { contentOf, rankOf, type Integer, type Value } from "./value.js";

export type Decimal = Big;

/** Our own constructor, so that its precision is not shared with whoever else uses the library. */
export const Decimal = Big();

/** The places after the point, and the significant digits, that a quotient has at least. */
const QUOTIENT_DIGITS = 18;

export const enum Rounding {
  TowardsZero = 0,
  HalfAway = 1,
  HalfToEven = 2,
  AwayFromZero = 3,
}

export function normalInteger(value: bigint): Integer {
  const near = Number(value);
  return Number.isSafeInteger(near) ? near : value;
}

/** From digits, with a sign or without. */
export function integerFrom(digits: string): Integer {
  return digits.length < 16 ? Number(digits) + 0 : normalInteger(BigInt(digits));
}

export function truncated(value: Decimal): Integer {
  return integerFrom(value.round(0, Rounding.TowardsZero).toFixed());
}

/** The greatest whole number that is not above it. */
export function floored(value: Decimal): Decimal {
  return value.round(0, value.s < 0 ? Rounding.AwayFromZero : Rounding.TowardsZero);
}

export function quotient(dividend: Decimal, divisor: Decimal): Decimal {
  Decimal.DP = QUOTIENT_DIGITS + Math.max(divisor.e - dividend.e - 1, 0);
  return dividend.div(divisor);
}

/** The fewest digits that name a float. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const near = Number(value.toPrecision(digits));
    if (Math.fround(near) === value) return near;
  }
  return Number(value.toPrecision(9));
}

/** Of any number. */
export function toDouble(value: Value): number {
  const content = contentOf<Integer | Decimal>(value);
  if (typeof content === "number") return content;
  return typeof content === "bigint" ? Number(content) : content.toNumber() + 0;
}

/** Of a finite number. A float or a double gives the digits that it is written with. */
export function toDecimal(value: Value): Decimal {
  const content = contentOf<Integer | Decimal>(value);
  if (typeof content === "object") return content;
  return new Decimal(
    String(rankOf(value) === Rank.Float ? shortestFloat(Number(content)) : content),
  );
}

/** All the digits of a finite double, so that 0.1 is a little more than a tenth. */
export function exactDecimal(value: number): Decimal {
  let [scaled, halvings] = [value, 0];
  for (; !Number.isInteger(scaled); halvings++) scaled *= 2;
  return new Decimal(`${BigInt(scaled) * 5n ** BigInt(halvings)}e-${halvings}`);
}

/** https://www.w3.org/TR/xpath-functions-31/#casting-to-string */
export function floatingToString(value: number, isFloat: boolean): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "INF");
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const near = isFloat ? shortestFloat(value) : value;
  if (Math.abs(near) >= 1e-6 && Math.abs(near) < 1e6) return String(near);
  const [mantissa, exponent] = near.toExponential().split("e");
  return `${mantissa.includes(".") ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}

const FLOATING = /^[ \t\r\n]*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[ \t\r\n]*$/;
const SPECIAL: ReadonlyMap<string, number> = new Map([
  ["INF", Infinity],
  ["-INF", -Infinity],
  ["NaN", NaN],
]);

/** Whitespace may stand around it. */
export function parseDouble(text: string): number | undefined {
  return FLOATING.test(text)
    ? Number(text)
    : SPECIAL.get(text.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, ""));
}

export function parseDecimal(text: string): Decimal | undefined {
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text)) return undefined;
  return new Decimal(text.startsWith("+") ? text.slice(1) : text);
}

/** NaN if either is NaN. */
export function compareNumbers(one: Value, other: Value): number {
  const rank: Rank = Math.max(rankOf(one), rankOf(other));
  if (rank === Rank.Decimal) return toDecimal(one).cmp(toDecimal(other));
  const read = (value: Value): Integer => {
    if (rank === Rank.Integer) return contentOf(value);
    return rank === Rank.Float ? Math.fround(toDouble(value)) : toDouble(value);
  };
  const [left, right] = [read(one), read(other)];
  return left < right ? -1 : left > right ? 1 : left === right ? 0 : NaN;
}

export function isNotANumber(value: Value): boolean {
  return typeof value === "object" && Number.isNaN(value.content);
}
