// The dates of mail and HTTP: https://www.w3.org/TR/xpath-functions-31/#func-parse-ietf-date

import { normalizeSpace, parseValue, quoted, XS, type Value } from "#core/datatypes";
import { fail } from "../error.js";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const ZONES: Readonly<Record<string, number>> = {
  utc: 0,
  ut: 0,
  gmt: 0,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

const WEEKDAY =
  "(?:(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun),? )?";
const GAP = "(?: | ?- ?)";
const DAY = String.raw`(?<day>\d\d?)`;
const MONTH = `(?<month>${MONTHS.join("|")})`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const NAMES = Object.keys(ZONES).join("|");
const OFFSET = String.raw`(?<sign>[+-])(?<hours>\d\d??):?(?<minutes>\d\d)?(?: ?\( ?(?:${NAMES}) ?\))?`;
const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:\.\d+)?))?(?: ?(?:(?<zone>${NAMES})|${OFFSET}))?`;
const FORMS = [
  `${DAY}${GAP}${MONTH}${GAP}${YEAR} ${TIME}`,
  `${MONTH}${GAP}${DAY} ${TIME} ${YEAR}`,
].map((form) => new RegExp(`^${WEEKDAY}${form}$`));

export function parseIetfDate(text: string): Value {
  const plain = normalizeSpace(text).toLowerCase();
  const parts: Partial<Record<string, string>> =
    FORMS.map((form) => form.exec(plain)).find(Boolean)?.groups ?? {};
  const {
    year = "",
    month = "",
    day,
    hour,
    minute,
    second = "00",
    zone = "ut",
    minutes = "00",
  } = parts;
  const two = (digits?: string | number): string => String(digits).padStart(2, "0");
  const offset = `${parts.sign ?? (ZONES[zone] < 0 ? "-" : "+")}${two(parts.hours ?? -ZONES[zone] + 0)}:${minutes}`;
  const date = `${year.length === 2 ? "19" : ""}${year}-${two(MONTHS.indexOf(month) + 1)}-${two(day)}`;
  const value = parseValue(XS.dateTime, `${date}T${two(hour)}:${minute}:${second}${offset}`);
  return value ?? fail("FORG0010", `${quoted(text)} is not a date as mail and HTTP write it.`);
}
