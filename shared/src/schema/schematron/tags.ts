// Finds Schematron's elements, alone or inside another schema, with their includes resolved.

import { XINCLUDE, XSD } from "#core/tree";
import { syntaxFaultOf, type FileSet, type Link, type Reader } from "../files/file-set.js";
import { SCHEMATRON, type Fault } from "../files/schema-file.js";
import { rootTagOf, type Tag } from "../files/tag.js";

const DEEPEST_INCLUDE = 40;

export function isSchematron({ uri }: Tag): boolean {
  return SCHEMATRON.includes(uri);
}

function isLink(tag: Tag): boolean {
  if (!tag.attributes.has("href")) return false;
  return isSchematron(tag)
    ? tag.name === "include" || tag.name === "extends"
    : tag.uri === XINCLUDE && tag.name === "include";
}

/** The outermost elements of Schematron in a file of any language. */
export function outermostIn(tag: Tag): Tag[] {
  if (isSchematron(tag)) return [tag];
  return tag.uri === XSD && tag.name === "documentation" ? [] : tag.children.flatMap(outermostIn);
}

function linksIn(root: Tag): Link[] {
  return outermostIn(root)
    .flatMap((tag) => tag.descendants().filter(isLink))
    .map((tag) => ({
      tag,
      request: {
        location: tag.get("href")?.replace(/#.*/s, "") || tag.source.file.uri,
        base: tag.baseUri,
      },
      accepts: ({ kind }) => kind === "sch",
    }));
}

export const SCHEMATRON_READER: Reader = {
  read: (file) => syntaxFaultOf(file) ?? rootTagOf(file),
  linksIn,
};

/** For a language whose schemas may hold rules. */
export function withRules(reader: Reader): Reader {
  return {
    read: (file) => reader.read(file),
    linksIn: (root) => [...(isSchematron(root) ? [] : reader.linksIn(root)), ...linksIn(root)],
  };
}

/** The tags, with each include replaced by what it names. */
export function resolved(tags: readonly Tag[], files: FileSet, faults: Fault[], depth = 0): Tag[] {
  return tags.flatMap((tag) => {
    if (!isLink(tag)) return tag;
    const file = files.targets.get(tag.source);
    const root = file && files.roots.get(file);
    const id = /#(.+)/s.exec(tag.get("href") ?? "")?.[1] ?? tag.get("xpointer");
    const target =
      id === undefined ? root : root?.descendants().find((each) => each.get("id") === id);
    if (root && (!target || depth >= DEEPEST_INCLUDE)) {
      faults.push({
        source: tag.at("href"),
        message: target ? "The includes go in a circle." : `Nothing there has the id "${id}".`,
      });
      return [];
    }
    const isWhole = tag.name === "include" && target?.name !== "schema";
    return target ? resolved(isWhole ? [target] : target.children, files, faults, depth + 1) : [];
  });
}
