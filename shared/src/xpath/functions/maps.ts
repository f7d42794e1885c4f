// https://www.w3.org/TR/xpath-functions-31/#map-functions

import { quoted, stringOf, type Value } from "#core/datatypes";
import { fail } from "../error.js";
import { ArrayItem, EMPTY, MapItem, type FunctionItem, type Sequence } from "../values/items.js";
import { PersistentMap } from "../values/persistent-map.js";
import { concatenated, listOf } from "../values/sequences.js";
import type { Family } from "./definition.js";
import { Options } from "./options.js";

function merge(maps: Sequence<MapItem>, options?: MapItem): MapItem {
  const duplicates = new Options(options).choice("duplicates", [
    "use-first",
    "use-last",
    "use-any",
    "combine",
    "reject",
  ]);
  let { entries } = maps.at(0) ?? new MapItem();
  // Joined at the end, as joining at each new value would be quadratic.
  let combined = PersistentMap.empty<Sequence[]>();
  for (const map of maps.slice(1)) {
    for (const [key, value] of map.entries.entries()) {
      const earlier = entries.get(key);
      if (!earlier || duplicates === "use-last") entries = entries.with(key, value);
      else if (duplicates === "reject")
        fail("FOJS0003", `The key ${quoted(stringOf(key))} comes twice.`);
      else if (duplicates === "combine" && !combined.get(key)?.push(value))
        combined = combined.with(key, [earlier, value]);
    }
  }
  for (const [key, values] of combined.entries()) entries = entries.with(key, concatenated(values));
  return new MapItem(entries);
}

function* find(items: Sequence, key: Value): Generator<Sequence> {
  for (const item of items) {
    if (item instanceof ArrayItem) for (const member of item.members) yield* find(member, key);
    if (!(item instanceof MapItem)) continue;
    const own = item.entries.get(key);
    if (own) yield own;
    for (const [, value] of item.entries.entries()) yield* find(value, key);
  }
}

export const MAPS: Family = {
  "map:merge($maps as map(*)*[, $options as map(*)]) as map(*)": merge,
  "map:size($map as map(*)) as xs:integer": ({ entries }: MapItem) => entries.size,
  "map:keys($map as map(*)) as xs:anyAtomicType*": ({ entries }: MapItem) =>
    entries.entries().map(([key]) => key),
  "map:contains($map as map(*), $key as xs:anyAtomicType) as xs:boolean": (
    { entries }: MapItem,
    key: Value,
  ) => entries.get(key) !== undefined,
  "map:get($map as map(*), $key as xs:anyAtomicType) as item()*": (
    { entries }: MapItem,
    key: Value,
  ) => entries.get(key) ?? EMPTY,
  "map:find($items as item()*, $key as xs:anyAtomicType) as array(*)": (
    items: Sequence,
    key: Value,
  ) => new ArrayItem([...find(items, key)]),
  "map:put($map as map(*), $key as xs:anyAtomicType, $value as item()*) as map(*)": (
    { entries }: MapItem,
    key: Value,
    value: Sequence,
  ) => new MapItem(entries.with(key, value)),
  "map:entry($key as xs:anyAtomicType, $value as item()*) as map(*)": (
    key: Value,
    value: Sequence,
  ) => new MapItem(new MapItem().entries.with(key, value)),
  "map:remove($map as map(*), $keys as xs:anyAtomicType*) as map(*)": (
    { entries }: MapItem,
    keys: Sequence<Value>,
  ) => new MapItem(listOf(keys).reduce((left, key) => left.with(key, undefined), entries)),
  "map:for-each($map as map(*), $action as function(xs:anyAtomicType, item()*) as item()*) as item()*":
    ({ entries }: MapItem, { call }: FunctionItem) =>
      concatenated(entries.entries().map(([key, value]) => call([[key], value]))),
};
