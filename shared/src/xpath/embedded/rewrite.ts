// What XSLT adds to XPath, written in terms of plain 3.1.

import { XS } from "#core/datatypes";
import { typeFrom } from "../functions/definition.js";
import { definitionOf } from "../functions/library.js";
import {
  anyNodeOn,
  binary,
  FN_NAMESPACE,
  operandsOf,
  spanning,
  standardName,
  type BoundName,
  type Call,
  type Expr,
} from "../syntax/ast.js";
import { focusOf, Uses } from "../syntax/focus.js";

/** The key of the variable that stands for `current()`. No written name has it. */
export const CURRENT = "current()";

/** A copy with each part changed, the innermost first. */
function rewritten(expr: Expr, change: (expr: Expr) => Expr): Expr {
  const operands = new Set<unknown>(operandsOf(expr));
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    return operands.has(value) ? rewritten(value as Expr, change) : value;
  };
  const fields = Object.entries(expr).map(([key, value]) => [key, copy(value)]);
  return change(Object.fromEntries(fields) as Expr);
}

export function withCurrent(expr: Expr): Expr {
  return rewritten(expr, (part) =>
    part.type === "call" && standardName(part) === "current" && part.args.length === 0
      ? { type: "variable", name: { ...part.name, key: CURRENT }, ...spanning(part, part) }
      : part,
  );
}

/** `/` is an error in a tree that has no document node. */
export function withStrictRoot(expr: Expr): Expr {
  const as = typeFrom("document-node()");
  return rewritten(expr, (part) =>
    part.type === "root" ? { ...part, type: "treat", operand: part, as } : part,
  );
}

/** https://www.w3.org/TR/xslt-30/#pattern-semantics, as one search from the root. */
export function asPattern(expr: Expr): Expr {
  if (expr.type === "binary" && expr.operator === "|")
    return { ...expr, left: asPattern(expr.left), right: asPattern(expr.right) };
  if ((focusOf(expr) & (Uses.Node | Uses.Parent)) === 0) return expr;
  const span = spanning(expr, expr);
  const steps = expr.type === "path" ? expr.steps : [expr];
  const everywhere = anyNodeOn("descendant-or-self", span);
  return { type: "path", steps: [{ type: "root", ...span }, everywhere, ...steps], ...span };
}

/** The types of 1.0 that decide how `=` compares. */
export type Version1Type = "number" | "boolean";
type TypeOfVariable = (name: BoundName) => Version1Type | undefined;

const ARITHMETIC = ["+", "-", "*", "div", "mod"];
const ORDERS = ["<", "<=", ">", ">="];
const GIVES_NUMBER = /^(?:last|position|count|string-length|number|sum|floor|ceiling|round)$/;
const GIVES_BOOLEAN = /^(?:not|boolean|true|false|lang|contains|starts-with)$/;

export function version1Type(expr: Expr, ofVariable: TypeOfVariable): Version1Type | undefined {
  if (expr.type === "variable") return ofVariable(expr.name);
  const name = standardName(expr) ?? "";
  const operator = expr.type === "binary" ? expr.operator : "";
  if (expr.type === "number" || expr.type === "negate") return "number";
  if (ARITHMETIC.includes(operator) || GIVES_NUMBER.test(name)) return "number";
  const isCondition = [...ORDERS, "=", "!=", "and", "or"].includes(operator);
  return isCondition || GIVES_BOOLEAN.test(name) ? "boolean" : undefined;
}

function call(local: string, argument: Expr): Call {
  const span = spanning(argument, argument);
  const name = { prefix: "", local, key: `Q{${FN_NAMESPACE}}${local}`, ...span };
  return { type: "call", name, args: [argument], ...span };
}

const first = (expr: Expr): Expr => (expr.type === "string" ? expr : call("head", expr));
const asNumber = (expr: Expr): Expr => call("number", first(expr));
const asNumbers = (expr: Expr): Expr =>
  binary("!", expr, call("number", { type: "context", ...spanning(expr, expr) }));

function withConvertedArguments(expr: Call): Call {
  const definition = definitionOf(expr.name.key);
  if (!definition?.takes(expr.args.length)) return expr;
  const args = expr.args.map((arg, index) => {
    if (standardName(expr) === "sum") return asNumbers(arg);
    const { item, max } = definition.parameter(index);
    const type = item.kind === "atomic" ? item.type : undefined;
    if (max > 1 || arg.type === "placeholder") return arg;
    if (type === XS.string) return arg.type === "string" ? arg : call("string", first(arg));
    return type === XS.double || item.kind === "union" ? asNumber(arg) : first(arg);
  });
  return { ...expr, args };
}

/** https://www.w3.org/TR/xpath-31/#dt-xpath-compat-mode */
export function asVersion1(expr: Expr, ofVariable: TypeOfVariable): Expr {
  return rewritten(expr, (part) => {
    if (part.type === "call") return withConvertedArguments(part);
    if (part.type === "negate") return { ...part, operand: asNumber(part.operand) };
    if (part.type !== "binary") return part;
    const { operator, left, right } = part;
    const both = (convert: (side: Expr) => Expr): Expr => ({
      ...part,
      left: convert(left),
      right: convert(right),
    });
    if (ARITHMETIC.includes(operator)) return both(asNumber);
    if (!ORDERS.includes(operator) && operator !== "=" && operator !== "!=") return part;
    const types = [left, right].map((side) => version1Type(side, ofVariable));
    if (types.includes("boolean")) return both((side) => call("boolean", side));
    return types.includes("number") || ORDERS.includes(operator) ? both(asNumbers) : part;
  });
}
