// Whether a value has a type, and the conversions that a function's arguments undergo:
// https://www.w3.org/TR/xpath-31/#id-sequencetype-matching and #id-function-conversion-rules

import {
  cast,
  isUntyped,
  Rank,
  rankOf,
  textOf,
  toDouble,
  typeOf,
  XS,
  type AtomicType,
  type Value,
} from "#core/datatypes";
import { fail } from "../error.js";
import {
  ANY_ITEMS,
  type ItemType,
  type NodeTest,
  type SequenceType,
  type Signature,
} from "../syntax/ast.js";
import {
  ArrayItem,
  EMPTY,
  FunctionItem,
  IntegerRange,
  isValue,
  MapItem,
  NodeItem,
  NodeList,
  type Item,
  type Sequence,
} from "./items.js";
import { atomized, describe, mapped } from "./sequences.js";

const one = (type: AtomicType): SequenceType => ({
  item: { kind: "atomic", type },
  min: 1,
  max: 1,
  written: String(type),
});
const KEY = one(XS.anyAtomicType);
const INDEX = one(XS.integer);

export function isAtomicType({ kind }: ItemType): boolean {
  return kind === "atomic" || kind === "union";
}

function membersOf(type: ItemType): readonly AtomicType[] | undefined {
  return type.kind === "atomic" ? [type.type] : type.kind === "union" ? type.members : undefined;
}

export function hasItemType(item: Item, type: ItemType): boolean {
  switch (type.kind) {
    case "item":
      return true;
    case "atomic":
      return isValue(item) && typeOf(item).isA(type.type);
    case "union":
      return isValue(item) && type.members.some((member) => typeOf(item).isA(member));
    case "node":
      return (
        item instanceof NodeItem &&
        (type.test.kind === "node" || item.tree.passes(item.id, type.test))
      );
    case "map": {
      const { key, value } = type;
      if (!(item instanceof MapItem)) return false;
      return (
        !key ||
        !value ||
        item.entries
          .entries()
          .every((entry) => hasItemType(entry[0], key) && hasType(entry[1], value))
      );
    }
    case "array": {
      const { member } = type;
      return (
        item instanceof ArrayItem &&
        (!member || item.members.every((each) => hasType(each, member)))
      );
    }
    case "function":
      return (
        !isValue(item) &&
        !(item instanceof NodeItem) &&
        (!type.signature || hasSignature(item, type.signature))
      );
  }
}

function hasSignature(item: MapItem | ArrayItem | FunctionItem, wanted: Signature): boolean {
  if (item instanceof FunctionItem) return isSubsignature(item.signature, wanted);
  const results =
    item instanceof ArrayItem
      ? item.members
      : [EMPTY, ...item.entries.entries().map(([, value]) => value)];
  const takes =
    wanted.parameters.length === 1 &&
    isSubtype(wanted.parameters[0], item instanceof ArrayItem ? INDEX : KEY);
  return takes && results.every((result) => hasType(result, wanted.result));
}

export function hasType(sequence: Sequence, { item: type, min, max }: SequenceType): boolean {
  const { length } = sequence;
  if (length < min || length > max) return false;
  if (type.kind === "item" || length === 0) return true;
  const isUniform =
    sequence instanceof IntegerRange ||
    (sequence instanceof NodeList && type.kind === "node" && type.test.kind === "node");
  for (let index = 0; index < (isUniform ? 1 : length); index++)
    if (!hasItemType(sequence.at(index) as Item, type)) return false;
  return true;
}

function isSubsignature(own: Signature, wanted: Signature): boolean {
  return (
    own.parameters.length === wanted.parameters.length &&
    isSubtype(own.result, wanted.result) &&
    wanted.parameters.every((parameter, index) => isSubtype(parameter, own.parameters[index]))
  );
}

function isSubtest(own: NodeTest, wanted: NodeTest): boolean {
  if (wanted.kind === "node") return true;
  if (own.kind !== wanted.kind) return false;
  if ("element" in wanted && wanted.element)
    return "element" in own && !!own.element && isSubtest(own.element, wanted.element);
  if ("target" in wanted && wanted.target !== undefined)
    return "target" in own && own.target === wanted.target;
  if ("isVoid" in wanted && wanted.isVoid && !("isVoid" in own && own.isVoid)) return false;
  if (!("name" in wanted) || !wanted.name || wanted.name.local === "*") return true;
  const name = "name" in own ? own.name : undefined;
  return (
    name?.local === wanted.name.local &&
    name.prefix === wanted.name.prefix &&
    name.uri === wanted.name.uri
  );
}

function signatureOf(type: ItemType): Signature | undefined {
  if (type.kind === "map")
    return { parameters: [KEY], result: { ...(type.value ?? ANY_ITEMS), min: 0 } };
  if (type.kind === "array") return { parameters: [INDEX], result: type.member ?? ANY_ITEMS };
  return type.kind === "function" ? type.signature : undefined;
}

