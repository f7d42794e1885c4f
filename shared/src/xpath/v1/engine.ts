import { Id } from "#core/tree";
import type { Item } from "#core/xpath/model";
import type { Scope } from "../scope.js";
import type { Expr } from "../syntax/ast.js";
import { Compiler } from "./compiler.js";
import { numberToString } from "./numbers.js";

export function runVersion1(expr: Expr, scope: Scope): readonly Item[] {
  const compiled = new Compiler(scope).compile(expr);
  const { context } = scope;
  if (compiled.type === "nodes") {
    if (!scope.options.firstOnly) return scope.itemsOf(compiled.all(context, 1, 1));
    const first = compiled.first(context, 1, 1);
    return first === Id.None ? [] : scope.itemsOf([first]);
  }
  const value = compiled.run(context, 1, 1);
  if (typeof value === "string") return [{ kind: "string", value, text: value }];
  if (typeof value === "number") return [{ kind: "number", value, text: numberToString(value) }];
  return [{ kind: "boolean", value, text: String(value) }];
}
