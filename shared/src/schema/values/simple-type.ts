// The types of texts, for XSD and RELAX NG: https://www.w3.org/TR/xmlschema11-2/

import {
  Atomic,
  builtInType,
  LIST_TYPES,
  normalizeSpace,
  parseValue,
  quoted,
  ValueError,
  withWhitespace,
  XS,
  type AtomicType,
  type Reading as AtomReading,
  type Value,
  type Whitespace,
} from "#core/datatypes";
import { XSD } from "#core/tree";
import { nameOf, type Name } from "../model/names.js";
import type { ValueRule } from "../model/rules.js";
import { listed } from "../model/wording.js";
import { expectationOf, plainFormOf } from "./forms.js";

export interface Reading extends AtomReading {
  /** A schema's own values skip assertions, as compiling has no time limit in an editor. */
  readonly isInSchema?: boolean;
}

/** An array is the value of a list. */
export type Typed = Value | readonly Value[];

export function itemsOf(typed: Typed): readonly Value[] {
  return Array.isArray(typed) ? (typed as readonly Value[]) : [typed as Value];
}

/** Why a text is no value of a type. */
export class Mismatch {
  constructor(
    /** A sentence. */
    readonly reason: string,
    /** The values that would do, if they can be listed. */
    readonly choices: readonly ValueRule[] = [],
  ) {}
}

export function expecting(choices: readonly ValueRule[]): Mismatch {
  return new Mismatch(`Expected ${listed(choices.map(({ value }) => quoted(value)))}.`, choices);
}

export interface Facet {
  readonly name: string;
  /** It looks at the text alone. */
  readonly isLexical?: boolean;
  readonly mismatch: () => Mismatch;
  holds(value: Typed, text: string): boolean;
}

/** A facet as a schema writes it. */
export interface FacetSpec extends ValueRule {
  readonly name: string;
  readonly isFixed?: boolean;
  readonly reading: Reading;
  readonly fault: (message: string) => void;
}

export interface Definition {
  readonly name?: Name;
  /** Only `anySimpleType` has none. */
  readonly base?: SimpleType;
  /** One of these three is set. */
  readonly atomic?: AtomicType;
  readonly item?: SimpleType;
  readonly members?: readonly SimpleType[];
  readonly whitespace: Whitespace;
  /** Those of its bases too. */
  readonly facets: readonly Facet[];
  readonly enumeration?: readonly ValueRule[];
  /** The last of each name, other than patterns and enumerations. */
  readonly specs?: ReadonlyMap<string, FacetSpec>;
}

const BOOLEANS = [{ value: "true" }, { value: "false" }];
const REFERRING = ["ID", "IDREF", "ENTITY"];

export class SimpleType implements Definition {
  readonly name: Name | undefined;
  readonly base: SimpleType | undefined;
  readonly atomic: AtomicType | undefined;
  readonly item: SimpleType | undefined;
  readonly members: readonly SimpleType[] | undefined;
  readonly whitespace: Whitespace;
  readonly facets: readonly Facet[];
  readonly enumeration: readonly ValueRule[] | undefined;
  readonly specs: ReadonlyMap<string, FacetSpec> | undefined;
  /** A value may be an ID, or name an ID or an entity. */
  readonly refers: boolean;
  readonly takesAnyText: boolean;
  /** Matches the commonest valid texts, which then need not be made into values. */
  private readonly plainForm: RegExp | undefined;
  /** Every text is its own value. */
  private readonly isVerbatim: boolean;
  private readonly listedTexts: ReadonlySet<string> | undefined;

  constructor(definition: Definition) {
    const { atomic, item, members, facets } = definition;
    this.name = definition.name;
    this.base = definition.base;
    this.atomic = atomic;
    this.item = item;
    this.members = members;
    this.whitespace = definition.whitespace;
    this.facets = facets;
    this.specs = definition.specs;
    this.enumeration = definition.enumeration;
    this.refers = atomic
      ? REFERRING.includes(atomic.name)
      : (members ?? [item]).some((each) => each?.refers);
    const isText = atomic === XS.untypedAtomic || atomic?.primitive === "string";
    this.takesAnyText = isText && !atomic?.admits && facets.length === 0;
    const isLexical = facets.every((facet) => facet.isLexical);
    this.plainForm = atomic && isLexical && !this.refers ? plainFormOf(atomic) : undefined;
    this.isVerbatim = isText && isLexical && this.whitespace === "preserve";
    const isListed = isText && !this.refers && facets.length === 1;
    this.listedTexts = isListed ? new Set(this.enumeration?.map(({ value }) => value)) : undefined;
  }

  /** All its values, if they can be listed. */
  get values(): readonly ValueRule[] | undefined {
    if (this.enumeration) return this.enumeration;
    if (this.atomic === XS.boolean) return BOOLEANS;
    const found = (this.members ?? [this.item]).flatMap((each) => each?.values ?? []);
    return found.length > 0 ? found : undefined;
  }

  /** A quick test. A text that fails it may still be valid, and `read` has to tell. */
  isPlainly(text: string): boolean {
    if (this.listedTexts?.has(text)) return true;
    if (!this.isVerbatim && !this.plainForm?.test(text)) return false;
    for (const facet of this.facets) if (!facet.holds(text, text)) return false;
    return true;
  }

