import type { NodeId } from "../tree/kinds.js";
import { XPathError } from "../xpath/error.js";
import { evaluateXPath } from "../xpath/evaluate.js";
import type { Handle } from "./forest.js";

/** The nodes that a path finds when `/` stands for `node`. */
export function select({ forest, nodeId }: Handle, path: string, firstOnly: boolean): NodeId[] {
  const { items } = evaluateXPath(path, forest.store, nodeId, { root: nodeId, firstOnly });
  return items.map((item) => {
    if (typeof item === "number") return item;
    throw new XPathError(`The path gives a ${item.kind}, not a node of the tree. Use evaluate.`, 0);
  });
}
