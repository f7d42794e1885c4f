import { isUtf8 } from "node:buffer";
import { getHeapStatistics } from "node:v8";

const MIB = 1024 * 1024;
/** V8 counts its young generation as free, though no large string fits there. */
const RESERVED = 56 * MIB;
/** A legacy encoding is decoded in pieces of up to two bytes a character, which are then joined. */
const WORST_GROWTH = 4;

/** V8 takes two bytes for every character of a string, if one of them is above U+00FF. */
function sizeAsString(bytes: Uint8Array): number {
  if (!isUtf8(bytes)) return bytes.length * WORST_GROWTH;
  let units = 0;
  let highest = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if ((byte & 0xc0) !== 0x80) units += byte >= 0xf0 ? 2 : 1;
    if (byte > highest) highest = byte;
  }
  return highest >= 0xc4 ? units * 2 : units;
}

/**
 * Throws if the heap cannot hold a file's text, since V8 would end the process instead. The tree
 * is in typed arrays, which are not on the heap.
 */
export function checkHeapFor(bytes: Uint8Array): void {
  if (bytes.length < MIB) return;
  const room = getHeapStatistics().heap_size_limit - RESERVED;
  if (bytes.length * WORST_GROWTH <= room) return;
  const needed = sizeAsString(bytes);
  if (needed <= room) return;
  const advised = Math.ceil((needed * 1.5 + RESERVED) / MIB);
  throw new RangeError(
    `The file's text does not fit in Node's heap. Allow more with NODE_OPTIONS=--max-old-space-size=${advised}.`,
  );
}
