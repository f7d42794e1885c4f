// The operators of two operands.

import {
  cast,
  contentOf,
  isUntyped,
  Rank,
  rankOf,
  stringOf,
  typeOf,
  XS,
  type Integer,
  type Value,
} from "#core/datatypes";
import { fail } from "../error.js";
import type { Binary } from "../syntax/ast.js";
import { calculate, type Operator } from "../values/arithmetic.js";
import { EMPTY, IntegerRange, type Sequence } from "../values/items.js";
import { checkLength } from "../values/limits.js";
import { compileComparison } from "./comparisons.js";
import { at, condition, operandOf, single, testOf, type Compiled } from "./compiled.js";
import type { Loops } from "./loops.js";
import { compileMapping, compileSetOperator, compileSlash } from "./paths.js";

function bound(value: Value): Integer {
  const integer = isUntyped(value) ? cast(value, XS.integer) : value;
  if (rankOf(integer) === Rank.Integer) return contentOf(integer);
  return fail("XPTY0004", `"to" takes integers, but got an ${String(typeOf(value))}.`);
}

function range(from: Value | undefined, to: Value | undefined): Sequence {
  if (from === undefined || to === undefined) return EMPTY;
  const [first, last] = [bound(from), bound(to)];
  if (first > last) return EMPTY;
  const length = Number(BigInt(last) - BigInt(first) + 1n);
  return Number.isSafeInteger(length)
    ? new IntegerRange(first, length)
    : fail("XPDY0130", "The range is too long.");
}

export function compileBinary(loops: Loops, expr: Binary): Compiled {
  const { operator } = expr;
  if (operator === "/") return compileSlash(loops, expr);
  if (operator === "!") return compileMapping(loops, expr);
  if (["|", "intersect", "except"].includes(operator)) return compileSetOperator(loops, expr);
  const [left, right] = [loops.compile(expr.left), loops.compile(expr.right)];
  if (operator === "and" || operator === "or") {
    const [first, second] = [testOf(left, expr.left), testOf(right, expr.right)];
    return condition(
      operator === "and"
        ? (focus) => first(focus) && second(focus)
        : (focus) => first(focus) || second(focus),
    );
  }
  const comparison = compileComparison(expr, left, right);
  if (comparison) return comparison;
  const [first, second] = [operandOf(left, operator), operandOf(right, operator)];
  if (operator === "to") return { all: at(expr, (focus) => range(first(focus), second(focus))) };
  if (operator === "||") {
    return single(
      at(expr, (focus) => {
        const one = stringOf(first(focus) ?? "");
        const other = stringOf(second(focus) ?? "");
        checkLength(one.length + other.length);
        return one + other;
      }),
    );
  }
  return single(
    at(expr, (focus) => {
      const one = first(focus);
      const other = second(focus);
      if (one === undefined || other === undefined) return undefined;
      return calculate(one, operator as Operator, other, focus.evaluation.timezone);
    }),
  );
}
