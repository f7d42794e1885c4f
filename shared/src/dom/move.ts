// Inserting, replacing and removing nodes. Every check comes before the first change.

import { Id, Kind, type NodeId } from "../tree/kinds.js";
import { leafMarkup } from "../tree/markup.js";
import type { Store } from "../tree/store.js";
import { attributeValue } from "../tree/values.js";
import { childrenOf } from "../tree/walk.js";
import { bindingsOf, restoreBindings, shareScope } from "./bindings.js";
import { evict, makeRoom, relocate, transfer } from "./copy.js";
import { checkFit, dialectOf, prepareDialect, settle, type Dialect } from "./dialect.js";
import { dtdOf, NO_DTD } from "./doctype.js";
import { XmlError } from "./error.js";
import type { Forest, Handle } from "./forest.js";
import { takesChildren } from "./node-type.js";
import { checkChangeable, checkNoCycle, checkPlacement, type Slot } from "./placement.js";
import { versionNamed } from "./spell.js";
import { cellsOf, link, unlink } from "./structure.js";

/** Where a node goes, seen from another. */
export type Position = "append" | "prepend" | "before" | "after" | "replace";

/** Moves `node`, or the children of a fragment, to a position at `anchor`. */
export function move(node: Handle, position: Position, anchor: Handle): void {
  checkChangeable(anchor);
  checkChangeable(node);
  const slot = slotAt(anchor, position);
  const { forest: from } = node;
  const { forest: to } = anchor;
  if (from === to) checkNoCycle(to.store, node.nodeId, slot.parent);
  if (node === anchor) return;
  const nodes = movedNodes(node);
  checkPlacement(to.store, slot, from.store, nodes);

  const dialect = dialectAfter(to, slot.replaced, from.store, from === to ? [] : nodes);
  const changeDialect = prepareDialect(to, dialect);
  let changeOldDialect: (() => void) | undefined;
  if (from !== to) {
    changeOldDialect = prepareDialect(from, dialectAfter(from, nodes[0] ?? Id.None));
    if (to.document) checkFit(from, cellsOf(from.store, node.nodeId), dialect);
    else bringTogether(node, anchor);
  }

  anchor.forest.willRestructure();
  node.forest.willRestructure();
  const roots = placeAll(node, anchor, position);
  if (position === "replace") evict(anchor.forest, anchor.nodeId);
  changeDialect();
  changeOldDialect?.();
  if (from !== to && to.document) for (const root of roots) settle(to, root);
}

/** Detaches a node, which stays usable. */
export function remove(node: Handle): void {
  const { forest, nodeId } = node;
  if (forest.store.parent(nodeId) === Id.None) return;
  checkChangeable(node);
  const changeDialect = prepareDialect(forest, dialectAfter(forest, nodeId));
  evict(forest, nodeId);
  changeDialect();
}

/** Detaches the children of a node, all but `kept`. */
export function removeChildren(node: Handle, kept: NodeId = Id.None): void {
  const { forest, nodeId } = node;
  const { store } = forest;
  if (!takesChildren(store.kind(nodeId))) return;
  checkChangeable(node);
  for (const child of [...childrenOf(store, nodeId)]) if (child !== kept) evict(forest, child);
  if (forest.document !== node) return;
  store.version = "1.0";
  store.dtd = undefined;
}

/** Makes `handle` the handle of `copy`, which takes the place of the handle's old node. */
export function become(handle: Handle, copy: Handle): void {
  if (handle.forest.store.parent(handle.nodeId) !== Id.None) {
    if (copy.forest.store.kind(copy.nodeId) === Kind.Fragment) {
      throw new XmlError("A node that has a parent cannot become a fragment.");
    }
    move(copy, "replace", handle);
  }
  removeChildren(handle);
  const { forest, nodeId } = handle;
  forest.unbind(nodeId);
  evict(forest, nodeId);
  copy.forest.bind(handle, copy.nodeId);
}

function slotAt({ forest: { store }, nodeId }: Handle, position: Position): Slot {
  if (position === "append" || position === "prepend") {
    const next = position === "append" ? Id.None : store.firstChild(nodeId);
    return { parent: nodeId, next, replaced: Id.None };
  }
  const parent = store.parent(nodeId);
  if (parent === Id.None)
    throw new XmlError("The node has no parent, and so no place for another.");
  const next = position === "after" ? store.nextSibling(nodeId) : nodeId;
  return { parent, next, replaced: position === "replace" ? nodeId : Id.None };
}

function movedNodes({ forest: { store }, nodeId }: Handle): NodeId[] {
  return store.kind(nodeId) === Kind.Fragment ? [...childrenOf(store, nodeId)] : [nodeId];
}

/** The forest's dialect once `removed` has gone and the nodes `added` have come. */
function dialectAfter(
  forest: Forest,
  removed: NodeId,
  from: Store = forest.store,
  added: readonly NodeId[] = [],
): Dialect {
  let dialect = dialectOf(forest);
  if (!forest.document) return dialect;
  const kind = removed === Id.None ? undefined : forest.store.kind(removed);
  if (kind === Kind.Declaration) dialect = { ...dialect, version: "1.0" };
  if (kind === Kind.Doctype) dialect = { ...dialect, dtd: NO_DTD, doctype: () => "" };
  for (const node of added) {
    if (from.kind(node) === Kind.Declaration) {
      dialect = { ...dialect, version: versionNamed(attributeValue(from, node, "version")) };
    } else if (from.kind(node) === Kind.Doctype) {
      const markup = leafMarkup(from, node);
      dialect = { ...dialect, dtd: dtdOf(markup), doctype: () => markup };
    }
  }
  return dialect;
}

/** Readies two detached trees, or a document's node and a detached tree, for a move. */
function bringTogether(node: Handle, anchor: Handle): void {
  const { forest, nodeId } = node;
  if (!anchor.forest.isShared) return;
  if (!forest.isShared && !forest.document && forest.store.parent(nodeId) === Id.None) {
    // The small tree goes to the large one, so that building from the leaves up stays linear.
    relocate(anchor, () => forest);
  } else {
    makeRoom(anchor, cellsOf(forest.store, nodeId).length);
  }
}

/** Links the moved nodes in, and gives their ids in the anchor's store. */
function placeAll(node: Handle, anchor: Handle, position: Position): NodeId[] {
  const { parent, next } = slotAt(anchor, position);
  const { forest: from } = node;
  const { forest: to } = anchor;
  return movedNodes(node).map((moved) => {
    const isChild = from === to && to.store.parent(moved) === parent;
    if (isChild && (moved === next || to.store.nextSibling(moved) === next)) return moved;
    if (from === to && shareScope(to.store, to.store.parent(moved), parent)) {
      unlink(to, moved);
      link(to, parent, moved, next);
      return moved;
    }
    let cells = cellsOf(from.store, moved);
    const bindings = bindingsOf(from, cells);
    if (from === to) unlink(to, moved);
    else cells = transfer(from, cells, to);
    link(to, parent, cells[0], next);
    restoreBindings(to, cells, bindings);
    return cells[0];
  });
}
