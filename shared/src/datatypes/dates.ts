// Dates and times in the proleptic Gregorian calendar.

import { ValueError } from "./error.js";
import { Decimal, floored } from "./numbers.js";
import type { Moment } from "./types.js";

/** All eight types. A part that a type lacks has its value in `REFERENCE`. */
export interface DateTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: Decimal;
  /** Minutes ahead of UTC. */
  readonly timezone: number | undefined;
}

/** Up to here, the minutes since 1970 are exact in a double. */
const LAST_YEAR = 9_999_999_999;
const MINUTES_A_DAY = 1440;
const DAYS_AN_ERA = 146_097;
/** From 0000-03-01 to 1970-01-01. */
const DAYS_BEFORE_EPOCH = 719_468;

/** A leap year, and a month of 31 days, so that every day of the year exists. */
const REFERENCE = { year: 1972, month: 1, day: 1, hour: 0, minute: 0, second: new Decimal(0) };

const YEAR = String.raw`(?<year>-?(?:[1-9]\d{4,}|\d{4}))`;
const MONTH = String.raw`(?<month>\d\d)`;
const DAY = String.raw`(?<day>\d\d)`;
const TIME = String.raw`(?<hour>\d\d):(?<minute>[0-5]\d):(?<second>[0-5]\d(?:\.\d+)?)`;
const ZONE = String.raw`(?<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;

const form = (parts: string): RegExp => new RegExp(`^${parts}${ZONE}$`);
const FORMS: Readonly<Record<Moment, RegExp>> = {
  dateTime: form(`${YEAR}-${MONTH}-${DAY}T${TIME}`),
  date: form(`${YEAR}-${MONTH}-${DAY}`),
  time: form(TIME),
  gYearMonth: form(`${YEAR}-${MONTH}`),
  gYear: form(YEAR),
  gMonthDay: form(`--${MONTH}-${DAY}`),
  gDay: form(`---${DAY}`),
  gMonth: form(`--${MONTH}`),
};

export function isMoment(primitive: string): primitive is Moment {
  return primitive in FORMS;
}

function checkYear(year: number): number {
  if (Math.abs(year) <= LAST_YEAR) return year;
  throw new ValueError("FODT0001", "The year has more than ten digits.");
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Days since 1970-01-01. Counted in years that start in March, which puts the leap day last. */
export function dayNumber({ year, month, day }: Pick<DateTime, "year" | "month" | "day">): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const inYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  return years * 365 + leapDays + inYear - DAYS_BEFORE_EPOCH;
}

export function dateOfDay(days: number): Pick<DateTime, "year" | "month" | "day"> {
  let year = checkYear(1970 + Math.floor((days * 400) / DAYS_AN_ERA));
  while (dayNumber({ year, month: 1, day: 1 }) > days) year--;
  while (dayNumber({ year: year + 1, month: 1, day: 1 }) <= days) year++;
  let [month, day] = [1, days - dayNumber({ year, month: 1, day: 1 }) + 1];
  while (day > daysInMonth(year, month)) day -= daysInMonth(year, month++);
  return { year, month, day };
}

/** The minutes since 1970 in UTC. `implicit` is the timezone of a value that has none. */
export function minutesOf(moment: DateTime, implicit: number): number {
  const { hour, minute, timezone = implicit } = moment;
  return dayNumber(moment) * MINUTES_A_DAY + hour * 60 + minute - timezone;
}

export function compareMoments(one: DateTime, other: DateTime, implicit: number): number {
  return (
    Math.sign(minutesOf(one, implicit) - minutesOf(other, implicit)) || one.second.cmp(other.second)
  );
}

export function plusSeconds(moment: DateTime, seconds: Decimal): DateTime {
  const sum = moment.second.plus(seconds);
  const carried = Math.floor(floored(sum).toNumber() / 60);
  const minutes = minutesOf({ ...moment, timezone: 0 }, 0) + carried;
  const days = Math.floor(minutes / MINUTES_A_DAY);
  const inDay = minutes - days * MINUTES_A_DAY;
  return {
    ...dateOfDay(days),
    hour: Math.floor(inDay / 60),
    minute: inDay % 60,
    second: sum.minus(new Decimal(carried).times(60)),
    timezone: moment.timezone,
  };
}

/** A day that the new month lacks becomes its last. */
export function plusMonths(moment: DateTime, months: number): DateTime {
  const total = moment.year * 12 + moment.month - 1 + months;
  const year = checkYear(Math.floor(total / 12));
  const month = total - year * 12 + 1;
  return { ...moment, year, month, day: Math.min(moment.day, daysInMonth(year, month)) };
}

/** The same instant in another timezone. A value without one just gets it. */
export function inTimezone(moment: DateTime, timezone: number | undefined): DateTime {
  if (moment.timezone === undefined || timezone === undefined) return { ...moment, timezone };
  return { ...plusSeconds(moment, new Decimal((timezone - moment.timezone) * 60)), timezone };
}

/** From milliseconds since 1970. */
export function momentAt(time: number, timezone: number): DateTime {
  const epoch = { ...REFERENCE, year: 1970, timezone };
  return plusSeconds(epoch, new Decimal(time + timezone * 60_000).times("0.001"));
}

/** Only the parts that a type has. */
export function restricted(moment: DateTime, kind: Moment): DateTime {
  const has = (part: string): boolean => FORMS[kind].source.includes(`<${part}>`);
  const { year, month, day } = moment;
  return {
    ...(has("hour") ? moment : REFERENCE),
    year: has("year") ? year : REFERENCE.year,
    month: has("month") ? month : REFERENCE.month,
    day: has("day") ? day : REFERENCE.day,
    timezone: moment.timezone,
  };
}

export function parseMoment(text: string, kind: Moment): DateTime | undefined {
  const parts = FORMS[kind].exec(text)?.groups as Partial<Record<string, string>> | undefined;
  if (!parts) return undefined;
  const { zone } = parts;
  const offset = zone && zone !== "Z" ? Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4)) : 0;
  const moment = {
    year: checkYear(Number(parts.year ?? REFERENCE.year) + 0),
    month: Number(parts.month ?? REFERENCE.month),
    day: Number(parts.day ?? REFERENCE.day),
    hour: Number(parts.hour ?? 0),
    minute: Number(parts.minute ?? 0),
    second: parts.second === undefined ? REFERENCE.second : new Decimal(parts.second),
    timezone: zone === undefined ? undefined : zone.startsWith("-") ? 0 - offset : offset,
  };
  const { year, month, day, hour, minute, second } = moment;
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  if (hour < 24) return moment;
  if (hour > 24 || minute > 0 || second.gt(0)) return undefined;
  return restricted(plusSeconds(moment, REFERENCE.second), kind);
}

const padded = (value: number, width = 2): string => String(Math.abs(value)).padStart(width, "0");

export function timezoneToString(timezone: number): string {
  if (timezone === 0) return "Z";
  return `${timezone < 0 ? "-" : "+"}${padded(Math.trunc(timezone / 60))}:${padded(timezone % 60)}`;
}

export function momentToString(moment: DateTime, kind: Moment): string {
  const year = (moment.year < 0 ? "-" : "") + padded(moment.year, 4);
  const [month, day] = [padded(moment.month), padded(moment.day)];
  const second = (moment.second.lt(10) ? "0" : "") + moment.second.toFixed();
  const time = `${padded(moment.hour)}:${padded(moment.minute)}:${second}`;
  const texts: Record<Moment, string> = {
    dateTime: `${year}-${month}-${day}T${time}`,
    date: `${year}-${month}-${day}`,
    time,
    gYearMonth: `${year}-${month}`,
    gYear: year,
    gMonthDay: `--${month}-${day}`,
    gDay: `---${day}`,
    gMonth: `--${month}`,
  };
  return texts[kind] + (moment.timezone === undefined ? "" : timezoneToString(moment.timezone));
}
