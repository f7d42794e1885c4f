import type { QueryErrorData } from "#core/protocol";
import type { NodeId, Store } from "#core/tree";
import { evaluateXPath, type XPathError, type XPathResult } from "#core/xpath";
import type { XPathOptions } from "#core/xpath/model";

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
