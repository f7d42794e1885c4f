// Variables, and `for`, `let`, `some` and `every`.

import { double, type Value } from "#core/datatypes";
import { Id } from "#core/tree";
import type { Item as Given } from "#core/xpath/model";
import { staticError } from "../error.js";
import type { Binding, BoundName, Expr } from "../syntax/ast.js";
import { focusOf } from "../syntax/focus.js";
import type { Evaluation, Focus } from "../values/evaluation.js";
import { NodeItem, type Item, type Sequence } from "../values/items.js";
import { concatenated, SequenceBuilder } from "../values/sequences.js";
import { freeVariables } from "./analysis.js";
import { at, condition, testOf, type Compiled, type Run } from "./compiled.js";
import { equationIn, narrowing, type Narrowing } from "./joins.js";
import type { Loops } from "./loops.js";

/** The value that the caller gave a variable. */
export function externalValue(evaluation: Evaluation, name: BoundName): Sequence {
  const { home } = evaluation;
  const typed = (value: string | number | boolean): Value =>
    typeof value !== "number" ? value : Number.isSafeInteger(value) ? value + 0 : double(value);
  const itemOf = (given: Given): Item => {
    const node = home.nodeOf(given);
    return node === Id.None && typeof given === "object" && "value" in given
      ? typed(given.value)
      : new NodeItem(home, node);
  };
  return evaluation.kept(`variable ${name.key}`, () => {
    const value = home.variable(name);
    return typeof value === "object" ? concatenated([value.map(itemOf)]) : [typed(value)];
  });
}

export function compileVariable(loops: Loops, name: BoundName): Compiled {
  const slot = loops.slotOf(name.key);
  if (slot < 0) {
    loops.externals.push(name);
    return { all: ({ evaluation }) => externalValue(evaluation, name) };
  }
  const all: Run<Sequence> = ({ locals }) => locals[slot];
  return loops.locals[slot].isSingle ? { all, one: ({ locals }) => locals[slot].at(0) } : { all };
}

export function checkPrefix(name: BoundName): void {
  if (!name.key.startsWith("Q{"))
    throw staticError("XPST0081", `The prefix "${name.prefix}" is unknown.`, name);
}

/** What must hold for an item to add anything. */
function guardOf({ keyword, body }: Binding): Expr | undefined {
  if (keyword !== "for") return keyword === "some" ? body : undefined;
  if (body.type === "filter" && body.predicates.length === 1 && focusOf(body.predicates[0]) === 0)
    return body.predicates[0];
  const otherwise = body.type === "if" ? body.operands[2] : undefined;
  return body.type === "if" && otherwise?.type === "sequence" && otherwise.operands.length === 0
    ? body.operands[0]
    : undefined;
}

function narrowingFor(
  loops: Loops,
  expr: Binding,
  enter: (items: Sequence, index: number, focus: Focus) => void,
): Narrowing | undefined {
  const own = expr.name.key;
  const isKey = (side: Expr): boolean => freeVariables(side).has(own);
  const guard = guardOf(expr);
  const equation = guard && equationIn(guard, isKey, (side) => !isKey(side));
  if (!equation) return undefined;
  const [key, wanted] = [equation.key, equation.wanted].map((side) => loops.compile(side).all);
  return narrowing(
    equation,
    key,
    wanted,
    loops.dependenciesOf(equation.key, focusOf(equation.key), own),
    enter,
  );
}

export function compileBinding(loops: Loops, expr: Binding): Compiled {
  const { keyword, name } = expr;
  checkPrefix(name);
  const value = loops.compile(expr.value);
  const slot = loops.locals.length;
  if (keyword === "let") {
    const body = loops.naming(name, expr.value, value.one !== undefined, () =>
      loops.compile(expr.body),
    );
    const then =
      <Result>(run: Run<Result>): Run<Result> =>
      (focus) => ((focus.locals[slot] = value.all(focus)), run(focus));
    return {
      all: then(body.all),
      one: body.one && then(body.one),
      test: body.test && then(body.test),
    };
  }

  const enter = (items: Sequence, index: number, { locals }: Focus): void =>
    void (locals[slot] = [items.at(index) as Item]);
  const isRepeated = loops.depth > 0;
  const [body, narrow] = loops.forEachValue(
    [name],
    true,
    () =>
      [
        loops.compile(expr.body),
        isRepeated ? narrowingFor(loops, expr, enter) : undefined,
      ] as const,
  );
  /** Whether `visit` stopped the loop. */
  const some = (focus: Focus, visit: Run<boolean>): boolean => {
    const items = value.all(focus);
    const candidates = narrow?.(items, focus);
    const count = (candidates ?? items).length;
    for (let next = 0; next < count; next++) {
      enter(items, candidates ? candidates[next] : next, focus);
      if (visit(focus)) return true;
    }
    return false;
  };
  if (keyword === "for") {
    const all: Run<Sequence> = (focus) => {
      const results = new SequenceBuilder();
      const { all: each, one } = body;
      some(focus, () => {
        const item = one?.(focus);
        if (!one) results.addAll(each(focus));
        else if (item !== undefined) results.add(item);
        return false;
      });
      return results.finish();
    };
    return { all: at(expr, all) };
  }
  const holds = testOf(body, expr.body);
  const fails: Run<boolean> = (focus) => !holds(focus);
  return condition(
    at(expr, keyword === "some" ? (focus) => some(focus, holds) : (focus) => !some(focus, fails)),
  );
}
