import { XML_NAMESPACE, type NodeId, type Store } from "#core/tree";
import type { ResultItem, XPathOptions, XPathVersion } from "#core/xpath/model";
import { compileVersion3, type Program } from "./compiler/program.js";
import { DynamicError, XPathError } from "./error.js";
import { Scope } from "./scope.js";
import type { Expr } from "./syntax/ast.js";
import { parseVersion1 } from "./syntax/parser.js";
import { NotVersion1 } from "./v1/compiled.js";
import { runVersion1 } from "./v1/engine.js";

export interface XPathResult {
  /** The version that ran. */
  readonly version: XPathVersion;
  readonly items: readonly ResultItem[];
}

/** What is known of an expression. 1.0 is compiled for each store, which takes no time to speak of. */
interface Known {
  /** `null` if it is not 1.0, whatever its variables are. */
  version1?: Expr | null;
  /** With the caller's prefixes that it was compiled for. */
  version3?: { readonly prefixes: string; readonly program: Program };
}

const MOST_KNOWN = 500;
const LONGEST_KNOWN = 10_000;
/** The least recently used comes first. */
const known = new Map<string, Known>();

function knownOf(expression: string): Known {
  const entry = known.get(expression) ?? {};
  known.delete(expression);
  if (expression.length <= LONGEST_KNOWN) known.set(expression, entry);
  if (known.size > MOST_KNOWN) known.delete(known.keys().next().value ?? "");
  return entry;
}

/** Evaluates an expression at a node. It throws an `XPathError` if the expression is wrong. */
export function evaluateXPath(
  expression: string,
  store: Store,
  context: NodeId,
  options: XPathOptions = {},
): XPathResult {
  const entry = knownOf(expression);
  try {
    const items =
      options.version === "3.1"
        ? undefined
        : tryVersion1(expression, entry, new Scope(store, context, options));
    if (items) return { version: "1.0", items };
    const bindings = Object.entries({ ...options.namespaces, xml: XML_NAMESPACE });
    const prefixes = JSON.stringify(bindings);
    if (entry.version3?.prefixes !== prefixes)
      entry.version3 = { prefixes, program: compileVersion3(expression, new Map(bindings)) };
    return { version: "3.1", items: entry.version3.program(store, context, options) };
  } catch (error) {
    // The stack is full, or the engine refuses a string, an array or a pattern for its size.
    if (!(error instanceof RangeError || error instanceof SyntaxError)) throw error;
    const message = `The expression or its result is too large: ${error.message.replace(/^.*: /s, "")}.`;
    throw new DynamicError("XPDY0130", message, { start: 0, end: expression.length });
  }
}

/** `undefined` if the expression is not XPath 1.0 and the options leave the version open. */
function tryVersion1(
  expression: string,
  entry: Known,
  scope: Scope,
): readonly ResultItem[] | undefined {
  const isForced = scope.options.version === "1.0";
  if (entry.version1 === null && !isForced) return undefined;
  let expr: Expr | undefined;
  try {
    entry.version1 = expr = entry.version1 ?? parseVersion1(expression);
    return runVersion1(expr, scope);
  } catch (error) {
    if (isForced || !(error instanceof (expr ? NotVersion1 : XPathError))) throw error;
    if (!expr || error.code === "XPST0017") entry.version1 = null;
    return undefined;
  }
}
