// The `whitespace` option. The parser keeps everything, so this is a change to the parsed tree.

import {
  attributeValue,
  childrenOf,
  Flag,
  Id,
  Kind,
  nextInSubtree,
  type NodeId,
  type Store,
} from "#core/tree";
import { escapeText } from "../markup/escape.js";
import type { EditableStore } from "../store/editable-store.js";
import { evict } from "./copy.js";
import { rewriteLeaf } from "./structure.js";

export function reduceWhitespace(editable: EditableStore, mode: "drop" | "collapse"): void {
  const { store } = editable;
  const preserved = new Set<NodeId>();
  for (let at: NodeId = Id.Document; at !== Id.None; at = nextInSubtree(store, at, Id.Document)) {
    if (store.firstChild(at) === Id.None) continue;
    const space = attributeValue(store, at, "xml:space");
    const isPreserved =
      space === undefined ? preserved.has(store.parent(at)) : space === "preserve";
    if (isPreserved) preserved.add(at);
    else if (store.kind(at) !== Kind.Reference && !store.has(at, Flag.Expanded)) {
      reduceChildren(editable, at, mode);
    }
  }
}

function reduceChildren(editable: EditableStore, parent: NodeId, mode: "drop" | "collapse"): void {
  const { store } = editable;
  const children = [...childrenOf(store, parent)];
  const isMixed = children.some((child) => isContent(store, child));
  children.forEach((child, index) => {
    if (store.kind(child) !== Kind.Text) return;
    if (!isMixed && children.length > 1) return evict(editable, child);
    if (mode === "drop") return;
    const old = editable.written(child).value;
    let value = old.replace(/[ \t\r\n]+/g, " ");
    if (index === 0) value = value.replace(/^ /, "");
    if (index === children.length - 1) value = value.replace(/ $/, "");
    if (value === "") evict(editable, child);
    else if (value !== old)
      rewriteLeaf(editable, child, { markup: escapeText(value), value, extra: "" });
  });
}

function isContent(store: Store, node: NodeId): boolean {
  const kind = store.kind(node);
  return kind === Kind.Text
    ? !store.has(node, Flag.Blank)
    : kind === Kind.Cdata || kind === Kind.Reference;
}
