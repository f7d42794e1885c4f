// https://www.w3.org/TR/xptr-framework/, with the schemes element(), xmlns() and xpointer().

import { isNcName } from "#core/datatypes";
import {
  childElementsOf,
  childrenOf,
  Id,
  Kind,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import { evaluateXPath, XPathError } from "#core/xpath";

/** Without its schema there is no telling what an ID is, but `id` nearly always is one. */
export function isIdAttribute(store: Store, node: NodeId): boolean {
  if (store.kind(node) !== Kind.Attribute) return false;
  const name = store.name(node);
  return (
    name === "xml:id" ||
    name === "id" ||
    store.dtd?.attributes.get(store.name(store.parent(node)))?.get(name)?.type === "ID"
  );
}

function byId(store: Store, id: string): NodeId {
  for (let node = 0; node < store.count; node++)
    if (isIdAttribute(store, node) && valueOf(store, node).trim() === id) return store.parent(node);
  return Id.None;
}

function byElementScheme(store: Store, data: string): NodeId[] {
  const [id, ...steps] = data.split("/");
  let node = id === "" ? Id.Document : byId(store, id);
  for (const step of steps)
    if (node !== Id.None) node = [...childElementsOf(store, node)][Number(step) - 1] ?? Id.None;
  return node > Id.Document ? [node] : [];
}

function byXPath(store: Store, expression: string, namespaces: Record<string, string>): NodeId[] {
  const id = /^\s*id\((["'])([^"']*)\1\)\s*$/.exec(expression)?.[2];
  if (id !== undefined) return byElementScheme(store, id);
  try {
    const { items } = evaluateXPath(expression, store, Id.Document, {
      namespaces,
      strictNamespaces: true,
      version: "1.0",
    });
    return items
      .filter((item) => typeof item === "number")
      .filter((node) => store.kind(node) !== Kind.Attribute);
  } catch (error) {
    if (error instanceof XPathError) return [];
    throw error;
  }
}

/** Each `scheme(data)`, in which `^` escapes a parenthesis that has no partner. */
function* partsOf(pointer: string): Generator<[scheme: string, data: string]> {
  let [scheme, data, depth] = ["", "", 0];
  for (const [token] of pointer.matchAll(/\^?[^]/g)) {
    if (token === ")" && --depth === 0) {
      yield [scheme.trim(), data];
      [scheme, data] = ["", ""];
    } else if (depth > 0) data += token.slice(-1);
    else if (token !== "(") scheme += token;
    if (token === "(") depth++;
  }
}

function pointedAt(store: Store, pointer: string): NodeId[] {
  if (isNcName(pointer)) return byElementScheme(store, pointer);
  const namespaces: Record<string, string> = {};
  for (const [scheme, data] of partsOf(pointer)) {
    const [, prefix, uri] = /^\s*([^=\s]+)\s*=\s*(.*)$/s.exec(data) ?? [];
    if (scheme === "xmlns" && prefix) namespaces[prefix] = uri;
    const nodes =
      scheme === "element"
        ? byElementScheme(store, data)
        : /^(?:xpointer|xpath1?)$/.test(scheme)
          ? byXPath(store, data, namespaces)
          : [];
    if (nodes.length > 0) return nodes;
  }
  return [];
}

/** What an include takes from a document. */
export function selection(store: Store, pointer: string | undefined): NodeId[] {
  const isContent = (node: NodeId): boolean =>
    [Kind.Element, Kind.Comment, Kind.Instruction].includes(store.kind(node));
  const nodes = pointer === undefined ? [Id.Document] : pointedAt(store, pointer.trim());
  return nodes.flatMap((node) =>
    node === Id.Document ? [...childrenOf(store, node)].filter(isContent) : node,
  );
}
