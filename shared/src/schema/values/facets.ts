// Restricting a simple type: https://www.w3.org/TR/xmlschema11-2/#rf-facets

import {
  compilePattern,
  contentOf,
  isMoment,
  quoted,
  Rank,
  toDecimal,
  ValueError,
  withWhitespace,
  type DateTime,
  type Value,
  type Whitespace,
} from "#core/datatypes";
import type { Name } from "../model/names.js";
import { abridged, listed } from "../model/wording.js";
import { checkFacets } from "./facet-checks.js";
import { identityOfTyped, orderOf } from "./order.js";
import {
  expecting,
  Mismatch,
  SimpleType,
  type Facet,
  type FacetSpec,
  type Typed,
} from "./simple-type.js";

const LONGEST_PATTERN_SHOWN = 200;
const WHITESPACE: readonly Whitespace[] = ["preserve", "replace", "collapse"];

type Bound = readonly [wording: string, holds: (order: number) => boolean];

const LENGTHS: Readonly<Record<string, Bound>> = {
  length: ["exactly", (order) => order === 0],
  minLength: ["at least", (order) => order >= 0],
  maxLength: ["at most", (order) => order <= 0],
};

const BOUNDS: Readonly<Record<string, Bound>> = {
  minInclusive: ["at least", (order) => order >= 0],
  maxInclusive: ["at most", (order) => order <= 0],
  minExclusive: ["more than", (order) => order > 0],
  maxExclusive: ["less than", (order) => order < 0],
};

export const FACET_NAMES = [
  ...Object.keys(LENGTHS),
  ...Object.keys(BOUNDS),
  ...["pattern", "enumeration", "whiteSpace", "totalDigits", "fractionDigits", "explicitTimezone"],
];

function appliesTo({ atomic, item }: SimpleType, facet: string): boolean {
  if (facet === "pattern" || facet === "enumeration") return true;
  if (!atomic) return item !== undefined && (facet in LENGTHS || facet === "whiteSpace");
  const { primitive, rank } = atomic;
  const isOrdered = rank !== Rank.None || primitive === "duration" || isMoment(primitive);
  if (facet in BOUNDS) return isOrdered;
  if (facet in LENGTHS) return !isOrdered && primitive !== "boolean";
  if (facet === "explicitTimezone") return isMoment(primitive);
  return facet === "whiteSpace" || (primitive === "decimal" && FACET_NAMES.includes(facet));
}

function facet(name: string, reason: string, holds: Facet["holds"], isLexical = false): Facet {
  return { name, mismatch: () => new Mismatch(reason), holds, isLexical };
}

function codePointsIn(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff]/g)?.length ?? 0);
}

function lengthFacet({ atomic }: SimpleType, name: string, limit: number): Facet {
  const [wording, holds] = LENGTHS[name];
  if (!atomic)
    return facet(
      name,
      `It must have ${wording} ${limit} ${limit === 1 ? "item" : "items"}.`,
      (items) => holds((items as Value[]).length - limit),
    );
  const reason = `Its length must be ${wording} ${limit}.`;
  const { primitive } = atomic;
  // A name's length depends on its prefix, so the specification lets any do.
  if (primitive === "QName" || primitive === "NOTATION") return facet(name, reason, () => true);
  if (primitive.endsWith("Binary"))
    return facet(name, reason, (value) =>
      holds(contentOf<Uint8Array>(value as Value).length - limit),
    );
  // A character takes one or two units, so they need to be counted only if that matters.
  const test: Facet["holds"] = (_, text) =>
    (name !== "length" && holds(text.length - limit) && holds(text.length / 2 - limit)) ||
    holds(codePointsIn(text) - limit);
  return facet(name, reason, test, true);
}

function digitsFacet(name: string, limit: number): Facet {
  const isTotal = name === "totalDigits";
  const reason = `It must have at most ${limit} digits${isTotal ? "" : " after the point"}.`;
  const holds = (_: Typed, text: string): boolean => {
    const point = text.indexOf(".");
    const written = isTotal ? text.length : point < 0 ? 0 : text.length - point - 1;
    if (written <= limit) return true;
    const [whole, fraction = ""] = text.split(".");
    const after = fraction.replace(/(?<!0)0+$/, "").length;
    return (isTotal ? whole.replace(/^[+-]?0*/, "").length : 0) + after <= limit;
  };
  return facet(name, reason, holds, true);
}

/** Rounding to a double keeps the order, so only a tie needs the exact values. */
function decimalBound(name: string, reason: string, bound: Value): Facet {
  const [, holds] = BOUNDS[name];
  const exact = toDecimal(bound);
  const near = exact.toNumber();
  const test: Facet["holds"] = (_, text) =>
    holds(Number(text) - near || 0 - exact.cmp(text.replace(/^\+/, "")));
  return facet(name, reason, test, true);
}

