// https://www.w3.org/TR/xpath-functions-31/#array-functions

import { toDouble, type Value } from "#core/datatypes";
import { fail } from "../error.js";
import { ArrayItem, type FunctionItem, type Sequence } from "../values/items.js";
import { checkItems, spend } from "../values/limits.js";
import { atomized, listOf, mapped, SequenceBuilder } from "../values/sequences.js";
import { memberAt } from "../values/types.js";
import type { Family } from "./definition.js";
import { sortedIndexes } from "./sorting.js";

function array(members: readonly Sequence[]): ArrayItem {
  checkItems(members.length);
  spend(members.length);
  return new ArrayItem(members);
}

/** The index for a position, which may be one past the end if `isGap`. */
function indexAt(within: ArrayItem, position: number, isGap = false): number {
  if (!isGap || position !== within.members.length + 1) memberAt(within, position);
  return position - 1;
}

function flatten(items: Sequence, into: SequenceBuilder): SequenceBuilder {
  for (const item of items) {
    if (item instanceof ArrayItem) for (const member of item.members) flatten(member, into);
    else into.add(item);
  }
  return into;
}

export const ARRAYS: Family = {
  "array:size($array as array(*)) as xs:integer": ({ members }: ArrayItem) => members.length,
  "array:get($array as array(*), $position as xs:integer) as item()*": memberAt,
  "array:put($array as array(*), $position as xs:integer, $member as item()*) as array(*)": (
    old: ArrayItem,
    position: number,
    member: Sequence,
  ) => array(old.members.with(indexAt(old, position), member)),
  "array:append($array as array(*), $member as item()*) as array(*)": (
    { members }: ArrayItem,
    member: Sequence,
  ) => array([...members, member]),
  "array:subarray($array as array(*), $start as xs:integer[, $length as xs:integer]) as array(*)"(
    old: ArrayItem,
    start: number,
    length?: number,
  ) {
    const from = indexAt(old, start, true);
    if (length !== undefined && length < 0) fail("FOAY0002", "A length cannot be negative.");
    return array(
      old.members.slice(
        from,
        length === undefined ? undefined : indexAt(old, start + length, true),
      ),
    );
  },
  "array:remove($array as array(*), $positions as xs:integer*) as array(*)"(
    old: ArrayItem,
    positions: Sequence<Value>,
  ) {
    const gone = new Set(mapped(positions, (position) => indexAt(old, toDouble(position))));
    return array(old.members.filter((_, index) => !gone.has(index)));
  },
  "array:insert-before($array as array(*), $position as xs:integer, $member as item()*) as array(*)":
    (old: ArrayItem, position: number, member: Sequence) =>
      array(old.members.toSpliced(indexAt(old, position, true), 0, member)),
  "array:head($array as array(*)) as item()*": (old: ArrayItem) => memberAt(old, 1),
  "array:tail($array as array(*)) as array(*)": (old: ArrayItem) =>
    array(old.members.slice(indexAt(old, 1) + 1)),
  "array:reverse($array as array(*)) as array(*)": ({ members }: ArrayItem) =>
    array(members.toReversed()),
  "array:join($arrays as array(*)*) as array(*)"(arrays: Sequence<ArrayItem>) {
    checkItems(listOf(arrays).reduce((count, { members }) => count + members.length, 0));
    return array(listOf(arrays).flatMap(({ members }) => members));
  },
  "array:flatten($items as item()*) as item()*": (items: Sequence) =>
    flatten(items, new SequenceBuilder()).finish(),
  "array:for-each($array as array(*), $action as function(item()*) as item()*) as array(*)": (
    { members }: ArrayItem,
    { call }: FunctionItem,
  ) => array(members.map((member) => call([member]))),
  "array:filter($array as array(*), $test as function(item()*) as xs:boolean) as array(*)": (
    { members }: ArrayItem,
    { call }: FunctionItem,
  ) => array(members.filter((member) => call([member]).at(0))),
  "array:fold-left($array as array(*), $start as item()*, $action as function(item()*, item()*) as item()*) as item()*":
    ({ members }: ArrayItem, start: Sequence, { call }: FunctionItem) =>
      members.reduce((result, member) => call([result, member]), start),
  "array:fold-right($array as array(*), $start as item()*, $action as function(item()*, item()*) as item()*) as item()*":
    ({ members }: ArrayItem, start: Sequence, { call }: FunctionItem) =>
      members.reduceRight((result, member) => call([member, result]), start),
  "array:for-each-pair($one as array(*), $other as array(*), $action as function(item()*, item()*) as item()*) as array(*)":
    (one: ArrayItem, other: ArrayItem, { call }: FunctionItem) =>
      array(
        one.members
          .slice(0, other.members.length)
          .map((member, index) => call([member, other.members[index]])),
      ),
  "array:sort($array as array(*)[, $collation as xs:string?[, $key as function(item()*) as xs:anyAtomicType*]]) as array(*)"(
    { members }: ArrayItem,
    uri?: string,
    key?: FunctionItem,
  ) {
    const keys = members.map((member) => atomized(key ? key.call([member]) : member));
    return array(sortedIndexes(keys, this.evaluation.ordering(uri)).map((index) => members[index]));
  },
};
