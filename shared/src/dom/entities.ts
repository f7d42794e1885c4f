// Entity references and attribute defaults, when a tree comes under another DTD.

import type { Dtd } from "../tree/dtd.js";
import { Flag, Id, Kind, type NodeId } from "../tree/kinds.js";
import { leafMarkup } from "../tree/markup.js";
import { PREDEFINED_ENTITIES } from "../tree/references.js";
import type { Store } from "../tree/store.js";
import { attributesOf, childrenOf, firstChildOfKind } from "../tree/walk.js";
import { copyCells, evict, unexpand } from "./copy.js";
import { NO_DTD, parseUnder } from "./doctype.js";
import { XmlError } from "./error.js";
import { Forest, UNWRITTEN } from "./forest.js";
import { spellAttribute } from "./spell.js";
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
export function liftExpansion(forest: Forest, reference: NodeId): void {
  const { store } = forest;
  for (const child of [...childrenOf(store, reference)]) {
    unlink(forest, child);
    link(forest, store.parent(reference), child, reference);
    unexpand(forest, cellsOf(store, child));
  }
}

/** The entity's expansion under this DOCTYPE, as a reference in a forest of its own. */
export function parseExpansion(doctype: string, name: string): [Forest, NodeId] {
  const { store, problems } = parseUnder(doctype, `&${name};`);
  // Prefixes may well be bound where the reference is going.
  const problem = problems.find(({ code }) => code !== "unbound-prefix");
  if (problem) throw new XmlError(`The entity &${name}; cannot be used. ${problem.message}`);
  return [new Forest(store), store.firstChild(firstChildOfKind(store, Id.Document, Kind.Element))];
}

export function doctypeOf({ store }: Forest): string {
  const doctype = firstChildOfKind(store, Id.Document, Kind.Doctype);
  return doctype === Id.None ? "" : leafMarkup(store, doctype);
}

export function expand(forest: Forest, reference: NodeId, doctype: string): void {
  const [from, parsed] = parseExpansion(doctype, forest.store.name(reference));
  for (const child of childrenOf(from.store, parsed)) {
    const [copy] = copyCells(from, cellsOf(from.store, child), forest);
    link(forest, reference, copy, Id.None);
  }
}

/**
 * Gives an element the defaults of its document's DTD. A default from another DTD is written out,
 * unless this one supplies the same.
 */
export function applyDefaults(forest: Forest, element: NodeId): void {
  const { store } = forest;
  const declared = store.dtd?.attributes.get(store.name(element));
  for (const attribute of attributesOf(store, element)) {
    if (!store.has(attribute, Flag.Spelled)) continue;
    const name = store.name(attribute);
    const { value, carried } = forest.written(attribute);
    const isDefault = declared?.get(name)?.value === value;
    if (store.has(attribute, Flag.Defaulted) ? isDefault : !(carried && isDefault)) continue;
    const written = { ...spellAttribute(name, value), carried: true };
    forest.write(attribute, isDefault ? { ...UNWRITTEN, value } : written);
    forest.setFlag(attribute, Flag.Defaulted, isDefault);
    store.setStart(attribute, Id.None);
  }
  for (const name of declared?.keys() ?? []) supplyDefault(forest, element, name);
}

/** Adds one attribute from the DTD, if the element lacks it and it has a default. */
export function supplyDefault(forest: Forest, element: NodeId, name: string): void {
  const value = forest.store.dtd?.attributes.get(forest.store.name(element))?.get(name)?.value;
  if (value === undefined || forest.lookups.attribute(element, name) !== Id.None) return;
  const attribute = forest.add(Kind.Attribute | Flag.Defaulted, name, { ...UNWRITTEN, value });
  link(forest, element, attribute, Id.None);
}

/** For an element that is renamed, and so has other defaults. */
export function dropDefaults(forest: Forest, element: NodeId): void {
  for (const attribute of [...attributesOf(forest.store, element)]) {
    if (forest.store.has(attribute, Flag.Defaulted)) evict(forest, attribute);
  }
}
