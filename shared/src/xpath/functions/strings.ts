// https://www.w3.org/TR/xpath-functions-31/#string-functions

import {
  Atomic,
  normalizeSpace,
  quoted,
  stringOf,
  toDouble,
  XS,
  type Value,
} from "#core/datatypes";
import { isReferable } from "#core/tree";
import { fail } from "../error.js";
import { stringLength, substring, translator } from "../strings.js";
import { CODEPOINT_URI } from "../values/collations.js";
import type { Item, Sequence } from "../values/items.js";
import { checkItems, joined, replaced } from "../values/limits.js";
import { listOf, mapped, stringValue } from "../values/sequences.js";
import type { Family } from "./definition.js";

const translate = translator();

function characterOf(code: Value): string {
  const codePoint = toDouble(code);
  if (codePoint > 0 && isReferable(codePoint, "1.0")) return String.fromCodePoint(codePoint);
  return fail("FOCH0001", `${stringOf(code)} is not the code of an XML character.`);
}

/** Writes the characters that `pattern` finds as the `%XX` of their UTF-8. */
function percentEncoded(text: string, pattern: RegExp): string {
  const hex = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return replaced(text, pattern, (run) => Array.from(new TextEncoder().encode(run), hex).join(""));
}

export function escapeHtmlUri(text = ""): string {
  return percentEncoded(text, /[^ -~]+/g);
}

export const STRINGS: Family = {
  "string([$value as item()? = .]) as xs:string": (item?: Item) =>
    item === undefined ? "" : stringValue(item),
  "concat($first as xs:anyAtomicType?, $second as xs:anyAtomicType?, ...) as xs:string": (
    ...values: (Value | undefined)[]
  ) => joined(values.map((value) => stringOf(value ?? ""))),
  "string-join($values as xs:anyAtomicType*[, $separator as xs:string]) as xs:string": (
    values: Sequence<Value>,
    separator?: string,
  ) => joined(mapped(values, stringOf), separator),
  "substring($text as xs:string?, $start as xs:double[, $length as xs:double]) as xs:string": (
    text: string | undefined,
    start: number,
    length?: number,
  ) => substring(text ?? "", start, length),
  "string-length([$text as xs:string? = string(.)]) as xs:integer": (text: string = "") =>
    stringLength(text),
  "normalize-space([$text as xs:string? = string(.)]) as xs:string": (text: string = "") =>
    normalizeSpace(text),
  "normalize-unicode($text as xs:string?[, $form as xs:string]) as xs:string"(
    text: string = "",
    form: string = "NFC",
  ) {
    const name = normalizeSpace(form).toUpperCase();
    if (name === "") return text;
    return /^NFK?[CD]$/.test(name)
      ? text.normalize(name)
      : fail("FOCH0003", `There is no normal form ${quoted(form)}.`);
  },
  "upper-case($text as xs:string?) as xs:string": (text: string = "") => text.toUpperCase(),
  "lower-case($text as xs:string?) as xs:string": (text: string = "") => text.toLowerCase(),
  "translate($text as xs:string?, $from as xs:string, $to as xs:string) as xs:string": (
    text: string | undefined,
    from: string,
    to: string,
  ) => translate(text ?? "", from, to),

  "contains($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:boolean"(
    text: string = "",
    part: string = "",
    uri?: string,
  ) {
    return uri === undefined
      ? text.includes(part)
      : this.evaluation.collation(uri).find(text, part) !== undefined;
  },
  "starts-with($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:boolean"(
    text: string = "",
    part: string = "",
    uri?: string,
  ) {
    return this.evaluation.collation(uri).startsWith(text, part);
  },
  "ends-with($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:boolean"(
    text: string = "",
    part: string = "",
    uri?: string,
  ) {
    return this.evaluation.collation(uri).endsWith(text, part);
  },
  "substring-before($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:string"(
    text: string = "",
    part: string = "",
    uri?: string,
  ) {
    return text.slice(0, this.evaluation.collation(uri).find(text, part)?.[0] ?? 0);
  },
  "substring-after($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:string"(
    text: string = "",
    part: string = "",
    uri?: string,
  ) {
    return text.slice(this.evaluation.collation(uri).find(text, part)?.[1] ?? text.length);
  },
  "contains-token($lists as xs:string*, $token as xs:string[, $collation as xs:string]) as xs:boolean"(
    lists: Sequence<Value>,
    token: string,
    uri?: string,
  ) {
    const { compare } = this.evaluation.collation(uri);
    const wanted = normalizeSpace(token);
    const holds = (list: Value): boolean =>
      normalizeSpace(stringOf(list))
        .split(" ")
        .some((each) => compare(each, wanted) === 0);
    return wanted !== "" && listOf(lists).some(holds);
  },

  "compare($one as xs:string?, $other as xs:string?[, $collation as xs:string]) as xs:integer?"(
    one?: string,
    other?: string,
    uri?: string,
  ) {
    const { compare } = this.evaluation.collation(uri);
    return one === undefined || other === undefined ? undefined : Math.sign(compare(one, other));
  },
  "codepoint-equal($one as xs:string?, $other as xs:string?) as xs:boolean?": (
    one?: string,
    other?: string,
  ) => (one === undefined || other === undefined ? undefined : one === other),
  "collation-key($text as xs:string[, $collation as xs:string]) as xs:base64Binary"(
    text: string,
    uri?: string,
  ) {
    return new Atomic(
      XS.base64Binary,
      new TextEncoder().encode(this.evaluation.collation(uri).keyOf(text)),
    );
  },
  "default-collation() as xs:string": () => CODEPOINT_URI,
  "codepoints-to-string($codes as xs:integer*) as xs:string": (codes: Sequence<Value>) =>
    joined(mapped(codes, characterOf)),
  "string-to-codepoints($text as xs:string?) as xs:integer*"(text: string = "") {
    checkItems(text.length);
    return Array.from(text, (character) => character.codePointAt(0));
  },

  "encode-for-uri($text as xs:string?) as xs:string": (text: string = "") =>
    percentEncoded(text, /[^\w.~-]+/g),
  "iri-to-uri($iri as xs:string?) as xs:string": (text: string = "") =>
    percentEncoded(text, /[^!-~]+|[<>"{}|\\^`]/g),
  "escape-html-uri($uri as xs:string?) as xs:string": escapeHtmlUri,
};
