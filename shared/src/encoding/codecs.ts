// The one place that calls the converters of the encoding library.

import { createMultibyteDecoder, createMultibyteEncoder } from "@exodus/bytes/multi-byte.js";
import { createSinglebyteDecoder, createSinglebyteEncoder } from "@exodus/bytes/single-byte.js";
import { utf16fromString, utf16toString, utf16toStringLoose } from "@exodus/bytes/utf16.js";
import { ASCII, UTF_16BE, UTF_16LE, UTF_8 } from "./names.js";

export const REPLACEMENT = "\uFFFD";

/** Converts whole characters, and gives a byte-order mark no special meaning. */
export interface Codec {
  /** Nothing if some bytes are not valid. */
  decode(bytes: Uint8Array): string | undefined;
  /** Bytes that are not valid become `REPLACEMENT`. */
  decodeLoosely(bytes: Uint8Array): string;
  /** Nothing if the encoding lacks one of the characters. */
  encode(text: string): Uint8Array | undefined;
}

const MULTI_BYTE = ["Shift_JIS", "EUC-JP", "ISO-2022-JP", "EUC-KR", "GBK", "gb18030", "Big5"];
const LONE_SURROGATE = /\p{Surrogate}/u;
const NOT_ASCII = /[^\0-\x7f]/g;

export function isMultiByte(encoding: string): boolean {
  return MULTI_BYTE.includes(encoding);
}

/** The library throws a `TypeError` for bad input. Anything else, such as no memory, passes on. */
function orNothing<From, To>(convert: (input: From) => To): (input: From) => To | undefined {
  return (input) => {
    try {
      return convert(input);
    } catch (error) {
      if ((error as Error).name === "TypeError") return undefined;
      throw error;
    }
  };
}

function utf8Codec(): Codec {
  const decoder = (fatal: boolean): ((bytes: Uint8Array) => string) => {
    const made = new TextDecoder(UTF_8, { fatal, ignoreBOM: true });
    return (bytes) => made.decode(bytes);
  };
  return {
    decode: orNothing(decoder(true)),
    decodeLoosely: decoder(false),
    encode: (text) => (LONE_SURROGATE.test(text) ? undefined : new TextEncoder().encode(text)),
  };
}

function utf16Codec(order: "uint8-le" | "uint8-be"): Codec {
  return {
    decode: orNothing((bytes) => utf16toString(bytes, order)),
    decodeLoosely(bytes) {
      const odd = bytes.length % 2;
      const text = utf16toStringLoose(bytes.subarray(0, bytes.length - odd), order);
      return text + REPLACEMENT.repeat(odd);
    },
    encode: orNothing((text) => utf16fromString(text, order) as Uint8Array),
  };
}

function singleByteCodec(name: string): Codec {
  return {
    decode: orNothing(createSinglebyteDecoder(name)),
    decodeLoosely: createSinglebyteDecoder(name, true),
    encode: orNothing(createSinglebyteEncoder(name)),
  };
}

function asciiCodec(): Codec {
  const latin1 = singleByteCodec("iso-8859-1");
  const isAscii = (text: string): boolean => text.search(NOT_ASCII) < 0;
  return {
    decode(bytes) {
      const text = latin1.decodeLoosely(bytes);
      return isAscii(text) ? text : undefined;
    },
    decodeLoosely: (bytes) => latin1.decodeLoosely(bytes).replace(NOT_ASCII, REPLACEMENT),
    encode: (text) => (isAscii(text) ? latin1.encode(text) : undefined),
  };
}

function multiByteCodec(name: string): Codec {
  const decode = orNothing((bytes: Uint8Array) => createMultibyteDecoder(name)(bytes));
  const encode = orNothing(createMultibyteEncoder(name));
  return {
    decode,
    decodeLoosely: createMultibyteDecoder(name, true),
    encode(text) {
      // These encoders substitute in silence: Shift_JIS writes a yen sign as a backslash.
      const bytes = encode(text);
      return bytes && decode(bytes) === text ? bytes : undefined;
    },
  };
}

let utf8: Codec | undefined;

/** `encoding` is a name from `encodingNamed`, and UTF-16 has its byte order. */
export function codecFor(encoding: string): Codec {
  switch (encoding) {
    case UTF_8:
      return (utf8 ??= utf8Codec());
    case UTF_16LE:
      return utf16Codec("uint8-le");
    case UTF_16BE:
      return utf16Codec("uint8-be");
    case ASCII:
      return asciiCodec();
    default:
      return (isMultiByte(encoding) ? multiByteCodec : singleByteCodec)(encoding.toLowerCase());
  }
}
