// What an XSD compiles to: https://www.w3.org/TR/xmlschema11-1/#components

import type { Particle } from "#core/datatypes";
import { XSD } from "#core/tree";
import type { Expression } from "#core/xpath/embedded";
import type { Source } from "../files/schema-file.js";
import { documentationIn, type Tag } from "../files/tag.js";
import type { Slot } from "../model/content-model.js";
import { nameOf, type Name } from "../model/names.js";
import type { AttributeRule, ElementRule, Shape, ValueRule } from "../model/rules.js";
import { SimpleType } from "../values/simple-type.js";
import { Holds } from "../walk/frame.js";
import { ANYTHING, type XsdWildcard } from "./wildcards.js";

export type Type = SimpleType | ComplexType;
export type XsdTerm = ElementDeclaration | XsdWildcard;
/** An `xs:all` is a sequence with `isAll`. */
export type XsdParticle = Particle<Slot<XsdTerm>> & {
  readonly isAll?: boolean;
  readonly tag?: Tag;
};

/** `extension`, `restriction`, `substitution`, `list` or `union`. */
export type Methods = ReadonlySet<string>;
export const NO_METHODS: Methods = new Set();

/** A `default` or a `fixed` value. */
export interface Preset {
  readonly isFixed: boolean;
  readonly text: string;
  /** Its prefixes are those of this tag. */
  readonly tag: Tag;
}

export function documentationOf(tag: Tag | undefined): string | undefined {
  return documentationIn(tag?.child("annotation")?.all("documentation") ?? []);
}

function valuesOf(
  type: SimpleType | undefined,
  preset: Preset | undefined,
): readonly ValueRule[] | undefined {
  return preset?.isFixed ? [{ value: preset.text }] : type?.values;
}

/** A declaration together with how one type uses it. */
export class AttributeUse implements AttributeRule {
  constructor(
    readonly name: Name,
    readonly type: SimpleType,
    readonly preset: Preset | undefined,
    readonly isRequired: boolean,
    readonly isInheritable: boolean,
    /** The tag that uses it, and then those that describe it: its declaration and its type's. */
    readonly tags: readonly Tag[],
  ) {}

  get source(): Source | undefined {
    return this.tags.find((tag) => tag.attributes.has("name"))?.at("name");
  }

  get documentation(): string | undefined {
    return this.tags.map(documentationOf).find(Boolean);
  }

  get values(): readonly ValueRule[] | undefined {
    return valuesOf(this.type, this.preset);
  }
}

/** An XPath test, with the prefixes that it was written for. */
export interface Test {
  readonly expression: Expression;
  readonly namespaces: ReadonlyMap<string, string>;
  readonly tag: Tag;
}

export interface OpenContent {
  readonly isSuffix: boolean;
  readonly wildcard: XsdWildcard;
}

export interface ComplexContent {
  readonly holds: Holds;
  /** With `Holds.Value`. */
  readonly simple?: SimpleType;
  readonly particle?: XsdParticle;
  readonly open?: OpenContent;
}

export interface ComplexType extends ComplexContent {
  readonly name: Name | undefined;
  readonly tag: Tag | undefined;
  /** Only `anyType` has none. */
  readonly base: Type | undefined;
  readonly method: "extension" | "restriction";
  readonly isAbstract: boolean;
  readonly blocked: Methods;
  /** By key. */
  readonly attributes: ReadonlyMap<string, AttributeUse>;
  readonly wildcard: XsdWildcard | undefined;
  readonly assertions: readonly Test[];
}

export const ANY_TYPE: ComplexType = {
  name: nameOf(XSD, "anyType"),
  tag: undefined,
  base: undefined,
  method: "restriction",
  isAbstract: false,
  blocked: NO_METHODS,
  holds: Holds.Anything,
  particle: { leaf: ANYTHING, min: 0, max: Infinity },
  attributes: new Map(),
  wildcard: ANYTHING,
  assertions: [],
};

export function simpleTypeOf(type: Type): SimpleType | undefined {
  return type instanceof SimpleType ? type : type.simple;
}

export function shapeOf(type: Type, preset?: Preset): Shape {
  const values = valuesOf(simpleTypeOf(type), preset);
  if (type instanceof SimpleType)
    return { attributes: [], takesOtherAttributes: false, isEmpty: false, values };
  const attributes = [...type.attributes.values()];
  return {
    attributes,
    takesOtherAttributes: type.wildcard !== undefined,
    isEmpty: type.holds === Holds.Nothing,
    values,
  };
}

/** https://www.w3.org/TR/xmlschema11-1/#cos-ct-derived-ok, by none of the `blocked` methods. */
export function isDerived(type: Type, base: Type, blocked = NO_METHODS): boolean {
  for (
    let at: Type | undefined = type;
    at;
    at = at instanceof SimpleType ? (at.base ?? ANY_TYPE) : at.base
  ) {
    if (at === base) return true;
    if (blocked.has(at instanceof SimpleType ? "restriction" : at.method)) return false;
  }
  const isPlainUnion = base instanceof SimpleType && base.facets.length === 0;
  return isPlainUnion && (base.members ?? []).some((member) => isDerived(type, member, blocked));
}

/** A step of a selector or a field. What is not given matches anything. */
export interface NameTest {
  readonly uri?: string;
  readonly local?: string;
}

export interface Path {
  /** It starts with `.//`. */
  readonly isDeep: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute?: NameTest;
}

export interface IdentityConstraint {
  readonly name: Name;
  readonly kind: "key" | "unique" | "keyref";
  readonly selector: readonly Path[];
  readonly fields: readonly { readonly written: string; readonly paths: readonly Path[] }[];
  readonly refers: IdentityConstraint | undefined;
}

export interface Alternative {
  /** The last one may have none. */
  readonly test: Test | undefined;
  readonly type: Type;
}

/** It is made before its parts are, since types and elements refer to one another in circles. */
export class ElementDeclaration implements ElementRule, Slot<XsdTerm> {
  type: Type = ANY_TYPE;
  alternatives: readonly Alternative[] = [];
  constraints: readonly IdentityConstraint[] = [];
  heads: readonly ElementDeclaration[] = [];
  /** Itself and all that may stand in its place, by key. */
  readonly substitutes: Map<string, ElementDeclaration>;

  constructor(
    readonly name: Name,
    readonly tag: Tag,
    readonly preset: Preset | undefined,
    readonly isNillable: boolean,
    readonly isAbstract: boolean,
    readonly blocked: Methods,
    /** Among all the declarations of its schema. */
    readonly index: number,
  ) {
    this.substitutes = new Map([[name.key, this]]);
  }

  get terms(): readonly XsdTerm[] {
    return [...this.substitutes.values()].filter(({ isAbstract }) => !isAbstract);
  }

  match({ key }: Name): XsdTerm | undefined {
    return this.substitutes.get(key);
  }

  get source(): Source {
    return this.tag.at("name");
  }

  get documentation(): string | undefined {
    return documentationOf(this.tag) ?? documentationOf(tagOfType(this.type));
  }

  get shape(): Shape {
    return shapeOf(this.type, this.preset);
  }
}

/** A simple type serves RELAX NG too, and so does not hold its tag. */
export const SIMPLE_TYPE_TAGS = new WeakMap<SimpleType, Tag>();

export function tagOfType(type: Type): Tag | undefined {
  return type instanceof SimpleType ? SIMPLE_TYPE_TAGS.get(type) : type.tag;
}
