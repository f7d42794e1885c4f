// Inserting, replacing and removing nodes. Every check comes before the first change.

import {
  attributeValue,
  childrenOf,
  Id,
  Kind,
  leafMarkup,
  type NodeId,
  type Store,
} from "#core/tree";
import { XmlError } from "../error.js";
import { dtdOf, NO_DTD } from "../markup/doctype.js";
import { versionNamed } from "../markup/from-values.js";
import { takesChildren } from "../node-type.js";
import type { EditableStore, Handle } from "../store/editable-store.js";
import { checkFit, prepareProlog, prologOf, settle, type Prolog } from "./adapt-to-prolog.js";
import { evict, makeRoom, relocate, transfer } from "./copy.js";
import { bindingsOf, restoreBindings, shareScope } from "./keep-namespaces.js";
import { checkChangeable, checkNoCycle, checkPlacement, type Slot } from "./nesting-rules.js";
import { cellsOf, link, unlink } from "./structure.js";

/** Where a node goes, seen from another. */
export type Position = "append" | "prepend" | "before" | "after" | "replace";

/** Moves `node`, or the children of a fragment, to a position at `anchor`. */
export function move(node: Handle, position: Position, anchor: Handle): void {
  checkChangeable(anchor);
  checkChangeable(node);
  const slot = slotAt(anchor, position);
  const { editable: from } = node;
  const { editable: to } = anchor;
  if (from === to) checkNoCycle(to.store, node.nodeId, slot.parent);
  if (node === anchor) return;
  const nodes = movedNodes(node);
  checkPlacement(to.store, slot, from.store, nodes);

  const prolog = prologAfter(to, slot.replaced, from.store, from === to ? [] : nodes);
  const changeProlog = prepareProlog(to, prolog);
  let changeOldProlog: (() => void) | undefined;
  if (from !== to) {
    changeOldProlog = prepareProlog(from, prologAfter(from, nodes[0] ?? Id.None));
    if (to.document) checkFit(from, cellsOf(from.store, node.nodeId), prolog);
    else bringTogether(node, anchor);
  }

  anchor.editable.willRestructure();
  node.editable.willRestructure();
  const roots = placeAll(node, anchor, position);
  if (position === "replace") evict(anchor.editable, anchor.nodeId);
  changeProlog();
  changeOldProlog?.();
  if (from !== to && to.document) for (const root of roots) settle(to, root);
}

/** Detaches a node, which stays usable. */
export function remove(node: Handle): void {
  const { editable, nodeId } = node;
  if (editable.store.parent(nodeId) === Id.None) return;
  checkChangeable(node);
  const changeProlog = prepareProlog(editable, prologAfter(editable, nodeId));
  evict(editable, nodeId);
  changeProlog();
}

/** Detaches the children of a node, all but `kept`. */
export function removeChildren(node: Handle, kept: NodeId = Id.None): void {
  const { editable, nodeId } = node;
  const { store } = editable;
  if (!takesChildren(store.kind(nodeId))) return;
  checkChangeable(node);
  for (let child = store.firstChild(nodeId), next; child !== Id.None; child = next) {
    next = store.nextSibling(child);
    if (child !== kept) evict(editable, child);
  }
  if (editable.document !== node) return;
  store.version = "1.0";
  store.dtd = undefined;
}

/** Makes `handle` the handle of `copy`, which takes the place of the handle's old node. */
export function become(handle: Handle, copy: Handle): void {
  if (handle.editable.store.parent(handle.nodeId) !== Id.None) {
    if (copy.editable.store.kind(copy.nodeId) === Kind.Fragment) {
      throw new XmlError("A node that has a parent cannot become a fragment.");
    }
    move(copy, "replace", handle);
  }
  removeChildren(handle);
  const { editable, nodeId } = handle;
  editable.unbind(nodeId);
  evict(editable, nodeId);
  copy.editable.bind(handle, copy.nodeId);
}

function slotAt({ editable: { store }, nodeId }: Handle, position: Position): Slot {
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

function movedNodes({ editable: { store }, nodeId }: Handle): NodeId[] {
  return store.kind(nodeId) === Kind.Fragment ? [...childrenOf(store, nodeId)] : [nodeId];
}

/** The document's prolog once `removed` has gone and the nodes `added` have come. */
function prologAfter(
  editable: EditableStore,
  removed: NodeId,
  from: Store = editable.store,
  added: readonly NodeId[] = [],
): Prolog {
  let prolog = prologOf(editable);
  if (!editable.document) return prolog;
  const kind = removed === Id.None ? undefined : editable.store.kind(removed);
  if (kind === Kind.Declaration) prolog = { ...prolog, version: "1.0" };
  if (kind === Kind.Doctype) prolog = { ...prolog, dtd: NO_DTD, doctype: () => "" };
  for (const node of added) {
    if (from.kind(node) === Kind.Declaration) {
      prolog = { ...prolog, version: versionNamed(attributeValue(from, node, "version")) };
    } else if (from.kind(node) === Kind.Doctype) {
      const markup = leafMarkup(from, node);
      prolog = { ...prolog, dtd: dtdOf(markup), doctype: () => markup };
    }
  }
  return prolog;
}

/** Readies two detached trees, or a document's node and a detached tree, for a move. */
function bringTogether(node: Handle, anchor: Handle): void {
  const { editable, nodeId } = node;
  if (!anchor.editable.isShared) return;
  if (!editable.isShared && !editable.document && editable.store.parent(nodeId) === Id.None) {
    // The small tree goes to the large one, so that building from the leaves up stays linear.
    relocate(anchor, () => editable);
  } else {
    makeRoom(anchor, cellsOf(editable.store, nodeId).length);
  }
}

/** Links the moved nodes in, and gives their ids in the anchor's store. */
function placeAll(node: Handle, anchor: Handle, position: Position): NodeId[] {
  const { parent, next } = slotAt(anchor, position);
  const { editable: from } = node;
  const { editable: to } = anchor;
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
