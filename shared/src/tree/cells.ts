// How a node lies in the arrays of a store.

import { Id, type NodeId } from "./kinds.js";

/** The five numbers of a node, which lie side by side. */
export const enum Cell {
  Name,
  Parent,
  Next,
  Start,
  End,
  Count,
}

/** The children of `parent` with the ids from `from` up to `to`, which `count` nodes will replace. */
export interface Room {
  readonly parent: NodeId;
  readonly from: NodeId;
  readonly to: NodeId;
  readonly count: number;
}

/** Corrects the ids and offsets in cells that have moved for the room, in a text that has grown. */
export function adjustCells(cells: Int32Array, total: number, room: Room, growth: number): void {
  const { from, to, count } = room;
  const shift = from + count - to;
  const first = (from + count) * Cell.Count;
  const end = total * Cell.Count;
  for (let at = first; at < end; at += Cell.Count) {
    cells[at + Cell.Start] += growth;
    cells[at + Cell.End] += growth;
    if (shift === 0) continue;
    if (cells[at + Cell.Parent] >= to) cells[at + Cell.Parent] += shift;
    if (cells[at + Cell.Next] !== Id.None) cells[at + Cell.Next] += shift;
  }
  for (let node = room.parent; node !== Id.None; node = cells[node * Cell.Count + Cell.Parent]) {
    const at = node * Cell.Count;
    cells[at + Cell.End] += growth;
    if (cells[at + Cell.Next] !== Id.None) cells[at + Cell.Next] += shift;
  }
}
