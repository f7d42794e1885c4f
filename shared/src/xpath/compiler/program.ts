import type { NodeId, Store } from "#core/tree";
import type { ResultItem, XPathOptions } from "#core/xpath/model";
import { FUNCTION_LOOKUP } from "../functions/higher-order.js";
import { operandsOf, standardName, type Expr } from "../syntax/ast.js";
import { parseVersion3 } from "../syntax/parser3.js";
import { Evaluation, Focus } from "../values/evaluation.js";
import { NodeItem } from "../values/items.js";
import { checkPrefix, externalValue } from "./bindings.js";
import { lookUpFunction } from "./calls.js";
import { at } from "./compiled.js";
import { Compiler } from "./compiler.js";
import { resultsOf } from "./results.js";

export type Program = (
  store: Store,
  context: NodeId,
  options: XPathOptions,
) => readonly ResultItem[];

const GIVES_TREES =
  /^(?:doc|collection|parse-xml|parse-xml-fragment|json-to-xml|analyze-string|function-lookup)$/;

function meetsOtherTrees(expr: Expr): boolean {
  return GIVES_TREES.test(standardName(expr) ?? "") || operandsOf(expr).some(meetsOtherTrees);
}

/** `namespaces` are the prefixes that the caller binds. */
export function compileVersion3(
  expression: string,
  namespaces: ReadonlyMap<string, string>,
): Program {
  const { expr, prefixed } = parseVersion3(expression, namespaces);
  const compiler = new Compiler();
  const { all } = compiler.compile(expr);
  const { externals } = compiler;
  const staysHome = !meetsOtherTrees(expr);
  const run = at(expr, (focus) =>
    resultsOf(focus.evaluation.options.firstOnly ? all(focus).slice(0, 1) : all(focus)),
  );

  return (store, context, options) => {
    const evaluation = new Evaluation(store, context, options);
    const { home } = evaluation;
    // A name that means nothing is an error even where no node gets to it.
    for (const name of staysHome || options.strictNamespaces ? prefixed : [])
      if (home.resolvePrefix(name.prefix) === undefined) home.checkUndeclared(name);
    for (const name of externals) {
      if (!Object.hasOwn(options.variables ?? {}, name.key)) checkPrefix(name);
      externalValue(evaluation, name);
    }
    evaluation.kept(FUNCTION_LOOKUP, () => lookUpFunction);
    const focus = new Focus(evaluation, [], new NodeItem(home, home.context));
    return run(focus);
  };
}
