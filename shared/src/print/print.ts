// The ways into the one printer, which is behind `toString`, Format Document and `xylem format`.

import { Id, type NodeId, type Span, type Store } from "#core/tree";
import { Printer } from "./printer.js";
import { resolveStyle } from "./settings.js";
import type { FormatStyle } from "./style.js";

/** Prints a node that starts at depth `indent`. A negative one drops the whitespace of blocks. */
export function printNode(store: Store, node: NodeId, indent = 0, style?: FormatStyle): string {
  return [...printChunks(store, node, indent, style)].join("");
}

/** Prints a parsed document, and changes only the markup that touches `selection`. */
export function printSelection(store: Store, selection: Span, style?: FormatStyle): string {
  return [...new Printer(store, Id.Document, 0, resolveStyle(style), selection).chunks()].join("");
}

/** `printNode` in pieces, so that a result need not fit in one string. */
export function printChunks(
  store: Store,
  node: NodeId,
  indent = 0,
  style?: FormatStyle,
  onProgress?: (offset: number) => void,
): Generator<string> {
  if (!Number.isInteger(indent)) throw new RangeError("The indent must be a whole number.");
  return new Printer(store, node, indent, resolveStyle(style)).chunks(onProgress);
}

/** How many lines stay where they are for being in text, which `text: "reindent"` would move. */
export function linesLeftInText(store: Store, style: FormatStyle): number {
  const printer = new Printer(store, Id.Document, 0, resolveStyle({ ...style, text: "reindent" }));
  for (const chunks = printer.chunks(); !chunks.next().done;);
  return printer.reindenter.moved;
}
