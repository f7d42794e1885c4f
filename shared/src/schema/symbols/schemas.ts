// Where XSD, RELAX NG and Schematron declare and use names.

import { RELAX_NG } from "#core/tree";
import type { FileSet } from "../files/file-set.js";
import type { Tag } from "../files/tag.js";
import { nameOf } from "../model/names.js";
import { isSchematron } from "../schematron/tags.js";
import { Documents, schemaTagsIn, spaceOf } from "../xsd/documents.js";
import type { Slot } from "./mention.js";

const XSD_REFERENCES: Readonly<Record<string, string | undefined>> = {
  type: "type",
  base: "type",
  itemType: "type",
  memberTypes: "type",
  substitutionGroup: "element",
  refer: "constraint",
  defaultAttributes: "attributeGroup",
};

export function xsdSlots(files: FileSet): Slot[] {
  const documents = new Documents(files, "1.1");
  return [...documents.all.keys()]
    .flatMap((root) => schemaTagsIn(root))
    .flatMap((tag) =>
      [...tag.attributes.keys()].flatMap((attribute): Slot | never[] => {
        const own = spaceOf(tag);
        const isGlobal =
          own === "constraint" || /^(?:schema|redefine|override)$/.test(tag.parent?.name ?? "");
        const isDeclaration = attribute === "name";
        const space =
          attribute === "ref" || (isDeclaration && isGlobal)
            ? own
            : Object.hasOwn(XSD_REFERENCES, attribute)
              ? XSD_REFERENCES[attribute]
              : undefined;
        const expand: Slot["expand"] = (word) =>
          isDeclaration ? documents.nameOf(tag) : documents.expand(tag, attribute, word);
        return space ? { tag, attribute, space, isDeclaration, expand } : [];
      }),
    );
}

/** A nested grammar has names of its own. The outermost of each file share theirs. */
function scopeOf(tag: Tag): string {
  let outer = tag.name === "parentRef" ? 1 : 0;
  for (let at = tag.parent; at?.parent; at = at.parent)
    if (at.name === "grammar" && outer-- === 0) return `${at.source.file.uri} ${at.source.start}`;
  return "";
}

const SCHEMATRON_SLOTS: Readonly<Record<string, string | undefined>> = {
  "pattern id": "pattern",
  "pattern is-a": "pattern",
  "active pattern": "pattern",
  "rule id": "rule",
  "extends rule": "rule",
  "phase id": "phase",
  "schema defaultPhase": "phase",
  "diagnostic id": "diagnostic",
  "assert diagnostics": "diagnostic",
  "report diagnostics": "diagnostic",
};

/** Of RELAX NG and of Schematron, whose names have no namespace. */
export function plainSlots({ roots }: FileSet): Slot[] {
  return [...roots.values()]
    .flatMap((root) => root.descendants())
    .flatMap((tag) =>
      [...tag.attributes.keys()].flatMap((attribute): Slot | never[] => {
        const isPattern =
          tag.uri === RELAX_NG &&
          attribute === "name" &&
          /^(?:define|ref|parentRef)$/.test(tag.name);
        const space = isPattern
          ? `define ${scopeOf(tag)}`
          : isSchematron(tag)
            ? SCHEMATRON_SLOTS[`${tag.name} ${attribute}`]
            : undefined;
        const isDeclaration = isPattern ? tag.name === "define" : attribute === "id";
        return space
          ? { tag, attribute, space, isDeclaration, expand: (word) => nameOf("", word) }
          : [];
      }),
    );
}