function isItemSubtype(own: ItemType, wanted: ItemType): boolean {
  switch (wanted.kind) {
    case "item":
      return true;
    case "node":
      return own.kind === "node" && isSubtest(own.test, wanted.test);
    case "map": {
      if (own.kind !== "map") return false;
      const { key = KEY.item, value = ANY_ITEMS } = wanted;
      return isItemSubtype(own.key ?? KEY.item, key) && isSubtype(own.value ?? ANY_ITEMS, value);
    }
    case "array":
      return own.kind === "array" && isSubtype(own.member ?? ANY_ITEMS, wanted.member ?? ANY_ITEMS);
    case "function": {
      const signature = signatureOf(own);
      if (!wanted.signature) return signature !== undefined || own.kind === "function";
      return signature !== undefined && isSubsignature(signature, wanted.signature);
    }
    default:
      return (
        membersOf(own)?.every((type) => membersOf(wanted)?.some((member) => type.isA(member))) ??
        false
      );
  }
}

function isSubtype(own: SequenceType, wanted: SequenceType): boolean {
  return (
    own.min >= wanted.min &&
    own.max <= wanted.max &&
    (own.max === 0 || isItemSubtype(own.item, wanted.item))
  );
}

/** `position` counts from 1. */
export function memberAt({ members }: ArrayItem, position: number): Sequence {
  return (
    members[position - 1] ??
    fail("FOAY0001", `An array of size ${members.length} has no member ${position}.`)
  );
}

/** A map and an array are functions of one argument. */
export function asFunction(item: Item): FunctionItem | undefined {
  if (item instanceof FunctionItem) return item;
  const from = (type: SequenceType, get: (key: Value) => Sequence): FunctionItem =>
    new FunctionItem({ parameters: [type], result: ANY_ITEMS }, ([key]) =>
      get(converted(key, type, describe(item)).at(0) as Value),
    );
  if (item instanceof MapItem) return from(KEY, (key) => item.entries.get(key) ?? EMPTY);
  return item instanceof ArrayItem
    ? from(INDEX, (index) => memberAt(item, toDouble(index)))
    : undefined;
}

function refuse(taker: string, got: string, type: SequenceType, culprit?: Item): never {
  const subject = taker.startsWith("a") && !taker.endsWith(")") ? `A${taker.slice(1)}` : taker;
  return fail("XPTY0004", `${subject} got ${got} where it takes ${type.written}.`, culprit);
}

export function checkCount(length: number, type: SequenceType, taker: string): void {
  if (length < type.min || length > type.max)
    refuse(taker, length === 0 ? "nothing" : length === 1 ? "an item" : "several items", type);
}

function promoted(value: Value, type: AtomicType): Value | undefined {
  const rank = rankOf(value);
  if (isUntyped(value)) {
    if (type.primitive === "QName" || type.primitive === "NOTATION")
      fail("XPTY0117", `The text of a node cannot be taken for an ${String(type)}.`, value);
    return cast(value, type);
  }
  if (type.rank >= Rank.Float && rank !== Rank.None && rank < type.rank) return cast(value, type);
  return type === XS.string && typeOf(value).isA(XS.anyURI) ? textOf(value) : undefined;
}

function coerced(item: Item, wanted: Signature): FunctionItem | undefined {
  const inner = asFunction(item);
  if (inner?.arity !== wanted.parameters.length) return undefined;
  const { parameters, result } = wanted;
  if (
    result.written === ANY_ITEMS.written &&
    parameters.every((type, at) => type.written === inner.signature.parameters[at].written)
  )
    return new FunctionItem(wanted, inner.call, inner.name);
  const call = (args: readonly Sequence[]): Sequence =>
    converted(
      inner.call(args.map((arg, at) => converted(arg, parameters[at], "a function"))),
      result,
      "a function's result",
    );
  return new FunctionItem(wanted, call, inner.name);
}

/** For an atomic type, the item has been atomized. `taker` is who takes it, for a message. */
export function convertedItem(item: Item, type: SequenceType, taker: string): Item {
  const wanted = type.item;
  let result: Item | undefined;
  if (wanted.kind === "function" && wanted.signature) result = coerced(item, wanted.signature);
  else if (hasItemType(item, wanted)) result = item;
  else if (isValue(item) && isAtomicType(wanted)) {
    const [first] = membersOf(wanted) ?? [];
    if (first && (wanted.kind === "atomic" || isUntyped(item))) result = promoted(item, first);
  }
  return result ?? refuse(taker, describe(item), type, item);
}

export function converted(given: Sequence, type: SequenceType, taker: string): Sequence {
  const sequence = isAtomicType(type.item) ? atomized(given) : given;
  checkCount(sequence.length, type, taker);
  if (type.item.kind === "atomic" && type.item.type === XS.anyAtomicType) return sequence;
  if (type.item.kind !== "function" && hasType(sequence, type)) return sequence;
  return mapped(sequence, (item) => convertedItem(item, type, taker));
}
