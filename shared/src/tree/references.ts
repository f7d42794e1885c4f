import { isReferable, type XmlVersion } from "./characters.js";

/** https://www.w3.org/TR/xml/#sec-predefined-ent */
export const PREDEFINED_ENTITIES: ReadonlyMap<string, string> = new Map([
  ["lt", "<"],
  ["gt", ">"],
  ["amp", "&"],
  ["apos", "'"],
  ["quot", '"'],
]);

const REFERENCE = /&(#[0-9]+|#x[0-9a-fA-F]+|lt|gt|amp|apos|quot);/g;
const LINE_ENDS = { "1.0": /\r\n?/g, "1.1": /\r[\n\u0085]?|[\u0085\u2028]/g };

/** The code point that `#65` or `#x41` names. */
export function codePointOf(body: string): number {
  return body[1] === "x" ? parseInt(body.slice(2), 16) : parseInt(body.slice(1), 10);
}

/** Replaces character references and the five predefined entities, and leaves all else. */
export function decodeReferences(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(REFERENCE, (reference, body: string) => {
    if (body[0] !== "#") return PREDEFINED_ENTITIES.get(body) ?? reference;
    const codePoint = codePointOf(body);
    return isReferable(codePoint, "1.1") ? String.fromCodePoint(codePoint) : reference;
  });
}

/** https://www.w3.org/TR/xml/#sec-line-ends */
export function normaliseLineEnds(text: string, version: XmlVersion): string {
  return text.replace(LINE_ENDS[version], "\n");
}

/** The whitespace rule of https://www.w3.org/TR/xml/#AVNormalize */
export function whitespaceToSpaces(text: string): string {
  return text.replace(/[\t\n\r]/g, " ");
}
