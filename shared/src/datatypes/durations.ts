import { ValueError } from "./error.js";
import { Decimal, Rounding } from "./numbers.js";
import { XS, type AtomicType } from "./types.js";
import { Atomic } from "./value.js";

/** Both parts have the same sign. */
export interface Duration {
  readonly months: number;
  readonly seconds: Decimal;
}

const SECONDS_A_DAY = 86_400;
const MOST_SECONDS = new Decimal(Number.MAX_SAFE_INTEGER).times(SECONDS_A_DAY);

const FORM =
  /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

function checked(months: number, seconds: Decimal): Duration {
  if (Number.isSafeInteger(months) && seconds.abs().lte(MOST_SECONDS))
    return { months: months + 0, seconds };
  throw new ValueError("FODT0002", "The duration is too long.");
}

export function ofMonths(months: number): Atomic<Duration> {
  return new Atomic(XS.yearMonthDuration, checked(months, new Decimal(0)));
}

export function ofSeconds(seconds: Decimal): Atomic<Duration> {
  return new Atomic(XS.dayTimeDuration, checked(0, seconds));
}

export function parseDuration(text: string): Duration | undefined {
  const found = FORM.exec(text);
  if (!found) return undefined;
  const [, minus, years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = found;
  const sign = minus ? -1 : 1;
  const total = new Decimal(days)
    .times(24)
    .plus(hours)
    .times(60)
    .plus(minutes)
    .times(60)
    .plus(seconds);
  return checked(sign * (Number(years) * 12 + Number(months)), total.times(sign));
}

/** Each part has the sign of the whole. */
export function partsOf({ months, seconds }: Duration): {
  years: number;
  months: number;
  days: number;
  hours: number;
  minutes: number;
  seconds: Decimal;
} {
  const inDay = seconds.mod(SECONDS_A_DAY);
  const whole = inDay.round(0, Rounding.TowardsZero).toNumber();
  return {
    years: Math.trunc(months / 12) + 0,
    months: (months % 12) + 0,
    days: seconds.minus(inDay).div(SECONDS_A_DAY).toNumber() + 0,
    hours: Math.trunc(whole / 3600) + 0,
    minutes: (Math.trunc(whole / 60) % 60) + 0,
    seconds: inDay.mod(60),
  };
}

export function durationToString(duration: Duration, type: AtomicType): string {
  const isNegative = duration.months < 0 || duration.seconds.lt(0);
  const parts = partsOf({ months: Math.abs(duration.months), seconds: duration.seconds.abs() });
  const part = (amount: number | string, unit: string): string =>
    String(amount) === "0" ? "" : amount + unit;
  const date = part(parts.years, "Y") + part(parts.months, "M") + part(parts.days, "D");
  const time =
    part(parts.hours, "H") + part(parts.minutes, "M") + part(parts.seconds.toFixed(), "S");
  if (date + time === "") return type.isA(XS.yearMonthDuration) ? "P0M" : "PT0S";
  return `${isNegative ? "-" : ""}P${date}${time && "T"}${time}`;
}
