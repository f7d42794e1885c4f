import type { NodeId } from "../tree/kinds.js";
import type { Store } from "../tree/store.js";
import type { Item } from "./items.js";
import type { XPathOptions, XPathVersion } from "./options.js";
import { Scope } from "./scope.js";
import { parseVersion1 } from "./syntax/parser.js";
import { runVersion1 } from "./v1/engine.js";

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
  const scope = new Scope(store, context, options);
  return { version: "1.0", items: runVersion1(parseVersion1(expression), scope) };
}
