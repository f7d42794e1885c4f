// A tree that is moved or copied keeps its namespaces. What it took from its old ancestors is
// noted, and declared on its root wherever the new ancestors do not say the same.

import {
  attributesOf,
  declaredPrefix,
  findDeclaration,
  Flag,
  Id,
  Kind,
  lookUpPrefix,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import { markupForAttribute } from "../markup/from-values.js";
import type { EditableStore } from "../store/editable-store.js";
import { link, unlink } from "./structure.js";

/** The prefix of a name in a value, as in `xsi:type="p:T"` or `select="p:a/p:b"`. */
const PREFIX_IN_VALUE = /(?<![\p{L}\p{N}_.-])[\p{L}_][\p{L}\p{N}_.-]*(?=:[\p{L}_*])/gu;

export interface Bindings {
  /** The URI of each prefix that the tree uses and does not declare. `""` is the default one. */
  readonly uris: ReadonlyMap<string, string>;
  /** The indexes among the tree's cells of the elements that have to stay in no namespace. */
  readonly unqualified: readonly number[];
}

/** `cells` are those of the tree, which is still in its old place. */
export function bindingsOf(editable: EditableStore, cells: readonly NodeId[]): Bindings {
  const { store } = editable;
  const parent = store.parent(cells[0]);
  const outer = new Set<string>();
  const unprefixed: number[] = [];
  const scope = new InnerScope(store);
  cells.forEach((cell, index) => {
    const kind = store.kind(cell);
    if (kind !== Kind.Attribute) scope.enter(cell);
    for (const prefix of prefixesOf(store, cell)) {
      if (scope.declares(prefix)) continue;
      outer.add(prefix);
      if (prefix === "") unprefixed.push(index);
    }
  });
  const uris = new Map<string, string>();
  for (const prefix of outer) {
    const uri = lookUpPrefix(store, parent, prefix);
    if (uri !== "") uris.set(prefix, uri);
  }
  if (uris.has("")) return { uris, unqualified: [] };
  // An element that was made in code has no namespace to keep until something has given it one.
  const isSettled =
    editable.document !== undefined || findDeclaration(store, parent, "") !== Id.None;
  const unqualified = unprefixed.filter(
    (at) => isSettled || editable.written(cells[at]).unqualified,
  );
  return { uris, unqualified };
}

function prefixesOf(store: Store, node: NodeId): string[] {
  const kind = store.kind(node);
  if (kind !== Kind.Element && kind !== Kind.Attribute) return [];
  const own = store.names.prefixText(store.nameId(node));
  if (kind === Kind.Element) return [own];
  if (declaredPrefix(store.name(node)) !== undefined) return [];
  const value = valueOf(store, node);
  const prefixes: string[] = (value.includes(":") && value.match(PREFIX_IN_VALUE)) || [];
  return own === "" ? prefixes : [own, ...prefixes];
}

/** The prefixes that a tree itself has in scope, during a walk in document order. */
class InnerScope {
  private readonly open: { node: NodeId; added: string[] }[] = [];
  private readonly prefixes = new Set<string>();

  constructor(private readonly store: Store) {}

  declares(prefix: string): boolean {
    return this.prefixes.has(prefix);
  }

  enter(node: NodeId): void {
    const { store, open, prefixes } = this;
    while (open.length > 0 && open[open.length - 1].node !== store.parent(node)) {
      open.pop()?.added.forEach((prefix) => prefixes.delete(prefix));
    }
    const added: string[] = [];
    for (const attribute of store.has(node, Flag.Declares) ? attributesOf(store, node) : []) {
      const prefix = declaredPrefix(store.name(attribute));
      if (prefix === undefined || prefixes.has(prefix)) continue;
      prefixes.add(prefix);
      added.push(prefix);
    }
    open.push({ node, added });
  }
}

/** `cells` are those of the same tree in its new place. */
export function restoreBindings(
  editable: EditableStore,
  cells: readonly NodeId[],
  { uris, unqualified }: Bindings,
): void {
  const { store } = editable;
  const [root] = cells;
  for (const element of outermostElements(store, root, cells)) {
    for (const [prefix, uri] of uris) bind(editable, element, prefix, uri);
  }
  if (store.has(root, Flag.Declares)) dropNeedless(editable, root);
  if (unqualified.length > 0) keepUnqualified(editable, cells, unqualified);
  if (!store.dtd) return;
  // An element that was made in code has no namespace to keep, and takes the DTD's.
  const inner = new Set(cells);
  for (const cell of cells.filter((each) => store.kind(each) === Kind.Element)) {
    const isOwn = (prefix: string): boolean =>
      uris.has(prefix) ||
      (prefix === "" && unqualified.length > 0) ||
      inner.has(findDeclaration(store, cell, prefix));
    overrideDefaults(editable, cell, isOwn);
  }
}

/** Writes out the bindings in force that the DTD's defaults for this element would change. */
export function overrideDefaults(
  editable: EditableStore,
  element: NodeId,
  isKept: (prefix: string) => boolean,
): void {
  const { store } = editable;
  for (const [name, { value }] of store.dtd?.attributes.get(store.name(element)) ?? []) {
    const prefix = declaredPrefix(name);
    if (
      prefix === undefined ||
      value === undefined ||
      !isKept(prefix) ||
      editable.lookups.attribute(element, name) !== Id.None
    )
      continue;
    const uri = lookUpPrefix(store, element, prefix);
    if (uri !== value && (uri !== "" || prefix === ""))
      link(
        editable,
        element,
        editable.add(Kind.Attribute, name, markupForAttribute(name, uri)),
        Id.None,
      );
  }
}

function keepUnqualified(
  editable: EditableStore,
  cells: readonly NodeId[],
  unqualified: readonly number[],
): void {
  const { store } = editable;
  const [root] = cells;
  const hasDefault = lookUpPrefix(store, store.parent(root), "") !== "";
  for (const index of unqualified) {
    const element = cells[index];
    if (hasDefault) bind(editable, element, "", "");
    // In a document that goes without saying.
    if (!editable.document)
      editable.write(element, { ...editable.written(element), unqualified: true });
  }
}

/** Those that can take declarations: the root, or the children of a fragment. */
function outermostElements(store: Store, root: NodeId, cells: readonly NodeId[]): NodeId[] {
  if (store.kind(root) === Kind.Element) return [root];
  if (store.kind(root) !== Kind.Fragment) return [];
  return cells.filter((cell) => store.parent(cell) === root && store.kind(cell) === Kind.Element);
}

export function bind(editable: EditableStore, element: NodeId, prefix: string, uri: string): void {
  const name = prefix === "" ? "xmlns" : `xmlns:${prefix}`;
  if (editable.lookups.attribute(element, name) !== Id.None) return;
  if (lookUpPrefix(editable.store, editable.store.parent(element), prefix) === uri) return;
  const written = { ...markupForAttribute(name, uri), carried: true };
  link(editable, element, editable.add(Kind.Attribute, name, written), Id.None);
}

function dropNeedless(editable: EditableStore, element: NodeId): void {
  const { store } = editable;
  for (const attribute of [...attributesOf(store, element)]) {
    const prefix = declaredPrefix(store.name(attribute));
    if (prefix === undefined || editable.handleAt(attribute)) continue;
    const { carried, value } = editable.written(attribute);
    if (!carried || lookUpPrefix(store, store.parent(element), prefix) !== value) continue;
    // Outside a document, xmlns="" is all that keeps the elements from a later default.
    if (value === "" && !editable.document) continue;
    unlink(editable, attribute);
    editable.free([attribute]);
  }
}

/** Whether both nodes have the same declarations above them, so that a move needs no care. */
export function shareScope(store: Store, node: NodeId, other: NodeId): boolean {
  const declarerOf = (at: NodeId): NodeId => {
    while (at !== Id.None && !store.has(at, Flag.Declares)) at = store.parent(at);
    return at;
  };
  return node === other || declarerOf(node) === declarerOf(other);
}
