// Equality and order as XML Schema has them. Unlike XPath, it never mixes primitive types, and a
// time without a zone is neither equal to one with a zone nor always before or after it.

import {
  compareCodePoints,
  compareValues,
  contentOf,
  Decimal,
  identityOf,
  isMoment,
  minutesOf,
  momentAt,
  plusMonths,
  Rank,
  rankOf,
  textOf,
  toDecimal,
  toDouble,
  typeOf,
  XS,
  type DateTime,
  type Duration,
  type Value,
} from "#core/datatypes";
import { itemsOf, type Typed } from "./simple-type.js";

/** No document can hold it, so no string is taken for a value of another type. */
const MARK = "\0";
const FURTHEST_ZONE = 14 * 60;
/** https://www.w3.org/TR/xmlschema11-2/#duration: one is longer if it is so from each of these. */
const STARTS = [Date.UTC(1696, 8), Date.UTC(1697, 1), Date.UTC(1903, 2), Date.UTC(1903, 6)];

function identityOfAtom(value: Value): string {
  const text = textOf(value);
  const type = typeOf(value);
  if (text !== undefined) return type === XS.anyURI ? `${MARK}uri ${text}` : text;
  const rank = rankOf(value);
  if (rank === Rank.Integer) return `${MARK}${contentOf<number>(value)}`;
  if (rank === Rank.Decimal) return MARK + toDecimal(value).toFixed();
  if (rank !== Rank.None) return `${MARK}${type.primitive} ${toDouble(value)}`;
  const isLocal = isMoment(type.primitive) && contentOf<DateTime>(value).timezone === undefined;
  return `${MARK}${isLocal ? "local " : ""}${identityOf(value, 0)}`;
}

/** A text that equal values share, and no others. */
export function identityOfTyped(typed: Typed): string {
  if (!Array.isArray(typed)) return identityOfAtom(typed as Value);
  return itemsOf(typed)
    .map(identityOfAtom)
    .join(MARK + MARK);
}

function agreed(orders: readonly (number | undefined)[]): number {
  const signs = new Set(orders.map((order) => Math.sign(order ?? NaN) + 0));
  return signs.size === 1 ? [...signs][0] : NaN;
}

function endOf(start: number, { months, seconds }: Duration): Decimal {
  return new Decimal(minutesOf(plusMonths(momentAt(start, 0), months), 0)).times(60).plus(seconds);
}

/** Below, at or above 0, or NaN if the two have no order. */
export function orderOf(one: Value, other: Value): number {
  const inZone = (timezone: number): number | undefined =>
    compareValues(one, other, { compareTexts: compareCodePoints, timezone });
  const { primitive } = typeOf(one);
  if (isMoment(primitive)) return agreed([inZone(FURTHEST_ZONE), inZone(-FURTHEST_ZONE)]);
  if (primitive !== "duration") return inZone(0) ?? NaN;
  return agreed(STARTS.map((at) => endOf(at, contentOf(one)).cmp(endOf(at, contentOf(other)))));
}
