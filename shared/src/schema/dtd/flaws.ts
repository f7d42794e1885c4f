// The validity constraints that a DTD can break by itself: https://www.w3.org/TR/xml/#sec-logical-struct

import { quoted } from "#core/datatypes";
import type { AttributeDeclaration, Dtd, DtdFlaw } from "#core/tree";
import { DtdAttribute } from "./declarations.js";

function repeatedIn(words: readonly string[]): string | undefined {
  if (words.length < 2) return undefined;
  const seen = new Set<string>();
  return words.find((word) => seen.size === seen.add(word).size);
}

function flawOf(
  dtd: Dtd,
  element: string,
  attribute: AttributeDeclaration,
  isFirstOfType: boolean,
): string | undefined {
  const { name, type, values, value, place } = attribute;
  if ((type === "ID" || type === "NOTATION") && !isFirstOfType)
    return `<${element}> may have only one attribute of the type ${type}.`;
  if (type === "ID" && value !== undefined)
    return `The ID attribute ${name} cannot have a default.`;
  const repeated = repeatedIn(values);
  if (repeated !== undefined) return `The attribute ${name} lists ${quoted(repeated)} twice.`;
  if (type === "NOTATION") {
    const unknown = values.find((each) => !dtd.notations.has(each));
    if (unknown !== undefined) return `The notation ${quoted(unknown)} is not declared.`;
    if (dtd.elements.get(element)?.model === "EMPTY")
      return `The empty <${element}> cannot have a NOTATION attribute.`;
  }
  const mismatch =
    value === undefined || type === "CDATA"
      ? undefined
      : new DtdAttribute(attribute, { ...place, file: undefined }).mismatchOf(value);
  return mismatch && `The default of the attribute ${name} is not valid. ${mismatch.reason}`;
}

export function flawsOf(dtd: Dtd): DtdFlaw[] {
  const flaws = [...dtd.flaws];
  for (const { name, model, place } of dtd.elements.values()) {
    const repeated = model.startsWith("(#PCDATA") ? repeatedIn(model.split(/[|)]/)) : undefined;
    if (repeated !== undefined)
      flaws.push({ place, message: `The content of <${name}> lists <${repeated}> twice.` });
  }
  for (const { notation, place } of dtd.entities.values()) {
    if (notation !== undefined && !dtd.notations.has(notation))
      flaws.push({ place, message: `The notation ${quoted(notation)} is not declared.` });
  }
  for (const [element, attributes] of dtd.attributes) {
    const types = new Set<string>();
    for (const attribute of attributes.values()) {
      const message = flawOf(dtd, element, attribute, types.size < types.add(attribute.type).size);
      if (message) flaws.push({ place: attribute.place, message });
    }
  }
  return flaws;
}
