import type { NodeId, Store } from "#core/tree";
import type { Item, XPathOptions, XPathVersion } from "#core/xpath/model";
import { DynamicError, XPathError } from "./error.js";
import { Scope } from "./scope.js";
import type { Expr } from "./syntax/ast.js";
import { parseVersion1 } from "./syntax/parser.js";
import { parseVersion3 } from "./syntax/parser3.js";
import { NotVersion1 } from "./v1/compiled.js";
import { runVersion1 } from "./v1/engine.js";
import { runVersion3 } from "./v3/engine.js";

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
  try {
    const items = options.version === "3.1" ? undefined : tryVersion1(expression, scope);
    if (items) return { version: "1.0", items };
    return { version: "3.1", items: runVersion3(parseVersion3(expression), scope) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new DynamicError(`The expression or its result is too large: ${error.message}.`, 0);
  }
}

/** `undefined` if the expression is not XPath 1.0 and the options leave the version open. */
function tryVersion1(expression: string, scope: Scope): readonly Item[] | undefined {
  const isForced = scope.options.version === "1.0";
  let expr: Expr;
  try {
    expr = parseVersion1(expression);
  } catch (error) {
    if (isForced || !(error instanceof XPathError)) throw error;
    return undefined;
  }
  try {
    return runVersion1(expr, scope);
  } catch (error) {
    if (isForced || !(error instanceof NotVersion1)) throw error;
    return undefined;
  }
}
