// To XPath, neighbouring texts, CDATA sections and expansions are one text node.

import { Flag, Id, Kind, stringValue, type NodeId, type Store } from "#core/tree";
import { isCharacterData } from "#core/print";
import { nextPiece } from "#core/xpath/model";
import { XmlError } from "../error.js";
import { homeFor } from "../store/detached-stores.js";
import type { Handle, Wrap } from "../store/editable-store.js";
import { createNode, NEW_NODE_CELLS } from "./create.js";
import { move, remove } from "./move.js";
import { setText, setTextForm } from "./set-content.js";
import { cellsOf } from "./structure.js";

export function isSplitText(store: Store, node: NodeId): boolean {
  const next =
    store.hasSplitText && isCharacterData(store.kind(node)) ? nextPiece(store, node) : Id.None;
  return next !== Id.None && isCharacterData(store.kind(next));
}

/** The siblings that hold the text which starts at `first`. A reference stands for its expansion. */
export function siblingsOfText(store: Store, first: NodeId): NodeId[] {
  const siblings = new Set<NodeId>();
  for (
    let piece = first;
    piece !== Id.None && isCharacterData(store.kind(piece));
    piece = nextPiece(store, piece)
  ) {
    let top = piece;
    while (store.has(top, Flag.Expanded) && store.kind(store.parent(top)) === Kind.Reference)
      top = store.parent(top);
    siblings.add(top);
  }
  return [...siblings];
}

/** Makes one node of a text's pieces, with this value. It is CDATA if one of them was. */
export function joinText<Node extends Handle>(
  { editable, nodeId }: Handle,
  value: string,
  wrap: Wrap<Node>,
): Node {
  const { store } = editable;
  const ids = siblingsOfText(store, nodeId);
  if (ids.some((id) => cellsOf(store, id).some((cell) => !isCharacterData(store.kind(cell)))))
    throw new XmlError("The text shares an entity with other nodes, and cannot be changed.");
  const kind = ids.some((id) => store.kind(id) === Kind.Cdata) ? Kind.Cdata : Kind.Text;
  const pieces = ids.map((id) => wrap(editable, id));
  let [joined] = pieces;
  if (store.kind(ids[0]) === Kind.Reference) {
    const home = homeFor(NEW_NODE_CELLS);
    joined = wrap(home, createNode(home, Kind.Text, value));
    move(joined, "before", pieces[0]);
  }
  setText(joined, value);
  setTextForm(joined, kind, false);
  for (const piece of pieces) if (piece !== joined) remove(piece);
  return joined;
}

/** Joins neighbouring texts, and removes empty ones. CDATA sections and references stay. */
export function normalize({ editable, nodeId }: Handle, wrap: Wrap<Handle>): void {
  const { store } = editable;
  const isPlain = (cell: NodeId): boolean =>
    store.kind(cell) === Kind.Text &&
    !store.has(cell, Flag.Expanded) &&
    !editable.written(cell).unescaped;
  const runs: NodeId[][] = [];
  for (const cell of cellsOf(store, nodeId).slice(1).filter(isPlain)) {
    const run = runs.at(-1);
    if (run && store.nextSibling(run[run.length - 1]) === cell) run.push(cell);
    else runs.push([cell]);
  }
  for (const run of runs) {
    const value = run.map((cell) => stringValue(store, cell)).join("");
    if (run.length === 1 && value !== "") continue;
    const handles = run.map((cell) => wrap(editable, cell));
    if (value !== "") setText(handles.shift() as Handle, value);
    handles.forEach(remove);
  }
}
