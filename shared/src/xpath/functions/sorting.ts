// https://www.w3.org/TR/xpath-functions-31/#func-sort

import {
  compareCodePoints,
  isNotANumber,
  textOf,
  type Ordering,
  type Value,
} from "#core/datatypes";
import { orderOf } from "../values/equality.js";
import type { Sequence } from "../values/items.js";

function compareKeys(one: Sequence<Value>, other: Sequence<Value>, ordering: Ordering): number {
  for (let at = 0; at < one.length && at < other.length; at++) {
    const [left, right] = [one.at(at) as Value, other.at(at) as Value];
    const order = orderOf(left, right, ordering, true);
    // NaN comes first.
    if (order !== 0)
      return Number.isNaN(order)
        ? Number(isNotANumber(right)) - Number(isNotANumber(left)) ||
            compareKeys(one.slice(at + 1), other.slice(at + 1), ordering)
        : order;
  }
  return one.length - other.length;
}

/** The numbers, of three UTF-16 units each, that are kept of a text. Few texts are alike for longer. */
const HEAD = 10;

/** Surrogates move above all other units, as the code points that they stand for are. */
function unitAt(text: string, at: number): number {
  const unit = at < text.length ? text.charCodeAt(at) : 0;
  return unit < 0xd800 ? unit : unit < 0xe000 ? unit + 0x2000 : unit - 0x800;
}

/**
 * Compares texts by their indexes. Most texts are slices of the source, which V8 is slow to compare,
 * so their heads are first copied side by side.
 */
function codePointOrder(texts: readonly string[]): (one: number, other: number) => number {
  const heads = new Float64Array(texts.length * HEAD);
  texts.forEach((text, index) => {
    for (let at = 0, word = index * HEAD; at < text.length && at < HEAD * 3; at += 3)
      heads[word++] =
        (unitAt(text, at) * 0x10000 + unitAt(text, at + 1)) * 0x10000 + unitAt(text, at + 2);
  });
  return (one, other) => {
    for (let at = 0; at < HEAD; at++) {
      const order = heads[one * HEAD + at] - heads[other * HEAD + at];
      if (order !== 0) return order < 0 ? -1 : 1;
    }
    return compareCodePoints(texts[one], texts[other]);
  };
}

/** The indexes of the keys, in their order. */
export function sortedIndexes(keys: readonly Sequence<Value>[], ordering: Ordering): number[] {
  const indexes = [...keys.keys()];
  const texts = keys.map((key) => (key.length === 1 ? textOf(key.at(0) as Value) : undefined));
  const { compareTexts } = ordering;
  if (texts.every((text) => text !== undefined)) {
    if (compareTexts === compareCodePoints) return indexes.sort(codePointOrder(texts));
    return indexes.sort((one, other) => compareTexts(texts[one], texts[other]));
  }
  const numbers = keys.map((key) => (key.length === 1 ? key.at(0) : undefined));
  if (numbers.every((key) => typeof key === "number"))
    return indexes.sort((one, other) => numbers[one] - numbers[other]);
  return indexes.sort((one, other) => compareKeys(keys[one], keys[other], ordering));
}
