// Changing the attributes of elements and declarations.

import { parseText } from "../parse/parse.js";
import { Flag, Id, Kind, type NodeId } from "../tree/kinds.js";
import { attributeLead, hasTag } from "../tree/markup.js";
import { valueOf } from "../tree/values.js";
import { attributesOf } from "../tree/walk.js";
import { evict, makeRoom } from "./copy.js";
import { dialectOf, prepareDialect } from "./dialect.js";
import { supplyDefault } from "./entities.js";
import { XmlError } from "./error.js";
import { UNWRITTEN, type Forest, type Handle } from "./forest.js";
import { checkChangeable } from "./placement.js";
import {
  checkAttribute,
  checkDeclarationField,
  DECLARATION_FIELDS,
  spellAttribute,
  versionNamed,
} from "./spell.js";
import { link } from "./structure.js";

type Entries = readonly (readonly [name: string, value: string])[];

/** A value from code as a string. `null` or an object is a mistake, not something to write. */
export function stringOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") {
    return String(value);
  }
  const got = value === null ? "null" : typeof value;
  throw new TypeError(`Expected a string, a number or a boolean, but got ${got}.`);
}

export function readAttribute({ forest, nodeId }: Handle, name: string): string | undefined {
  const attribute = forest.lookups.attribute(nodeId, name);
  return attribute === Id.None ? undefined : valueOf(forest.store, attribute);
}

/** The names and values in a record, or in markup such as `a="1" b="2"`. */
export function entriesOf(attributes: string | Readonly<Record<string, unknown>>): Entries {
  if (typeof attributes !== "string") {
    return Object.entries(attributes).map(([name, value]) => [name, stringOf(value)]);
  }
  const { store, problems } = parseText(`<_ ${attributes}/>`);
  const problem = problems.find(
    ({ code }) => code !== "unbound-prefix" && code !== "duplicate-attribute",
  );
  if (problem) throw new XmlError(`The attributes cannot be read. ${problem.message}`);
  const cells = [...attributesOf(store, store.firstChild(Id.Document))];
  return cells.map((cell) => [store.name(cell), valueOf(store, cell)]);
}

/** Sets all of the attributes or none. */
export function setAttributes(node: Handle, entries: Entries): void {
  const { store } = node.forest;
  const kind = store.kind(node.nodeId);
  if (!hasTag(kind)) return;
  checkChangeable(node);
  for (const [name, value] of entries) {
    if (kind === Kind.Declaration) checkDeclarationField(name, value);
    else checkAttribute(name, value, store.version);
  }
  const version = kind === Kind.Declaration && entries.findLast(([name]) => name === "version");
  if (version && node.forest.document) {
    prepareDialect(node.forest, { ...dialectOf(node.forest), version: versionNamed(version[1]) })();
  }
  makeRoom(node, entries.length);
  for (const [name, value] of entries) put(node.forest, node.nodeId, name, value);
}

export function removeAttribute(node: Handle, name: string): void {
  const { forest, nodeId } = node;
  const { store, lookups } = forest;
  if (lookups.attribute(nodeId, name) === Id.None) return;
  checkChangeable(node);
  if (store.kind(nodeId) === Kind.Declaration && name === "version") {
    throw new XmlError("A declaration must have a version.");
  }
  // A document with errors may have the name more than once.
  for (let at; (at = lookups.attribute(nodeId, name)) !== Id.None;) evict(forest, at);
  supplyDefault(forest, nodeId, name);
}

function put(forest: Forest, node: NodeId, name: string, value: string): void {
  const { store } = forest;
  const attribute = forest.lookups.attribute(node, name);
  if (attribute === Id.None) return add(forest, node, name, value);
  const old = forest.written(attribute);
  if (old.value === value && !old.carried && !store.has(attribute, Flag.Defaulted)) return;
  forest.write(attribute, spellAttribute(name, value, old));
  if (store.has(attribute, Flag.Defaulted)) store.setStart(attribute, Id.None);
  store.removeFlags(attribute, Flag.Defaulted | Flag.Broken);
}

function add(forest: Forest, node: NodeId, name: string, value: string): void {
  const { store, links } = forest;
  // Where attributes have a line each, so does the new one.
  const last = links.lastAttribute(node);
  const lead = last === Id.None ? "" : attributeLead(store, last);
  const extra = /(\r\n?|\n)[ \t]*$/.exec(lead)?.[0] ?? " ";
  const written = spellAttribute(name, value, { ...UNWRITTEN, extra });
  let next: NodeId = Id.None;
  if (store.kind(node) === Kind.Declaration) {
    const order = [...DECLARATION_FIELDS.keys()];
    const isLater = (at: NodeId): boolean => order.indexOf(store.name(at)) > order.indexOf(name);
    next = [...attributesOf(store, node)].find(isLater) ?? Id.None;
  }
  link(forest, node, forest.add(Kind.Attribute, name, written), next);
}

/** Sets a field of a declaration, or with `""` removes it. Other nodes have no fields. */
export function setField(node: Handle, name: string, value: string): void {
  if (node.forest.store.kind(node.nodeId) !== Kind.Declaration) return;
  if (value === "") removeAttribute(node, name);
  else setAttributes(node, [[name, stringOf(value)]]);
}

export function readField(node: Handle, name: string): string {
  const isDeclaration = node.forest.store.kind(node.nodeId) === Kind.Declaration;
  return (isDeclaration && readAttribute(node, name)) || "";
}
