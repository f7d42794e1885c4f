import {
  attributesOf,
  declaredPrefix,
  Flag,
  Id,
  Kind,
  namespaceOf,
  nextInSubtree,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import { takesChildren } from "../node-type.js";
import type { Handle } from "../store/editable-store.js";
import { textOf } from "./content.js";

/** Compares what two trees mean, not how they are written. */
export function areEqual(one: Handle, other: Handle, isDeep: boolean): boolean {
  // Two trees have the same shape if their nodes, in document order, have as many children.
  const a = { editable: one.editable, nodeId: one.nodeId };
  const b = { editable: other.editable, nodeId: other.nodeId };
  while (a.nodeId !== Id.None) {
    if (!areAlike(a, b, a.nodeId !== one.nodeId)) return false;
    if (!isDeep) break;
    if (a.editable.childCount(a.nodeId) !== b.editable.childCount(b.nodeId)) return false;
    a.nodeId = nextInSubtree(a.editable.store, a.nodeId, one.nodeId);
    b.nodeId = nextInSubtree(b.editable.store, b.nodeId, other.nodeId);
  }
  return true;
}

function areAlike(a: Handle, b: Handle, haveLikeParents: boolean): boolean {
  const { store } = a.editable;
  const { store: otherStore, lookups } = b.editable;
  const kind = store.kind(a.nodeId);
  if (kind !== otherStore.kind(b.nodeId)) return false;
  if (kind === Kind.Doctype) return textOf(a) === textOf(b);
  if (store.name(a.nodeId) !== otherStore.name(b.nodeId)) return false;
  const isImplied = haveLikeParents && inheritsNamespace(a) && inheritsNamespace(b);
  if (!isImplied && namespaceOf(store, a.nodeId) !== namespaceOf(otherStore, b.nodeId))
    return false;
  if (!takesChildren(kind) && valueOf(store, a.nodeId) !== valueOf(otherStore, b.nodeId)) {
    return false;
  }
  const attributes = plainAttributes(store, a.nodeId);
  const others = plainAttributes(otherStore, b.nodeId);
  if (attributes.length !== others.length) return false;
  return attributes.every((attribute, index) => {
    const name = store.name(attribute);
    const isInStep = name === otherStore.name(others[index]);
    const twin = isInStep ? others[index] : lookups.attribute(b.nodeId, name);
    if (twin === Id.None || namespaceOf(store, attribute) !== namespaceOf(otherStore, twin))
      return false;
    return valueOf(store, attribute) === valueOf(otherStore, twin);
  });
}

/** Whether the node is surely in its parent's namespace, which spares a climb to the root. */
function inheritsNamespace({ editable: { store }, nodeId }: Handle): boolean {
  const parent = store.parent(nodeId);
  const prefixOf = (node: NodeId): number => store.names.prefix(store.nameId(node));
  return (
    store.kind(nodeId) === Kind.Element &&
    store.kind(parent) === Kind.Element &&
    !store.has(nodeId, Flag.Declares) &&
    prefixOf(nodeId) === prefixOf(parent)
  );
}

/** Declarations count through the names that they bind, as a copy may have needed more of them. */
function plainAttributes(store: Store, node: NodeId): NodeId[] {
  return [...attributesOf(store, node)].filter(
    (at) => declaredPrefix(store.name(at)) === undefined,
  );
}
