// Where a stylesheet declares and uses templates, functions and variables.

import { XSLT } from "#core/tree";
import type { FileSet, Reader } from "../files/file-set.js";
import { rootTagOf, type Tag } from "../files/tag.js";
import type { Name } from "../model/names.js";
import type { Mention, Slot } from "./mention.js";

export const XSLT_READER: Reader = {
  read: rootTagOf,
  linksIn: (root) =>
    root.all("include", "import").map((tag) => ({
      tag,
      request: { location: tag.get("href"), base: tag.baseUri, isContent: true },
      accepts: ({ kind }) => kind === "xslt",
    })),
};

const SPACES: Readonly<Record<string, string | undefined>> = {
  template: "template",
  "call-template": "template",
  function: "function",
  "attribute-set": "attribute set",
};

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.-]*`;
const IN_EXPRESSION = new RegExp(
  String.raw`'[^']*'|"[^"]*"|\$((?:${NAME}:)?${NAME})|(${NAME}:${NAME})(?=\s*[(#])`,
  "gu",
);

function isVariable({ uri, name }: Tag): boolean {
  return uri === XSLT && (name === "variable" || name === "param");
}

/** Each local variable is a space of its own. */
function spaceOf(variable: Tag | undefined): string {
  return variable?.parent?.parent
    ? `variable ${variable.source.file.uri} ${variable.source.start}`
    : "variable";
}

function localVariable(from: Tag, { key }: Name): Tag | undefined {
  for (let at = from; at.parent?.parent; at = at.parent) {
    const before = at.parent.children.slice(0, at.parent.children.indexOf(at));
    const found = before.findLast(
      (tag) => isVariable(tag) && tag.expand(tag.get("name") ?? "", "")?.key === key,
    );
    if (found) return found;
  }
  return undefined;
}

export function xsltSlots({ roots }: FileSet): Slot[] {
  return [...roots.values()]
    .flatMap((root) => root.descendants())
    .flatMap((tag) => {
      const space = isVariable(tag)
        ? spaceOf(tag)
        : tag.uri === XSLT
          ? SPACES[tag.name]
          : undefined;
      const expand: Slot["expand"] = (word) => tag.expand(word, "");
      const slots = [
        { attribute: "name", space, isDeclaration: tag.name !== "call-template" },
        { attribute: "use-attribute-sets", space: "attribute set", isDeclaration: false },
      ];
      return slots.flatMap((slot) =>
        slot.space && tag.attributes.has(slot.attribute)
          ? { ...slot, space: slot.space, tag, expand }
          : [],
      );
    });
}

/** The variables and the functions that its XPath uses. */
export function mentionsInXPath({ roots }: FileSet): Mention[] {
  const mentions: Mention[] = [];
  for (const tag of [...roots.values()].flatMap((root) => root.descendants())) {
    const { file } = tag.source;
    for (const { start, end } of tag.attributes.values()) {
      const text = file.text.slice(start, end);
      const bound = new Map<string, string>();
      for (const { 0: whole, 1: variable, 2: called, index } of tag.uri === XSLT ||
      text.includes("{")
        ? text.matchAll(IN_EXPRESSION)
        : []) {
        const name = variable || called ? tag.expand(variable || called, "") : undefined;
        if (!name) continue;
        const to = start + index + whole.length;
        const isDeclaration =
          Boolean(variable) && /^(?:\s*:=|\s+in\b)/.test(text.slice(index + whole.length));
        if (isDeclaration) bound.set(name.key, `variable ${file.uri} ${to}`);
        const space = called
          ? "function"
          : (bound.get(name.key) ?? spaceOf(localVariable(tag, name)));
        mentions.push({ file, start: to - name.local.length, end: to, space, name, isDeclaration });
      }
    }
  }
  return mentions;
}
