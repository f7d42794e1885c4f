import type { NodeId } from "#core/tree";
import { evaluateXPath, XPathError } from "#core/xpath";
import type { Handle } from "../store/editable-store.js";

/** What a path may name. */
export interface PathOptions {
  /** URIs by prefix. They win over the document's own. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Values by name, without the `$`. */
  readonly variables?: Readonly<Record<string, string | number | boolean>>;
}

/** The nodes that a path finds when `/` stands for `node`. */
export function select(
  { editable, nodeId }: Handle,
  path: string,
  firstOnly: boolean,
  { namespaces, variables }: PathOptions = {},
): NodeId[] {
  const { items } = evaluateXPath(path, editable.store, nodeId, {
    root: nodeId,
    firstOnly,
    namespaces,
    variables,
  });
  return items.map((item) => {
    if (typeof item === "number") return item;
    const message = `The path gives a ${item.kind === "foreign" ? "new node" : item.kind}, not a node of the tree. Use evaluate.`;
    throw new XPathError(message, 0, false, "XPTY0004", path.length);
  });
}
