import { normalizeSpace } from "#core/datatypes";
import {
  attributesOf,
  Id,
  Kind,
  nextInSubtree,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import type { Scope } from "./scope.js";

/** Finds the elements of `node`'s tree that lists of IDs name. Each tree is indexed on first use. */
export function idFinder(scope: Scope): (lists: readonly string[], node: NodeId) => NodeId[] {
  const indexes = new Map<NodeId, Map<string, NodeId>>();
  return (lists, node) => {
    const root = scope.treeOf(node);
    const index = indexes.get(root) ?? indexIds(scope.store, root);
    indexes.set(root, index);
    const ids = lists.flatMap((list) => normalizeSpace(list).split(" "));
    return scope.order.sort(ids.flatMap((id) => index.get(id) ?? []));
  };
}

/** An ID is an `xml:id`, or an attribute that the DTD declares as one. The first holder wins. */
function indexIds(store: Store, root: NodeId): Map<string, NodeId> {
  const index = new Map<string, NodeId>();
  for (let at = root; at !== Id.None; at = nextInSubtree(store, at, root)) {
    if (store.kind(at) !== Kind.Element) continue;
    const declared = store.dtd?.attributes.get(store.name(at));
    for (const attribute of attributesOf(store, at)) {
      const name = store.name(attribute);
      if (name !== "xml:id" && declared?.get(name)?.type !== "ID") continue;
      const id = normalizeSpace(valueOf(store, attribute));
      if (id !== "" && !index.has(id)) index.set(id, at);
    }
  }
  return index;
}
