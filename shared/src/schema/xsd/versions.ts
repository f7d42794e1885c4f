// https://www.w3.org/TR/xmlschema11-1/#cip

import { XSD } from "#core/tree";
import type { Tag } from "../files/tag.js";
import { keyOf } from "../model/names.js";
import { FACET_NAMES } from "../values/facets.js";
import { builtInSimpleType } from "../values/simple-type.js";

export type XsdVersion = "1.0" | "1.1";

const VERSIONING = "http://www.w3.org/2007/XMLSchema-versioning";
const NEW_TYPES = [
  "anyAtomicType",
  "error",
  "dateTimeStamp",
  "dayTimeDuration",
  "yearMonthDuration",
];
const NEW_ELEMENTS = [
  "assert",
  "assertion",
  "alternative",
  "openContent",
  "defaultOpenContent",
  "override",
  "explicitTimezone",
];
const NEW_ATTRIBUTES = [
  "notNamespace",
  "notQName",
  "inheritable",
  "defaultAttributes",
  "defaultAttributesApply",
  "xpathDefaultNamespace",
];

/** Whether a tag's `vc:` attributes let a processor of this version see it. */
export function isForVersion(tag: Tag, version: XsdVersion): boolean {
  const isNew = version === "1.1";
  const hasType = (local: string): boolean =>
    local === "anyType" ||
    (builtInSimpleType(local) !== undefined && (isNew || !NEW_TYPES.includes(local)));
  const hasFacet = (local: string): boolean =>
    [...FACET_NAMES, "assertion"].includes(local) && (isNew || !NEW_ELEMENTS.includes(local));
  for (const [key, { value }] of tag.attributes) {
    if (!key.startsWith(`{${VERSIONING}}`)) continue;
    const condition = key.slice(keyOf(VERSIONING, "").length);
    if (condition === "minVersion" && Number(value) > Number(version)) return false;
    if (condition === "maxVersion" && Number(value) <= Number(version)) return false;
    const [, what, state] = /^(type|facet)(Available|Unavailable)$/.exec(condition) ?? [];
    const hasAll = (tag.words(key) ?? []).every((word) => {
      const name = tag.expand(word, tag.prefixes.get("") ?? "");
      return name?.uri === XSD && (what === "type" ? hasType : hasFacet)(name.local);
    });
    if (state && hasAll !== (state === "Available")) return false;
  }
  return true;
}

/** What a tag uses that 1.0 does not have. */
export function noveltyIn(tag: Tag): string | undefined {
  if (NEW_ELEMENTS.includes(tag.name)) return `xs:${tag.name}`;
  const attribute = NEW_ATTRIBUTES.find((name) => tag.attributes.has(name));
  if (attribute) return attribute;
  for (const word of ["type", "base", "itemType", "memberTypes"].flatMap(
    (name) => tag.words(name) ?? [],
  )) {
    const name = tag.expand(word, tag.prefixes.get("") ?? "");
    if (name?.uri === XSD && NEW_TYPES.includes(name.local)) return `xs:${name.local}`;
  }
  if (tag.name !== "schema" && tag.attributes.has("targetNamespace"))
    return "a local targetNamespace";
  if ((tag.words("substitutionGroup")?.length ?? 0) > 1) return "several substitution groups";
  if (/^(?:key|keyref|unique)$/.test(tag.name) && tag.attributes.has("ref"))
    return "a reference to a key";
  const isCounted = tag.name !== "element" || !/^[01]$/.test(tag.get("maxOccurs") ?? "1");
  return tag.parent?.name === "all" && isCounted
    ? "more than single elements in xs:all"
    : undefined;
}
