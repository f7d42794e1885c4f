// The syntax of https://www.w3.org/TR/xml/#NT-Reference

import {
  Char,
  codePointOf,
  isReferable,
  nameEnd,
  PREDEFINED_ENTITIES,
  type XmlVersion,
} from "#core/tree";

const CHARACTER_REFERENCE = /&#(?:[0-9]+|x[0-9a-fA-F]+);/y;

/** The offset after `&name;` or `%name;`, or `at` if none stands there. */
export function namedReferenceEnd(text: string, at: number): number {
  const end = nameEnd(text, at + 1);
  const isWhole = end > at + 1 && end < text.length && text.charCodeAt(end) === Char.SEMICOLON;
  return isWhole ? end + 1 : at;
}

/** The offset after `&#65;` or `&#x41;`, or `at` if none stands there. */
export function characterReferenceEnd(text: string, at: number): number {
  CHARACTER_REFERENCE.lastIndex = at;
  return CHARACTER_REFERENCE.test(text) ? CHARACTER_REFERENCE.lastIndex : at;
}

/** The character that a whole character reference names, if XML allows it. */
export function characterOf(reference: string, version: XmlVersion): string | undefined {
  const codePoint = codePointOf(reference.slice(1, -1));
  return isReferable(codePoint, version) ? String.fromCodePoint(codePoint) : undefined;
}

/** Whether a reference to an entity other than the predefined five stands at `at`. */
export function isEntityReference(text: string, at: number): boolean {
  const end = namedReferenceEnd(text, at);
  return end > at && !PREDEFINED_ENTITIES.has(text.slice(at + 1, end - 1));
}
