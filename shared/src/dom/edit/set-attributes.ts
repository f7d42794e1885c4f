// Changing the attributes of elements and declarations.

import { parseText } from "#core/parse";
import {
  attributeLead,
  attributesOf,
  Flag,
  hasTag,
  Id,
  Kind,
  lookUpPrefix,
  namespaceOf,
  valueOf,
  type NodeId,
} from "#core/tree";
import { XmlError } from "../error.js";
import {
  checkAttribute,
  checkDeclarationField,
  DECLARATION_FIELDS,
  markupForAttribute,
  stringOf,
  versionNamed,
} from "../markup/from-values.js";
import { UNWRITTEN, type EditableStore, type Handle } from "../store/editable-store.js";
import { prepareProlog, prologOf } from "./adapt-to-prolog.js";
import { evict, makeRoom } from "./copy.js";
import { supplyDefault } from "./entities.js";
import { checkChangeable } from "./nesting-rules.js";
import { link, unlink } from "./structure.js";

type Entries = readonly (readonly [name: string, value: string])[];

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

export function setAttribute(node: Handle, name: string, value: string): void {
  const { store } = node.editable;
  if (store.kind(node.nodeId) !== Kind.Element) return setAttributes(node, [[name, value]]);
  checkChangeable(node);
  checkAttribute(name, value, store.version);
  makeRoom(node, 1);
  put(node.editable, node.nodeId, name, value);
}

/** Sets all of the attributes or none. */
export function setAttributes(node: Handle, entries: Entries): void {
  const { store } = node.editable;
  const kind = store.kind(node.nodeId);
  if (!hasTag(kind)) return;
  checkChangeable(node);
  for (const [name, value] of entries) {
    if (kind === Kind.Declaration) checkDeclarationField(name, value);
    else checkAttribute(name, value, store.version);
  }
  const version = kind === Kind.Declaration && entries.findLast(([name]) => name === "version");
  if (version && node.editable.document) {
    prepareProlog(node.editable, {
      ...prologOf(node.editable),
      version: versionNamed(version[1]),
    })();
  }
  makeRoom(node, entries.length);
  for (const [name, value] of entries) put(node.editable, node.nodeId, name, value);
}

export function removeAttribute(node: Handle, name: string): void {
  const { editable, nodeId } = node;
  const { store, lookups } = editable;
  if (lookups.attribute(nodeId, name) === Id.None) return;
  checkChangeable(node);
  if (store.kind(nodeId) === Kind.Declaration && name === "version") {
    throw new XmlError("A declaration must have a version.");
  }
  // A document with errors may have the name more than once.
  for (let at; (at = lookups.attribute(nodeId, name)) !== Id.None;) evict(editable, at);
  supplyDefault(editable, nodeId, name);
}

/** Keeps its place among the others. */
export function renameAttribute({ editable, nodeId }: Handle, name: string): void {
  const { store } = editable;
  const [parent, old] = [store.parent(nodeId), store.name(nodeId)];
  if (name === old) return;
  if (parent === Id.None || store.kind(parent) !== Kind.Element)
    throw new XmlError("Only an element's attribute can be renamed.");
  if (store.has(nodeId, Flag.Defaulted))
    throw new XmlError(`The attribute ${old} comes from the DTD.`);
  checkChangeable({ editable, nodeId: parent });
  checkAttribute(name, valueOf(store, nodeId), store.version);
  const other = namesakeOf(editable, parent, name);
  const isTaken = other !== Id.None && other !== nodeId;
  if (isTaken && !store.has(other, Flag.Defaulted))
    throw new XmlError(`The element already has "${store.name(other)}".`);
  if (isTaken) evict(editable, other);
  const written = editable.written(nodeId);
  const next = store.nextSibling(nodeId);
  editable.write(nodeId, { ...written, markup: name + written.markup.slice(old.length) });
  unlink(editable, nodeId);
  store.setName(nodeId, store.names.intern(name));
  link(editable, parent, nodeId, next);
  supplyDefault(editable, parent, old);
}

/** The attribute with this name, or with another prefix for the same namespace. */
function namesakeOf({ store, lookups }: EditableStore, node: NodeId, name: string): NodeId {
  const own = lookups.attribute(node, name);
  const colon = own === Id.None ? name.indexOf(":") : -1;
  const uri =
    colon < 0 || name.startsWith("xmlns:") ? "" : lookUpPrefix(store, node, name.slice(0, colon));
  if (uri === "") return own;
  const isSame = (each: NodeId): boolean =>
    store.name(each).endsWith(name.slice(colon)) && namespaceOf(store, each) === uri;
  return [...attributesOf(store, node)].find(isSame) ?? Id.None;
}

function put(editable: EditableStore, node: NodeId, name: string, value: string): void {
  const { store } = editable;
  const attribute = namesakeOf(editable, node, name);
  if (attribute === Id.None) return add(editable, node, name, value);
  const old = editable.written(attribute);
  if (old.value === value && !old.carried && !store.has(attribute, Flag.Defaulted)) return;
  editable.write(attribute, markupForAttribute(store.name(attribute), value, old));
  if (store.has(attribute, Flag.Defaulted)) store.setStart(attribute, Id.None);
  store.removeFlags(attribute, Flag.Defaulted | Flag.Broken);
}

function add(editable: EditableStore, node: NodeId, name: string, value: string): void {
  const { store, links } = editable;
  // Where attributes have a line each, so does the new one.
  const last = links.lastAttribute(node);
  const lead = last === Id.None ? "" : attributeLead(store, last);
  const extra = lead !== " " && /(\r\n?|\n)[ \t]*$/.exec(lead)?.[0];
  const written = markupForAttribute(name, value, extra ? { ...UNWRITTEN, extra } : undefined);
  let next: NodeId = Id.None;
  if (store.kind(node) === Kind.Declaration) {
    const order = [...DECLARATION_FIELDS.keys()];
    const isLater = (at: NodeId): boolean => order.indexOf(store.name(at)) > order.indexOf(name);
    next = [...attributesOf(store, node)].find(isLater) ?? Id.None;
  }
  link(editable, node, editable.add(Kind.Attribute, name, written), next);
}

/** Sets a field of a declaration, or with `""` removes it. Other nodes have no fields. */
export function setField(node: Handle, name: string, value: string): void {
  if (node.editable.store.kind(node.nodeId) !== Kind.Declaration) return;
  if (value === "") removeAttribute(node, name);
  else setAttributes(node, [[name, stringOf(value)]]);
}
