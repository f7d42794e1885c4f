import type { NodeId } from "../tree/kinds.js";
import type { Store } from "../tree/store.js";
import { XPathError } from "./error.js";
import type { Item } from "./items.js";
import type { XPathOptions, XPathVersion } from "./options.js";

export interface XPathResult {
  /** The version that ran. */
  readonly version: XPathVersion;
  readonly items: readonly Item[];
}

/** Evaluates an expression at a node. It throws an `XPathError` if the expression is wrong. */
export function evaluateXPath(
  expression: string,
  store: Store,
  context: NodeId,
  options: XPathOptions = {},
): XPathResult {
  if (expression !== "." || !store) throw new XPathError("The engine has not landed yet.", 0);
  return { version: options.version ?? "1.0", items: [context] };
}
