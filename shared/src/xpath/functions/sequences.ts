// https://www.w3.org/TR/xpath-functions-31/#sequence-functions, and the context and errors.

import {
  compareValues,
  contentOf,
  identityOf,
  Rank,
  rankOf,
  stringOf,
  textOf,
  toDouble,
  type QName,
  type Value,
} from "#core/datatypes";
import { fail } from "../error.js";
import type { Collation } from "../values/collations.js";
import { areDeepEqual, isSame } from "../values/equality.js";
import { EMPTY, IntegerRange, NodeList, type Sequence } from "../values/items.js";
import { spend } from "../values/limits.js";
import { atomized, concatenated, listOf, truthOf } from "../values/sequences.js";
import type { Family } from "./definition.js";

const ERRORS = "http://www.w3.org/2005/xqt-errors";

function distinct(
  values: Sequence<Value>,
  { keyOf, compare }: Collation,
  timezone: number,
): Value[] {
  const all = values instanceof IntegerRange ? listOf(values) : (values as readonly Value[]);
  const hasFloats = all.some((value) => rankOf(value) === Rank.Float);
  const [texts, others] = [new Set<string>(), new Map<string | number, Value[]>()];
  const ordering = { compareTexts: compare, timezone };
  return all.filter((value) => {
    spend(4);
    const text = textOf(value);
    if (text !== undefined) return texts.size < texts.add(keyOf(text)).size;
    // Numbers with one key may still differ in digits that a double lacks.
    const near = rankOf(value) === Rank.None ? undefined : toDouble(value);
    const key =
      near === undefined ? identityOf(value, timezone) : hasFloats ? Math.fround(near) : near;
    const alike = others.get(key) ?? [];
    if (alike.some((other) => isSame(value, other, ordering))) return false;
    others.set(key, [...alike, value]);
    return true;
  });
}

function counted(items: Sequence, isRight: boolean, code: string, wanted: string): Sequence {
  return isRight ? items : fail(code, `Expected ${wanted}, but got ${items.length}.`);
}

function raise(name?: Value, description?: string): never {
  const { uri, local } =
    name === undefined ? { uri: ERRORS, local: "FOER0000" } : contentOf<QName>(name);
  const said = description?.replace(/\s+/g, " ").slice(0, 1000) ?? "error() was called.";
  return fail(uri === ERRORS || name === undefined ? local : stringOf(name), said);
}

export const SEQUENCES: Family = {
  "true() as xs:boolean": () => true,
  "false() as xs:boolean": () => false,
  "boolean($items as item()*) as xs:boolean": truthOf,
  "not($items as item()*) as xs:boolean": (items: Sequence) => !truthOf(items),
  "empty($items as item()*) as xs:boolean": (items: Sequence) => items.length === 0,
  "exists($items as item()*) as xs:boolean": (items: Sequence) => items.length > 0,
  "data([$items as item()* = .]) as xs:anyAtomicType*": atomized,
  "position() as xs:integer"() {
    return this.context === undefined ? 0 : this.position;
  },
  "last() as xs:integer"() {
    return this.context === undefined ? 0 : this.size;
  },

  "head($items as item()*) as item()?": (items: Sequence) => items.at(0),
  "tail($items as item()*) as item()*": (items: Sequence) => items.slice(1),
  "insert-before($items as item()*, $position as xs:integer, $inserts as item()*) as item()*"(
    items: Sequence,
    position: number,
    inserts: Sequence,
  ) {
    const at = Math.min(Math.max(position - 1, 0), items.length);
    return concatenated([items.slice(0, at), inserts, items.slice(at)]);
  },
  "remove($items as item()*, $position as xs:integer) as item()*": (
    items: Sequence,
    position: number,
  ) =>
    position < 1 || position > items.length
      ? items
      : concatenated([items.slice(0, position - 1), items.slice(position)]),
  "reverse($items as item()*) as item()*": (items: Sequence) =>
    items instanceof NodeList
      ? new NodeList(items.tree, items.ids.toReversed(), false)
      : listOf(items).reverse(),
  "subsequence($items as item()*, $start as xs:double[, $length as xs:double]) as item()*"(
    items: Sequence,
    start: number,
    length?: number,
  ) {
    const first = Math.round(start);
    const [from, to] = [
      Math.max(first, 1) - 1,
      Math.min(length === undefined ? Infinity : first + Math.round(length) - 1, items.length),
    ];
    return from < to ? items.slice(from, to) : EMPTY;
  },
  "unordered($items as item()*) as item()*": (items: Sequence) => items,

  "distinct-values($values as xs:anyAtomicType*[, $collation as xs:string]) as xs:anyAtomicType*"(
    values: Sequence<Value>,
    uri?: string,
  ) {
    return distinct(values, this.evaluation.collation(uri), this.evaluation.timezone);
  },
  "index-of($values as xs:anyAtomicType*, $wanted as xs:anyAtomicType[, $collation as xs:string]) as xs:integer*"(
    values: Sequence<Value>,
    wanted: Value,
    uri?: string,
  ) {
    const ordering = this.evaluation.ordering(uri);
    const positions: number[] = [];
    for (let index = 0; index < values.length; index++)
      if (compareValues(values.at(index) as Value, wanted, ordering) === 0)
        positions.push(index + 1);
    return positions;
  },
  "deep-equal($one as item()*, $other as item()*[, $collation as xs:string]) as xs:boolean"(
    one: Sequence,
    other: Sequence,
    uri?: string,
  ) {
    return areDeepEqual(one, other, this.evaluation.ordering(uri));
  },

  "zero-or-one($items as item()*) as item()?": (items: Sequence) =>
    counted(items, items.length <= 1, "FORG0003", "one item at most").at(0),
  "one-or-more($items as item()*) as item()+": (items: Sequence) =>
    counted(items, items.length > 0, "FORG0004", "one item at least"),
  "exactly-one($items as item()*) as item()": (items: Sequence) =>
    counted(items, items.length === 1, "FORG0005", "one item").at(0),
  "error([$code as xs:QName?[, $description as xs:string[, $value as item()*]]]) as empty-sequence()":
    raise,
  // It writes nothing: standard output may be a language server's pipe.
  "trace($items as item()*[, $label as xs:string]) as item()*": (items: Sequence) => items,
};
