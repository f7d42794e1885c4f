// The elements of each name in a parsed store. Finding them is one pass over all the nodes, which is
// most of what `//name` costs, so a name that is asked for again gets a list that lasts until a change.

import { Kind, type NameId, type NodeId, type Store } from "#core/tree";

interface Index {
  readonly revision: number;
  /** `null` for a name that has been asked for once. */
  readonly lists: Map<NameId, NodeId[] | null>;
}

const indexes = new WeakMap<Store, Index>();

/** In document order, or `undefined` the first time. */
export function elementsNamed(store: Store, name: NameId): readonly NodeId[] | undefined {
  let index = indexes.get(store);
  if (index?.revision !== store.revision)
    indexes.set(store, (index = { revision: store.revision, lists: new Map() }));
  let list = index.lists.get(name);
  if (list === null) {
    list = [];
    for (let at = 0; at < store.count; at++)
      if (store.nameId(at) === name && store.kind(at) === Kind.Element) list.push(at);
  }
  index.lists.set(name, list ?? null);
  return list;
}
