// https://www.w3.org/TR/xpath-functions-31/#formatting-dates-and-times

import { dateOfDay, dayNumber, inTimezone, quoted, type DateTime } from "#core/datatypes";
import { fail } from "../../error.js";
import { checkLength } from "../../values/limits.js";
import { digitsOf, grouped, inLetters, inScript, ordinalSuffix, type Digits } from "./integers.js";
import { formatTimezone, offsetAt } from "./timezones.js";

export type Kind = "dateTime" | "date" | "time";

/** What stands in square brackets. */
interface Marker {
  readonly component: string;
  readonly token: string;
  /** `o` for an ordinal, and so on. */
  readonly modifier: string;
  readonly min: number | undefined;
  readonly max: number | undefined;
}

const DEFAULT_TOKENS: Readonly<Record<string, string>> = {
  F: "n",
  P: "n",
  C: "n",
  E: "n",
  m: "01",
  s: "01",
  Z: "01:01",
  z: "01:01",
};
const CALENDARS =
  /^(?:Q\{\})?(?:AD|AH|AME|AM|AP|AS|BE|CB|CE|CL|CS|EE|FE|ISO|JE|KE|KY|ME|MS|NS|OS|RS|SE|SH|SS|TE|VE|VS)$|^Q\{[^{}]+\}[^\s\d:][^\s:]*$/;

function plainDigits(mandatory: number): Digits {
  return { zero: "0".charCodeAt(0), mandatory, optional: 0, separators: new Map() };
}

function wrong(picture: string): never {
  return fail("FOFD1340", `${quoted(picture)} is not a picture of a date or a time.`);
}

function markerOf(text: string, kind: Kind): Marker {
  const plain = text.replace(/\s+/g, "");
  const [, component, presentation, width] =
    /^([YMDdFWwHhPmsfZzCE])(.*?)(?:,([^,]*))?$/s.exec(plain) ?? wrong(`[${text}]`);
  if (
    (kind === "time" && "YMDdFWwE".includes(component)) ||
    (kind === "date" && "HhPmsf".includes(component))
  )
    fail("FOFD1350", `An xs:${kind} has no component [${component}].`);
  const bounds =
    width === undefined
      ? []
      : (/^(\d+|\*)(?:-(\d+|\*))?$/.exec(width) ?? wrong(`[${text}]`)).slice(1);
  const [min, max] = [0, 1].map((at) =>
    /\d/.test(bounds[at] ?? "") ? Number(bounds[at]) : undefined,
  );
  if (min === 0 || max === 0 || (min ?? 0) > (max ?? Infinity)) wrong(`[${text}]`);
  checkLength(min ?? 0);
  const [, token, modifier = ""] = /^(.+?)([atco])?$/s.exec(presentation) ?? [];
  return { component, token: token ?? DEFAULT_TOKENS[component] ?? "1", modifier, min, max };
}

/** From 1 for Monday. */
const weekdayOf = (days: number): number => ((((days + 3) % 7) + 7) % 7) + 1;

function numberOf(moment: DateTime, component: string): number {
  const days = dayNumber(moment);
  // A week belongs to the year and the month of its Thursday.
  const thursday = dateOfDay(days + 4 - weekdayOf(days));
  const dayInYear = (date: typeof thursday): number =>
    dayNumber(date) - dayNumber({ ...date, month: 1, day: 1 }) + 1;
  const { year, month, day, hour, minute, second } = moment;
  const numbers: Record<string, number> = {
    Y: Math.abs(year),
    M: month,
    D: day,
    d: dayInYear(moment),
    F: weekdayOf(days),
    W: Math.ceil(dayInYear(thursday) / 7),
    w: Math.ceil(thursday.day / 7),
    H: hour,
    h: hour % 12 || 12,
    m: minute,
    s: Math.floor(second.toNumber()),
  };
  return numbers[component];
}

const formats = new Map<string, Intl.DateTimeFormat>();

function nameOf(
  moment: DateTime,
  component: string,
  language: string,
  calendar: string,
): string | undefined {
  if (component === "P") return moment.hour < 12 ? "am" : "pm";
  if (component === "C") return calendar;
  if (component === "E")
    return calendar === "ISO" ? (moment.year < 0 ? "-" : "") : moment.year < 0 ? "BC" : "AD";
  if (component !== "M" && component !== "F") return undefined;
  const key = component + language;
  const format =
    formats.get(key) ??
    new Intl.DateTimeFormat(language, {
      [component === "M" ? "month" : "weekday"]: "long",
      timeZone: "UTC",
      calendar: "gregory",
    });
  formats.set(key, format);
  // 2001 began on a Monday.
  return format.format(
    component === "M" ? Date.UTC(2001, moment.month - 1) : Date.UTC(2001, 0, numberOf(moment, "F")),
  );
}

