// The constraints on derived types: https://www.w3.org/TR/xmlschema11-1/#coss-ct

import { XS } from "#core/datatypes";
import type { Tag } from "../../files/tag.js";
import { SimpleType } from "../../values/simple-type.js";
import { Holds } from "../../walk/frame.js";
import { Children } from "../children.js";
import type { Compiler } from "../compile/compiler.js";
import { methodsOf } from "../compile/context.js";
import { ANY_TYPE, isDerived, tagOfType, type ComplexType, type Type } from "../components.js";
import type { XsdWildcard } from "../wildcards.js";
import { isWeaker, keepsFixed, namesFor, wideningIn } from "./particles.js";

function finalFlaw(base: Type | undefined, method: string): string | undefined {
  const tag = base && tagOfType(base);
  return tag && methodsOf(tag, "final").has(method)
    ? `The type ${base.name?.local ?? "here"} is final for ${method}.`
    : undefined;
}

function isSpecial(type: Type | undefined): boolean {
  return type instanceof SimpleType && type.atomic === XS.untypedAtomic && !tagOfType(type);
}

function holdsList(type: SimpleType): boolean {
  return type.item !== undefined || (type.members?.some(holdsList) ?? false);
}

export function simpleTypeFlaw(type: SimpleType, body: Tag): string | undefined {
  const parts = body.name === "restriction" ? [type.base] : (type.members ?? [type.item]);
  if (parts.some(isSpecial))
    return "anySimpleType and anyAtomicType cannot be built on. Use xs:string.";
  if (body.name === "list" && type.item && holdsList(type.item)) return "A list cannot hold lists.";
  return parts.map((part) => finalFlaw(part, body.name)).find(Boolean);
}

function mayBeEmpty(type: ComplexType): boolean {
  return type.holds !== Holds.Value && new Children(type).start.isComplete;
}

function isWithin(
  own: XsdWildcard,
  base: XsdWildcard | undefined,
  globals: Compiler["attributes"] | Compiler["elements"],
): boolean {
  if (!base || (base.constraint.defined && !own.constraint.defined)) return false;
  return namesFor([own, base], globals.values()).every(
    (name) => !own.accepts(name) || base.accepts(name),
  );
}

export function attributeWidening(
  schema: Compiler,
  own: Pick<ComplexType, "attributes" | "wildcard">,
  base: Pick<ComplexType, "attributes" | "wildcard">,
): string | undefined {
  for (const [key, { name, isRequired }] of base.attributes)
    if (isRequired && !own.attributes.get(key)?.isRequired)
      return `The base type requires the attribute ${name.local}.`;
  for (const [key, { name, type, preset, isInheritable }] of own.attributes) {
    const theirs = base.attributes.get(key);
    if (!theirs && !base.wildcard?.accepts(name))
      return `The base type does not allow the attribute ${name.local}.`;
    if (!theirs) continue;
    if (!isDerived(type, theirs.type))
      return `The type of the attribute ${name.local} is not derived from its type in the base.`;
    if (!keepsFixed(theirs.type, preset, theirs.preset))
      return `The base type fixes the attribute ${name.local}.`;
    if (isInheritable !== theirs.isInheritable)
      return `The attribute ${name.local} must be as inheritable as in the base type.`;
  }
  const isWider =
    own.wildcard &&
    (!isWithin(own.wildcard, base.wildcard, schema.attributes) ||
      (base.wildcard && isWeaker(own.wildcard, base.wildcard)));
  return isWider ? "Its anyAttribute allows more than the base type does." : undefined;
}

function contentWidening(
  schema: Compiler,
  type: ComplexType,
  base: ComplexType,
): string | undefined {
  if (type.simple) {
    const isNarrower = base.simple
      ? isDerived(type.simple, base.simple)
      : base.holds === Holds.Anything && mayBeEmpty(base);
    return isNarrower ? undefined : "Its text is not of a type that the base type allows.";
  }
  if (base.simple) return "The base type has simple content.";
  if (type.holds === Holds.Anything && base.holds !== Holds.Anything)
    return "It is mixed, and the base type is not.";
  return wideningIn(type, base, schema.elements);
}

function extensionFlaw(
  schema: Compiler,
  type: ComplexType,
  base: ComplexType,
  body: Tag,
): string | undefined {
  if (body.parent?.name === "simpleContent" || base.holds === Holds.Nothing) return undefined;
  if (type.holds !== base.holds) return "An extension must be mixed just if its base type is.";
  if (type.particle?.isAll && base.particle?.isAll && type.particle.min !== base.particle.min)
    return "Both xs:all must have the same minOccurs.";
  if (base.open && type.open?.isSuffix && !base.open.isSuffix)
    return "The base type's open content is interleaved.";
  return base.open && !isWithin(base.open.wildcard, type.open?.wildcard, schema.elements)
    ? "It drops the base type's open content."
    : undefined;
}

export function complexTypeFlaw(
  schema: Compiler,
  type: ComplexType,
  body: Tag,
): string | undefined {
  const { base = ANY_TYPE, method, tag } = type;
  const final = finalFlaw(base, method);
  const [outer, inner] = [tag, body.parent].map((each) =>
    each?.get("mixed")?.replace("1", "true").replace("0", "false"),
  );
  if (final) return final;
  if (outer && inner && outer !== inner) return "The type and its content disagree on mixed.";
  if (base instanceof SimpleType)
    return method === "restriction"
      ? "A simple type can only be extended here. Restrict it in an xs:simpleType."
      : undefined;
  if (method === "extension") return extensionFlaw(schema, type, base, body);
  if (base === ANY_TYPE) return undefined;
  const widening = attributeWidening(schema, type, base) ?? contentWidening(schema, type, base);
  return widening && `This is no restriction of ${base.name?.local ?? "its base"}. ${widening}`;
}
