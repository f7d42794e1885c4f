// Inserting and removing with lines. A tree may change at any time, so this goes by a node's nearest
// neighbours and not by the whole document, which keeps a loop of such changes linear.

import { parseText } from "#core/parse";
import { Content, ContentKinds, resolveStyle, isCharacterData } from "#core/print";
import {
  childrenOf,
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  leafMarkup,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import { XmlError } from "../error.js";
import { inScopeOf, layOut } from "../markup/lay-out.js";
import { homeFor } from "../store/detached-stores.js";
import { EditableStore, type Handle, type Wrap } from "../store/editable-store.js";
import { createNode, NEW_NODE_CELLS } from "./create.js";
import { move, remove, type Position } from "./move.js";
import { setText } from "./set-content.js";

const LAST_LINE = /\n([ \t]*)$/;

const isBlank = (store: Store, node: NodeId): boolean =>
  node !== Id.None && store.has(node, Flag.Blank);

function isKept(store: Store, element: NodeId): boolean {
  const kinds = new ContentKinds(store, resolveStyle(), element);
  for (let at = element; at !== Id.None; at = store.parent(at))
    if (kinds.marked(at) !== Content.Block) return true;
  return false;
}

/** Of a node that starts a line, with no text on either side. */
function indentOf(store: Store, node: NodeId): string | undefined {
  const [parent, previous, next] = [
    store.parent(node),
    store.previousSibling(node),
    store.nextSibling(node),
  ];
  const isBesideText =
    next !== Id.None && isCharacterData(store.kind(next)) && !isBlank(store, next);
  if (
    parent === Id.None ||
    isCharacterData(store.kind(node)) ||
    isBesideText ||
    isKept(store, parent)
  )
    return undefined;
  if (previous === Id.None) return store.kind(parent) === Kind.Document ? "" : undefined;
  return isBlank(store, previous) ? LAST_LINE.exec(valueOf(store, previous))?.[1] : undefined;
}

/** What the nearest indented node adds to its parent's indent. */
function unitAt(store: Store, node: NodeId): string {
  for (let at = node; store.parent(at) !== Id.None; at = store.parent(at)) {
    const parent = store.parent(at);
    const [outer, inner] = [indentOf(store, parent), indentOf(store, at)];
    if (outer !== undefined && inner?.startsWith(outer)) return inner.slice(outer.length);
  }
  return "  ";
}

/** The text to insert, and where. */
function placed(
  store: Store,
  target: NodeId,
  position: Position,
  markup: string,
): [text: string, anchor: NodeId, position: Position] {
  const isInside = position === "append" || position === "prepend";
  const step = (node: NodeId): NodeId =>
    position === "append" ? store.previousSibling(node) : store.nextSibling(node);
  let model = !isInside
    ? target
    : position === "append"
      ? store.lastChild(target)
      : store.firstChild(target);
  const edge = model;
  while (isInside && isBlank(store, model)) model = step(model);
  if (model === Id.None) {
    const outer =
      isKept(store, target) || !/[\r\n]/.test(store.source) ? undefined : indentOf(store, target);
    const unit = unitAt(store, target);
    const text =
      outer === undefined ? undefined : layOut(store, target, markup, outer + unit, unit);
    const isOpen = edge !== Id.None && valueOf(store, edge).includes("\n");
    return text === undefined
      ? [markup, target, position]
      : [
          `\n${outer}${unit}${text}${isOpen ? "" : `\n${outer}`}`,
          target,
          isOpen ? "prepend" : "append",
        ];
  }
  // The last child may be a comment on another's line.
  while (
    position === "append" &&
    store.kind(model) === Kind.Comment &&
    indentOf(store, model) === undefined
  ) {
    let previous = step(model);
    if (isBlank(store, previous)) previous = step(previous);
    if (
      previous === Id.None ||
      withTrailer(store, previous) !== model ||
      withTrailer(store, model) !== model
    )
      break;
    model = previous;
  }
  const indent = indentOf(store, model);
  const text =
    indent === undefined
      ? undefined
      : layOut(store, store.parent(model), markup, indent, unitAt(store, model));
  if (text === undefined) return [markup, target, position];
  if (position === "replace") return [text, model, position];
  if (position === "before" || position === "prepend")
    return [`${text}\n${indent}`, model, "before"];
  return [`\n${indent}${text}`, withTrailer(store, model), "after"];
}

/** A comment at the end of a line stays with what is before it. */
function withTrailer(store: Store, node: NodeId): NodeId {
  const gap = store.nextSibling(node);
  const next =
    isBlank(store, gap) && !valueOf(store, gap).includes("\n") ? store.nextSibling(gap) : gap;
  return next !== Id.None && store.kind(next) === Kind.Comment ? next : node;
}

/** Gives the nodes that the markup has, without the whitespace between them. */
export function insertMarkup<Node extends Handle>(
  target: Handle,
  position: Position,
  markup: string,
  wrap: Wrap<Node>,
): Node[] {
  if (!["append", "prepend", "before", "after", "replace"].includes(position))
    throw new RangeError('The place must be "append", "prepend", "before", "after" or "replace".');
  const { editable, nodeId } = target;
  const { store } = editable;
  const parent = position === "append" || position === "prepend" ? nodeId : store.parent(nodeId);
  const doctype = editable.document ? firstChildOfKind(store, Id.Document, Kind.Doctype) : Id.None;
  const prolog = `<?xml version="${store.version}"?>${doctype === Id.None ? "" : leafMarkup(store, doctype)}`;
  const read = (text: string): Store => {
    const { store: own, problems } = parseText(prolog + inScopeOf(store, parent, text));
    const problem = problems.find(({ start }) => start >= prolog.length);
    if (problem) throw new XmlError(`The markup cannot be read. ${problem.message}`);
    return own;
  };
  read(markup);
  const [text, anchor, place] = placed(store, nodeId, position, markup);
  const source = new EditableStore(read(text));
  source.document = { editable: source, nodeId: Id.Document };
  const at = wrap(editable, anchor);
  // One move of a fragment does all or nothing.
  const home = homeFor(NEW_NODE_CELLS);
  const fragment = wrap(home, createNode(home, Kind.Fragment, undefined));
  const nodes = [
    ...childrenOf(source.store, firstChildOfKind(source.store, Id.Document, Kind.Element)),
  ].map((node) => wrap(source, node));
  for (const node of nodes) move(node, "append", fragment);
  move(fragment, place, at);
  return nodes.filter((node) => !isBlank(node.editable.store, node.nodeId));
}

export function removeWithLine(node: Handle, wrap: Wrap<Handle>): void {
  const { editable, nodeId } = node;
  const { store } = editable;
  const [previous, next] = [store.previousSibling(nodeId), store.nextSibling(nodeId)];
  const after =
    indentOf(store, nodeId) !== undefined && isBlank(store, next) ? valueOf(store, next) : "";
  if (!after.includes("\n")) return remove(node);
  const before = previous === Id.None ? "" : valueOf(store, previous).replace(/[ \t]*$/, "");
  const [gap, old] = [
    wrap(editable, next),
    previous === Id.None ? undefined : wrap(editable, previous),
  ];
  remove(node);
  if (old) remove(old);
  const rest = before + after.slice(after.indexOf("\n") + 1);
  if (rest === "") remove(gap);
  else setText(gap, rest);
}
