// Namespaces are looked up on demand from the declarations in the tree, so that a node which
// moves needs no update. Only elements with `Flag.Declares` are searched.

import { Flag, Id, Kind, type NodeId } from "./kinds.js";
import type { Store } from "./store.js";
import { findAttribute, valueOf } from "./values.js";
import { attributesOf } from "./walk.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** The prefix that an attribute of this name declares: `""` for the default namespace. */
export function declaredPrefix(attributeName: string): string | undefined {
  if (attributeName === "xmlns") return "";
  return attributeName.startsWith("xmlns:") ? attributeName.slice("xmlns:".length) : undefined;
}

/** The attribute that binds `prefix` (`""` for the default namespace) at `node`, or `Id.None`. */
export function findDeclaration(store: Store, node: NodeId, prefix: string): NodeId {
  const name = prefix === "" ? "xmlns" : `xmlns:${prefix}`;
  for (let at = node; at !== Id.None; at = store.parent(at)) {
    const found = store.has(at, Flag.Declares) ? findAttribute(store, at, name) : Id.None;
    if (found !== Id.None) return found;
  }
  return Id.None;
}

/** The URI that `prefix` stands for at `node`, or `""`. */
export function lookUpPrefix(store: Store, node: NodeId, prefix: string): string {
  if (prefix === "xml") return XML_NAMESPACE;
  if (prefix === "xmlns") return XMLNS_NAMESPACE;
  const declaration = findDeclaration(store, node, prefix);
  return declaration === Id.None ? "" : valueOf(store, declaration);
}

/** The namespace of an element or an attribute, or `""`. */
export function namespaceOf(store: Store, node: NodeId): string {
  const kind = store.kind(node);
  if (kind !== Kind.Element && kind !== Kind.Attribute) return "";
  const prefix = store.names.prefixText(store.nameId(node));
  if (kind === Kind.Element || prefix !== "") return lookUpPrefix(store, node, prefix);
  return store.name(node) === "xmlns" ? XMLNS_NAMESPACE : "";
}

/** The declaration in force at `node` for each prefix, the innermost first. */
export function declarationsInScope(store: Store, node: NodeId): Map<string, NodeId> {
  const declarations = new Map<string, NodeId>();
  for (let at = node; at !== Id.None; at = store.parent(at)) {
    if (!store.has(at, Flag.Declares)) continue;
    for (const attribute of attributesOf(store, at)) {
      const prefix = declaredPrefix(store.name(attribute));
      if (prefix !== undefined && !declarations.has(prefix)) declarations.set(prefix, attribute);
    }
  }
  return declarations;
}
