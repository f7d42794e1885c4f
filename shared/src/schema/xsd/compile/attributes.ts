// https://www.w3.org/TR/xmlschema11-1/#declare-attribute

import { quoted } from "#core/datatypes";
import type { Tag } from "../../files/tag.js";
import { nameOf } from "../../model/names.js";
import { ANY_SIMPLE_TYPE, Mismatch, type SimpleType } from "../../values/simple-type.js";
import { AttributeUse, tagOfType, type Preset } from "../components.js";
import {
  declaredNamespace,
  isTrue,
  ownType,
  presetOf,
  readingAt,
  wildcardOf,
  type Attributes,
  type Context,
} from "./context.js";
import { asSimple } from "./simple-types.js";

export function checkPreset(
  { documents }: Context,
  preset: Preset | undefined,
  type: SimpleType | undefined,
): void {
  const value = preset && type?.read(preset.text, readingAt(preset.tag));
  if (!preset || !(value instanceof Mismatch)) return;
  const attribute = preset.isFixed ? "fixed" : "default";
  documents.fault(
    preset.tag.at(attribute),
    `The ${attribute} value ${quoted(preset.text)} is not valid. ${value.reason}`,
  );
}

export function compileAttribute(context: Context, tag: Tag): AttributeUse | undefined {
  const isRequired = tag.get("use") === "required";
  const [preset, isInheritable] = [presetOf(tag), isTrue(tag, "inheritable")];
  if (tag.attributes.has("ref")) {
    const target = context.documents.follow("attribute", tag, "ref");
    const global = target && context.attribute(target);
    if (!global) return undefined;
    const { name, type, tags } = global;
    checkPreset(context, preset, type);
    const inheritable = isInheritable ?? global.isInheritable;
    return new AttributeUse(name, type, preset ?? global.preset, isRequired, inheritable, [
      tag,
      ...tags,
    ]);
  }
  const local = tag.get("name");
  if (local === undefined)
    return context.documents.fault(tag, "An attribute needs a name or a ref.");
  const type = asSimple(context, ownType(context, tag), tag) ?? ANY_SIMPLE_TYPE;
  checkPreset(context, preset, type);
  const tags = [tag, tagOfType(type) ?? []].flat();
  const name = nameOf(declaredNamespace(context, tag), local);
  return new AttributeUse(name, type, preset, isRequired, isInheritable ?? false, tags);
}

/** What a tag's children declare. `further` is the group that the schema gives every type. */
export function attributesIn(context: Context, tag: Tag, further?: Attributes): Attributes {
  const { documents } = context;
  const uses = new Map<string, AttributeUse>();
  const prohibited: string[] = [];
  const own = tag.child("anyAttribute");
  let wildcard = own && wildcardOf(context, own);
  const add = (use: AttributeUse, at: Tag): void => {
    const first = uses.get(use.name.key);
    if (!first) uses.set(use.name.key, use);
    else if (first.source?.start !== use.source?.start || first.source?.file !== use.source?.file)
      documents.fault(at, `The attribute ${quoted(use.name.local)} is declared twice.`);
  };
  const addGroup = (group: Attributes | undefined, at: Tag): void => {
    for (const use of group?.uses.values() ?? []) add(use, at);
    if (group?.wildcard) wildcard = wildcard?.intersection(group.wildcard) ?? group.wildcard;
  };
  for (const child of tag.all("attribute", "attributeGroup")) {
    if (child.name === "attributeGroup") {
      const target = documents.follow("attributeGroup", child, "ref");
      addGroup(target && context.attributeGroup(target), child);
      continue;
    }
    const use = context.attribute(child);
    if (use && child.get("use") === "prohibited") prohibited.push(use.name.key);
    else if (use) add(use, child);
  }
  addGroup(further, tag);
  return { uses, prohibited, wildcard };
}
