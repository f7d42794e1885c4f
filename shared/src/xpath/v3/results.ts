// fontoxpath would hand over a date as a `Date`, a duration as its insides and a function as a
// closure, and refuses a map with a sequence in it. So the expression itself describes its result.

import type { Item, Value } from "#core/xpath/model";
import { numberToString } from "../v1/numbers.js";
import { Handle } from "./facade.js";

type Described =
  | Handle
  | string
  | number
  | boolean
  | ["map", ...Entry[]]
  | ["array", ...Sequence[]]
  | ["function", string];
type Sequence = Described[];
type Entry = [key: string, ...value: Sequence];

const describe = (otherwise: string): string => `(
  if (. instance of node() or . instance of xs:numeric or . instance of xs:boolean) then .
  else if (. instance of xs:anyAtomicType) then string(.)
  else ${otherwise})`;

const DEEP = describe("$describe(., $describe)");

const DESCRIBE_FUNCTION = `function($item, $describe) {
  if ($item instance of map(*)) then array {
    "map", map:for-each($item, function($key, $value) { array { string($key), $value ! ${DEEP} } })
  } else if ($item instance of array(*)) then array {
    "array", for $at in 1 to array:size($item) return array { $item($at) ! ${DEEP} }
  } else ["function", "function#" || function-arity($item)]
}`;

const NOT_FLAT = "notFlat";

/** The items of an expression, which `run` evaluates. */
export function resultOf(expression: string, run: (expression: string) => unknown[]): Item[] {
  // To parse the function above takes milliseconds, so it waits until a result needs it.
  try {
    return run(`${expression} ! ${describe(`error(xs:QName("${NOT_FLAT}"))`)}`).map(itemOf);
  } catch (error) {
    if ((error as Error).message !== NOT_FLAT) throw error;
    return run(`let $describe := ${DESCRIBE_FUNCTION} return ${expression} ! ${DEEP}`).map(itemOf);
  }
}

export function itemOf(result: unknown): Item {
  const value = result as Described;
  return value instanceof Handle ? value.id : valueOf(value);
}

function valueOf(value: Exclude<Described, Handle>): Value {
  if (typeof value === "string") return { kind: "string", value, text: value };
  if (typeof value === "boolean") return { kind: "boolean", value, text: String(value) };
  if (typeof value === "number") {
    return { kind: "number", value, text: numberToString(value).replace("Infinity", "INF") };
  }
  const text = value[0] === "function" ? value[1] : jsonOf(value);
  return { kind: value[0], value: text, text };
}

/** A node is its string value. An empty sequence is `null`, and a longer one an array. */
function jsonOf(value: Described): string {
  if (value instanceof Handle) return JSON.stringify(value.value);
  if (typeof value === "number" && !Number.isFinite(value)) return `"${valueOf(value).text}"`;
  if (!Array.isArray(value)) return JSON.stringify(value);
  const sequence = (items: Described[]): string =>
    items.length > 1 ? `[${items.map(jsonOf).join(",")}]` : (items.map(jsonOf)[0] ?? "null");
  if (value[0] === "function") return JSON.stringify(value[1]);
  if (value[0] === "array") {
    const [, ...members] = value;
    return `[${members.map(sequence).join(",")}]`;
  }
  const [, ...entries] = value;
  return `{${entries.map(([key, ...items]) => `${jsonOf(key)}:${sequence(items)}`).join(",")}}`;
}
