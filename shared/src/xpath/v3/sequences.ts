// Sorting and set operations on values. Only positions come back from JavaScript, and the items are
// then taken from the array that fontoxpath holds, so that they keep their types.

import { DynamicError } from "../error.js";
import { arrayOf, type Caller } from "./bridge.js";

/** An atomic value as fontoxpath hands it over. A duration is an object of its own. */
export type Atom = string | number | boolean | Date | object;

/** Equal for equal values, and different for values of different types. */
function identityOf(atom: Atom): string | number | boolean {
  if (typeof atom !== "object") return atom;
  // No string of XML holds a null character.
  return `\0${JSON.stringify(atom)}`;
}

export function distinctValues(bridge: Caller, input: string): string {
  const firsts = bridge.call("integers", ["$values"], (atoms: Atom[]) => {
    const seen = new Set<unknown>();
    return atoms.flatMap((atom, at) => (seen.size < seen.add(identityOf(atom)).size ? at + 1 : []));
  });
  return `let $values := ${arrayOf(`data(${input})`)} return ${firsts} ! $values(.)`;
}

/** `items` is an array, and `key` the expression that gives the key of the member `$member`. */
export function sortedPositions(bridge: Caller, items: string, key: string): string {
  const comparable =
    'if (. instance of xs:dayTimeDuration) then . div xs:dayTimeDuration("PT1S") else ' +
    'if (. instance of xs:yearMonthDuration) then . div xs:yearMonthDuration("P1M") else .';
  const keys =
    `for $at in 1 to array:size(${items}) return ` +
    arrayOf(`let $member := ${items}($at) return data(${key}) ! (${comparable})`);
  return bridge.call("integers", [arrayOf(keys)], (lists: Atom[][]) =>
    lists.map((_, at) => at + 1).sort((a, b) => compareLists(lists[a - 1], lists[b - 1])),
  );
}

/** https://www.w3.org/TR/xpath-functions-31/#func-sort */
function compareLists(a: readonly Atom[], b: readonly Atom[]): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    const order = compareAtoms(a[at], b[at]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareAtoms(a: Atom, b: Atom): number {
  if (typeof a === "string" && typeof b === "string") return compareCodePoints(a, b);
  if (typeof a !== typeof b || (typeof a === "object" && !(a instanceof Date))) {
    throw new DynamicError("sort() cannot compare values of these types (XPTY0004).", 0);
  }
  const [x, y] = [Number(a), Number(b)];
  if (Number.isNaN(x) || Number.isNaN(y)) return Number(Number.isNaN(y)) - Number(Number.isNaN(x));
  return x < y ? -1 : Number(x > y);
}

/** JavaScript's `<` compares UTF-16 units, which puts U+1F600 before U+FF21. */
function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
