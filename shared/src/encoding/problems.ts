// What can be wrong with the way a file is stored. docs/encodings.md explains each code.

import type { Problem } from "#core/tree";
import { isMultiByte, REPLACEMENT, type Codec } from "./codecs.js";
import { isUtf16, UTF_8 } from "./names.js";
import type { DeclaredEncoding } from "./sniff.js";

export const ENCODING_CODES = [
  "encoding-mismatch",
  "undecodable-bytes",
  "unknown-encoding",
] as const;

type EncodingProblem = Problem & { readonly code: (typeof ENCODING_CODES)[number] };

export function mismatch(declared: DeclaredEncoding, actual: string): EncodingProblem {
  const { label, start, end } = declared;
  const name = isUtf16(actual) ? "UTF-16" : actual;
  return {
    code: "encoding-mismatch",
    message: `The declaration says ${label}, but the file is stored as ${actual}. Declare encoding="${name}", or save the file as ${label}.`,
    structural: false,
    start,
    end,
    fixes: [{ title: `Declare ${name}`, edits: [{ start, end, text: name }] }],
  };
}

export function unknownEncoding(declared: DeclaredEncoding, structural: boolean): EncodingProblem {
  const { label, start, end } = declared;
  const message = `The encoding ${label} is not supported. Correct its name, or convert the file to UTF-8.`;
  return { code: "unknown-encoding", message, structural, start, end };
}

/** `text` is what `codec` made of `bytes`, some of which are not valid in `encoding`. */
export function undecodable(
  encoding: string,
  codec: Codec,
  bytes: Uint8Array,
  text: string,
): EncodingProblem {
  const { start, offset } = firstFault(codec, bytes, text);
  const isLocated = !isMultiByte(encoding) && !isUtf16(encoding);
  const subject = isLocated
    ? `The byte 0x${bytes[offset].toString(16).toUpperCase()} is`
    : "The bytes here are";
  const cause = likelyCause(encoding, bytes, offset, start === text.length - 1);
  const message = `${subject} not valid ${encoding}. ${cause}`;
  return { code: "undecodable-bytes", message, structural: true, start, end: start + 1 };
}

/** The first replacement character that the file does not really hold, in text and in bytes. */
function firstFault(
  codec: Codec,
  bytes: Uint8Array,
  text: string,
): { start: number; offset: number } {
  const genuine = codec.encode(REPLACEMENT);
  let offset = 0;
  for (let from = 0; ;) {
    const start = text.indexOf(REPLACEMENT, from);
    if (start < 0) return { start: Math.max(from - 1, 0), offset: 0 };
    offset += codec.encode(text.slice(from, start))?.length ?? 0;
    if (!genuine?.every((byte, at) => bytes[offset + at] === byte)) return { start, offset };
    offset += genuine.length;
    from = start + 1;
  }
}

function likelyCause(encoding: string, bytes: Uint8Array, offset: number, isLast: boolean): string {
  if (isLast) return "The file seems to be cut off in the middle of a character.";
  if (isUtf16(encoding)) return "Half of a surrogate pair is missing, so the file seems damaged.";
  if (bytes.subarray(0, 512).includes(0)) return "The file seems to be binary and not XML.";
  if (encoding === UTF_8 && bytes[offset] === 0xed && bytes[offset + 1] >= 0xa0) {
    return "It starts a UTF-16 surrogate, which the program that wrote the file should have converted.";
  }
  const guess = encoding === UTF_8 ? "a legacy encoding such as windows-1252" : "another encoding";
  return `The file was probably saved in ${guess}. Declare that encoding, or convert the file to UTF-8.`;
}
