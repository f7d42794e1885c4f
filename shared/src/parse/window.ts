// A stretch of the text as an array. `charCodeAt` asks at each call how the string is laid out, which
// takes longer than all that the parser does with the character.

import type { NameId, NameTable } from "#core/tree";

/** Small enough to stay in the processor's cache. */
export const WINDOW_SIZE = 32_768;

const enum Recent {
  Start,
  Length,
  Name,
  Count,
  Slots = 256,
}

interface NativeBuffer {
  from(memory: ArrayBuffer): { write(text: string, encoding: "utf16le"): number };
}

export interface Window {
  /** Zeros follow the last unit. They are in no class of characters, so each scan stops there. */
  readonly units: Uint16Array;
  /** Copies the text from `base` towards `end`, and gives the number of units. */
  readonly fill: (text: string, base: number, end: number) => number;
  /** The name between two indexes. */
  readonly intern: (
    names: NameTable,
    base: number,
    start: number,
    end: number,
    text: string,
  ) => NameId;
  /** Whether the same units stand at two indexes. */
  readonly repeats: (first: number, second: number, length: number) => boolean;
}

export function createWindow(): Window {
  const units = new Uint16Array(WINDOW_SIZE + 2);
  /** Where names last stood in this stretch. */
  const recent = new Int32Array(Recent.Slots * Recent.Count);
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  // Node copies a string at the speed of memory.
  const native =
    isLittleEndian && (globalThis as { Buffer?: NativeBuffer }).Buffer?.from(units.buffer);

  const repeats: Window["repeats"] = (first, second, length) => {
    for (let at = 0; at < length; at++) if (units[first + at] !== units[second + at]) return false;
    return true;
  };

  return {
    units,
    repeats,
    fill(text, base, end) {
      const length = Math.min(WINDOW_SIZE, end - base);
      if (native) native.write(text.slice(base, base + length), "utf16le");
      else for (let at = 0; at < length; at++) units[at] = text.charCodeAt(base + at);
      units[length] = units[length + 1] = 0;
      recent.fill(0);
      return length;
    },
    intern(names, base, start, end, text) {
      const length = end - start;
      const mix =
        units[start] * 31 + units[end - 1] * 7 + units[start + (length >> 1)] + length * 57;
      const slot = (mix & (Recent.Slots - 1)) * Recent.Count;
      if (
        recent[slot + Recent.Length] === length &&
        repeats(recent[slot + Recent.Start], start, length)
      )
        return recent[slot + Recent.Name];
      recent[slot + Recent.Start] = start;
      recent[slot + Recent.Length] = length;
      return (recent[slot + Recent.Name] = names.internSlice(text, base + start, base + end));
    },
  };
}
