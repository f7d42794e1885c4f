import type { Predicate } from "../axes/predicates.js";
import { standardName, type Expr } from "../syntax/ast.js";
import { countsPositions } from "../syntax/focus.js";
import { asBoolean, type Compiled } from "./compiled.js";

/** `constantOf` gives the value of a literal or a variable, if that is a number. */
export function predicateOf(
  expr: Expr,
  value: Compiled,
  constantOf: (expr: Expr) => number | undefined,
): Predicate {
  if (value.type === "number") {
    const { run } = value;
    return {
      holds: (node, position, size) => run(node, position, size) === position,
      isPositional: true,
      limit: constantOf(expr) ?? Infinity,
      isLast: standardName(expr) === "last",
    };
  }
  const predicate = { holds: asBoolean(value), isPositional: countsPositions(expr) };
  if (expr.type !== "binary" || standardName(expr.left) !== "position") {
    return { ...predicate, limit: Infinity, isLast: false };
  }
  const isBounded = ["=", "<", "<="].includes(expr.operator);
  return {
    ...predicate,
    limit: (isBounded ? constantOf(expr.right) : undefined) ?? Infinity,
    isLast: expr.operator === "=" && standardName(expr.right) === "last",
  };
}
