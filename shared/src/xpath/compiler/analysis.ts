// What can be told of an expression before it runs.

import { Rank, XS } from "#core/datatypes";
import { definitionOf } from "../functions/library.js";
import { operandsOf, type Expr } from "../syntax/ast.js";
import { countsPositions } from "../syntax/focus.js";

const known = new WeakMap<Expr, ReadonlySet<string>>();

/** The keys of the variables that it uses and does not bind itself. */
export function freeVariables(expr: Expr): ReadonlySet<string> {
  let free = known.get(expr);
  if (free) return free;
  const bound = expr.type === "binding" ? [expr.name] : expr.type === "function" ? expr.names : [];
  const keys = operandsOf(expr).flatMap((operand) => {
    const isInScope = "body" in expr && operand === expr.body;
    return [...freeVariables(operand)].filter(
      (key) => !isInScope || !bound.some((name) => name.key === key),
    );
  });
  known.set(expr, (free = new Set(expr.type === "variable" ? [expr.name.key] : keys)));
  return free;
}

const NUMERIC_OPERATORS = ["+", "-", "*", "div", "idiv", "mod", "to"];

/** As a predicate, such an expression is true or false, and no position. */
export function isNeverNumeric(expr: Expr): boolean {
  switch (expr.type) {
    case "string":
    case "root":
    case "step":
    case "instance":
    case "castable":
      return true;
    case "path":
      return isNeverNumeric(expr.steps[expr.steps.length - 1]);
    case "filter":
      return isNeverNumeric(expr.base);
    case "if":
      return expr.operands.slice(1).every(isNeverNumeric);
    case "binding":
      return expr.keyword === "some" || expr.keyword === "every" || isNeverNumeric(expr.body);
    case "binary":
      if (expr.operator === "/" || expr.operator === "!") return isNeverNumeric(expr.right);
      return !NUMERIC_OPERATORS.includes(expr.operator);
    case "call": {
      const type = definitionOf(expr.name.key)?.result.item;
      if (type?.kind !== "atomic") return type?.kind === "node";
      return type.type.rank === Rank.None && type.type !== XS.anyAtomicType;
    }
    default:
      return false;
  }
}

/** Whether a predicate can be asked of an item without its neighbours. */
export function isPlain(predicate: Expr): boolean {
  return isNeverNumeric(predicate) && !countsPositions(predicate);
}
