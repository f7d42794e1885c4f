// How much of a document an expression can see. XSD hides all but one element from an expression,
// which needs no copy of that element if the expression would not look further anyway.

import { operandsOf, standardName, type Expr } from "../syntax/ast.js";

export const enum Reach {
  /** The attributes of the context node. */
  Attributes,
  /** Its descendant elements too. */
  Subtree,
  Anywhere,
}

const DOWNWARDS = ["attribute", "child", "descendant", "descendant-or-self", "self"];
const LOOKS_AROUND =
  /^(?:root|path|key|lang|id|idref|element-with-id|has-children|function-lookup)$/;

/** The expression and all that it is made of. */
export function partsOf(expr: Expr): Expr[] {
  const parts = [expr];
  for (let at = 0; at < parts.length; at++) parts.push(...operandsOf(parts[at]));
  return parts;
}

function ownReach(expr: Expr): Reach {
  if (expr.type === "root" || LOOKS_AROUND.test(standardName(expr) ?? "")) return Reach.Anywhere;
  if (expr.type === "step") {
    const { axis, test } = expr;
    if (axis === "attribute") return Reach.Attributes;
    // Comments and instructions are hidden too.
    const seesRemarks = test.kind !== "name" && axis !== "descendant-or-self" && axis !== "self";
    return DOWNWARDS.includes(axis) && !seesRemarks ? Reach.Subtree : Reach.Anywhere;
  }
  const takesContext = expr.type === "context" || (expr.type === "call" && expr.args.length === 0);
  return takesContext ? Reach.Subtree : Reach.Attributes;
}

const MAY_BE_SLOW =
  /^(?:matches|replace|tokenize|analyze-string|parse-.*|function-lookup|format-.*|round.*)$/;

/** It has no loop, and nothing else that can take long on a few attributes. */
export function isQuick(expr: Expr): boolean {
  return partsOf(expr).every(
    (part) =>
      !["binding", "function", "function-reference", "filter"].includes(part.type) &&
      !(part.type === "binary" && (part.operator === "to" || part.operator === "!")) &&
      !MAY_BE_SLOW.test(standardName(part) ?? ""),
  );
}

export function reachOf(expr: Expr): Reach {
  return partsOf(expr).reduce<Reach>((most, part) => Math.max(most, ownReach(part)), 0);
}
