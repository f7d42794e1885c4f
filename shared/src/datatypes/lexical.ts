// Between a value and its text.

import { isQualifiedName } from "#core/tree";
import { base64Of, hexOf, parseBase64, parseHex } from "./binary.js";
import { isMoment, momentToString, parseMoment, type DateTime } from "./dates.js";
import { durationToString, parseDuration, type Duration } from "./durations.js";
import { quoted, ValueError } from "./error.js";
import {
  floatingToString,
  integerFrom,
  parseDecimal,
  parseDouble,
  type Decimal,
} from "./numbers.js";
import { inStretches, STRETCH } from "./stretches.js";
import { Rank, XS, type AtomicType, type Whitespace } from "./types.js";
import { Atomic, type Integer, type QName, type Value } from "./value.js";

export interface Reading {
  /** The URI of a prefix in a QName, where `""` is no prefix. */
  readonly resolvePrefix?: (prefix: string) => string | undefined;
  /** XSD 1.1 also has the year 0000 and `+INF`. */
  readonly isVersion11?: boolean;
}

function collapsed(text: string): string {
  return text.replace(/[ \t\r\n]{2,}|[\t\r\n]/g, " ");
}

/** `trim` will not do: it also takes spaces that XML does not count as whitespace. */
export function normalizeSpace(text: string): string {
  if (!/[ \t\r\n]/.test(text)) return text;
  // In a long text `replace` would leave millions of pieces. Two stretches may meet in whitespace.
  const isLong = text.length > STRETCH;
  const spaced = collapsed(
    isLong ? inStretches(text, (part) => part.split(/[ \t\r\n]+/).join(" ")) : text,
  );
  return spaced.slice(spaced.startsWith(" ") ? 1 : 0, spaced.endsWith(" ") ? -1 : undefined);
}

export function withWhitespace(text: string, rule: Whitespace): string {
  if (rule === "preserve") return text;
  return rule === "replace" ? text.replace(/[\t\r\n]/g, " ") : normalizeSpace(text);
}

export function integerOfType(type: AtomicType, value: Integer): Value | undefined {
  if (type === XS.integer) return value;
  const isOutside = value < (type.min ?? value) || value > (type.max ?? value);
  return isOutside ? undefined : new Atomic(type, value);
}

function parseQName(text: string, { resolvePrefix }: Reading): QName | undefined {
  if (!isQualifiedName(text)) return undefined;
  const colon = text.indexOf(":");
  const prefix = text.slice(0, Math.max(colon, 0));
  const uri = resolvePrefix?.(prefix) ?? (prefix === "" ? "" : undefined);
  if (uri !== undefined) return { uri, prefix, local: text.slice(colon + 1) };
  throw new ValueError("FONS0004", `The prefix ${quoted(prefix)} is not declared.`);
}

function parseContent({ primitive }: AtomicType, text: string, reading: Reading): unknown {
  if (isMoment(primitive))
    return !reading.isVersion11 && /^-?0000/.test(text) ? undefined : parseMoment(text, primitive);
  switch (primitive) {
    case "decimal":
      return parseDecimal(text);
    case "float":
    case "double": {
      const number = reading.isVersion11 && text === "+INF" ? Infinity : parseDouble(text);
      return primitive === "float" && number !== undefined ? Math.fround(number) : number;
    }
    case "duration":
      return parseDuration(text);
    case "hexBinary":
      return parseHex(text);
    case "base64Binary":
      return parseBase64(text);
    case "QName":
    case "NOTATION":
      return parseQName(text, reading);
    default:
      return text;
  }
}

/** `undefined` if the text is no value of the type. It throws for one that is too large to hold. */
export function parseValue(
  type: AtomicType,
  written: string,
  reading: Reading = {},
): Value | undefined {
  if (type === XS.string) return written;
  const text = withWhitespace(written, type.whitespace);
  if (type.admits && !type.admits(text)) return undefined;
  if (type.rank === Rank.Integer)
    return /^[+-]?\d+$/.test(text) ? integerOfType(type, integerFrom(text)) : undefined;
  if (type === XS.boolean)
    return /^(?:true|false|1|0)$/.test(text) ? text === "true" || text === "1" : undefined;
  const content = parseContent(type, text, reading);
  return content === undefined ? undefined : new Atomic(type, content);
}

/** The text that XPath casts a value to. */
export function stringOf(value: Value): string {
  if (typeof value !== "object") return String(value);
  const { type, content } = value;
  if (typeof content === "string") return content;
  if (type.rank === Rank.Integer) return String(content);
  const { primitive } = type;
  if (isMoment(primitive)) return momentToString(content as DateTime, primitive);
  switch (primitive) {
    case "decimal":
      return (content as Decimal).toFixed();
    case "float":
    case "double":
      return floatingToString(content as number, primitive === "float");
    case "duration":
      return durationToString(content as Duration, type);
    case "hexBinary":
      return hexOf(content as Uint8Array);
    case "base64Binary":
      return base64Of(content as Uint8Array);
    default: {
      const { prefix, local } = content as QName;
      return prefix === "" ? local : `${prefix}:${local}`;
    }
  }
}
