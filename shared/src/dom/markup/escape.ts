// Writing values so that a parser reads them back unchanged.

import { describeCharacter } from "#core/encoding";
import { decodeReferences, PREDEFINED_ENTITIES, type XmlVersion } from "#core/tree";
import { XmlError } from "../error.js";

const ENTITY_OF = new Map([...PREDEFINED_ENTITIES].map(([name, text]) => [text, `&${name};`]));

/** What is not https://www.w3.org/TR/xml/#NT-Char, even as a reference. */
const FORBIDDEN = {
  "1.0": /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u,
  "1.1": /[\0\uD800-\uDFFF\uFFFE\uFFFF]/u,
};

// Control characters and U+2028 are references in both versions, though only XML 1.1 needs all.
const IN_TEXT = /(?![\t\n])[&<>\p{Cc}\u2028]/gu;
const IN_VALUE = { '"': /[&<"\p{Cc}\u2028]/gu, "'": /[&<'\p{Cc}\u2028]/gu };
const NOT_IN_CDATA = { "1.0": /(\r+)/, "1.1": /((?:(?![\t\n])[\p{Cc}\u2028])+)/u };
/** https://www.w3.org/TR/xml11/#NT-RestrictedChar */
const RESTRICTED = /(?![\t\n\r\u0085])\p{Cc}/u;

/** Printable ASCII without markup, as most values are. It needs no check and no escape. */
const PLAIN = /^[ !#-%(-;=?-~]*$/;

export type Quote = keyof typeof IN_VALUE;

/** Replaces `&`, `<`, `>`, `"` and `'` with their entities. */
export function encodeSpecialChars(text: string): string {
  return text.replace(/[&<>"']/g, referenceTo);
}

/** Replaces the five predefined entities and numeric references. Any other `&` stays as it is. */
export function decodeSpecialChars(text: string): string {
  return decodeReferences(text);
}

export function referenceTo(character: string): string {
  return ENTITY_OF.get(character) ?? `&#${character.codePointAt(0)};`;
}

export function checkCharacters(value: string, version: XmlVersion): void {
  const found = !PLAIN.test(value) && FORBIDDEN[version].exec(value);
  if (found) throw new XmlError(`XML ${version} cannot hold ${describeCharacter(found[0])}.`);
}

/** For comments and instructions, in which there are no references. */
export function checkLiteral(value: string, version: XmlVersion): void {
  checkCharacters(value, version);
  const found = version === "1.1" && RESTRICTED.exec(value);
  if (!found) return;
  throw new XmlError(`XML 1.1 can hold ${describeCharacter(found[0])} only in text or a value.`);
}

export function escapeText(value: string): string {
  return PLAIN.test(value) ? value : value.replace(IN_TEXT, referenceTo);
}

export function quoteValue(value: string, quote: Quote): string {
  return quote + (PLAIN.test(value) ? value : value.replace(IN_VALUE[quote], referenceTo)) + quote;
}

/** One section if possible. It is split inside `]]>`, and around what needs a reference. */
export function cdataMarkup(value: string, version: XmlVersion): string {
  const section = (text: string): string =>
    `<![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
  const parts = value.split(NOT_IN_CDATA[version]);
  if (parts.length === 1) return section(value);
  return parts.map((part, at) => (at % 2 ? escapeText(part) : part && section(part))).join("");
}
