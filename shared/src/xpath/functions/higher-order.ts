// https://www.w3.org/TR/xpath-functions-31/#higher-order-functions

import { contentOf, type QName, type Value } from "#core/datatypes";
import { fail } from "../error.js";
import type { Focus } from "../values/evaluation.js";
import type { ArrayItem, FunctionItem, Item, Sequence } from "../values/items.js";
import { atomized, mapped, picked, SequenceBuilder } from "../values/sequences.js";
import { asFunction } from "../values/types.js";
import type { Family } from "./definition.js";
import { sortedIndexes } from "./sorting.js";

/** Under this key, an evaluation has the compiler's way to make a function of a name. */
export const FUNCTION_LOOKUP = "function lookup";

type LookUp = (key: string, arity: number, focus: Focus) => FunctionItem | undefined;

function collected(count: number, resultAt: (index: number) => Sequence): Sequence {
  const results = new SequenceBuilder();
  for (let index = 0; index < count; index++) results.addAll(resultAt(index));
  return results.finish();
}

const itemAt = (items: Sequence, index: number): Sequence => [items.at(index) as Item];

export const HIGHER_ORDER: Family = {
  "for-each($items as item()*, $action as function(item()) as item()*) as item()*": (
    items: Sequence,
    { call }: FunctionItem,
  ) => collected(items.length, (index) => call([itemAt(items, index)])),
  "filter($items as item()*, $test as function(item()) as xs:boolean) as item()*": (
    items: Sequence,
    { call }: FunctionItem,
  ) =>
    collected(items.length, (index) =>
      call([itemAt(items, index)]).at(0) ? itemAt(items, index) : [],
    ),
  "fold-left($items as item()*, $start as item()*, $action as function(item()*, item()) as item()*) as item()*"(
    items: Sequence,
    result: Sequence,
    { call }: FunctionItem,
  ) {
    for (let index = 0; index < items.length; index++)
      result = call([result, itemAt(items, index)]);
    return result;
  },
  "fold-right($items as item()*, $start as item()*, $action as function(item(), item()*) as item()*) as item()*"(
    items: Sequence,
    result: Sequence,
    { call }: FunctionItem,
  ) {
    for (let index = items.length - 1; index >= 0; index--)
      result = call([itemAt(items, index), result]);
    return result;
  },
  "for-each-pair($one as item()*, $other as item()*, $action as function(item(), item()) as item()*) as item()*":
    (one: Sequence, other: Sequence, { call }: FunctionItem) =>
      collected(Math.min(one.length, other.length), (index) =>
        call([itemAt(one, index), itemAt(other, index)]),
      ),
  "sort($items as item()*[, $collation as xs:string?[, $key as function(item()) as xs:anyAtomicType*]]) as item()*"(
    items: Sequence,
    uri?: string,
    key?: FunctionItem,
  ) {
    const keys = mapped(items, (item) => atomized(key ? key.call([[item]]) : [item]));
    return picked(items, sortedIndexes(keys, this.evaluation.ordering(uri)), false);
  },
  "apply($function as function(*), $arguments as array(*)) as item()*"(
    item: Item,
    { members }: ArrayItem,
  ) {
    const target = asFunction(item);
    if (target?.arity === members.length) return target.call(members);
    return fail(
      "FOAP0001",
      `A function of arity ${target?.arity} got ${members.length} arguments.`,
    );
  },
  "function-name($function as function(*)) as xs:QName?": (item: Item) => asFunction(item)?.name,
  "function-arity($function as function(*)) as xs:integer": (item: Item) => asFunction(item)?.arity,
  "function-lookup($name as xs:QName, $arity as xs:integer) as function(*)?"(
    name: Value,
    arity: number,
  ) {
    const { uri, local } = contentOf<QName>(name);
    return this.evaluation.kept<LookUp | null>(FUNCTION_LOOKUP, () => null)?.(
      `Q{${uri}}${local}`,
      arity,
      this,
    );
  },
};
