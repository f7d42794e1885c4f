// What the first bytes say about the encoding: https://www.w3.org/TR/xml/#sec-guessing

import { Char, isSpace, type Span } from "#core/tree";
import { UTF_16BE, UTF_16LE, UTF_8 } from "./names.js";

/** Enough bytes to hold any declaration that people write. */
const HEAD_LENGTH = 2048;

export interface Signature {
  readonly encoding: string;
  /** How many bytes the byte-order mark takes. */
  readonly markLength: number;
}

/** UTF-32 comes first, as its mark starts with that of UTF-16. */
const SIGNATURES: readonly (Signature & { readonly bytes: readonly number[] })[] = [
  { bytes: [0xff, 0xfe, 0, 0], encoding: "UTF-32", markLength: 4 },
  { bytes: [0, 0, 0xfe, 0xff], encoding: "UTF-32", markLength: 4 },
  { bytes: [0x3c, 0, 0, 0], encoding: "UTF-32", markLength: 0 },
  { bytes: [0, 0, 0, 0x3c], encoding: "UTF-32", markLength: 0 },
  { bytes: [0x4c, 0x6f, 0xa7, 0x94], encoding: "EBCDIC", markLength: 0 },
  { bytes: [0xef, 0xbb, 0xbf], encoding: UTF_8, markLength: 3 },
  { bytes: [0xff, 0xfe], encoding: UTF_16LE, markLength: 2 },
  { bytes: [0xfe, 0xff], encoding: UTF_16BE, markLength: 2 },
];

/** The encoding that the bytes themselves show. Most files show none. */
export function signatureOf(bytes: Uint8Array): Signature | undefined {
  // As nearly every file starts.
  if (bytes[0] === Char.LESS_THAN && bytes[1] !== 0) return undefined;
  const known = SIGNATURES.find((each) => each.bytes.every((byte, at) => bytes[at] === byte));
  if (known) return known;
  if (looksLikeUtf16(bytes, 1)) return { encoding: UTF_16LE, markLength: 0 };
  return looksLikeUtf16(bytes, 0) ? { encoding: UTF_16BE, markLength: 0 } : undefined;
}

/** A document starts with `<` or whitespace. A second zero tells UTF-16 from one stray byte. */
function looksLikeUtf16(bytes: Uint8Array, highByte: 0 | 1): boolean {
  const first = bytes[1 - highByte];
  if (bytes[highByte] !== 0 || (first !== Char.LESS_THAN && !isSpace(first))) return false;
  return bytes.subarray(2, HEAD_LENGTH).some((byte, at) => byte === 0 && at % 2 === highByte);
}

export interface DeclaredEncoding extends Span {
  readonly label: string;
}

// The parser reports a misplaced declaration, and a name that is not of this form.
const DECLARATION = /^\s*<\?xml\s[^<>]*?\bencoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;

/** The encoding that the text's declaration names, and where. */
export function declaredEncoding(text: string): DeclaredEncoding | undefined {
  const match = DECLARATION.exec(text.slice(0, HEAD_LENGTH));
  if (!match) return undefined;
  const end = match[0].length - 1;
  return { label: match[1], start: end - match[1].length, end };
}

/** The same for bytes in any encoding that agrees with ASCII on a declaration's characters. */
export function declaredInBytes(bytes: Uint8Array): DeclaredEncoding | undefined {
  let head = "";
  for (let at = 0; at < bytes.length && at < HEAD_LENGTH && bytes[at] !== Char.GREATER_THAN; at++)
    head += String.fromCharCode(bytes[at]);
  return declaredEncoding(head);
}
