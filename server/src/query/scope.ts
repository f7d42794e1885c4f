import type { QueryErrorData } from "../../../shared/src/protocol.js";
import type { NodeId } from "../../../shared/src/tree/kinds.js";
import type { Store } from "../../../shared/src/tree/store.js";
import type { XPathError } from "../../../shared/src/xpath/error.js";
import { evaluateXPath, type XPathResult } from "../../../shared/src/xpath/evaluate.js";
import type { XPathOptions } from "../../../shared/src/xpath/options.js";

/** Where an expression runs, and by which rules. */
export interface Scope {
  readonly store: Store;
  readonly context: NodeId;
  readonly options: XPathOptions;
}

export function evaluateIn({ store, context, options }: Scope, expression: string): XPathResult {
  return evaluateXPath(expression, store, context, options);
}

export function causeOf(error: XPathError): QueryErrorData["cause"] {
  if (error.incomplete) return "incomplete";
  return error.dependsOnDocument ? "evaluation" : "syntax";
}
