// Loosens a RELAX NG schema so that parts of a document can be excused from it.

import {
  attributeValue,
  childElementsOf,
  endTagStart,
  Flag,
  Kind,
  namespaceOf,
  RELAX_NG,
  startTagEnd,
  stringValue,
  type NodeId,
  type Replacement,
  type Store,
} from "#core/tree";
import type { SchemaFile } from "../loading/schema-file.js";
import type { XmlSchema } from "../loading/xml-schema.js";
import { localNameOf } from "../references.js";
import { insertion } from "./rewrite.js";
import { schemaText, type SchemaText } from "./schema-text.js";

/** An empty element with just this attribute matches any pattern for its name. */
export const STUB = "xylem-stub";
/** Matches any pattern for a value. */
export const ANY_VALUE = "xylem-any-value";

export interface LooseSchema extends SchemaText {
  /** The local names that the schema mentions anywhere. */
  readonly elements: ReadonlySet<string>;
  readonly attributes: ReadonlySet<string>;
}

function isPattern(store: Store, node: NodeId): boolean {
  return store.kind(node) === Kind.Element && namespaceOf(store, node) === RELAX_NG;
}

function loosen(file: SchemaFile, names: Record<string, Set<string>>): Replacement[] {
  const { store } = file.parsed;
  const opening: Replacement[] = [];
  const closing: Replacement[] = [];
  const values: Replacement[] = [];
  const own = `xmlns="${RELAX_NG}"`;
  for (let node = 0; node < store.count; node++) {
    if (!isPattern(store, node) || store.has(node, Flag.Expanded)) continue;
    const tag = localNameOf(store, node);
    const prefix = store.name(node).slice(0, -tag.length);
    if (tag === "data" || tag === "value" || tag === "list") {
      const any = `<value ${own} type="string" datatypeLibrary="">${ANY_VALUE}</value>`;
      const markup = store.source.slice(store.start(node), store.end(node));
      const text = `<${prefix}choice>${any}${markup}</${prefix}choice>`;
      values.push({ start: store.start(node), end: store.end(node), text });
      node = store.subtreeEnd(node) - 1;
    }
    if (tag !== "element" && tag !== "attribute") continue;
    const name = attributeValue(store, node, "name");
    const nameClass = [...childElementsOf(store, node)].find((child) => isPattern(store, child));
    const mentioned = name ?? (nameClass === undefined ? "" : stringValue(store, nameClass));
    for (const each of mentioned.split(/\s+/)) names[tag].add(each.replace(/.*:/, ""));
    if (tag === "attribute" || nameClass === undefined) continue;
    const start = name === undefined ? store.end(nameClass) : startTagEnd(store, node);
    opening.push(
      insertion(start, `<${prefix}choice><attribute ${own} name="${STUB}"/><${prefix}group>`),
    );
    closing.push(insertion(endTagStart(store, node), `</${prefix}group></${prefix}choice>`));
  }
  // Edits that start at one offset are applied in this order.
  return [...opening, ...closing, ...values];
}

export function looseSchema(schema: XmlSchema): LooseSchema {
  const names = { element: new Set<string>(), attribute: new Set<string>() };
  const text = schemaText(schema, (file) => loosen(file, names));
  return { ...text, elements: names.element, attributes: names.attribute };
}
