// Reading the name, the text and the attributes of a node.

import { sourceOf } from "#core/print";
import { childrenOf, Flag, Id, Kind, leafMarkup, stringValue, valueOf } from "#core/tree";
import { doctypeText } from "../markup/doctype.js";
import { takesChildren } from "../node-type.js";
import type { Handle } from "../store/editable-store.js";

const DELIMITERS = new Map([
  [Kind.Cdata, /^<!\[CDATA\[|\]\]>$/g],
  [Kind.Comment, /^<!--|-->$/g],
  [Kind.Instruction, /^<\?[^\s?]*\s*|\?>$/g],
]);

export function tagOf({ editable: { store }, nodeId }: Handle): string {
  if (store.kind(nodeId) !== Kind.Doctype) return store.name(nodeId);
  return doctypeText(store, nodeId).split(/[\s[]/, 1)[0];
}

export function prefixOf({ editable: { store }, nodeId }: Handle): string {
  const name = store.nameId(nodeId);
  return name === Id.None ? "" : store.names.prefixText(name);
}

export function localNameOf({ editable: { store }, nodeId }: Handle): string {
  const name = store.nameId(nodeId);
  return name === Id.None ? "" : store.names.localText(name);
}

export function textOf({ editable: { store }, nodeId }: Handle): string {
  return store.kind(nodeId) === Kind.Doctype
    ? doctypeText(store, nodeId)
    : stringValue(store, nodeId);
}

/** What stands between the node's tags or delimiters. */
export function rawTextOf(node: Handle): string {
  const { store } = node.editable;
  const kind = store.kind(node.nodeId);
  if (takesChildren(kind)) {
    return Array.from(childrenOf(store, node.nodeId), (child) => sourceOf(store, child)).join("");
  }
  if (kind === Kind.Doctype || kind === Kind.Declaration) return textOf(node);
  const markup = leafMarkup(store, node.nodeId);
  const delimiters = DELIMITERS.get(kind);
  return delimiters ? markup.replace(delimiters, "") : markup;
}

export function isUnescaped({ editable, nodeId }: Handle): boolean {
  return editable.store.has(nodeId, Flag.OwnMarkup) && editable.written(nodeId).unescaped === true;
}

export function readAttribute({ editable, nodeId }: Handle, name: string): string | undefined {
  const attribute = editable.lookups.attribute(nodeId, name);
  return attribute === Id.None ? undefined : valueOf(editable.store, attribute);
}

export function readField(node: Handle, name: string): string {
  const isDeclaration = node.editable.store.kind(node.nodeId) === Kind.Declaration;
  return (isDeclaration && readAttribute(node, name)) || "";
}
