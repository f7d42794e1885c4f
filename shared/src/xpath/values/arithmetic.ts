// https://www.w3.org/TR/xpath-31/#mapping

import {
  Atomic,
  cast,
  contentOf,
  Decimal,
  double,
  floored,
  isUntyped,
  minutesOf,
  normalInteger,
  ofMonths,
  ofSeconds,
  plusMonths,
  plusSeconds,
  quotient,
  Rank,
  rankOf,
  restricted,
  Rounding,
  toDecimal,
  toDouble,
  truncated,
  typeOf,
  XS,
  type DateTime,
  type Duration,
  type Integer,
  type Moment,
  type Value,
} from "#core/datatypes";
import { fail } from "../error.js";
import { checkLength } from "./limits.js";

export type Operator = "+" | "-" | "*" | "div" | "idiv" | "mod";

/** A product takes time by the square of its digits. */
const MOST_DIGITS = 100_000;

export const decimal = (value: Decimal): Value => new Atomic(XS.decimal, value);

function byZero(): never {
  return fail("FOAR0001", "Division by zero.");
}

function tooLong(): never {
  return fail(
    "FOAR0002",
    `A number has more digits than the limit of ${MOST_DIGITS.toLocaleString("en-US")}.`,
  );
}

function onDoubles(left: number, operator: Operator, right: number): number {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "mod":
      return left % right;
    default:
      return left / right;
  }
}

let largest: bigint | undefined;

function onIntegers(left: Integer, operator: Operator, right: Integer): Value {
  if (operator === "div") return onDecimals(toDecimal(left), operator, toDecimal(right));
  if (right === 0 && (operator === "idiv" || operator === "mod")) byZero();
  if (typeof left === "number" && typeof right === "number") {
    const result =
      operator === "idiv" ? (left - (left % right)) / right : onDoubles(left, operator, right);
    if (Number.isSafeInteger(result)) return result + 0;
  }
  const [a, b] = [BigInt(left), BigInt(right)];
  if (operator !== "*")
    return normalInteger(
      operator === "+" ? a + b : operator === "-" ? a - b : operator === "mod" ? a % b : a / b,
    );
  const product = a * b;
  largest ??= 10n ** BigInt(MOST_DIGITS);
  return product > largest || -product > largest ? tooLong() : normalInteger(product);
}

function onDecimals(left: Decimal, operator: Operator, right: Decimal): Value {
  if (operator === "+") return decimal(left.plus(right));
  if (operator === "-") return decimal(left.minus(right));
  if (operator === "*") {
    const digits = left.c.length + right.c.length;
    checkLength(digits * 4);
    return Math.max(digits, Math.abs(left.e + right.e)) > MOST_DIGITS
      ? tooLong()
      : decimal(left.times(right));
  }
  if (right.eq(0)) byZero();
  if (operator === "div") return decimal(quotient(left, right));
  const rest = left.mod(right);
  return operator === "mod" ? decimal(rest) : truncated(quotient(left.minus(rest), right));
}

function onNumbers(left: Value, operator: Operator, right: Value, rank: Rank): Value {
  if (rank === Rank.Integer) return onIntegers(contentOf(left), operator, contentOf(right));
  if (rank === Rank.Decimal) return onDecimals(toDecimal(left), operator, toDecimal(right));
  const narrow = rank === Rank.Float ? Math.fround : Number;
  const divisor = narrow(toDouble(right));
  const result = narrow(onDoubles(narrow(toDouble(left)), operator, divisor));
  if (operator !== "idiv") return new Atomic(rank === Rank.Float ? XS.float : XS.double, result);
  if (divisor === 0) byZero();
  return Number.isFinite(result)
    ? normalInteger(BigInt(Math.trunc(result)))
    : fail("FOAR0002", "The quotient is no integer.");
}

/** `isDivision` divides by the factor. */
function scaled(duration: Value, number: Value, isDivision: boolean): Value {
  const near = toDouble(number);
  if (Number.isNaN(near)) fail("FOCA0005", "A duration cannot be scaled by NaN.");
  if (isDivision ? near === 0 : !Number.isFinite(near))
    fail("FODT0002", "The duration is too long.");
  const scale = (amount: Decimal): Decimal => {
    if (!Number.isFinite(near)) return new Decimal(0);
    return isDivision ? quotient(amount, toDecimal(number)) : amount.times(toDecimal(number));
  };
  const { months, seconds } = contentOf<Duration>(duration);
  if (typeOf(duration) === XS.dayTimeDuration)
    return ofSeconds(scale(seconds).round(18, Rounding.HalfToEven));
  return ofMonths(floored(scale(new Decimal(months)).plus("0.5")).toNumber());
}

