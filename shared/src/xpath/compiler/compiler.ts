import { fail } from "../error.js";
import type { Expr } from "../syntax/ast.js";
import { withSign } from "../values/arithmetic.js";
import { castTo, isCastable } from "../values/casts.js";
import { ArrayItem } from "../values/items.js";
import { atomized, concatenated } from "../values/sequences.js";
import { hasType } from "../values/types.js";
import { compileBinding, compileVariable } from "./bindings.js";
import { compileApplication, compileCall, compileFunction, compileReference } from "./calls.js";
import {
  at,
  condition,
  constant,
  operandOf,
  single,
  testOf,
  type Compiled,
  type Run,
} from "./compiled.js";
import { compileFilter } from "./filters.js";
import { Loops } from "./loops.js";
import { compileBinary } from "./operators.js";
import { asOperators, compileRoot, compileStep } from "./paths.js";
import { compileArrayOf, compileLookup, compileMap } from "./structures.js";

/** Turns a syntax tree of XPath 3.1 into closures. */
export class Compiler extends Loops {
  protected compileAfresh(expr: Expr): Compiled {
    const each = (exprs: readonly Expr[]): Compiled[] =>
      exprs.map((operand) => this.compile(operand));
    switch (expr.type) {
      case "string":
        return constant(expr.value);
      case "number":
        return constant(expr.typed ?? expr.value);
      case "context":
      case "placeholder":
        return single(at(expr, (focus) => focus.context));
      case "variable":
        return compileVariable(this, expr.name);
      case "root":
        return compileRoot(expr);
      case "step":
        return compileStep(this, expr);
      case "path":
        return this.compileAfresh(asOperators(expr.steps));
      case "filter":
        return compileFilter(this, expr);
      case "binary":
        return compileBinary(this, expr);
      case "negate":
      case "plus": {
        const isNegative = expr.type === "negate";
        const operand = operandOf(this.compile(expr.operand), isNegative ? "-" : "+");
        return single(
          at(expr, (focus) => {
            const value = operand(focus);
            return value === undefined ? undefined : withSign(value, isNegative);
          }),
        );
      }
      case "sequence": {
        const parts = each(expr.operands);
        if (parts.length === 0) return single(() => undefined);
        return { all: at(expr, (focus) => concatenated(parts.map(({ all }) => all(focus)))) };
      }
      case "if":
        return choice(expr.operands[0], each(expr.operands));
      case "binding":
        return compileBinding(this, expr);
      case "call":
        return compileCall(this, expr);
      case "apply":
        return compileApplication(this, expr, this.compile(expr.callee), expr.args);
      case "function-reference":
        return compileReference(expr.name, expr.arity);
      case "function":
        return compileFunction(this, expr);
      case "map":
        return compileMap(expr, each(expr.operands));
      case "array": {
        const members = each(expr.operands);
        return single((focus) => new ArrayItem(members.map(({ all }) => all(focus))));
      }
      case "array-of":
        return compileArrayOf(expr, this.compile(expr.operand));
      case "lookup":
        return compileLookup(expr, this.compile(expr.base), expr.key && this.compile(expr.key));
      default:
        return typed(expr, this.compile(expr.operand));
    }
  }
}

function choice(test: Expr, [first, then, otherwise]: Compiled[]): Compiled {
  const holds = testOf(first, test);
  const either = <Result>(one?: Run<Result>, other?: Run<Result>): Run<Result> | undefined =>
    one && other && ((focus) => (holds(focus) ? one(focus) : other(focus)));
  return {
    all: (focus) => (holds(focus) ? then : otherwise).all(focus),
    one: either(then.one, otherwise.one),
    test: either(then.test, otherwise.test),
  };
}

/** `instance of`, `treat as`, `cast as` and `castable as`. */
function typed(expr: Extract<Expr, { as: unknown }>, operand: Compiled): Compiled {
  const { all } = operand;
  switch (expr.type) {
    case "instance":
      return condition((focus) => hasType(all(focus), expr.as));
    case "treat":
      return {
        all: at(expr, (focus) => {
          const items = all(focus);
          return hasType(items, expr.as)
            ? items
            : fail("XPDY0050", `The value is not of the type ${expr.as.written}.`);
        }),
      };
    case "castable":
      return condition(
        at(expr, (focus) => {
          const values = atomized(all(focus));
          const value = values.at(0);
          return value === undefined
            ? expr.allowsEmpty
            : values.length === 1 && isCastable(value, expr.as, focus.evaluation);
        }),
      );
    case "cast": {
      const valueOf = operandOf(operand, "cast as");
      const cast: Compiled["all"] = at(expr, (focus) => {
        const value = valueOf(focus);
        if (value !== undefined) return castTo(value, expr.as, focus.evaluation);
        return expr.allowsEmpty
          ? []
          : fail(
              "XPTY0004",
              `Nothing cannot be cast to ${expr.as.name}. Write ${expr.as.name}? to allow it.`,
            );
      });
      return expr.as.isList ? { all: cast } : { all: cast, one: (focus) => cast(focus).at(0) };
    }
  }
}
