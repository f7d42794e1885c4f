// Printing without any layout: nodes as they were written, or as they were made.

import {
  Char,
  endTag,
  Flag,
  Id,
  Kind,
  leafMarkup,
  startTag,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import { Output } from "./output.js";

export function isRoot(kind: Kind): boolean {
  return kind === Kind.Document || kind === Kind.Fragment;
}

/** Whether a node is the comment that switches formatting on or off. */
export function isSwitch(store: Store, node: NodeId, state: "on" | "off"): boolean {
  return store.kind(node) === Kind.Comment && valueOf(store, node).trim() === `@formatter:${state}`;
}

/** A parsed string's byte-order mark belongs to no child, so the document itself writes it. */
export function writeMark(store: Store, root: NodeId, output: Output): void {
  if (store.start(root) === 0 && store.source.charCodeAt(0) === Char.BYTE_ORDER_MARK) {
    output.copy(0, 1);
  }
}

/** Writes a node and all that is in it, unchanged. */
export function writeSource(store: Store, top: NodeId, output: Output): void {
  for (let node = top; ;) {
    const kind = store.kind(node);
    let child: NodeId = Id.None;
    if (!store.has(node, Flag.OwnMarkup)) {
      output.copy(store.start(node), store.end(node));
    } else if (kind === Kind.Element || isRoot(kind)) {
      if (kind === Kind.Element) output.write(startTag(store, node));
      else writeMark(store, node, output);
      child = store.firstChild(node);
      if (child === Id.None && kind === Kind.Element) output.write(endTag(store, node));
    } else {
      output.write(kind === Kind.Declaration ? startTag(store, node) : leafMarkup(store, node));
    }
    while (child === Id.None) {
      if (node === top) return;
      child = store.nextSibling(node);
      node = store.parent(node);
      if (child === Id.None && store.kind(node) === Kind.Element) output.write(endTag(store, node));
    }
    node = child;
  }
}

/** The node's markup: for an unchanged node, exactly the text that it was parsed from. */
export function sourceOf(store: Store, node: NodeId): string {
  const output = new Output(store.source, 1);
  writeSource(store, node, output);
  return output.take();
}
