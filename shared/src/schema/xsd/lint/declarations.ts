// The constraints on single tags that their form alone does not show.

import { XS } from "#core/datatypes";
import { XSD, XSI } from "#core/tree";
import type { Tag } from "../../files/tag.js";
import { SimpleType } from "../../values/simple-type.js";
import { Holds } from "../../walk/frame.js";
import { Children } from "../children.js";
import type { Compiler } from "../compile/compiler.js";
import { declaredNamespace, methodsOf, presetOf, wildcardOf } from "../compile/context.js";
import { ANY_TYPE, isDerived, type ElementDeclaration, type Type } from "../components.js";
import { keepsFixed } from "./particles.js";

const REFERENCES = [
  "ref",
  "type",
  "base",
  "itemType",
  "memberTypes",
  "substitutionGroup",
  "refer",
  "defaultAttributes",
];

function isBareNotation(type: Type | undefined): boolean {
  return (
    type instanceof SimpleType &&
    type.atomic === XS.NOTATION &&
    !type.enumeration &&
    type.name?.uri !== XSD
  );
}

/** https://www.w3.org/TR/xmlschema11-1/#src-resolve */
export function importFlaw(
  { documents }: Compiler,
  tag: Tag,
): [attribute: string, message: string] | undefined {
  const { root, namespace, isChameleon } = documents.of(tag);
  // The content of an override is judged by the imports of the file that it is written in.
  const written = documents.files.roots.get(tag.source.file) ?? root;
  const known = [
    namespace,
    XSD,
    XSI,
    ...(isChameleon ? [""] : []),
    ...[root, written]
      .flatMap((each) => each.all("import"))
      .map((each) => each.get("namespace") ?? ""),
  ];
  for (const attribute of REFERENCES) {
    for (const word of tag.words(attribute) ?? []) {
      const uri = tag.expand(word, tag.prefixes.get("") ?? "")?.uri;
      if (uri !== undefined && !known.includes(uri))
        return [
          attribute,
          uri === ""
            ? `"${word}" is in no namespace, which this file does not import.`
            : `This file does not import ${uri}.`,
        ];
    }
  }
  return undefined;
}

function elementFlaw(declaration: ElementDeclaration): string | undefined {
  const { type, preset, heads, alternatives } = declaration;
  if (
    preset &&
    !(type instanceof SimpleType) &&
    !type.simple &&
    !(type.holds === Holds.Anything && new Children(type).start.isComplete)
  )
    return "Only an element that may hold just text can have a default or a fixed value.";
  for (const head of heads) {
    if (!isDerived(type, head.type))
      return `Its type is not derived from that of <${head.name.local}>.`;
    if (!isDerived(type, head.type, methodsOf(head.tag, "final")))
      return `<${head.name.local}> is final for this kind of derivation.`;
  }
  if (alternatives.slice(0, -1).some(({ test }) => !test))
    return "Only the last alternative may lack a test.";
  const isError = (each: Type): boolean => each.name?.uri === XSD && each.name.local === "error";
  if (
    type !== ANY_TYPE &&
    alternatives.some((each) => !isError(each.type) && !isDerived(each.type, type))
  )
    return "The type of an alternative must be derived from the element's own.";
  return isBareNotation(type) ? "A NOTATION must be restricted to a list of notations." : undefined;
}

function attributeFlaw(schema: Compiler, tag: Tag): string | undefined {
  const use = schema.attribute(tag);
  const how = tag.get("use") ?? "optional";
  if (tag.attributes.has("default") && how !== "optional")
    return "Only an optional attribute can have a default.";
  if (tag.attributes.has("fixed") && how === "prohibited")
    return "A prohibited attribute cannot have a fixed value.";
  if (tag.attributes.has("ref"))
    return !use || !presetOf(tag) || keepsFixed(use.type, presetOf(tag), presetOf(use.tags[1]))
      ? undefined
      : "The declaration fixes another value.";
  if (use?.name.local === "xmlns") return 'An attribute cannot be named "xmlns".';
  if (use?.name.uri === XSI) return "No attribute can be declared in this namespace.";
  return isBareNotation(use?.type)
    ? "A NOTATION must be restricted to a list of notations."
    : undefined;
}

function foreignFlaw(schema: Compiler, tag: Tag): string | undefined {
  if (
    !tag.attributes.has("targetNamespace") ||
    declaredNamespace(schema, tag) === schema.documents.of(tag).namespace
  )
    return undefined;
  let at = tag.parent;
  while (at && at.name !== "restriction" && at.name !== "complexType") at = at.parent;
  const isInRestriction =
    at?.name === "restriction" && !/(?:^|:)anyType$/.test(at.get("base") ?? "");
  return isInRestriction
    ? undefined
    : "Another targetNamespace is only allowed in a restriction of a complex type.";
}

export function tagFlaw(schema: Compiler, tag: Tag): string | undefined {
  const { documents } = schema;
  switch (tag.name) {
    case "element": {
      const declaration = schema.declarations.get(tag);
      return foreignFlaw(schema, tag) ?? (declaration && elementFlaw(declaration));
    }
    case "attribute":
      return foreignFlaw(schema, tag) ?? attributeFlaw(schema, tag);
    case "import":
      return (tag.get("namespace") ?? "") === (tag.root.get("targetNamespace") ?? "")
        ? "A file of the same namespace is included, not imported."
        : undefined;
    case "notation":
      return tag.attributes.has("public") || tag.attributes.has("system")
        ? undefined
        : "A notation needs a public or a system id.";
    case "alternative":
      return tag.attributes.has("type") || tag.child("simpleType", "complexType")
        ? undefined
        : "An alternative needs a type.";
    case "any":
    case "anyAttribute": {
      const wildcard = wildcardOf(schema, tag);
      if (tag.words("notNamespace")?.length === 0) return "notNamespace must name a namespace.";
      return wildcard.constraint.refused.every(({ uri }) => wildcard.acceptsNamespace(uri))
        ? undefined
        : "notQName names something that the wildcard does not allow anyway.";
    }
    case "enumeration": {
      const type =
        tag.parent?.parent?.name === "simpleType" ? schema.made.get(tag.parent.parent) : undefined;
      if (type instanceof SimpleType && type.atomic === XS.NOTATION)
        documents.follow("notation", tag, "value");
      return undefined;
    }
    default:
      return undefined;
  }
}
