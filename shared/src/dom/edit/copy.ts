// Taking trees from one store to another. The result never depends on the old source or DTD.

import { Flag, Id, Kind, rootOf, Store, type NodeId } from "#core/tree";
import { NO_DTD } from "../markup/doctype.js";
import { markupForAttribute, markupForLeaf } from "../markup/from-values.js";
import { hasRoom, homeFor } from "../store/detached-stores.js";
import { EditableStore, type Handle, type Written } from "../store/editable-store.js";
import { bindingsOf, restoreBindings } from "./keep-namespaces.js";
import { cellsOf, joinTags, rewriteLeaf, unlink } from "./structure.js";

/** Copies the cells of a tree, and gives the copies in the same order. Their root has no parent. */
export function copyCells(
  from: EditableStore,
  cells: readonly NodeId[],
  to: EditableStore,
  rewrite = portableMarkup,
): NodeId[] {
  const { store } = from;
  const copies: NodeId[] = [];
  /** The indexes of the ancestors of the cell at hand. */
  const open: number[] = [];
  for (const cell of cells) {
    const copy = to.add(store.kindAndFlags(cell), unsliced(store.name(cell)), rewrite(from, cell));
    if (to.written(copy).markup !== "") to.store.removeFlags(copy, Flag.Defaulted);
    while (open.length > 0 && cells[open[open.length - 1]] !== store.parent(cell)) open.pop();
    if (open.length > 0) to.links.insert(copies[open[open.length - 1]], copy, Id.None);
    open.push(copies.push(copy) - 1);
  }
  return copies;
}

function portableMarkup(from: EditableStore, node: NodeId): Written {
  const { store } = from;
  const written = from.written(node);
  if (!from.document) return written;
  const value = unsliced(written.value);
  if (store.has(node, Flag.Defaulted)) {
    return { ...markupForAttribute(unsliced(store.name(node)), value), carried: true };
  }
  const markup = written.markup === value ? value : unsliced(written.markup);
  const dtd = store.dtd ?? NO_DTD;
  const origin = markup.includes("&") || dtd.attributes.size > 0 ? dtd : undefined;
  const { unescaped, carried, unqualified } = written;
  return { markup, value, extra: unsliced(written.extra), unescaped, carried, unqualified, origin };
}

/** In V8 a slice of 13 characters or more keeps the whole source alive. Joining makes a copy. */
function unsliced(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

/** Makes what was part of an entity's expansion stand for itself. */
export function unexpand(editable: EditableStore, cells: readonly NodeId[]): void {
  const { store } = editable;
  for (const cell of cells) {
    const parent = store.parent(cell);
    const isInside = parent !== Id.None && store.kind(parent) === Kind.Reference;
    if (isInside || (parent !== Id.None && store.has(parent, Flag.Expanded))) continue;
    store.removeFlags(cell, Flag.Expanded);
    store.setStart(cell, Id.None);
    store.setEnd(cell, Id.None);
    // Replacement text may hold characters that a document would need references for.
    const kind = store.kind(cell);
    const written = editable.written(cell);
    if (kind === Kind.Text || kind === Kind.Cdata) {
      const version = /[^\t\n\r -\uFFFF]/.test(written.value) ? "1.1" : store.version;
      rewriteLeaf(editable, cell, markupForLeaf(kind, "", written.value, version));
    } else if (kind === Kind.Attribute && !written.carried && written.markup !== "") {
      editable.write(cell, markupForAttribute(store.name(cell), written.value, written));
    }
  }
}

/** A detached copy of a node that is not a document. */
export function copyTree({ editable, nodeId }: Handle, isDeep: boolean): Handle {
  const isReference = editable.store.kind(nodeId) === Kind.Reference;
  const cells = cellsOf(editable.store, nodeId, isDeep || isReference);
  const home = homeFor(cells.length);
  const copies = copyCells(editable, cells, home);
  if (!isDeep && editable.store.firstChild(nodeId) !== Id.None) joinTags(home, copies[0]);
  if (editable.store.has(nodeId, Flag.Expanded)) unexpand(home, copies);
  restoreBindings(home, copies, bindingsOf(editable, cells));
  return { editable: home, nodeId: copies[0] };
}

/** A copy of a whole document, whose nodes keep their places in the source. */
export function copyDocument(from: EditableStore, isDeep: boolean): EditableStore {
  const { store } = from;
  const cells = cellsOf(store, Id.Document, isDeep);
  const to = new EditableStore(new Store(store.source, cells.length));
  to.tabSize = from.tabSize;
  if (isDeep) {
    to.store.version = store.version;
    to.store.dtd = store.dtd;
  }
  copyCells(from, cells, to, (editable, node) => editable.written(node)).forEach((copy, index) => {
    to.store.setStart(copy, store.start(cells[index]));
    to.store.setEnd(copy, store.end(cells[index]));
  });
  return to;
}

/** Takes a tree from its parent and its store, with its handles, and gives its new cells. */
export function transfer(
  from: EditableStore,
  cells: readonly NodeId[],
  to: EditableStore,
): NodeId[] {
  const copies = copyCells(from, cells, to);
  cells.forEach((cell, index) => {
    const handle = from.handleAt(cell);
    if (handle) to.bind(handle, copies[index]);
  });
  unlink(from, cells[0]);
  from.free(cells);
  return copies;
}

/** Removes a node or an attribute. It lives on elsewhere only if a handle can still reach it. */
export function evict(editable: EditableStore, node: NodeId): void {
  editable.willRestructure();
  const cells = cellsOf(editable.store, node);
  if (cells.some((cell) => editable.handleAt(cell))) {
    const bindings = bindingsOf(editable, cells);
    const home = homeFor(cells.length);
    restoreBindings(home, transfer(editable, cells, home), bindings);
  } else {
    unlink(editable, node);
    editable.free(cells);
  }
}

/** Readies the cell of a text without siblings for a new one in its place, which is far less work than two moves. */
export function vacate(editable: EditableStore, text: NodeId): void {
  editable.willRestructure();
  const { store, links } = editable;
  const handle = editable.handleAt(text);
  if (handle) {
    const home = homeFor(1);
    home.bind(handle, home.add(store.kindAndFlags(text), "", portableMarkup(editable, text)));
    editable.unbind(text);
  }
  links.reset(text);
  store.setKindAndFlags(text, Kind.Text);
  store.setStart(text, Id.None);
  store.setEnd(text, Id.None);
}

/** Moves the detached tree that `handle` is in to another store. */
export function relocate(handle: Handle, homeOf: (size: number) => EditableStore): void {
  const { editable } = handle;
  editable.willRestructure();
  const cells = cellsOf(editable.store, rootOf(editable.store, handle.nodeId));
  transfer(editable, cells, homeOf(cells.length));
}

/** Sees that the tree of `handle` can grow by `cells`. The handle may be in another store then. */
export function makeRoom(handle: Handle, cells: number): void {
  if (!hasRoom(handle.editable, cells)) relocate(handle, (size) => homeFor(size + cells));
}
