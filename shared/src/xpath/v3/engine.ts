import { evaluateXPath } from "fontoxpath";
import type { Item } from "#core/xpath/model";
import type { Scope } from "../scope.js";
import type { Expr } from "../syntax/ast.js";
import { runVersion1 } from "../v1/engine.js";
import { givesNodes, isCommonPath } from "./analysis.js";
import { Bridge } from "./bridge.js";
import { explain } from "./messages.js";
import { itemOf, resultOf } from "./results.js";
import { Writer } from "./writer.js";

export function runVersion3(expr: Expr, scope: Scope): readonly Item[] {
  if (isCommonPath(expr)) return runVersion1(expr, scope);
  const bridge = new Bridge(scope);
  const writer = new Writer(bridge);
  const written = writer.write(expr) + (scope.options.firstOnly ? "[1]" : "");
  const { facade } = bridge;
  const run = (expression: string): unknown[] =>
    evaluateXPath(
      expression,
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
  try {
    return givesNodes(expr) ? run(written).map(itemOf) : resultOf(written, run);
  } catch (error) {
    throw bridge.failure ?? explain(error as Error, writer.functionNames);
  }
}
