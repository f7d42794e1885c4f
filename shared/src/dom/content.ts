// Reading and changing the name and the text of a node.

import { sourceOf } from "../print/source.js";
import { Flag, Id, Kind, type NodeId } from "../tree/kinds.js";
import { leafMarkup } from "../tree/markup.js";
import { stringValue } from "../tree/values.js";
import { childrenOf } from "../tree/walk.js";
import { makeRoom } from "./copy.js";
import { createLeaf } from "./create.js";
import { inLineBreaksOf } from "./dialect.js";
import { doctypeText } from "./doctype.js";
import { applyDefaults, dropDefaults } from "./entities.js";
import { XmlError } from "./error.js";
import { checkCharacters } from "./escape.js";
import type { Forest, Handle, Written } from "./forest.js";
import { removeChildren } from "./move.js";
import { takesChildren, typeOfKind } from "./node-type.js";
import { checkChangeable, refuseOuterText } from "./placement.js";
import { checkName, isBlank, spellLeaf } from "./spell.js";
import { link, rewriteLeaf } from "./structure.js";

const LEAVES = [Kind.Text, Kind.Cdata, Kind.Comment, Kind.Instruction, Kind.Unknown];
const DELIMITERS = new Map([
  [Kind.Cdata, /^<!\[CDATA\[|\]\]>$/g],
  [Kind.Comment, /^<!--|-->$/g],
  [Kind.Instruction, /^<\?[^\s?]*\s*|\?>$/g],
]);

export function tagOf({ forest: { store }, nodeId }: Handle): string {
  if (store.kind(nodeId) !== Kind.Doctype) return store.name(nodeId);
  return doctypeText(store, nodeId).split(/[\s[]/, 1)[0];
}

export function prefixOf({ forest: { store }, nodeId }: Handle): string {
  const name = store.nameId(nodeId);
  return name === Id.None ? "" : store.names.prefixText(name);
}

export function localNameOf({ forest: { store }, nodeId }: Handle): string {
  const name = store.nameId(nodeId);
  return name === Id.None ? "" : store.names.localText(name);
}

export function textOf({ forest: { store }, nodeId }: Handle): string {
  return store.kind(nodeId) === Kind.Doctype
    ? doctypeText(store, nodeId)
    : stringValue(store, nodeId);
}

/** What stands between the node's tags or delimiters. */
export function rawTextOf(node: Handle): string {
  const { store } = node.forest;
  const kind = store.kind(node.nodeId);
  if (takesChildren(kind)) {
    return Array.from(childrenOf(store, node.nodeId), (child) => sourceOf(store, child)).join("");
  }
  if (kind === Kind.Doctype || kind === Kind.Declaration) return textOf(node);
  const markup = leafMarkup(store, node.nodeId);
  const delimiters = DELIMITERS.get(kind);
  return delimiters ? markup.replace(delimiters, "") : markup;
}

function refuse(what: string, kind: Kind): never {
  throw new XmlError(`The ${what} of a node of type ${typeOfKind(kind)} cannot be set.`);
}

export function setTag(node: Handle, tag: string): void {
  const { forest, nodeId } = node;
  const { store } = forest;
  const kind = store.kind(nodeId);
  if (kind !== Kind.Element && kind !== Kind.Instruction) refuse("tag", kind);
  checkChangeable(node);
  checkName(kind, tag);
  if (tag === store.name(nodeId)) return;
  const written = forest.written(nodeId);
  if (kind === Kind.Instruction) {
    rewrite(forest, nodeId, spellLeaf(kind, tag, written.value, store.version));
  } else {
    forest.write(nodeId, { ...written, extra: written.extra.replace(/^<\/[^\s>]*/, `</${tag}`) });
    dropDefaults(forest, nodeId);
  }
  forest.lookups.removing(nodeId);
  store.setName(nodeId, store.names.intern(tag));
  forest.lookups.added(nodeId);
  if (kind === Kind.Element) applyDefaults(forest, nodeId);
}

export function setText(node: Handle, value: string): void {
  const { forest, nodeId } = node;
  const kind = forest.store.kind(nodeId);
  checkChangeable(node);
  if (kind === Kind.Element || kind === Kind.Fragment) return setOnlyChild(node, value);
  if (!LEAVES.includes(kind)) refuse("text", kind);
  if (kind === Kind.Text) return setTextNode(node, kind, value, isUnescaped(node));
  rewrite(forest, nodeId, spellLeaf(kind, tagOf(node), value, forest.store.version));
}

export function isUnescaped({ forest, nodeId }: Handle): boolean {
  return forest.store.has(nodeId, Flag.Spelled) && forest.written(nodeId).unescaped === true;
}

/** Changes how a text or a CDATA section is written. Other nodes stay as they are. */
export function setTextForm(node: Handle, kind: Kind, unescaped: boolean): void {
  const old = node.forest.store.kind(node.nodeId);
  if (old !== Kind.Text && old !== Kind.Cdata) return;
  if (old === kind && unescaped === isUnescaped(node)) return;
  checkChangeable(node);
  setTextNode(node, kind, textOf(node), unescaped);
}

function setTextNode(node: Handle, kind: Kind, value: string, unescaped: boolean): void {
  const { forest, nodeId } = node;
  const { store } = forest;
  checkCharacters(value, store.version);
  const written = unescaped
    ? { markup: value, value, extra: "", unescaped }
    : spellLeaf(kind, "", value, store.version);
  const parent = store.parent(nodeId);
  const isOutside = parent !== Id.None && store.kind(parent) === Kind.Document;
  if (isOutside && !isBlank(written.markup)) refuseOuterText();
  store.setKindAndFlags(nodeId, (store.kindAndFlags(nodeId) & ~Flag.KindBits) | kind);
  rewrite(forest, nodeId, written);
}

function setOnlyChild(node: Handle, value: string): void {
  const written = spellLeaf(Kind.Text, "", value, node.forest.store.version);
  if (value === "") return removeChildren(node);
  makeRoom(node, 1);
  const { forest, nodeId } = node;
  forest.willRestructure();
  // The text goes in first, so that the element is never empty and keeps its tags as written.
  const text = createLeaf(forest, Kind.Text, inLineBreaksOf(forest, written));
  link(forest, nodeId, text, Id.None);
  removeChildren(node, text);
}

function rewrite(forest: Forest, node: NodeId, written: Written): void {
  rewriteLeaf(forest, node, inLineBreaksOf(forest, written));
}
