// The smallest changes of structure. They check nothing, and keep markup, flags and indexes true.

import { Flag, Id, Kind, type NodeId } from "../tree/kinds.js";
import { leafMarkup } from "../tree/markup.js";
import { declaredPrefix } from "../tree/namespaces.js";
import type { Store } from "../tree/store.js";
import { nextInSubtree } from "../tree/walk.js";
import type { Forest, Written } from "./forest.js";
import { isBlank } from "./spell.js";

/** A node, its attributes and its descendants with theirs, in document order. */
export function cellsOf(store: Store, root: NodeId, isDeep = true): NodeId[] {
  const cells: NodeId[] = [];
  for (let node = root; node !== Id.None; node = nextInSubtree(store, node, root)) {
    cells.push(node);
    for (let at = store.firstAttribute(node); at !== Id.None; at = store.nextSibling(at)) {
      cells.push(at);
    }
    if (!isDeep) break;
  }
  return cells;
}

/** Puts a node without a parent, or an attribute, before `next` or else at the end. */
export function link(forest: Forest, parent: NodeId, node: NodeId, next: NodeId): void {
  const { store, links } = forest;
  forest.touch(parent);
  links.insert(parent, node, next);
  forest.lookups.added(node);
  if (store.kind(node) === Kind.Attribute) {
    if (declaredPrefix(store.name(node)) !== undefined) store.addFlags(parent, Flag.Declares);
    return;
  }
  if (store.has(parent, Flag.SelfClosing)) openTags(forest, parent);
  mendSeams(forest, node);
}

export function unlink(forest: Forest, node: NodeId): void {
  const { store } = forest;
  const parent = store.parent(node);
  if (parent === Id.None) return;
  const { links } = forest;
  const previous = store.previousSibling(node);
  const next = store.nextSibling(node);
  forest.touch(parent);
  forest.lookups.removing(node);
  links.remove(node);
  if (store.kind(node) !== Kind.Attribute) {
    if (links.childCount(parent) === 0) joinTags(forest, parent);
    mendSeam(forest, previous, next);
  } else if (declaredPrefix(store.name(node)) !== undefined) {
    forest.setFlag(parent, Flag.Declares, declares(store, parent));
  }
}

/** Gives a text or another leaf new markup and a new value. */
export function rewriteLeaf(forest: Forest, node: NodeId, written: Written): void {
  const { store } = forest;
  forest.write(node, written);
  store.removeFlags(node, Flag.Unclosed | Flag.Broken);
  forest.setFlag(node, Flag.Blank, store.kind(node) === Kind.Text && isBlank(written.markup));
  if (store.kind(node) === Kind.Text) mendSeams(forest, node);
}

function declares(store: Store, element: NodeId): boolean {
  let at = store.firstAttribute(element);
  while (at !== Id.None && declaredPrefix(store.name(at)) === undefined) at = store.nextSibling(at);
  return at !== Id.None;
}

/** Turns `<a/>` into `<a></a>`. */
function openTags(forest: Forest, element: NodeId): void {
  const written = forest.written(element);
  const markup = `${written.markup.replace(/ ?\/\s*>?$/, "")}>`;
  forest.write(element, { ...written, markup, extra: `</${forest.store.name(element)}>` });
  forest.store.removeFlags(element, Flag.SelfClosing);
}

/** Turns `<a></a>` into `<a/>`. */
export function joinTags(forest: Forest, node: NodeId): void {
  const { store } = forest;
  if (store.kind(node) !== Kind.Element || store.has(node, Flag.Broken)) return;
  const written = forest.written(node);
  forest.write(node, { ...written, markup: written.markup.replace(/>$/, "/>"), extra: "" });
  store.addFlags(node, Flag.SelfClosing);
  store.removeFlags(node, Flag.Unclosed);
}

function mendSeams(forest: Forest, node: NodeId): void {
  mendSeam(forest, forest.store.previousSibling(node), node);
  mendSeam(forest, node, forest.store.nextSibling(node));
}

/** Two texts that meet must not make `]]>`, nor one line break out of two. */
function mendSeam(forest: Forest, before: NodeId, after: NodeId): void {
  const { store } = forest;
  if (before === Id.None || after === Id.None) return;
  if (store.kind(before) !== Kind.Text || store.kind(after) !== Kind.Text) return;
  const markup = leafMarkup(store, after);
  if (/^\]?>/.test(markup) && !forest.written(after).unescaped) {
    forest.write(after, { ...forest.written(after), markup: markup.replace(">", "&gt;") });
  } else if (markup.startsWith("\n") && leafMarkup(store, before).endsWith("\r")) {
    forest.write(after, { ...forest.written(after), markup: `\r${markup}` });
  }
}
