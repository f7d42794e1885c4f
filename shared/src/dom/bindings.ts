// A tree that is moved or copied keeps its namespaces. What it took from its old ancestors is
// noted, and declared on its root wherever the new ancestors do not say the same.

import { Flag, Id, Kind, type NodeId } from "../tree/kinds.js";
import { declaredPrefix, findDeclaration, lookUpPrefix } from "../tree/namespaces.js";
import type { Store } from "../tree/store.js";
import { valueOf } from "../tree/values.js";
import { attributesOf } from "../tree/walk.js";
import type { Forest } from "./forest.js";
import { spellAttribute } from "./spell.js";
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
export function bindingsOf(forest: Forest, cells: readonly NodeId[]): Bindings {
  const { store } = forest;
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
  const isSettled = forest.document !== undefined || findDeclaration(store, parent, "") !== Id.None;
  const unqualified = unprefixed.filter((at) => isSettled || forest.written(cells[at]).unqualified);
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
  forest: Forest,
  cells: readonly NodeId[],
  { uris, unqualified }: Bindings,
): void {
  const { store } = forest;
  const [root] = cells;
  for (const element of outermostElements(store, root, cells)) {
    for (const [prefix, uri] of uris) bind(forest, element, prefix, uri);
  }
  if (store.has(root, Flag.Declares)) dropNeedless(forest, root);
  if (unqualified.length === 0) return;
  const hasDefault = lookUpPrefix(store, store.parent(root), "") !== "";
  for (const index of unqualified) {
    const element = cells[index];
    if (hasDefault) bind(forest, element, "", "");
    // In a document that goes without saying.
    if (!forest.document) forest.write(element, { ...forest.written(element), unqualified: true });
  }
}

/** Those that can take declarations: the root, or the children of a fragment. */
function outermostElements(store: Store, root: NodeId, cells: readonly NodeId[]): NodeId[] {
  if (store.kind(root) === Kind.Element) return [root];
  if (store.kind(root) !== Kind.Fragment) return [];
  return cells.filter((cell) => store.parent(cell) === root && store.kind(cell) === Kind.Element);
}

function bind(forest: Forest, element: NodeId, prefix: string, uri: string): void {
  const name = prefix === "" ? "xmlns" : `xmlns:${prefix}`;
  if (forest.lookups.attribute(element, name) !== Id.None) return;
  if (lookUpPrefix(forest.store, forest.store.parent(element), prefix) === uri) return;
  const written = { ...spellAttribute(name, uri), carried: true };
  link(forest, element, forest.add(Kind.Attribute, name, written), Id.None);
}

function dropNeedless(forest: Forest, element: NodeId): void {
  const { store } = forest;
  for (const attribute of [...attributesOf(store, element)]) {
    const prefix = declaredPrefix(store.name(attribute));
    if (prefix === undefined || forest.handleAt(attribute)) continue;
    const { carried, value } = forest.written(attribute);
    if (!carried || lookUpPrefix(store, store.parent(element), prefix) !== value) continue;
    // Outside a document, xmlns="" is all that keeps the elements from a later default.
    if (value === "" && !forest.document) continue;
    unlink(forest, attribute);
    forest.free([attribute]);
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
