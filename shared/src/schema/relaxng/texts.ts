// Matching a text against data, values and lists.

import type { Reading } from "#core/datatypes";
import { identityOfTyped } from "../values/order.js";
import { anyOf, expecting, Mismatch, wordsOf, type SimpleType } from "../values/simple-type.js";
import { valuesOf } from "./describe.js";
import type { Pattern } from "./patterns.js";
import type { State, States } from "./states.js";

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

export function afterText(states: States, state: State, text: string, reading: Reading): State {
  // A choice of many values reads the text once.
  let type: SimpleType | undefined;
  let identity: string | undefined;
  const fits = (leaf: Pattern): boolean => {
    if (leaf.kind === "data") {
      const isValue =
        leaf.type.takesAnyText ||
        leaf.type.isPlainly(text) ||
        !(leaf.type.read(text, reading) instanceof Mismatch);
      return (
        isValue &&
        !(leaf.except && afterText(states, states.of(leaf.except), text, reading).isComplete)
      );
    }
    if (leaf.kind === "list")
      return wordsOf(text).reduce(
        (rest, word) => afterText(states, rest, word, reading),
        states.of(leaf.items),
      ).isComplete;
    if (leaf.kind !== "value") return true;
    if (leaf.type !== type) {
      const value = (type = leaf.type).read(text, reading);
      identity = value instanceof Mismatch ? undefined : identityOfTyped(value);
    }
    return leaf.identity === identity;
  };
  return state.derive(state.texts().filter(fits));
}

export function isValueOf(
  states: States,
  pattern: Pattern,
  text: string,
  reading: Reading,
): boolean {
  if (pattern.kind === "text" || (pattern.isNullable && isBlank(text))) return true;
  return afterText(states, states.of(pattern), text, reading).isComplete;
}

/** Why a text matches none of these leaves. */
export function mismatchOf(
  states: States,
  leaves: readonly Pattern[],
  text: string,
  reading: Reading,
): Mismatch {
  const values = valuesOf(leaves.filter(({ kind }) => kind === "value"));
  const mismatches = leaves.flatMap((leaf) => {
    if (leaf.kind === "list") return listMismatch(states, leaf.items, text, reading);
    if (leaf.kind !== "data") return [];
    const value = leaf.type.read(text, reading);
    return value instanceof Mismatch
      ? value
      : new Mismatch("It must be none of the values that the schema rules out.");
  });
  if (values) mismatches.push(expecting(values));
  if (mismatches.length === 0) return new Mismatch("It must be empty.");
  return mismatches.length === 1 ? mismatches[0] : anyOf(mismatches);
}

function listMismatch(states: States, items: Pattern, text: string, reading: Reading): Mismatch {
  let state = states.of(items);
  for (const [at, word] of wordsOf(text).entries()) {
    const leaves = state.texts();
    if (leaves.length === 0)
      return new Mismatch(`It must have at most ${at} ${at === 1 ? "item" : "items"}.`);
    state = afterText(states, state, word, reading);
    if (state.pattern.kind !== "notAllowed") continue;
    const { reason } = mismatchOf(states, leaves, word, reading);
    return new Mismatch(
      `For item ${at + 1} of the list, ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`,
    );
  }
  return new Mismatch("It must have more items.");
}
