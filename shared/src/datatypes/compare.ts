import { compareBytes, hexOf } from "./binary.js";
import { compareMoments, isMoment, minutesOf, type DateTime } from "./dates.js";
import type { Duration } from "./durations.js";
import { compareNumbers } from "./numbers.js";
import { Rank, XS } from "./types.js";
import { contentOf, rankOf, textOf, typeOf, type QName, type Value } from "./value.js";

export interface Ordering {
  readonly compareTexts: (one: string, other: string) => number;
  /** Minutes ahead of UTC, for a date or a time that does not say. */
  readonly timezone: number;
}

/** JavaScript compares UTF-16 units, which puts U+10000 before U+E000. */
export function compareCodePoints(one: string, other: string): number {
  if (one === other) return 0;
  const length = Math.min(one.length, other.length);
  for (let at = 0; at < length; at++) {
    const left = one.charCodeAt(at);
    const right = other.charCodeAt(at);
    if (left === right) continue;
    const isSwapped = left >= 0xd800 && right >= 0xd800 && left < 0xe000 !== right < 0xe000;
    return left < right !== isSwapped ? -1 : 1;
  }
  return one.length < other.length ? -1 : 1;
}

/** Whether two comparable values have an order, as months and days together do not. */
export function haveOrder(one: Value, other: Value): boolean {
  const type = typeOf(one);
  const { primitive } = type;
  if (primitive === "duration") return type !== XS.duration && type === typeOf(other);
  return primitive !== "QName" && primitive !== "NOTATION" && !primitive.startsWith("g");
}

/**
 * Below, at or above 0. It is NaN for values that differ but have no order, and `undefined` for
 * types that cannot be compared. An untyped value counts as a string.
 */
export function compareValues(one: Value, other: Value, ordering: Ordering): number | undefined {
  if (typeof one === "number" && typeof other === "number") return one - other;
  const text = textOf(one);
  if (text !== undefined) {
    const otherText = textOf(other);
    return otherText === undefined ? undefined : ordering.compareTexts(text, otherText);
  }
  if (rankOf(one) !== Rank.None)
    return rankOf(other) === Rank.None ? undefined : compareNumbers(one, other);
  const { primitive } = typeOf(one);
  if (primitive !== typeOf(other).primitive) return undefined;
  if (primitive === "boolean") return Number(one) - Number(other);
  if (isMoment(primitive))
    return compareMoments(contentOf(one), contentOf(other), ordering.timezone);
  if (primitive === "duration") {
    const [left, right] = [contentOf<Duration>(one), contentOf<Duration>(other)];
    return left.months - right.months || left.seconds.cmp(right.seconds);
  }
  if (primitive.endsWith("Binary")) return compareBytes(contentOf(one), contentOf(other));
  const [left, right] = [contentOf<QName>(one), contentOf<QName>(other)];
  return left.uri === right.uri && left.local === right.local ? 0 : NaN;
}

/** A text that equal values share, for a value that is neither a text nor a number. */
export function identityOf(value: Value, timezone: number): string {
  const { primitive } = typeOf(value);
  if (isMoment(primitive)) {
    const moment = contentOf<DateTime>(value);
    return `${primitive} ${minutesOf(moment, timezone)} ${moment.second.toFixed()}`;
  }
  if (primitive === "duration") {
    const { months, seconds } = contentOf<Duration>(value);
    return `${primitive} ${months} ${seconds.toFixed()}`;
  }
  if (primitive.endsWith("Binary")) return `${primitive} ${hexOf(contentOf(value))}`;
  if (typeof value === "boolean") return String(value);
  const { uri, local } = contentOf<QName>(value);
  return `${primitive} ${local} ${uri}`;
}
