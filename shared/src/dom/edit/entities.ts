// Entity references and attribute defaults, when a tree comes under another DTD.

import {
  attributesOf,
  childrenOf,
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  leafMarkup,
  PREDEFINED_ENTITIES,
  type Dtd,
  type NodeId,
  type Store,
} from "#core/tree";
import { XmlError } from "../error.js";
import { NO_DTD, parseUnder } from "../markup/doctype.js";
import { markupForAttribute } from "../markup/from-values.js";
import { EditableStore, UNWRITTEN } from "../store/editable-store.js";
import { copyCells, evict, unexpand } from "./copy.js";
import { cellsOf, link, unlink } from "./structure.js";

const ENTITY_NAMES = /(?<=&)[^#&;\s]+(?=;)/g;

/** Whether the references in `markup` stand for the same under both DTDs. */
export function meansTheSame(markup: string, origin: Dtd, dtd: Dtd): boolean {
  if (!markup.includes("&") || (origin === dtd && dtd !== NO_DTD)) return true;
  // A set visits what is added to it during the loop, and each name only once.
  const names = new Set(markup.match(ENTITY_NAMES));
  for (const name of names) {
    if (PREDEFINED_ENTITIES.has(name)) continue;
    const old = origin.entities.get(name);
    const now = dtd.entities.get(name);
    if (old?.value !== now?.value || old?.systemId !== now?.systemId) return false;
    if (!now && !dtd.mayDeclareMore) return false;
    for (const inner of now?.value?.match(ENTITY_NAMES) ?? []) names.add(inner);
  }
  return true;
}

/** What becomes of a reference under `dtd`. `origin` is absent if it was made in code. */
export function fateOf(
  store: Store,
  reference: NodeId,
  origin: Dtd | undefined,
  dtd: Dtd,
): "stays" | "gives way" | "expands" {
  const name = store.name(reference);
  if (PREDEFINED_ENTITIES.has(name)) return "stays";
  const entity = dtd.entities.get(name);
  const isAllowed = entity ? entity.notation === undefined : dtd.mayDeclareMore;
  const isExpanded =
    store.firstChild(reference) !== Id.None || origin?.entities.get(name)?.value === "";
  if (origin && isExpanded) {
    return isAllowed && meansTheSame(`&${name};`, origin, dtd) ? "stays" : "gives way";
  }
  if (isAllowed) return entity?.value === undefined ? "stays" : "expands";
  throw new XmlError(`The entity &${name}; would not be declared in the document.`);
}

/** Moves a reference's expansion out of it, to stand before it. */
export function liftExpansion(editable: EditableStore, reference: NodeId): void {
  const { store } = editable;
  for (const child of [...childrenOf(store, reference)]) {
    unlink(editable, child);
    link(editable, store.parent(reference), child, reference);
    unexpand(editable, cellsOf(store, child));
  }
}

/** The entity's expansion under this DOCTYPE, as a reference in a store of its own. */
export function parseExpansion(doctype: string, name: string): [EditableStore, NodeId] {
  const { store, problems } = parseUnder(doctype, `&${name};`);
  // Prefixes may well be bound where the reference is going.
  const problem = problems.find(({ code }) => code !== "unbound-prefix");
  if (problem) throw new XmlError(`The entity &${name}; cannot be used. ${problem.message}`);
  return [
    new EditableStore(store),
    store.firstChild(firstChildOfKind(store, Id.Document, Kind.Element)),
  ];
}

export function doctypeOf({ store }: EditableStore): string {
  const doctype = firstChildOfKind(store, Id.Document, Kind.Doctype);
  return doctype === Id.None ? "" : leafMarkup(store, doctype);
}

export function expand(editable: EditableStore, reference: NodeId, doctype: string): void {
  const [from, parsed] = parseExpansion(doctype, editable.store.name(reference));
  for (const child of childrenOf(from.store, parsed)) {
    const [copy] = copyCells(from, cellsOf(from.store, child), editable);
    link(editable, reference, copy, Id.None);
  }
}

/**
 * Gives an element the defaults of its document's DTD. A default from another DTD is written out,
 * unless this one supplies the same.
 */
export function applyDefaults(editable: EditableStore, element: NodeId): void {
  const { store } = editable;
  const declared = store.dtd?.attributes.get(store.name(element));
  for (const attribute of attributesOf(store, element)) {
    if (!store.has(attribute, Flag.OwnMarkup)) continue;
    const name = store.name(attribute);
    const { value, carried } = editable.written(attribute);
    const isDefault = declared?.get(name)?.value === value;
    if (store.has(attribute, Flag.Defaulted) ? isDefault : !(carried && isDefault)) continue;
    const written = { ...markupForAttribute(name, value), carried: true };
    editable.write(attribute, isDefault ? { ...UNWRITTEN, value } : written);
    editable.setFlag(attribute, Flag.Defaulted, isDefault);
    store.setStart(attribute, Id.None);
  }
  for (const name of declared?.keys() ?? []) supplyDefault(editable, element, name);
}

/** Adds one attribute from the DTD, if the element lacks it and it has a default. */
export function supplyDefault(editable: EditableStore, element: NodeId, name: string): void {
  const value = editable.store.dtd?.attributes.get(editable.store.name(element))?.get(name)?.value;
  if (value === undefined || editable.lookups.attribute(element, name) !== Id.None) return;
  const attribute = editable.add(Kind.Attribute | Flag.Defaulted, name, { ...UNWRITTEN, value });
  link(editable, element, attribute, Id.None);
}

/** For an element that is renamed, and so has other defaults. */
export function dropDefaults(editable: EditableStore, element: NodeId): void {
  for (const attribute of [...attributesOf(editable.store, element)]) {
    if (editable.store.has(attribute, Flag.Defaulted)) evict(editable, attribute);
  }
}
