// A loop that looks for the items whose key equals a value, and is run for one value after another.
// The second time that it meets the same items, it makes an index of their keys. The loop still
// tests what the index gives it, so the index may give too much.

import { ValueError } from "#core/datatypes";
import { XPathError } from "../error.js";
import type { Expr } from "../syntax/ast.js";
import { EqualityIndex } from "../values/equality.js";
import type { Focus } from "../values/evaluation.js";
import type { Sequence } from "../values/items.js";
import { atomized } from "../values/sequences.js";
import type { Run } from "./compiled.js";
import type { Dependencies } from "./loops.js";

/** Fewer are quicker to try one by one. */
export const WORTH_AN_INDEX = 8;

export interface Equation {
  readonly key: Expr;
  readonly wanted: Expr;
  readonly isGeneral: boolean;
}

/** An `=` or `eq` that must hold for the condition to, with a key on one side. */
export function equationIn(
  condition: Expr,
  isKey: (side: Expr) => boolean,
  isWanted: (side: Expr) => boolean,
): Equation | undefined {
  if (condition.type !== "binary") return undefined;
  const { operator, left, right } = condition;
  if (operator === "and")
    return equationIn(left, isKey, isWanted) ?? equationIn(right, isKey, isWanted);
  if (operator !== "=" && operator !== "eq") return undefined;
  const [key, wanted] = isKey(left) ? [left, right] : [right, left];
  return isKey(key) && isWanted(wanted) ? { key, wanted, isGeneral: operator === "=" } : undefined;
}

/** The indexes of the items that are worth testing, or `undefined` for all of them. */
export type Narrowing = (items: Sequence, focus: Focus) => readonly number[] | undefined;

interface Memory {
  items?: Sequence;
  snapshot?: unknown[];
  /** `null` if a key could not be worked out, which the loop will report if it gets that far. */
  index?: EqualityIndex | null;
}

/** `enter` makes an item the current one, for `key` and `wanted`. */
export function narrowing(
  { isGeneral }: Equation,
  key: Run<Sequence>,
  wanted: Run<Sequence>,
  dependencies: Dependencies,
  enter: (items: Sequence, index: number, focus: Focus) => void,
): Narrowing {
  function indexOf(items: Sequence, focus: Focus): EqualityIndex | null {
    const index = new EqualityIndex(isGeneral, focus.evaluation.timezone);
    try {
      for (let at = 0; at < items.length; at++) {
        enter(items, at, focus);
        for (const value of atomized(key(focus))) index.add(value, at);
      }
      return index;
    } catch (error) {
      const isOwn = error instanceof XPathError || error instanceof ValueError;
      if (isOwn && error.code !== "XPDY0130") return null;
      throw error;
    }
  }

  const fresh = (): Memory => ({});
  return (items, focus) => {
    if (items.length < WORTH_AN_INDEX) return undefined;
    const memory = focus.evaluation.kept(fresh, fresh);
    if (memory.items !== items || !dependencies.areAsIn(memory.snapshot ?? [], focus)) {
      Object.assign(memory, { items, snapshot: dependencies.snapshot(focus), index: undefined });
      return undefined;
    }
    const index =
      memory.index === undefined ? (memory.index = indexOf(items, focus)) : memory.index;
    if (!index) return undefined;
    enter(items, 0, focus);
    const lists: (readonly number[])[] = [];
    for (const value of atomized(wanted(focus))) {
      const candidates = index.candidates(value);
      if (!candidates) return undefined;
      lists.push(candidates);
    }
    return lists.length === 1
      ? lists[0]
      : [...new Set(lists.flat())].sort((one, other) => one - other);
  };
}
