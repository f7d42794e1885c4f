import type { NodeId } from "#core/tree";
import { standardName, type Expr } from "../syntax/ast.js";
import { countsPositions } from "../syntax/focus.js";
import { asBoolean, type Compiled, type Run } from "./compiled.js";

export interface Predicate {
  readonly holds: Run<boolean>;
  /** It needs the position or the size, and so cannot be asked of a node alone. */
  readonly isPositional: boolean;
  /** No position above this passes, so the axis need not be walked further. */
  readonly limit: number;
  /** It is `[last()]`. */
  readonly isLast: boolean;
}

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

/** Positions count along `nodes`. */
export function applyPredicates(
  nodes: readonly NodeId[],
  predicates: readonly Predicate[],
): readonly NodeId[] {
  for (const { holds, limit } of predicates) {
    const size = nodes.length;
    if (size === 0) break;
    const kept: NodeId[] = [];
    for (let index = 0; index < size && index < limit; index++) {
      if (holds(nodes[index], index + 1, size)) kept.push(nodes[index]);
    }
    nodes = kept;
  }
  return nodes;
}
