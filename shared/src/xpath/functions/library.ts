// All of https://www.w3.org/TR/xpath-functions-31/ but `transform` and `load-xquery-module`.

import { builtInTypes, LIST_TYPES, type Value } from "#core/datatypes";
import { castTarget } from "../syntax/type-parser.js";
import { castTo } from "../values/casts.js";
import type { Focus } from "../values/evaluation.js";
import { AGGREGATES } from "./aggregates.js";
import { ARRAYS } from "./arrays.js";
import { DATES } from "./dates.js";
import { Definition, keyOf, type Family } from "./definition.js";
import { DOCUMENTS } from "./documents.js";
import { FORMATS } from "./formats/formats.js";
import { HIGHER_ORDER } from "./higher-order.js";
import { JSON_FUNCTIONS } from "./json/json.js";
import { MAPS } from "./maps.js";
import { NAMES } from "./names.js";
import { NODES } from "./nodes.js";
import { NUMBERS } from "./numbers.js";
import { REGEXES } from "./regexes.js";
import { SEQUENCES } from "./sequences.js";
import { SERIALIZATION } from "./serialize/serialize.js";
import { STRINGS } from "./strings.js";

/** Each type that a value can be cast to has a function of its name. */
function constructors(): Family {
  const names = [
    ...builtInTypes().map(({ name }) => name),
    ...LIST_TYPES.keys(),
    "numeric",
    "error",
  ];
  const entries = names.flatMap((name) => {
    const target = castTarget(name);
    if (!target) return [];
    const result = target.isList ? `${String(target.members[0])}*` : `${target.name}?`;
    function construct(this: Focus, value?: Value): unknown {
      const values = value === undefined || !target ? [] : castTo(value, target, this.evaluation);
      return target?.isList ? values : values[0];
    }
    return [[`${target.name}($value as xs:anyAtomicType?) as ${result}`, construct] as const];
  });
  return Object.fromEntries(entries);
}

interface Entry {
  readonly name: string;
  readonly signature: string;
  readonly body: Family[string];
  /** A signature is read when its function is first used. */
  definition?: Definition;
}

let entries: Map<string, Entry> | undefined;

export function library(): Map<string, Entry> {
  if (entries) return entries;
  const families = [
    ...[
      STRINGS,
      REGEXES,
      NUMBERS,
      AGGREGATES,
      SEQUENCES,
      NODES,
      NAMES,
      DATES,
      FORMATS,
      HIGHER_ORDER,
    ],
    ...[DOCUMENTS, JSON_FUNCTIONS, SERIALIZATION, MAPS, ARRAYS, constructors()],
  ];
  entries = new Map();
  for (const [signature, body] of families.flatMap((family) => Object.entries(family))) {
    const name = signature.slice(0, signature.indexOf("("));
    entries.set(keyOf(name), { name, signature, body });
  }
  return entries;
}

/** By `Q{uri}local`. */
export function definitionOf(key: string): Definition | undefined {
  const entry = library().get(key);
  return entry && (entry.definition ??= new Definition(entry.signature, entry.body));
}

/** The name that differs from an unknown one only in its prefix, its hyphens or its case. */
export function nearestFunction(name: string): string | undefined {
  const loose = (text: string): string => text.replace(/^.*:|[-_]/g, "").toLowerCase();
  const wanted = loose(name);
  return [...library().values()].find((entry) => loose(entry.name) === wanted)?.name;
}
