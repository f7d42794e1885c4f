import { contentOf, quoted, type Integer, type Value } from "#core/datatypes";
import { fail } from "../../error.js";
import type { Family } from "../definition.js";
import { formatNumber } from "./decimals.js";
import { formatInteger } from "./integers.js";
import { formatMoment } from "./moments.js";

export const FORMATS: Family = {
  "format-integer($value as xs:integer?, $picture as xs:string[, $language as xs:string?]) as xs:string":
    (value: Integer | undefined, picture: string) =>
      value === undefined ? "" : formatInteger(BigInt(value), picture),
  "format-number($value as xs:numeric?, $picture as xs:string[, $format as xs:string?]) as xs:string":
    (value: Value | undefined, picture: string, format?: string) =>
      format === undefined
        ? formatNumber(value, picture)
        : fail("FODF1280", `There is no decimal format ${quoted(format)}.`),
  ...Object.fromEntries(
    (["dateTime", "date", "time"] as const).map((kind) => [
      `format-${kind}($value as xs:${kind}?, $picture as xs:string[, $language as xs:string?, $calendar as xs:string?, $place as xs:string?]) as xs:string?`,
      (
        value: Value | undefined,
        picture: string,
        language?: string,
        calendar?: string,
        place?: string,
      ) => value && formatMoment(contentOf(value), kind, picture, language, calendar, place),
    ]),
  ),
};
