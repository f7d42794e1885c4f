// Which nodes may stand where: https://www.w3.org/TR/xml/#NT-document

import { childrenOf, Flag, Id, Kind, type NodeId, type Store } from "#core/tree";
import { XmlError } from "../error.js";
import { takesChildren, typeOfKind } from "../node-type.js";
import type { Handle } from "../store/editable-store.js";

/** A place among the children of `parent`: before `next`, or else at the end. */
export interface Slot {
  readonly parent: NodeId;
  readonly next: NodeId;
  /** The child that gives way, or `Id.None`. */
  readonly replaced: NodeId;
}

/** What a document has at most one of, in the order that they must have. */
const SINGLES = [Kind.Declaration, Kind.Doctype, Kind.Element];

export function checkChangeable({ editable, nodeId }: Handle): void {
  if (!editable.store.has(nodeId, Flag.Expanded)) return;
  throw new XmlError("An entity's expansion cannot be changed. Replace the reference instead.");
}

/** Throws unless `nodes` of the store `from` may go into the slot, leaving their own places. */
export function checkPlacement(
  store: Store,
  slot: Slot,
  from: Store,
  nodes: readonly NodeId[],
): void {
  const parentKind = store.kind(slot.parent);
  if (!takesChildren(parentKind)) {
    throw new XmlError(`A node of type ${typeOfKind(parentKind)} takes no children.`);
  }
  for (const node of nodes) checkChild(parentKind, from, node);
  if (parentKind === Kind.Element || nodes.length === 0) return;

  // Appending comments or a fragment's elements one by one must not look at every child.
  const ordered = parentKind === Kind.Document ? SINGLES : [Kind.Declaration];
  const isBeforeDeclaration = slot.next !== Id.None && store.kind(slot.next) === Kind.Declaration;
  const added = nodes.map((node) => from.kind(node));
  if (!isBeforeDeclaration && !added.some((kind) => ordered.includes(kind))) return;

  const leaving = new Set(from === store ? nodes : []).add(slot.replaced);
  const kinds = [...childrenOf(store, slot.parent), Id.None].flatMap((child) => [
    ...(child === slot.next ? added : []),
    ...(child === Id.None || leaving.has(child) ? [] : [store.kind(child)]),
  ]);
  checkOrder(kinds, parentKind === Kind.Document);
}

function checkChild(parentKind: Kind, store: Store, node: NodeId): void {
  const kind = store.kind(node);
  if (kind === Kind.Document) {
    throw new XmlError("A document cannot be a child. Insert its root element instead.");
  }
  if (parentKind === Kind.Element && (kind === Kind.Declaration || kind === Kind.Doctype)) {
    throw new XmlError(`A node of type ${typeOfKind(kind)} cannot stand inside an element.`);
  }
  const isText = kind === Kind.Text || kind === Kind.Cdata || kind === Kind.Reference;
  if (parentKind === Kind.Document && isText && !store.has(node, Flag.Blank)) refuseOuterText();
}

export function refuseOuterText(): never {
  throw new XmlError("Only whitespace can stand outside the root element.");
}

function checkOrder(kinds: readonly Kind[], isDocument: boolean): void {
  if (kinds.lastIndexOf(Kind.Declaration) > 0) {
    throw new XmlError("Nothing can come before the declaration, and there can be only one.");
  }
  if (!isDocument) return;
  if (kinds.indexOf(Kind.Element) !== kinds.lastIndexOf(Kind.Element)) {
    throw new XmlError("A document has one root element. A fragment can have several.");
  }
  const doctype = kinds.lastIndexOf(Kind.Doctype);
  const before = kinds.slice(0, Math.max(doctype, 0));
  if (before.includes(Kind.Doctype) || before.includes(Kind.Element)) {
    throw new XmlError("A document has one DOCTYPE, which comes before the root element.");
  }
}

export function checkNoCycle(store: Store, node: NodeId, parent: NodeId): void {
  // A leaf is nobody's ancestor, which spares the climb when a deep tree is built.
  const isLeaf = store.firstChild(node) === Id.None;
  for (let at = parent; at !== Id.None; at = isLeaf ? Id.None : store.parent(at)) {
    if (at === node) throw new XmlError("A node cannot be put inside itself.");
  }
}