function shifted(moment: Value, duration: Value, sign: number): Value | undefined {
  const { primitive } = typeOf(moment);
  const type = primitive === "dateTime" ? XS.dateTime : primitive === "date" ? XS.date : XS.time;
  const { months, seconds } = contentOf<Duration>(duration);
  const inMonths = typeOf(duration) === XS.yearMonthDuration;
  if (type === XS.time && inMonths) return undefined;
  const start = contentOf<DateTime>(moment);
  const step = (type === XS.time ? seconds.mod(86_400) : seconds).times(sign);
  const end = inMonths ? plusMonths(start, sign * months) : plusSeconds(start, step);
  return new Atomic(type, restricted(end, primitive as Moment));
}

const isMoment = (value: Value): boolean =>
  ["dateTime", "date", "time"].includes(typeOf(value).primitive);
const isDuration = (value: Value): boolean =>
  [XS.yearMonthDuration, XS.dayTimeDuration].includes(typeOf(value));

function onTimes(
  left: Value,
  operator: Operator,
  right: Value,
  timezone: number,
): Value | undefined {
  const sign = operator === "+" ? 1 : operator === "-" ? -1 : 0;
  if (isDuration(left) && typeOf(left) === typeOf(right)) {
    const [a, b] = [contentOf<Duration>(left), contentOf<Duration>(right)];
    if (operator === "div")
      return onDecimals(a.seconds.plus(a.months), operator, b.seconds.plus(b.months));
    if (sign === 0) return undefined;
    const inMonths = typeOf(left) === XS.yearMonthDuration;
    return inMonths
      ? ofMonths(a.months + sign * b.months)
      : ofSeconds(a.seconds.plus(b.seconds.times(sign)));
  }
  if (isDuration(left) && rankOf(right) !== Rank.None && (operator === "*" || operator === "div"))
    return scaled(left, right, operator === "div");
  if (operator === "*" && rankOf(left) !== Rank.None && isDuration(right))
    return scaled(right, left, false);
  if (sign !== 0 && isMoment(left) && isDuration(right)) return shifted(left, right, sign);
  if (sign > 0 && isDuration(left) && isMoment(right)) return shifted(right, left, sign);
  if (sign >= 0 || !isMoment(left) || typeOf(left).primitive !== typeOf(right).primitive)
    return undefined;
  const [a, b] = [contentOf<DateTime>(left), contentOf<DateTime>(right)];
  return ofSeconds(
    new Decimal(minutesOf(a, timezone) - minutesOf(b, timezone))
      .times(60)
      .plus(a.second)
      .minus(b.second),
  );
}

/** The text of a node counts as a double. */
export function asOperand(value: Value): Value {
  return isUntyped(value) ? cast(value, XS.double) : value;
}

export function calculate(one: Value, operator: Operator, other: Value, timezone: number): Value {
  if (typeof one === "number" && typeof other === "number") return onIntegers(one, operator, other);
  const [left, right] = [asOperand(one), asOperand(other)];
  const [a, b] = [rankOf(left), rankOf(right)];
  if (a !== Rank.None && b !== Rank.None) return onNumbers(left, operator, right, Math.max(a, b));
  return (
    onTimes(left, operator, right, timezone) ??
    fail(
      "XPTY0004",
      `The operator ${operator} cannot take ${String(typeOf(one))} and ${String(typeOf(other))}.`,
    )
  );
}

export function withSign(operand: Value, isNegative: boolean): Value {
  const value = asOperand(operand);
  const rank = rankOf(value);
  if (rank === Rank.None) fail("XPTY0004", `A sign cannot take ${String(typeOf(value))}.`);
  if (rank < Rank.Float) return onNumbers(0, isNegative ? "-" : "+", value, rank);
  if (!isNegative) return value;
  return rank === Rank.Float ? new Atomic(XS.float, -toDouble(value)) : double(-toDouble(value));
}
