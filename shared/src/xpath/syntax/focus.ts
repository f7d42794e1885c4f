// What of its context an expression depends on. That decides what may be worked out once, and which
// predicates can be asked of a node without counting its neighbours.

import { operandsOf, standardName, type Expr } from "./ast.js";

export const enum Uses {
  Nothing = 0,
  Root = 1,
  /** Only by way of `..`, so siblings share the answer. */
  Parent = 2,
  Node = 4,
  Position = 8,
  Size = 16,
}

const WITHOUT_ARGUMENTS: ReadonlyMap<string, Uses> = new Map([
  ["position", Uses.Position],
  ["last", Uses.Size],
  ["true", Uses.Nothing],
  ["false", Uses.Nothing],
]);

/** These look at the context node although they have an argument. */
const WITH_ARGUMENTS: ReadonlyMap<string, Uses> = new Map([
  ["id", Uses.Root],
  ["idref", Uses.Root],
  ["element-with-id", Uses.Root],
  ["key", Uses.Root],
  ["lang", Uses.Node],
  ["function-lookup", Uses.Node | Uses.Position | Uses.Size],
]);

const known = new WeakMap<Expr, number>();

/** A set of `Uses`. */
export function focusOf(expr: Expr): number {
  let uses = known.get(expr);
  if (uses === undefined) known.set(expr, (uses = workOut(expr)));
  return uses;
}

function workOut(expr: Expr): number {
  switch (expr.type) {
    case "root":
      return Uses.Root;
    case "context":
    case "step":
      return Uses.Node;
    case "path": {
      const [first, second] = expr.steps;
      const isCheap = second.type === "step" && second.axis === "attribute";
      const goesUp = first.type === "step" && first.axis === "parent";
      return goesUp && !isCheap ? Uses.Parent : focusOf(first);
    }
    case "filter":
      return focusOf(expr.base);
    case "binary":
      return (
        focusOf(expr.left) | ("!/".includes(expr.operator) ? Uses.Nothing : focusOf(expr.right))
      );
    case "call":
      return focusOfFunction(standardName(expr), expr.args.length) | focusOfAll(expr.args);
    case "function-reference":
      return focusOfFunction(standardName(expr), expr.arity);
    case "function":
      return Uses.Nothing;
    default:
      return focusOfAll(operandsOf(expr));
  }
}

function focusOfAll(exprs: readonly Expr[]): number {
  return exprs.reduce((uses, expr) => uses | focusOf(expr), 0);
}

function focusOfFunction(name: string | undefined, arity: number): number {
  if (name === undefined) return Uses.Nothing;
  if (arity === 0) return WITHOUT_ARGUMENTS.get(name) ?? Uses.Node;
  return WITH_ARGUMENTS.get(name) ?? Uses.Nothing;
}

export function countsPositions(expr: Expr): boolean {
  return (focusOf(expr) & (Uses.Position | Uses.Size)) !== 0;
}