function formatName(name: string, { token, min = 0, max = Infinity, component }: Marker): string {
  const small = name.toLowerCase();
  const cased =
    token === "N"
      ? name.toUpperCase()
      : token === "Nn"
        ? small.charAt(0).toUpperCase() + small.slice(1)
        : small;
  const isCut = cased.length > max && component !== "P";
  return (isCut ? cased.slice(0, Math.min(Math.max(min, 3), max)) : cased).padEnd(
    component === "P" ? 0 : min,
  );
}

/** Its picture is that of an integer, read from the right. */
function formatFraction({ second }: DateTime, { token, min, max }: Marker): string {
  const { zero, mandatory, optional, separators } =
    digitsOf([...token].reverse().join(""), "FOFD1340") ?? plainDigits(1);
  const isOpen = mandatory + optional === 1;
  const hasWidth = min !== undefined || max !== undefined;
  const least = Math.max(min ?? 0, mandatory);
  const most = Math.max(max ?? (isOpen || hasWidth ? Infinity : mandatory + optional), least);
  const digits = (second.toFixed().split(".")[1] ?? "")
    .slice(0, most)
    .replace(/0+$/, "")
    .padEnd(least, "0");
  return inScript(digits, zero)
    .map((digit, at) => (separators.get(at) ?? "") + digit)
    .join("");
}

function formatNumeral(
  number: number,
  { component, token, modifier, min = 0, max }: Marker,
): string {
  const digits = digitsOf(token, "FOFD1340");
  const signs = digits ? digits.mandatory + digits.optional : 0;
  const kept =
    component === "Y"
      ? max === undefined
        ? signs > 1 && min <= signs
          ? signs
          : Infinity
        : Math.max(max, digits?.mandatory ?? 0)
      : Infinity;
  const value = BigInt(number % 10 ** kept);
  const isOrdinal = modifier === "o";
  const letters = inLetters(value, token, isOrdinal);
  if (letters !== undefined) return letters.padEnd(min);
  const picture =
    digits ?? plainDigits(DEFAULT_TOKENS[component] === "01" && !/^[ai]$/i.test(token) ? 2 : 1);
  const mandatory = Math.max(picture.mandatory, min);
  const optional = Math.max(signs - mandatory, 0);
  return (
    grouped(String(value), { ...picture, mandatory, optional }) +
    (isOrdinal ? ordinalSuffix(value) : "")
  );
}

function isKnown(language: string): boolean {
  return (
    /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?$/i.test(language) &&
    Intl.DateTimeFormat.supportedLocalesOf(language).length > 0
  );
}

/** Names come in any language that `Intl` has. Numbers in words are English, and the result says so. */
export function formatMoment(
  given: DateTime,
  kind: Kind,
  picture: string,
  language = "",
  calendar = "",
  place = "",
): string {
  if (calendar !== "" && !CALENDARS.test(calendar))
    fail("FOFD1340", `There is no calendar ${quoted(calendar)}.`);
  const ownCalendar = /^(?:Q\{\})?(AD|ISO|)$/.exec(calendar)?.[1];
  const offset = given.timezone === undefined ? undefined : offsetAt(place, given);
  const moment = offset === undefined ? given : inTimezone(given, offset);
  const pieces = [...picture.matchAll(/\[\[|\]\]|\[([^[\]]*)\]|[^[\]]+|[[\]]/g)].map(
    ([whole, inside]) => {
      if (inside !== undefined) return markerOf(inside, kind);
      return whole === "[" || whole === "]"
        ? wrong(picture)
        : /^[[\]]/.test(whole)
          ? whole[0]
          : whole;
    },
  );
  const needsEnglish = pieces.some(
    (piece) => typeof piece !== "string" && (/^w/i.test(piece.token) || piece.modifier === "o"),
  );
  const isEnglish = /^(?:en\b|$)/i.test(language);
  const used = isEnglish || needsEnglish || !isKnown(language) ? "en" : language;
  const text = pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    const { component, token, modifier } = piece;
    if (component === "f") return formatFraction(moment, piece);
    if (component === "Z" || component === "z") {
      const zone = formatTimezone(moment, token, modifier === "t", place);
      return component === "z" && /^[+-]/.test(zone) ? `GMT${zone}` : zone;
    }
    const isNamed =
      /^(?:n|N|Nn)$/.test(token) ||
      "PCE".includes(component) ||
      (component === "F" && !/\p{Nd}|^(?:[aiw]|Ww)$/iu.test(token));
    const name = isNamed ? nameOf(moment, component, used, ownCalendar || "AD") : undefined;
    return name === undefined
      ? formatNumeral(numberOf(moment, component), piece)
      : formatName(name, piece);
  });
  return (
    (isEnglish || used !== "en" ? "" : "[Language: en]") +
    (ownCalendar === undefined ? "[Calendar: AD]" : "") +
    text.join("")
  );
}
