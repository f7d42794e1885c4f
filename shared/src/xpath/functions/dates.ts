// https://www.w3.org/TR/xpath-functions-31/#dates-times and #durations

import {
  Atomic,
  builtInType,
  contentOf,
  Decimal,
  inTimezone,
  ofSeconds,
  partsOf,
  restricted,
  XS,
  type DateTime,
  type Duration,
  type Value,
} from "#core/datatypes";
import { fail } from "../error.js";
import { decimal } from "../values/arithmetic.js";
import type { Focus } from "../values/evaluation.js";
import type { Family } from "./definition.js";
import { parseIetfDate } from "./ietf-date.js";

type Kind = "dateTime" | "date" | "time";

const offsetOf = (minutes: number): Value => ofSeconds(new Decimal(minutes * 60));

const DATE_PARTS = { year: "year", month: "month", day: "day" } as const;
const TIME_PARTS = { hours: "hour", minutes: "minute" } as const;

function minutesIn(timezone: Value): number {
  const { seconds } = contentOf<Duration>(timezone);
  if (seconds.mod(60).eq(0) && seconds.abs().lte(14 * 3600)) return seconds.toNumber() / 60 + 0;
  return fail("FODT0003", "A timezone is a whole number of minutes, up to 14 hours.");
}

function functionsOf(kind: Kind): Family {
  const from = (name: string, result: string, get: (moment: DateTime) => unknown): Family => ({
    [`${name}-from-${kind}($value as xs:${kind}?) as xs:${result}?`]: (value?: Value) =>
      value && get(contentOf(value)),
  });
  const parts = { ...(kind !== "time" && DATE_PARTS), ...(kind !== "date" && TIME_PARTS) };
  function adjust(this: Focus, value?: Value, ...given: (Value | undefined)[]): Value | undefined {
    const timezone =
      given.length === 0
        ? this.evaluation.timezone
        : given[0] === undefined
          ? undefined
          : minutesIn(given[0]);
    return value && new Atomic(XS[kind], restricted(inTimezone(contentOf(value), timezone), kind));
  }
  return Object.assign(
    {
      [`adjust-${kind}-to-timezone($value as xs:${kind}?[, $timezone as xs:dayTimeDuration?]) as xs:${kind}?`]:
        adjust,
      [`current-${kind}() as xs:${kind === "dateTime" ? "dateTimeStamp" : kind}`](this: Focus) {
        return new Atomic(
          (kind === "dateTime" && builtInType("dateTimeStamp")) || XS[kind],
          restricted(this.evaluation.now, kind),
        );
      },
    },
    ...Object.entries(parts).map(([name, part]) => from(name, "integer", (moment) => moment[part])),
    kind === "date" ? {} : from("seconds", "decimal", ({ second }) => decimal(second)),
    from("timezone", "dayTimeDuration", ({ timezone }) =>
      timezone === undefined ? undefined : offsetOf(timezone),
    ),
  ) as Family;
}

export const DATES: Family = {
  ...functionsOf("dateTime"),
  ...functionsOf("date"),
  ...functionsOf("time"),
  ...Object.fromEntries(
    (["years", "months", "days", "hours", "minutes"] as const).map((part) => [
      `${part}-from-duration($duration as xs:duration?) as xs:integer?`,
      (duration?: Value) => duration && partsOf(contentOf(duration))[part],
    ]),
  ),
  "seconds-from-duration($duration as xs:duration?) as xs:decimal?": (duration?: Value) =>
    duration && decimal(partsOf(contentOf(duration)).seconds),
  "dateTime($date as xs:date?, $time as xs:time?) as xs:dateTime?"(date?: Value, time?: Value) {
    if (!date || !time) return undefined;
    const [{ year, month, day, timezone }, clock] = [
      contentOf<DateTime>(date),
      contentOf<DateTime>(time),
    ];
    if ((timezone ?? clock.timezone) !== (clock.timezone ?? timezone))
      fail("FORG0008", "The date and the time have different timezones.");
    return new Atomic(XS.dateTime, {
      ...clock,
      year,
      month,
      day,
      timezone: timezone ?? clock.timezone,
    });
  },
  "implicit-timezone() as xs:dayTimeDuration"() {
    return offsetOf(this.evaluation.timezone);
  },
  "parse-ietf-date($text as xs:string?) as xs:dateTime?": (text?: string) =>
    text === undefined ? undefined : parseIetfDate(text),
};
