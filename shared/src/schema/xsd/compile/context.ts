// What the parts of the compiler share.

import { quoted } from "#core/datatypes";
import { XPathError } from "#core/xpath";
import { Expression } from "#core/xpath/embedded";
import type { Tag } from "../../files/tag.js";
import type { Name } from "../../model/names.js";
import type { Reading } from "../../values/simple-type.js";
import type {
  AttributeUse,
  ElementDeclaration,
  Methods,
  Preset,
  Test,
  Type,
  XsdParticle,
} from "../components.js";
import type { Documents } from "../documents.js";
import { XsdWildcard } from "../wildcards.js";

export interface Attributes {
  readonly uses: ReadonlyMap<string, AttributeUse>;
  readonly prohibited: readonly string[];
  readonly wildcard: XsdWildcard | undefined;
}

/** Each tag is compiled once. The answer is `undefined` after a fault, which has been noted. */
export interface Context {
  readonly documents: Documents;
  /** The type that one of a tag's attributes names. */
  namedType(tag: Tag, attribute: string, written?: string): Type | undefined;
  type(tag: Tag): Type | undefined;
  element(tag: Tag): ElementDeclaration;
  attribute(tag: Tag): AttributeUse | undefined;
  group(tag: Tag): XsdParticle | undefined;
  attributeGroup(tag: Tag): Attributes | undefined;
}

export function isTrue(tag: Tag, attribute: string): boolean | undefined {
  const value = tag.get(attribute);
  return value === undefined ? undefined : value === "true" || value === "1";
}

/** `block` or `final`, or else the schema's default for it. */
export function methodsOf(tag: Tag, attribute: "block" | "final"): Methods {
  const words = tag.words(attribute) ?? tag.root.words(`${attribute}Default`) ?? [];
  return new Set(
    words.includes("#all") ? ["extension", "restriction", "substitution", "list", "union"] : words,
  );
}

export function presetOf(tag: Tag): Preset | undefined {
  const text = tag.raw("fixed") ?? tag.raw("default");
  return text === undefined ? undefined : { isFixed: tag.attributes.has("fixed"), text, tag };
}

/** For a value that a schema writes. */
export function readingAt(tag: Tag, isVersion11 = true): Reading {
  return { resolvePrefix: (prefix) => tag.prefixes.get(prefix), isVersion11, isInSchema: true };
}

/** Of an element or an attribute, local or not. */
export function declaredNamespace({ documents }: Context, tag: Tag): string {
  const { namespace, root } = documents.of(tag);
  const form = tag.get("form") ?? root.get(`${tag.name}FormDefault`);
  return (
    tag.get("targetNamespace") ?? (tag.parent === root || form === "qualified" ? namespace : "")
  );
}

/** The type that a declaration names or holds. */
export function ownType(context: Context, tag: Tag): Type | undefined {
  const inner = tag.child("simpleType", "complexType");
  return tag.attributes.has("type") ? context.namedType(tag, "type") : inner && context.type(inner);
}

/** The prefixes of an XPath, with `""` for the namespace of elements that have none. */
export function xpathNamespaces({ documents }: Context, tag: Tag): Map<string, string> {
  const usual = tag.get("xpathDefaultNamespace") ?? tag.root.get("xpathDefaultNamespace") ?? "";
  const holder = tag.attributes.has("xpathDefaultNamespace") ? tag : tag.root;
  const special = new Map([
    ["##defaultNamespace", holder.prefixes.get("") ?? ""],
    ["##targetNamespace", documents.of(tag).namespace],
    ["##local", ""],
  ]);
  return new Map([...tag.prefixes, ["", special.get(usual) ?? usual]]);
}

export function testOf(context: Context, tag: Tag): Test | undefined {
  const namespaces = xpathNamespaces(context, tag);
  const variable = (name: string): object | undefined =>
    name === "value" && tag.name !== "alternative" ? {} : undefined;
  try {
    return {
      expression: new Expression(tag.raw("test") ?? "", { namespaces, variable }),
      namespaces,
      tag,
    };
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return context.documents.fault(tag.at("test"), error.message);
  }
}

/** For `xs:any` and `xs:anyAttribute`. */
export function wildcardOf({ documents }: Context, tag: Tag): XsdWildcard {
  const { namespace } = documents.of(tag);
  const excluded = tag.words("notNamespace");
  const words = excluded ?? tag.words("namespace") ?? ["##any"];
  const special: Record<string, string[] | undefined> = {
    "##any": [],
    "##other": [namespace, ""],
    "##local": [""],
    "##targetNamespace": [namespace],
  };
  const names = tag.words("notQName") ?? [];
  const processing = tag.get("processContents") ?? "strict";
  if (!/^(?:strict|lax|skip)$/.test(processing))
    documents.fault(tag.at("processContents"), `${quoted(processing)} is not strict, lax or skip.`);
  const constraint = {
    isNegated: excluded !== undefined || words[0] === "##any" || words[0] === "##other",
    uris: new Set(words.flatMap((word) => (word.startsWith("##") && special[word]) || word)),
    refused: names
      .filter((word) => !word.startsWith("##"))
      .flatMap((word): Name | never[] => documents.expand(tag, "notQName", word) ?? []),
    defined: names.includes("##defined")
      ? documents.table(tag.name === "any" ? "element" : "attribute")
      : undefined,
    refusesSiblings: names.includes("##definedSibling"),
  };
  return new XsdWildcard(constraint, processing as XsdWildcard["processing"], tag);
}
