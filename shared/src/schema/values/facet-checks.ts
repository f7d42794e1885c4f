// Facets must agree with each other, and may only narrow those of the base type.

import { XS, type Value } from "#core/datatypes";
import { orderOf } from "./order.js";
import { Mismatch, SimpleType, type FacetSpec } from "./simple-type.js";

/** The first may not be greater than the second, or with `<` not equal either. */
const ORDERED = [
  "minLength <= maxLength",
  "minLength <= length",
  "length <= maxLength",
  "fractionDigits <= totalDigits",
  "minInclusive <= maxInclusive",
  "minExclusive <= maxExclusive",
  "minInclusive < maxExclusive",
  "minExclusive < maxInclusive",
].map((rule) => rule.split(" "));

/** The same between a type's own facets and, marked with `^`, its base's. */
const NARROWED = [
  "length <= ^length",
  "^length <= length",
  "^minLength <= minLength",
  "maxLength <= ^maxLength",
  "totalDigits <= ^totalDigits",
  "fractionDigits <= ^fractionDigits",
  "^minInclusive <= minInclusive",
  "^minInclusive <= minExclusive",
  "^minExclusive <= minExclusive",
  "^minExclusive < minInclusive",
  "maxInclusive <= ^maxInclusive",
  "maxExclusive <= ^maxInclusive",
  "maxExclusive <= ^maxExclusive",
  "maxInclusive < ^maxExclusive",
].map((rule) => rule.split(" "));

const EXCLUSIVE = [
  ["minInclusive", "minExclusive"],
  ["maxInclusive", "maxExclusive"],
];

function compared(base: SimpleType, one: FacetSpec, other: FacetSpec): number {
  if (!/clusive$/.test(one.name))
    return /^\s*[+-]?\d/.test(one.value)
      ? Number(one.value) - Number(other.value)
      : one.value.trim() === other.value.trim()
        ? 0
        : NaN;
  const bare = new SimpleType({ ...base, facets: [], enumeration: undefined });
  const [left, right] = [one, other].map(({ value, reading }) => bare.read(value, reading));
  return left instanceof Mismatch || right instanceof Mismatch
    ? NaN
    : orderOf(left as Value, right as Value);
}

/** `specs` are the type's own, without patterns and enumerations. */
export function checkFacets(base: SimpleType, specs: readonly FacetSpec[]): void {
  const own = new Map<string, FacetSpec>();
  for (const spec of specs) {
    const { name, value, fault } = spec;
    const inherited = base.specs?.get(name);
    const isSettled =
      inherited?.isFixed ||
      (name === "explicitTimezone" && inherited && inherited.value.trim() !== "optional");
    if (own.has(name)) fault(`${name} is given twice.`);
    else if (inherited && isSettled && compared(base, spec, inherited) !== 0)
      fault(`The base type fixes ${name} at ${inherited.value}.`);
    else if (name === "fractionDigits" && Number(value) > 0 && base.atomic?.isA(XS.integer))
      fault("An integer has no digits after the point.");
    else if (
      name === "explicitTimezone" &&
      value.trim() !== "required" &&
      base.atomic?.name === "dateTimeStamp"
    )
      fault("The base type requires a time zone.");
    own.set(name, spec);
  }
  for (const [one, other] of EXCLUSIVE)
    if (own.has(one)) own.get(other)?.fault(`${one} and ${other} cannot both be given.`);
  for (const name of own.has("length") ? ["minLength", "maxLength"] : [])
    if (own.get(name)?.value !== base.specs?.get(name)?.value)
      own.get(name)?.fault(`length and ${name} cannot both be given.`);
  if (
    base.item &&
    base.facets.some(({ name }) => name === "minLength") &&
    !base.specs?.has("minLength")
  )
    for (const spec of specs)
      if (/ength$/.test(spec.name) && Number(spec.value) === 0)
        spec.fault("The base type has at least one item.");

  const effective = (name: string): FacetSpec | undefined => own.get(name) ?? base.specs?.get(name);
  const marked = (name: string): FacetSpec | undefined =>
    name.startsWith("^") ? base.specs?.get(name.slice(1)) : own.get(name);
  for (const [rules, find] of [
    [ORDERED, effective],
    [NARROWED, marked],
  ] as const) {
    for (const [first, sign, second] of rules) {
      const [low, high] = [find(first), find(second)];
      const order = low && high ? compared(base, low, high) : NaN;
      const [culprit, other] = high && specs.includes(high) ? [high, low] : [low, high];
      if (
        !culprit ||
        !other ||
        !specs.includes(culprit) ||
        !(order > 0 || (order === 0 && sign === "<"))
      )
        continue;
      culprit.fault(
        `This ${culprit.name} does not go with ${specs.includes(other) ? "" : "the base type's "}${other.name} of ${other.value}.`,
      );
    }
  }
}
