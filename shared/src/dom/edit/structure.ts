// The smallest changes of structure. They check nothing, and keep markup, flags and indexes true.

import {
  declaredPrefix,
  Flag,
  Id,
  Kind,
  leafMarkup,
  nextInSubtree,
  type NodeId,
  type Store,
} from "#core/tree";
import { isBlank } from "../markup/from-values.js";
import type { EditableStore, Written } from "../store/editable-store.js";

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
export function link(editable: EditableStore, parent: NodeId, node: NodeId, next: NodeId): void {
  const { store, links } = editable;
  editable.touch(parent);
  links.insert(parent, node, next);
  editable.lookups.added(node);
  if (store.kind(node) === Kind.Attribute) {
    if (declaredPrefix(store.name(node)) !== undefined) store.addFlags(parent, Flag.Declares);
    return;
  }
  if (store.has(parent, Flag.SelfClosing)) openTags(editable, parent);
  guardSeams(editable, node);
}

export function unlink(editable: EditableStore, node: NodeId): void {
  const { store } = editable;
  const parent = store.parent(node);
  if (parent === Id.None) return;
  const { links } = editable;
  const previous = store.previousSibling(node);
  const next = store.nextSibling(node);
  editable.touch(parent);
  editable.lookups.removing(node);
  links.remove(node);
  if (store.kind(node) !== Kind.Attribute) {
    if (links.childCount(parent) === 0) joinTags(editable, parent);
    guardSeam(editable, previous, next);
  } else if (declaredPrefix(store.name(node)) !== undefined) {
    editable.setFlag(parent, Flag.Declares, declares(store, parent));
  }
}

/** Gives a text or another leaf new markup and a new value. */
export function rewriteLeaf(editable: EditableStore, node: NodeId, written: Written): void {
  const { store } = editable;
  editable.write(node, written);
  store.removeFlags(node, Flag.Unclosed | Flag.Broken);
  editable.setFlag(node, Flag.Blank, store.kind(node) === Kind.Text && isBlank(written.markup));
  if (store.kind(node) === Kind.Text) guardSeams(editable, node);
}

function declares(store: Store, element: NodeId): boolean {
  let at = store.firstAttribute(element);
  while (at !== Id.None && declaredPrefix(store.name(at)) === undefined) at = store.nextSibling(at);
  return at !== Id.None;
}

/** Turns `<a/>` into `<a></a>`. */
function openTags(editable: EditableStore, element: NodeId): void {
  const written = editable.written(element);
  const markup = `${written.markup.replace(/ ?\/\s*>?$/, "")}>`;
  editable.write(element, { ...written, markup, extra: `</${editable.store.name(element)}>` });
  editable.store.removeFlags(element, Flag.SelfClosing);
}

/** Turns `<a></a>` into `<a/>`. */
export function joinTags(editable: EditableStore, node: NodeId): void {
  const { store } = editable;
  if (store.kind(node) !== Kind.Element || store.has(node, Flag.Broken)) return;
  const written = editable.written(node);
  editable.write(node, { ...written, markup: written.markup.replace(/>$/, "/>"), extra: "" });
  store.addFlags(node, Flag.SelfClosing);
  store.removeFlags(node, Flag.Unclosed);
}

function guardSeams(editable: EditableStore, node: NodeId): void {
  guardSeam(editable, editable.store.previousSibling(node), node);
  guardSeam(editable, node, editable.store.nextSibling(node));
}

/** Two texts that meet must not make `]]>`, nor one line break out of two. */
function guardSeam(editable: EditableStore, before: NodeId, after: NodeId): void {
  const { store } = editable;
  if (before === Id.None || after === Id.None) return;
  if (store.kind(before) !== Kind.Text || store.kind(after) !== Kind.Text) return;
  const markup = leafMarkup(store, after);
  if (/^\]?>/.test(markup) && !editable.written(after).unescaped) {
    editable.write(after, { ...editable.written(after), markup: markup.replace(">", "&gt;") });
  } else if (markup.startsWith("\n") && leafMarkup(store, before).endsWith("\r")) {
    editable.write(after, { ...editable.written(after), markup: `\r${markup}` });
  }
}
