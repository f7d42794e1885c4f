// What can be told about an expression of 3.1 before it runs.

import { standardName, type Binary, type Call, type Expr } from "../syntax/ast.js";
import { countsPositions } from "../syntax/focus.js";

type CommonType = "nodes" | "string" | "integer" | "boolean";

const ORDERINGS = ["<", "<=", ">", ">="];
const BOOLEAN_OPERATORS = new Set("or and = != < <= > >= eq ne lt le gt ge is << >>".split(" "));
const NODE_OPERATORS = new Set(["|", "intersect", "except"]);
const NEVER_NUMBERS = new Set(
  (
    "not boolean true false exists empty matches contains contains-token starts-with ends-with " +
    "lang deep-equal has-children string normalize-space name local-name"
  ).split(" "),
);

/**
 * The type of an expression that means the same in both versions when its context is a node, and
 * that our own evaluator may therefore run. `@n > 1` is not one: 3.1 reads `1e3` and refuses `x`.
 */
export function commonType(expr: Expr): CommonType | undefined {
  const allCommon = (exprs: readonly Expr[]): boolean => exprs.every(commonType);
  switch (expr.type) {
    case "string":
      return "string";
    case "number":
      return /^\d+$/.test(expr.text) ? "integer" : undefined;
    case "root":
    case "context":
      return "nodes";
    case "step":
      return allCommon(expr.predicates) ? "nodes" : undefined;
    case "filter":
      return commonType(expr.base) === "nodes" && allCommon(expr.predicates) ? "nodes" : undefined;
    case "path": {
      const [first, ...rest] = expr.steps;
      const areSteps = rest.every((step) => step.type === "step" || step.type === "context");
      return areSteps && commonType(first) === "nodes" && allCommon(rest) ? "nodes" : undefined;
    }
    case "binary":
      return commonOperation(expr);
    case "call":
      return expr.name.prefix === "" && expr.name.uri === undefined ? commonCall(expr) : undefined;
    default:
      return undefined;
  }
}

function commonOperation({ operator, left, right }: Binary): CommonType | undefined {
  const types = [commonType(left), commonType(right)];
  const are = (...allowed: CommonType[]): boolean =>
    types.every((type) => type !== undefined && allowed.includes(type));
  if (operator === "|") return are("nodes") ? "nodes" : undefined;
  if (operator === "and" || operator === "or") return types.every(Boolean) ? "boolean" : undefined;
  const isEquality = operator === "=" || operator === "!=";
  if (isEquality && are("nodes", "string")) return "boolean";
  if (!are("integer")) return undefined;
  if (isEquality || ORDERINGS.includes(operator)) return "boolean";
  const isSafeModulo = operator === "mod" && right.type === "number" && right.value !== 0;
  return isSafeModulo || ["+", "-", "*"].includes(operator) ? "integer" : undefined;
}

function commonCall({ name: { local }, args }: Call): CommonType | undefined {
  switch (`${local}#${args.length}`) {
    case "last#0":
    case "position#0":
      return "integer";
    case "name#0":
    case "local-name#0":
    case "string#0":
    case "normalize-space#0":
      return "string";
    case "count#1":
      return commonType(args[0]) === "nodes" ? "integer" : undefined;
    case "not#1":
    case "boolean#1":
      return commonType(args[0]) && "boolean";
    case "contains#2":
    case "starts-with#2":
      return args.every(isOneString) ? "boolean" : undefined;
    default:
      return undefined;
  }
}

/** Where 1.0 takes the first of several nodes, 3.1 fails. */
function isOneString(expr: Expr): boolean {
  if (expr.type !== "step") return expr.type === "context" || commonType(expr) === "string";
  const { axis, test, predicates } = expr;
  if (axis !== "attribute" || test.kind !== "name" || predicates.length > 0) return false;
  return test.name.local !== "*" && test.name.prefix !== "*";
}

/** Whether our own evaluator can find these nodes. A bare `.` may well be a value. */
export function isCommonPath(expr: Expr): boolean {
  let start = expr;
  while (start.type === "filter") start = start.base;
  return start.type !== "context" && commonType(expr) === "nodes";
}

/** Whether the result is certain to be nodes, in document order. */
export function givesNodes(expr: Expr): boolean {
  if (expr.type === "path") return givesNodes(expr.steps[expr.steps.length - 1]);
  if (expr.type === "filter") return givesNodes(expr.base);
  if (expr.type === "binary") return NODE_OPERATORS.has(expr.operator);
  return expr.type === "step" || expr.type === "root";
}

/** Whether a predicate may need the position, as any that can be a number does. */
export function mayCount(predicate: Expr): boolean {
  return countsPositions(predicate) || !isNeverNumber(predicate);
}

function isNeverNumber(expr: Expr): boolean {
  switch (expr.type) {
    case "binary":
      return BOOLEAN_OPERATORS.has(expr.operator) || givesNodes(expr);
    case "call":
      return NEVER_NUMBERS.has(standardName(expr) ?? "");
    case "binding":
      return expr.keyword === "some" || expr.keyword === "every" || isNeverNumber(expr.body);
    case "syntax":
      return expr.isBoolean ?? false;
    default:
      return givesNodes(expr);
  }
}