  read(written: string, reading: Reading): Typed | Mismatch {
    if (this.members) return this.readUnion(written, reading);
    const text = withWhitespace(written, this.whitespace);
    const value = this.item ? readList(this.item, text, reading) : this.readAtom(text, reading);
    return value instanceof Mismatch ? value : this.withFacets(value, text, reading);
  }

  private readAtom(text: string, reading: Reading): Value | Mismatch {
    const type = this.atomic as AtomicType;
    try {
      const value = type === XS.anyURI ? uriOf(text, reading) : parseValue(type, text, reading);
      if (value !== undefined) return value;
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      return new Mismatch(
        error.code === "FONS0004" ? "Its prefix is not declared." : error.message,
      );
    }
    return this.values ? expecting(this.values) : new Mismatch(`Expected ${expectationOf(type)}.`);
  }

  private readUnion(written: string, reading: Reading): Typed | Mismatch {
    const mismatches: Mismatch[] = [];
    for (const member of this.members ?? []) {
      const value = member.read(written, reading);
      if (value instanceof Mismatch) mismatches.push(value);
      else return this.withFacets(value, withWhitespace(written, member.whitespace), reading);
    }
    if (this.enumeration) return expecting(this.enumeration);
    return mismatches.length === 1 ? mismatches[0] : anyOf(mismatches);
  }

  private withFacets(value: Typed, text: string, { isInSchema }: Reading): Typed | Mismatch {
    for (const facet of this.facets)
      if (!(isInSchema && facet.name === "assertion") && !facet.holds(value, text))
        return facet.mismatch();
    return value;
  }
}

/** XSD 1.1 takes any text. Earlier, it had to be a URI once spaces and the like were escaped. */
function uriOf(text: string, { isVersion11 }: Reading): Value | undefined {
  const isMalformed = /%(?![\da-f]{2})|#.*#|^(?![a-z][a-z\d+.-]*:)[^/?#]*:/i.test(text);
  return isMalformed && !isVersion11 ? undefined : new Atomic(XS.anyURI, text);
}

/** For a text that fits none of several alternatives. */
export function anyOf(mismatches: readonly Mismatch[]): Mismatch {
  if (mismatches.length === 0) return new Mismatch("No value is valid here.");
  const choices = mismatches.flatMap((each) => each.choices);
  const kinds = mismatches
    .filter((each) => each.choices.length === 0)
    .map(({ reason }) =>
      reason
        .replace(/^Expected |\.$/g, "")
        .replace(/^It must /, "a value that must ")
        .replace(/^Its /, "a value whose ")
        .replace(/^For item (\d+) of the list, (?:expected )?/, "a list whose item $1 is ")
        .replace(/ is it must /, " must "),
    );
  const all = [...kinds, ...choices.map(({ value }) => quoted(value))];
  return new Mismatch(`Expected ${listed(all)}.`, choices);
}

export function wordsOf(text: string): string[] {
  const words = normalizeSpace(text);
  return words === "" ? [] : words.split(" ");
}

function readList(item: SimpleType, text: string, reading: Reading): Value[] | Mismatch {
  const values: Value[] = [];
  for (const word of wordsOf(text)) {
    const value = item.read(word, reading);
    if (value instanceof Mismatch) {
      const reason = value.reason.charAt(0).toLowerCase() + value.reason.slice(1);
      return new Mismatch(`For item ${values.length + 1} of the list, ${reason}`, value.choices);
    }
    values.push(...itemsOf(value));
  }
  return values;
}

function builtIn(
  local: string,
  base: SimpleType | undefined,
  rest: Partial<Definition>,
): SimpleType {
  const name = nameOf(XSD, local);
  return new SimpleType({ name, base, whitespace: "collapse", facets: [], ...rest });
}

const UNTYPED = { atomic: XS.untypedAtomic, whitespace: "preserve" } as const;
export const ANY_SIMPLE_TYPE = builtIn("anySimpleType", undefined, UNTYPED);

const NOT_EMPTY: Facet = {
  name: "minLength",
  mismatch: () => new Mismatch("It must have at least one item."),
  holds: (_, text) => text !== "",
};

const BUILT_IN = new Map([
  ["anySimpleType", ANY_SIMPLE_TYPE],
  ["anyAtomicType", builtIn("anyAtomicType", ANY_SIMPLE_TYPE, UNTYPED)],
  ["error", builtIn("error", ANY_SIMPLE_TYPE, { members: [] })],
]);

function makeBuiltIn(local: string): SimpleType | undefined {
  const item = LIST_TYPES.get(local);
  if (item)
    return builtIn(local, ANY_SIMPLE_TYPE, { item: builtInSimpleType(item), facets: [NOT_EMPTY] });
  const atomic = builtInType(local);
  if (!atomic?.base || atomic === XS.untypedAtomic) return undefined;
  const { base, whitespace } = atomic;
  return builtIn(local, builtInSimpleType(base.name), { atomic, whitespace });
}

export function builtInSimpleType(local: string): SimpleType | undefined {
  const type = BUILT_IN.get(local) ?? makeBuiltIn(local);
  if (type) BUILT_IN.set(local, type);
  return type;
}
