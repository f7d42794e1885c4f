// Multi-byte encodings have characters with two forms, and characters that can be read but that
// the standard's encoder does not write. Noting the file's own forms lets it keep its bytes.

import type { Codec } from "./codecs.js";
import type { Storage } from "./storage.js";

const FIRST_NON_ASCII = 0x80;

/** How many bytes the character at `at` takes. The bytes are known to be valid. */
function sequenceLength(encoding: string, bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead <= FIRST_NON_ASCII) return 1;
  const isHalfWidthKana = lead >= 0xa1 && lead <= 0xdf;
  if (encoding === "Shift_JIS") return isHalfWidthKana ? 1 : 2;
  if (encoding === "EUC-JP") return lead === 0x8f ? 3 : 2;
  // Only GB18030 has a digit for a second byte, in its four-byte characters.
  return bytes[at + 1] <= 0x39 ? 4 : 2;
}

function distinctSequences(encoding: string, bytes: Uint8Array): Iterable<Uint8Array> {
  const sequences = new Map<number, Uint8Array>();
  for (let at = 0; at < bytes.length;) {
    const start = at;
    const end = at + sequenceLength(encoding, bytes, at);
    let key = 0;
    while (at < end) key = (key << 8) | bytes[at++];
    if (bytes[start] >= FIRST_NON_ASCII && !sequences.has(key)) {
      sequences.set(key, Uint8Array.from(bytes.subarray(start, end)));
    }
  }
  return sequences.values();
}

function areSame(bytes: Uint8Array, others: Uint8Array | undefined): boolean {
  return bytes.length === others?.length && bytes.every((byte, at) => byte === others[at]);
}

/** What it takes to write `text`, which was read from `bytes`, as those bytes again. */
export function findVariants(
  encoding: string,
  codec: Codec,
  bytes: Uint8Array,
  text: string,
): Pick<Storage, "variants" | "refusal"> {
  if (encoding === "ISO-2022-JP") {
    // Here the meaning of a byte depends on the escape sequence before it.
    if (areSame(bytes, codec.encode(text))) return {};
    return { refusal: `its ${encoding} escape sequences would change. Convert it to UTF-8 first` };
  }
  const seen = new Set<string>();
  const variants = new Map<string, Uint8Array | null>();
  for (const sequence of distinctSequences(encoding, bytes)) {
    const character = codec.decodeLoosely(sequence);
    if (seen.has(character)) variants.set(character, null);
    else if (!areSame(sequence, codec.encode(character))) variants.set(character, sequence);
    seen.add(character);
  }
  return variants.size > 0 ? { variants } : {};
}
