// https://www.w3.org/TR/xmlschema11-1/#cParticles

import { quoted } from "#core/datatypes";
import type { Tag } from "../../files/tag.js";
import type { XsdParticle } from "../components.js";
import { wildcardOf, type Context } from "./context.js";

export const GROUPS = ["sequence", "choice", "all", "group"];

function countOf({ documents }: Context, tag: Tag, attribute: string): number {
  const written = tag.get(attribute) ?? "1";
  if (written === "unbounded" && attribute === "maxOccurs") return Infinity;
  if (/^(?:\+?\d+|-0+)$/.test(written)) return Math.abs(Number(written));
  documents.fault(tag.at(attribute), `${quoted(written)} is not a count.`);
  return 1;
}

export function compileParticle(context: Context, tag: Tag): XsdParticle | undefined {
  const { documents } = context;
  const counts = {
    min: countOf(context, tag, "minOccurs"),
    max: countOf(context, tag, "maxOccurs"),
    tag,
  };
  if (counts.min > counts.max) return documents.fault(tag, "minOccurs is greater than maxOccurs.");
  if (tag.name === "any") return { leaf: wildcardOf(context, tag), ...counts };
  if (tag.name === "element") {
    const declaration = tag.attributes.has("ref") ? documents.follow("element", tag, "ref") : tag;
    return declaration && { leaf: context.element(declaration), ...counts };
  }
  if (tag.name === "group") {
    const target = documents.follow("group", tag, "ref");
    const group = target && context.group(target);
    return group && { ...group, ...counts };
  }
  const isAll = tag.name === "all";
  const parts = tag.all("element", "any", ...GROUPS).flatMap((child) => {
    const part = compileParticle(context, child);
    if (!part || part.max === 0) return [];
    if ("leaf" in part || (!isAll && !part.isAll)) return part;
    if (isAll && part.isAll && part.min === 1 && part.max === 1) return part.parts;
    return documents.fault(child, "xs:all cannot be combined with other groups.") ?? [];
  });
  return { group: tag.name === "choice" ? "choice" : "sequence", parts, isAll, ...counts };
}
