// https://www.w3.org/TR/xmlschema11-1/#declare-type

import { quoted } from "#core/datatypes";
import type { Tag } from "../../files/tag.js";
import type { Name } from "../../model/names.js";
import { SimpleType } from "../../values/simple-type.js";
import { Holds } from "../../walk/frame.js";
import {
  ANY_TYPE,
  simpleTypeOf,
  type ComplexContent,
  type ComplexType,
  type OpenContent,
  type Type,
  type XsdParticle,
} from "../components.js";
import { attributesIn } from "./attributes.js";
import { isTrue, methodsOf, testOf, wildcardOf, type Attributes, type Context } from "./context.js";
import { compileParticle, GROUPS } from "./particles.js";
import { asSimple, restricted } from "./simple-types.js";

const NO_ELEMENTS: XsdParticle = { group: "sequence", parts: [], min: 1, max: 1 };

/** After a fault, so that completion still has what the type itself adds. */
const UNKNOWN_BASE: ComplexType = { ...ANY_TYPE, holds: Holds.Nothing, particle: undefined };

function simpleContent(context: Context, body: Tag, base: Type): ComplexContent {
  const inner = body.name === "restriction" ? body.child("simpleType") : undefined;
  const type = inner ? asSimple(context, context.type(inner), inner) : simpleTypeOf(base);
  if (!type && !inner && base !== UNKNOWN_BASE)
    context.documents.fault(body.at("base"), "The base type has no simple content.");
  const simple = type && body.name === "restriction" ? restricted(context, type, body) : type;
  return simple ? { holds: Holds.Value, simple } : ANY_TYPE;
}

function ownParticle(context: Context, body: Tag): XsdParticle | undefined {
  const tag = body.child(...GROUPS);
  const particle = tag && compileParticle(context, tag);
  if (!tag || !particle || particle.max === 0) return undefined;
  if (particle.isAll && particle.max > 1)
    context.documents.fault(tag, "xs:all cannot be repeated.");
  const isBare = tag.name !== "group" && !tag.child("element", "any", ...GROUPS);
  return isBare && (tag.name !== "choice" || particle.min === 0) ? undefined : particle;
}

function extended(
  context: Context,
  body: Tag,
  first: XsdParticle,
  second: XsdParticle,
): XsdParticle {
  const isEmpty = (particle: XsdParticle): boolean =>
    "parts" in particle && particle.group === "sequence" && particle.parts.length === 0;
  if (isEmpty(first) || isEmpty(second)) return isEmpty(first) ? second : first;
  if (first.isAll && second.isAll && "parts" in first && "parts" in second)
    return { ...second, parts: [...first.parts, ...second.parts] };
  if (first.isAll || second.isAll)
    context.documents.fault(body, "xs:all can only be extended by, or extend, xs:all.");
  return { group: "sequence", parts: [first, second], min: 1, max: 1 };
}

function withOpenContent(context: Context, body: Tag, content: ComplexContent): ComplexContent {
  const usual = body.root.child("defaultOpenContent");
  const applies = usual && (content.holds !== Holds.Nothing || isTrue(usual, "appliesToEmpty"));
  const tag = body.child("openContent") ?? (applies ? usual : undefined);
  const any = tag?.child("any");
  if (!tag || !any || tag.get("mode") === "none" || content.simple) return content;
  const own = wildcardOf(context, any);
  const wildcard = content.open ? own.union(content.open.wildcard) : own;
  const open: OpenContent = { isSuffix: tag.get("mode") === "suffix", wildcard };
  const holds = content.holds === Holds.Nothing ? Holds.Elements : content.holds;
  return { holds, particle: content.particle ?? NO_ELEMENTS, open };
}

function complexContent(context: Context, body: Tag, base: Type, isMixed: boolean): ComplexContent {
  if (base instanceof SimpleType)
    return (
      context.documents.fault(
        body.at("base"),
        "A simple type is derived from in xs:simpleContent.",
      ) ?? ANY_TYPE
    );
  const own = ownParticle(context, body) ?? (isMixed ? NO_ELEMENTS : undefined);
  const holds = isMixed ? Holds.Anything : own ? Holds.Elements : Holds.Nothing;
  if (body.name !== "extension" || base.holds === Holds.Nothing)
    return withOpenContent(context, body, { holds, particle: own });
  const { simple, particle, open } = base;
  if (!own) return withOpenContent(context, body, { holds: base.holds, simple, particle, open });
  if (!particle)
    return (
      context.documents.fault(body, "A type with simple content cannot be given elements.") ?? base
    );
  return withOpenContent(context, body, {
    holds,
    particle: extended(context, body, particle, own),
    open,
  });
}

function defaultAttributes(context: Context, tag: Tag): Attributes | undefined {
  const { root } = tag;
  if (!root.attributes.has("defaultAttributes") || isTrue(tag, "defaultAttributesApply") === false)
    return undefined;
  const group = context.documents.follow("attributeGroup", root, "defaultAttributes");
  return group && context.attributeGroup(group);
}

export function compileComplexType(
  context: Context,
  tag: Tag,
  name: Name | undefined,
): ComplexType | undefined {
  const { documents } = context;
  const wrapper = tag.child("simpleContent", "complexContent");
  const body = wrapper ? wrapper.child("restriction", "extension") : tag;
  if (!body) return documents.fault(wrapper ?? tag, "This needs a restriction or an extension.");
  const base = wrapper ? (context.namedType(body, "base") ?? UNKNOWN_BASE) : ANY_TYPE;
  const isExtension = body.name === "extension";
  const isMixed = (wrapper && isTrue(wrapper, "mixed")) ?? isTrue(tag, "mixed") ?? false;
  const { holds, simple, particle, open } =
    wrapper?.name === "simpleContent"
      ? simpleContent(context, body, base)
      : complexContent(context, body, base, isMixed);

  const own = attributesIn(context, body, defaultAttributes(context, tag));
  const parent = base instanceof SimpleType ? undefined : base;
  const attributes = new Map(parent?.attributes);
  for (const key of isExtension ? [] : own.prohibited) attributes.delete(key);
  for (const [key, use] of own.uses) {
    const inherited = attributes.get(key);
    if (isExtension && inherited && inherited.type !== use.type)
      documents.fault(body, `The base type already has the attribute ${quoted(use.name.local)}.`);
    attributes.set(key, use);
  }
  const inherited = isExtension ? parent?.wildcard : undefined;
  return {
    name,
    tag,
    base,
    method: isExtension ? "extension" : "restriction",
    isAbstract: isTrue(tag, "abstract") ?? false,
    blocked: methodsOf(tag, "block"),
    holds,
    simple,
    particle,
    open,
    attributes,
    wildcard:
      own.wildcard && inherited ? own.wildcard.union(inherited) : (own.wildcard ?? inherited),
    assertions: [
      ...(parent?.assertions ?? []),
      ...body.all("assert").flatMap((each) => testOf(context, each) ?? []),
    ],
  };
}
