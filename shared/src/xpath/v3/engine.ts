import { evaluateXPath } from "fontoxpath";
import { DynamicError, XPathError } from "../error.js";
import type { Item } from "../items.js";
import type { Scope } from "../scope.js";
import { writtenName, type Expr, type Name } from "../syntax/ast.js";
import { runVersion1 } from "../v1/engine.js";
import { givesNodes, isCommonPath } from "./analysis.js";
import { Bridge } from "./bridge.js";
import { wrongArity } from "./functions.js";
import { described, itemOf } from "./results.js";
import { Writer } from "./writer.js";

export function runVersion3(expr: Expr, scope: Scope): readonly Item[] {
  if (isCommonPath(expr)) return runVersion1(expr, scope);
  const bridge = new Bridge(scope);
  const writer = new Writer(bridge);
  const written = writer.write(expr) + (scope.options.firstOnly ? "[1]" : "");
  const { facade } = bridge;
  try {
    const results = evaluateXPath(
      givesNodes(expr) ? written : described(written),
      facade.handleOf(scope.context),
      facade,
      null,
      evaluateXPath.ALL_RESULTS_TYPE,
      {
        language: evaluateXPath.XPATH_3_1_LANGUAGE,
        currentContext: bridge,
        // Its cache never forgets, and live typing makes a new expression with every key.
        disableCache: true,
        // `trace()` would write to standard output, which may be the language server's pipe.
        logger: { trace: () => undefined },
      },
    );
    return results.map(itemOf);
  } catch (error) {
    throw bridge.failure ?? explain(error as Error, writer.functionNames);
  }
}

const UNKNOWN_FUNCTION = /^XPST0017: Function (Q\{.*?\}\S+) with arity of (\d+)/;

/** fontoxpath's words for what it met, and ours. */
const WORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^No selector counterpart for: \w+Test.*/, "Only map(*) and array(*) can be tested for"],
  [/^\w+Op not available for (?:types )?(\S+) and (\S+)/, "This operator cannot take $1 and $2"],
  [/^serialize\(\) called.*/, "The function serialize() is not available"],
  [
    /^Multiplicity of function argument .* for (\S+) is incorrect.*/,
    "$1() got too many items or none in an argument",
  ],
];

function explain(error: Error, functionNames: ReadonlyMap<string, Name>): Error {
  if (error instanceof RangeError) return error;
  const [, expanded, arity] = UNKNOWN_FUNCTION.exec(error.message) ?? [];
  const name = functionNames.get(`${expanded}#${arity}`);
  if (name) {
    return error.message.includes(`"${expanded} (`)
      ? wrongArity(writtenName(name), Number(arity), name.start)
      : new XPathError(`The function ${writtenName(name)}() is not available.`, name.start);
  }
  const lines = error.message.split("\n");
  const line = lines.find((candidate) => candidate.startsWith("Error: "))?.slice(7) ?? lines[0];
  const [, code, said] = /^(?:([A-Z]{4}\d{4})\b[:,]? ?)?(.*)$/s.exec(line) ?? [];
  const text = WORDINGS.reduce((words, [theirs, ours]) => words.replace(theirs, ours), said);
  const message = `${text.replace(/\.$/, "") || "The expression failed"}${code ? ` (${code})` : ""}.`;
  return new (code?.startsWith("XPST") ? XPathError : DynamicError)(message, 0);
}
