// https://www.w3.org/TR/xpath-functions-31/#casting

import { isMoment, restricted, type DateTime } from "./dates.js";
import type { Duration } from "./durations.js";
import { quoted, ValueError } from "./error.js";
import { integerOfType, parseValue, stringOf, type Reading } from "./lexical.js";
import { Decimal, exactDecimal, normalInteger, toDecimal, toDouble, truncated } from "./numbers.js";
import { Rank, XS, type AtomicType } from "./types.js";
import { Atomic, contentOf, rankOf, typeOf, type Value } from "./value.js";

function isText({ primitive }: AtomicType): boolean {
  return primitive === "string" || primitive === "untypedAtomic";
}

/** Whether any value of the one type can be cast to the other. */
function isPossible(from: AtomicType, to: AtomicType): boolean {
  if (from.primitive === to.primitive || isText(from) || isText(to)) return true;
  const both = (test: (type: AtomicType) => boolean): boolean => test(from) && test(to);
  if (both((type) => type.rank !== Rank.None || type === XS.boolean)) return true;
  if (both(({ primitive }) => primitive.endsWith("Binary"))) return true;
  const isDated = from.primitive === "dateTime" || (from === XS.date && to !== XS.time);
  return isDated && isMoment(to.primitive);
}

function toNumber(value: Value, to: AtomicType): Value | undefined {
  if (to.rank === Rank.Double) return new Atomic(to, toDouble(value));
  if (to.rank === Rank.Float) return new Atomic(to, Math.fround(toDouble(value)));
  const rank = rankOf(value);
  if (rank >= Rank.Float && !Number.isFinite(toDouble(value)))
    throw new ValueError("FOCA0002", `${stringOf(value)} is not an ${String(to)}.`, value);
  if (to.rank === Rank.Decimal)
    return new Atomic(to, rank >= Rank.Float ? exactDecimal(toDouble(value)) : toDecimal(value));
  if (rank === Rank.Integer) return integerOfType(to, contentOf(value));
  if (rank === Rank.Decimal) return integerOfType(to, truncated(contentOf(value)));
  return integerOfType(to, normalInteger(BigInt(Math.trunc(toDouble(value)))));
}

function converted(
  value: Value,
  from: AtomicType,
  to: AtomicType,
  reading?: Reading,
): Value | undefined {
  if (isText(from) || isText(to)) return parseValue(to, stringOf(value), reading);
  if (to === XS.boolean)
    return rankOf(value) === Rank.Decimal ? !toDecimal(value).eq(0) : Boolean(toDouble(value));
  if (to.rank !== Rank.None)
    return toNumber(typeof value === "boolean" ? Number(value) : value, to);
  if (isMoment(to.primitive)) {
    const cast = new Atomic(to, restricted(contentOf<DateTime>(value), to.primitive));
    return to.admits?.(stringOf(cast)) === false ? undefined : cast;
  }
  if (to.primitive !== "duration") return new Atomic(to, contentOf(value));
  const { months, seconds } = contentOf<Duration>(value);
  return new Atomic(to, {
    months: to === XS.dayTimeDuration ? 0 : months,
    seconds: to === XS.yearMonthDuration ? new Decimal(0) : seconds,
  });
}

export function cast(value: Value, to: AtomicType, reading?: Reading): Value {
  const from = typeOf(value);
  if (from === to) return value;
  if (!isPossible(from, to))
    throw new ValueError(
      "XPTY0004",
      `An ${String(from)} cannot be cast to an ${String(to)}.`,
      value,
    );
  const result = converted(value, from, to, reading);
  if (result !== undefined) return result;
  throw new ValueError("FORG0001", `${quoted(stringOf(value))} is not an ${String(to)}.`, value);
}

/** `undefined` where `cast` would throw. */
export function tryCast(value: Value, to: AtomicType, reading?: Reading): Value | undefined {
  const from = typeOf(value);
  if (from === to) return value;
  try {
    return isPossible(from, to) ? converted(value, from, to, reading) : undefined;
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}
