// Where detached nodes live. A store of its own would cost each a few kilobytes, so small trees
// share one. Shared stores stay small, so that a node in use keeps little garbage alive.

import { Store } from "#core/tree";
import { EditableStore } from "./editable-store.js";

/** The most cells of a tree that is put in a shared store. */
const SMALL_TREE = 32;
/** New trees go to a shared store until it has this many cells. */
const OPEN_CELLS = 64;
/** A tree that grows moves out rather than take a shared store beyond this. */
const MOST_CELLS = 128;
/** Cells are reused but names are never forgotten, so even a store with room is given up in time. */
const MOST_USES = 1024;

let shared: EditableStore | undefined;

/** A store for a detached tree of `size` cells. */
export function homeFor(size: number): EditableStore {
  if (size > SMALL_TREE) return new EditableStore(new Store("", size));
  if (!shared || shared.store.count + size > OPEN_CELLS || shared.made > MOST_USES) {
    shared = new EditableStore(new Store("", OPEN_CELLS), true);
  }
  return shared;
}

export function hasRoom(editable: EditableStore, cells: number): boolean {
  return !editable.isShared || editable.store.count + cells <= MOST_CELLS;
}
