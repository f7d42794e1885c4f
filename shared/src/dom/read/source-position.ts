// Where nodes stood in the parsed text. Changes never move these places.

import { Flag, Id, Kind, nodeAt, spanOf, type NodeId, type Store } from "#core/tree";
import type { Handle } from "../store/editable-store.js";
import type { SourceRange } from "../types.js";

function spanIn({ editable: { store, origin }, nodeId }: Handle): SourceRange | null {
  const isWritten = store.start(nodeId) !== Id.None && !store.has(nodeId, Flag.Defaulted);
  return isWritten && store.start(nodeId) >= (origin?.start ?? 0) ? spanOf(store, nodeId) : null;
}

export function rangeOf(node: Handle): SourceRange | null {
  const { origin } = node.editable;
  const span = spanIn(node);
  const shift = origin ? origin.offset - origin.start : 0;
  return span && { start: span.start + shift, end: span.end + shift };
}

export function lineOf(node: Handle): number | null {
  const span = spanIn(node);
  return span && node.editable.sourceMap.lineAt(span.start);
}

export function columnOf(node: Handle): number | null {
  const span = spanIn(node);
  return span && node.editable.sourceMap.columnAt(span.start);
}

/** The innermost node of a document that was parsed from the character at `offset`. */
export function nodeAtOffset(store: Store, offset: number): NodeId {
  if (!(offset >= 0 && offset < store.source.length)) return Id.None;
  if (store.inOrder) {
    const node = nodeAt(store, offset);
    return store.kind(node) === Kind.Attribute ? store.parent(node) : node;
  }
  let best: NodeId = Id.Document;
  let bestLength = Infinity;
  for (let node = 1; node < store.count; node++) {
    const start = store.start(node);
    const length = store.end(node) - start;
    if (start === Id.None || start > offset || start + length <= offset) continue;
    const isInTree = store.parent(node) !== Id.None && !store.has(node, Flag.Expanded);
    if (!isInTree || store.kind(node) === Kind.Attribute || length > bestLength) continue;
    best = node;
    bestLength = length;
  }
  return best;
}

/** The elements around `node`, up to and with `ancestor`; -1 if that is not around it. */
export function depthBelow(node: Handle, ancestor: Handle): number {
  const { store } = node.editable;
  if (ancestor.editable !== node.editable) return -1;
  let at = node.nodeId;
  let depth = 0;
  while (at !== ancestor.nodeId) {
    at = store.parent(at);
    if (at === Id.None) return -1;
    if (store.kind(at) === Kind.Element) depth++;
  }
  return depth;
}
