// Changing the name and the text of a node.

import {
  attributesOf,
  declaredPrefix,
  valueOf,
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  type NodeId,
} from "#core/tree";
import { XmlError } from "../error.js";
import { checkCharacters } from "../markup/escape.js";
import { checkName, isBlank, markupForLeaf } from "../markup/from-values.js";
import { typeOfKind } from "../node-type.js";
import { isUnescaped, tagOf, textOf } from "../read/content.js";
import type { EditableStore, Handle, Written } from "../store/editable-store.js";
import { inLineBreaksOf } from "./adapt-to-prolog.js";
import { makeRoom, vacate } from "./copy.js";
import { createLeaf } from "./create.js";
import { applyDefaults, dropDefaults } from "./entities.js";
import { bind, overrideDefaults } from "./keep-namespaces.js";
import { removeChildren } from "./move.js";
import { checkChangeable, refuseOuterText } from "./nesting-rules.js";
import { link, rewriteLeaf } from "./structure.js";

const LEAVES = [Kind.Text, Kind.Cdata, Kind.Comment, Kind.Instruction, Kind.Unknown];

function refuse(what: string, kind: Kind): never {
  throw new XmlError(`The ${what} of a node of type ${typeOfKind(kind)} cannot be set.`);
}

export function setTag(node: Handle, tag: string): void {
  const { editable, nodeId } = node;
  const { store } = editable;
  const kind = store.kind(nodeId);
  if (kind !== Kind.Element && kind !== Kind.Instruction) refuse("tag", kind);
  checkChangeable(node);
  checkName(kind, tag);
  if (tag === store.name(nodeId)) return;
  const written = editable.written(nodeId);
  const supplied = [...attributesOf(store, nodeId)]
    .filter((each) => store.has(each, Flag.Defaulted))
    .map((each) => [declaredPrefix(store.name(each)), valueOf(store, each)] as const);
  if (kind === Kind.Instruction) {
    rewrite(editable, nodeId, markupForLeaf(kind, tag, written.value, store.version));
  } else {
    editable.write(nodeId, { ...written, extra: written.extra.replace(/^<\/[^\s>]*/, `</${tag}`) });
    dropDefaults(editable, nodeId);
  }
  editable.lookups.removing(nodeId);
  store.setName(nodeId, store.names.intern(tag));
  editable.lookups.added(nodeId);
  if (kind !== Kind.Element) return;
  // The namespaces in force stay, whatever the DTD says for the old name and the new.
  for (const [prefix, uri] of supplied)
    if (prefix !== undefined) bind(editable, nodeId, prefix, uri);
  overrideDefaults(editable, nodeId, () => true);
  applyDefaults(editable, nodeId);
}

export function setText(node: Handle, value: string): void {
  const { editable, nodeId } = node;
  const kind = editable.store.kind(nodeId);
  checkChangeable(node);
  if (kind === Kind.Element || kind === Kind.Fragment) return setOnlyChild(node, value);
  if (!LEAVES.includes(kind)) refuse("text", kind);
  if (kind === Kind.Text) return setTextNode(node, kind, value, isUnescaped(node));
  rewrite(editable, nodeId, markupForLeaf(kind, tagOf(node), value, editable.store.version));
}

/** Changes how a text or a CDATA section is written. Other nodes stay as they are. */
export function setTextForm(node: Handle, kind: Kind, unescaped: boolean): void {
  const old = node.editable.store.kind(node.nodeId);
  if (old !== Kind.Text && old !== Kind.Cdata) return;
  if (old === kind && unescaped === isUnescaped(node)) return;
  checkChangeable(node);
  setTextNode(node, kind, textOf(node), unescaped);
}

function setTextNode(node: Handle, kind: Kind, value: string, unescaped: boolean): void {
  const { editable, nodeId } = node;
  const { store } = editable;
  checkCharacters(value, store.version);
  const written = unescaped
    ? { markup: value, value, extra: "", unescaped }
    : markupForLeaf(kind, "", value, store.version);
  const parent = store.parent(nodeId);
  const isOutside = parent !== Id.None && store.kind(parent) === Kind.Document;
  if (isOutside && !isBlank(written.markup)) refuseOuterText();
  store.setKindAndFlags(nodeId, (store.kindAndFlags(nodeId) & ~Flag.KindBits) | kind);
  rewrite(editable, nodeId, written);
}

function setOnlyChild(node: Handle, value: string): void {
  const { store } = node.editable;
  const first = store.firstChild(node.nodeId);
  const isLone = first !== Id.None && store.nextSibling(first) === Id.None;
  if (isLone && store.kind(first) === Kind.Text && value !== "" && !node.editable.isShared) {
    const written = markupForLeaf(Kind.Text, "", value, store.version);
    vacate(node.editable, first);
    return rewrite(node.editable, first, written);
  }
  const holds = (kind: Kind): boolean => firstChildOfKind(store, node.nodeId, kind) !== Id.None;
  const kind = holds(Kind.Cdata) && !holds(Kind.Element) ? Kind.Cdata : Kind.Text;
  const written = markupForLeaf(kind, "", value, store.version);
  if (value === "") return removeChildren(node);
  makeRoom(node, 1);
  const { editable, nodeId } = node;
  editable.willRestructure();
  // The text goes in first, so that the element is never empty and keeps its tags as written.
  const text = createLeaf(editable, kind, inLineBreaksOf(editable, written));
  link(editable, nodeId, text, Id.None);
  removeChildren(node, text);
}

function rewrite(editable: EditableStore, node: NodeId, written: Written): void {
  rewriteLeaf(editable, node, inLineBreaksOf(editable, written));
}
