// What the document itself suggests: the names and values that it already uses.

import { Flag, Id, Kind, type NameId, type NodeId, type Store } from "#core/tree";

/** How many nodes on either side of the cursor are looked at, so that a huge file costs no more. */
const REACH = 100_000;

/** The written nodes of a kind near `node`, without it, whose parent has this name if one is given. */
export function nodesNear(store: Store, node: NodeId, kind: Kind, parentName?: NameId): NodeId[] {
  const nodes: NodeId[] = [];
  const end = Math.min(store.count, node + REACH);
  for (let at = Math.max(Id.Document + 1, node - REACH); at < end; at++) {
    if (store.kind(at) !== kind || at === node || store.has(at, Flag.Defaulted)) continue;
    if (parentName === undefined || store.nameId(store.parent(at)) === parentName) nodes.push(at);
  }
  return nodes;
}

/** Nodes by a key, the commonest first. */
export function byFrequency(
  nodes: readonly NodeId[],
  keyOf: (node: NodeId) => string,
): [string, NodeId[]][] {
  const groups = new Map<string, NodeId[]>();
  for (const node of nodes) {
    const key = keyOf(node);
    const group = groups.get(key);
    if (group) group.push(node);
    else groups.set(key, [node]);
  }
  return [...groups].sort(([, one], [, other]) => other.length - one.length);
}
