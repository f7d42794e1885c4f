// The `whitespace` option. The parser keeps everything, so this is a change to the parsed tree.

import { Flag, Id, Kind, type NodeId } from "../tree/kinds.js";
import type { Store } from "../tree/store.js";
import { attributeValue } from "../tree/values.js";
import { childrenOf, nextInSubtree } from "../tree/walk.js";
import { evict } from "./copy.js";
import { escapeText } from "./escape.js";
import type { Forest } from "./forest.js";
import { rewriteLeaf } from "./structure.js";

export function reduceWhitespace(forest: Forest, mode: "drop" | "collapse"): void {
  const { store } = forest;
  const preserved = new Set<NodeId>();
  for (let at: NodeId = Id.Document; at !== Id.None; at = nextInSubtree(store, at, Id.Document)) {
    if (store.firstChild(at) === Id.None) continue;
    const space = attributeValue(store, at, "xml:space");
    const isPreserved =
      space === undefined ? preserved.has(store.parent(at)) : space === "preserve";
    if (isPreserved) preserved.add(at);
    else if (store.kind(at) !== Kind.Reference && !store.has(at, Flag.Expanded)) {
      reduceChildren(forest, at, mode);
    }
  }
}

function reduceChildren(forest: Forest, parent: NodeId, mode: "drop" | "collapse"): void {
  const { store } = forest;
  const children = [...childrenOf(store, parent)];
  const isMixed = children.some((child) => isContent(store, child));
  children.forEach((child, index) => {
    if (store.kind(child) !== Kind.Text) return;
    if (!isMixed && children.length > 1) return evict(forest, child);
    if (mode === "drop") return;
    const old = forest.written(child).value;
    let value = old.replace(/[ \t\r\n]+/g, " ");
    if (index === 0) value = value.replace(/^ /, "");
    if (index === children.length - 1) value = value.replace(/ $/, "");
    if (value === "") evict(forest, child);
    else if (value !== old)
      rewriteLeaf(forest, child, { markup: escapeText(value), value, extra: "" });
  });
}

function isContent(store: Store, node: NodeId): boolean {
  const kind = store.kind(node);
  return kind === Kind.Text
    ? !store.has(node, Flag.Blank)
    : kind === Kind.Cdata || kind === Kind.Reference;
}
