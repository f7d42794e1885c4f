// What keeps a query from filling the heap.

import { inStretches } from "#core/datatypes";
import { fail } from "../error.js";

/** Nodes of one document and ranges take little or no room, and may be more. */
export const MOST_ITEMS = 10_000_000;
export const LONGEST_STRING = 50_000_000;

/** Roughly, the items that are made between two looks at the heap. */
const BETWEEN_LOOKS = 100_000;
const CHARACTERS_AN_ITEM = 16;

/** The share of the heap from which a query is stopped. The rest is for what it makes next. */
const FULL_HEAP = 0.7;

/** V8's limit counts this much that cannot hold what lasts. */
const YOUNG_BYTES = 48 * 1024 * 1024;

interface Runtime {
  getBuiltinModule?(name: "node:v8"): {
    getHeapStatistics(): Record<"used_heap_size" | "heap_size_limit", number>;
  };
}

/** Only Node can tell. A browser has just the limits above. */
function isMemoryLow(): boolean {
  const heap = (globalThis as { process?: Runtime }).process
    ?.getBuiltinModule?.("node:v8")
    .getHeapStatistics();
  return (
    heap !== undefined && heap.used_heap_size > (heap.heap_size_limit - YOUNG_BYTES) * FULL_HEAP
  );
}

let untilLook = BETWEEN_LOOKS;

/** Call it for all that a query keeps, with about the number of its items. */
export function spend(items: number): void {
  if ((untilLook -= items) > 0) return;
  untilLook = BETWEEN_LOOKS;
  if (isMemoryLow())
    fail("XPDY0130", "The query has reached the limit of the memory that it may use.");
}

export function checkItems(count: number): void {
  if (count > MOST_ITEMS)
    fail(
      "XPDY0130",
      `A sequence is longer than the limit of ${MOST_ITEMS.toLocaleString("en-US")} items.`,
    );
}

/** Call it before a string of this length is made. */
export function checkLength(length: number): void {
  if (length > LONGEST_STRING)
    fail(
      "XPDY0130",
      `A string is longer than the limit of ${LONGEST_STRING.toLocaleString("en-US")} characters.`,
    );
  spendOnText(length);
}

export function spendOnText(length: number): void {
  spend(length / CHARACTERS_AN_ITEM);
}

export function joined(texts: readonly string[], separator = ""): string {
  checkLength(texts.reduce((length, text) => length + text.length + separator.length, 0));
  return texts.join(separator);
}

/** Replaces what `pattern` finds, which are single characters or runs of any length. */
export function replaced(
  text: string,
  pattern: RegExp,
  replace: (found: string) => string,
): string {
  let length = 0;
  return inStretches(text, (stretch) => {
    const changed = stretch.replace(pattern, replace);
    if ((length += changed.length) > LONGEST_STRING) checkLength(length);
    return changed;
  });
}
