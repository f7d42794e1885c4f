// An XSD or RELAX NG schema as libxml2 gets it: with links that lead only to files that we have read.

import { findAttribute, Id, nameSpan, spanOf, XSD, type Replacement } from "#core/tree";
import { schemaAddress, type JobSchema } from "../job.js";
import type { SchemaFile } from "../loading/schema-file.js";
import { LINK_SYNTAX, type XmlSchema } from "../loading/xml-schema.js";
import { asUtf8, escapeValue, rewrite } from "./rewrite.js";

export interface SchemaText {
  readonly job: JobSchema;
  /** By `schemaAddress`. */
  readonly sources: readonly (SchemaFile | undefined)[];
}

let lastId = 0;

/** libxml2 compiles one file, so several that a document names are imported by one more. */
function joiningSchema(entries: readonly SchemaFile[]): string {
  const links = entries.map(({ targetNamespace }, index) => {
    const link = targetNamespace ? `import namespace="${escapeValue(targetNamespace)}"` : "include";
    return `<${link} schemaLocation="${schemaAddress(index + 1)}"/>`;
  });
  return `<schema xmlns="${XSD}">${links.join("")}</schema>`;
}

/** `furtherEdits` may change each file beyond its links. */
export function schemaText(
  schema: XmlSchema,
  furtherEdits?: (file: SchemaFile) => Replacement[],
): SchemaText {
  const { kind, entries, links } = schema;
  const sources = [...(entries.length > 1 ? [undefined] : []), ...links.keys()];
  const indexes = new Map(sources.map((file, index) => [file, index]));
  const { attribute: name } = LINK_SYNTAX[kind];
  const files = sources.map((file) => {
    if (!file) return joiningSchema(entries);
    const { store } = file.parsed;
    const edits = (links.get(file) ?? []).map(({ node, target }) => {
      const attribute = findAttribute(store, node, name);
      const { end } = nameSpan(store, node);
      const span = attribute === Id.None ? { start: end, end } : spanOf(store, attribute);
      return {
        ...span,
        text: target ? ` ${name}="${schemaAddress(indexes.get(target) ?? 0)}"` : "",
      };
    });
    return asUtf8(rewrite(file.text, [...edits, ...(furtherEdits?.(file) ?? [])]));
  });
  return { job: { id: ++lastId, kind, files }, sources };
}
