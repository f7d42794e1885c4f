import { Id, nextInSubtree, type NodeId, type Store } from "#core/tree";
import type { EditableStore, Handle } from "../store/editable-store.js";
import { elementFilter, matchForwards } from "../store/lookups.js";

/** Gives the first node when `node` is `Id.None`, else the one after it. */
type Step = (store: Store, node: NodeId, root: NodeId) => NodeId;

export const stepToChild: Step = (store, node, root) =>
  node === Id.None ? store.firstChild(root) : store.nextSibling(node);

export const stepToDescendant: Step = (store, node, root) =>
  nextInSubtree(store, node === Id.None ? root : node, root);

export function stepToElement(tag: string | undefined): Step {
  return (store, node, root) =>
    matchForwards(store, stepToChild(store, node, root), elementFilter(store, tag));
}

/**
 * The nodes that were there when the loop began, whatever the loop does to the tree. They are found
 * one by one, so that stopping early is cheap; only a change has the rest collected at once.
 */
export function* iterate<Node>(
  root: Handle,
  step: Step,
  wrap: (editable: EditableStore, node: NodeId) => Node,
): Generator<Node, undefined> {
  const { editable, nodeId } = root;
  let next = step(editable.store, Id.None, nodeId);
  if (next === Id.None) return;
  const rest: Node[] = [];
  const take = (): Node => {
    const node = wrap(editable, next);
    next = step(editable.store, next, nodeId);
    return node;
  };
  const collect = (): void => {
    while (next !== Id.None) rest.push(take());
  };
  editable.watch(collect);
  try {
    while (next !== Id.None) yield take();
  } finally {
    editable.unwatch(collect);
  }
  if (rest.length > 0) yield* rest;
}

/** Calls a visitor for a tree, without recursion, and tells whether it got to the end. */
export function visit<Node extends { children(): Iterator<Node, undefined> }>(
  root: Node,
  visitor: { enter?(node: Node): unknown; exit?(node: Node): unknown },
): boolean {
  const open: { node: Node; children: Iterator<Node, undefined> | undefined }[] = [];
  try {
    for (let node: Node | undefined = root; ; node = open[open.length - 1].children?.next().value) {
      if (node) {
        const wish = visitor.enter?.(node);
        if (wish === "stop") return false;
        open.push({ node, children: wish === "skip" ? undefined : node.children() });
      } else {
        if (visitor.exit?.(open[open.length - 1].node) === "stop") return false;
        open.pop();
        if (open.length === 0) return true;
      }
    }
  } finally {
    for (const { children } of open) children?.return?.();
  }
}
