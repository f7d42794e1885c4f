// How the values of the built-in types are usually written.

import { Rank, type AtomicType } from "#core/datatypes";

/** Days that every year has. */
const DATE = String.raw`[1-9]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))`;
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?`;
const ZONE = String.raw`(?:Z|[+-](?:0\d|1[0-3]):[0-5]\d)?`;
const DECIMAL = String.raw`-?\d+(?:\.\d+)?`;
const NAME = String.raw`[A-Za-z_][\w.-]*`;
const WORD = String.raw`[^ \t\r\n]*`;

const PLAIN_FORMS: Readonly<Record<string, string>> = {
  string: WORD,
  normalizedString: WORD,
  token: WORD,
  anyURI: String.raw`(?:[a-z]+:)?[\w./?=&~-]*(?:#[\w.-]*)?`,
  Name: NAME,
  NCName: NAME,
  NMTOKEN: String.raw`[\w.:-]+`,
  boolean: "true|false|1|0",
  decimal: DECIMAL,
  float: DECIMAL,
  double: DECIMAL,
  date: DATE + ZONE,
  time: TIME + ZONE,
  dateTime: `${DATE}T${TIME}${ZONE}`,
};

/** Matches only valid texts, and none with whitespace. */
export function plainFormOf({ name, rank, min, max }: AtomicType): RegExp | undefined {
  if (rank !== Rank.Integer)
    return name in PLAIN_FORMS ? new RegExp(`^(?:${PLAIN_FORMS[name]})$`) : undefined;
  if (max !== undefined && max <= 0) return undefined;
  const more = max === undefined ? "*" : `{0,${String(max).length - 2}}`;
  return new RegExp(`^(?:[1-9]\\d${more}${min === 1n ? "" : "|0"})$`);
}

const EXAMPLES: Readonly<Record<string, string>> = {
  date: "2025-12-31",
  time: "23:59:00",
  dateTime: "2025-12-31T23:59:00",
  dateTimeStamp: "2025-12-31T23:59:00Z",
  gYear: "2025",
  gYearMonth: "2025-12",
  gMonthDay: "--12-31",
  gMonth: "--12",
  gDay: "---31",
  duration: "P1DT2H",
  dayTimeDuration: "P1DT2H",
  yearMonthDuration: "P1Y2M",
  decimal: "1.5",
  language: "en-GB",
};

/** Completes "Expected …". */
export function expectationOf({ name }: AtomicType): string {
  return `a value of the type ${name}${name in EXAMPLES ? `, such as ${EXAMPLES[name]}` : ""}`;
}