function boundFacet(base: SimpleType, spec: FacetSpec): Facet | undefined {
  const { name, value, reading } = spec;
  const bound = new SimpleType({ ...base, facets: [], enumeration: undefined }).read(
    value,
    reading,
  );
  if (bound instanceof Mismatch)
    return void spec.fault(`${quoted(value)} is not valid for ${name}. ${bound.reason}`);
  const [wording, holds] = BOUNDS[name];
  const reason = `It must be ${wording} ${abridged(value, 60)}.`;
  if (base.atomic?.primitive === "decimal") return decimalBound(name, reason, bound as Value);
  return facet(name, reason, (each) => holds(orderOf(each as Value, bound as Value)));
}

function timezoneFacet({ name, value, fault }: FacetSpec): Facet | undefined {
  const rule = value.trim();
  if (rule === "optional") return undefined;
  if (rule !== "required" && rule !== "prohibited")
    return void fault(`${name} must be "required", "prohibited" or "optional".`);
  const isRequired = rule === "required";
  return facet(
    name,
    `It must have ${isRequired ? "a" : "no"} time zone.`,
    (each) => (contentOf<DateTime>(each as Value).timezone !== undefined) === isRequired,
  );
}

function singleFacet(base: SimpleType, spec: FacetSpec): Facet | undefined {
  const { name, value } = spec;
  if (name in BOUNDS) return boundFacet(base, spec);
  if (name === "explicitTimezone") return timezoneFacet(spec);
  if (!/^\s*(?:\+?\d+|-0+)\s*$/.test(value))
    return void spec.fault(`${name} must be a whole number from 0, not ${quoted(value)}.`);
  return name in LENGTHS
    ? lengthFacet(base, name, Number(value))
    : digitsFacet(name, Number(value));
}

/** The patterns of one restriction are alternatives. */
function patternFacet(specs: readonly FacetSpec[]): Facet {
  const tests = specs.flatMap((spec) => {
    try {
      return compilePattern(spec.value);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      spec.fault(error.message);
      return [];
    }
  });
  const shown = listed(specs.map(({ value }) => abridged(value, LONGEST_PATTERN_SHOWN)));
  const holds: Facet["holds"] = (_, text) => tests.some((test) => test(text));
  return facet("pattern", `It must match the pattern ${shown}.`, holds, true);
}

function enumerationFacet(base: SimpleType, specs: readonly FacetSpec[]): Facet {
  const identities = new Set<string>();
  for (const { value, reading, fault } of specs) {
    const typed = base.read(value, reading);
    if (typed instanceof Mismatch)
      fault(`${quoted(value)} is not a value of the base type. ${typed.reason}`);
    else identities.add(identityOfTyped(typed));
  }
  return {
    name: "enumeration",
    mismatch: () => expecting(specs),
    holds: (value) => identities.has(identityOfTyped(value)),
  };
}

function whitespaceOf(base: SimpleType, spec: FacetSpec | undefined): Whitespace {
  if (!spec) return base.whitespace;
  const rule = WHITESPACE.find((each) => each === spec.value.trim());
  if (!rule) spec.fault('whiteSpace must be "preserve", "replace" or "collapse".');
  else if (WHITESPACE.indexOf(rule) < WHITESPACE.indexOf(base.whitespace))
    spec.fault(`whiteSpace cannot be weaker than the base type's "${base.whitespace}".`);
  else return rule;
  return base.whitespace;
}

/** `further` are facets that the caller has made itself. */
export function restrict(
  base: SimpleType,
  written: readonly FacetSpec[],
  name?: Name,
  further: readonly Facet[] = [],
): SimpleType {
  const specs = written.filter((spec) => {
    if (appliesTo(base, spec.name)) return true;
    spec.fault(`${spec.name} does not apply to a type of this kind.`);
    return false;
  });
  const named = (wanted: string): FacetSpec[] => specs.filter((spec) => spec.name === wanted);
  const [patterns, values] = [named("pattern"), named("enumeration")];
  const whitespace = whitespaceOf(base, named("whiteSpace")[0]);
  const singles = specs.filter((spec) => !/^(?:pattern|enumeration|whiteSpace)$/.test(spec.name));
  const facets = [
    ...(values.length > 0 ? [enumerationFacet(base, values)] : []),
    ...singles.flatMap((spec) => singleFacet(base, spec) ?? []),
    ...(patterns.length > 0 ? [patternFacet(patterns)] : []),
    ...base.facets,
    ...further,
  ];
  // A value that this type's whitespace rule would change can never be met.
  const reachable = values.filter(
    ({ value }) => withWhitespace(value, whitespace) === withWhitespace(value, base.whitespace),
  );
  const enumeration = values.length > 0 ? reachable : base.enumeration;
  const own = [...singles, ...named("whiteSpace")];
  checkFacets(base, own);
  const all = new Map([...(base.specs ?? []), ...own.map((spec) => [spec.name, spec] as const)]);
  return new SimpleType({ ...base, name, base, whitespace, facets, enumeration, specs: all });
}
