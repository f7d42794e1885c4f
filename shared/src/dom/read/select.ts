import type { NodeId } from "#core/tree";
import { evaluateXPath, XPathError } from "#core/xpath";
import type { Handle } from "../store/editable-store.js";

/** The nodes that a path finds when `/` stands for `node`. */
export function select({ editable, nodeId }: Handle, path: string, firstOnly: boolean): NodeId[] {
  const { items } = evaluateXPath(path, editable.store, nodeId, { root: nodeId, firstOnly });
  return items.map((item) => {
    if (typeof item === "number") return item;
    const message = `The path gives a ${item.kind === "foreign" ? "new node" : item.kind}, not a node of the tree. Use evaluate.`;
    throw new XPathError(message, 0, false, "XPTY0004", path.length);
  });
}
