// Calls, and functions as values: https://www.w3.org/TR/xpath-31/#id-eval-function-call

import { contentOf, double, qName, toDouble, textOf, XS, type Value } from "#core/datatypes";
import { fail, staticError } from "../error.js";
import type { Definition } from "../functions/definition.js";
import { definitionOf, nearestFunction } from "../functions/library.js";
import {
  standardName,
  writtenName,
  type BoundName,
  type Call,
  type Expr,
  type InlineFunction,
  type SequenceType,
} from "../syntax/ast.js";
import type { Focus } from "../values/evaluation.js";
import { FunctionItem, type Item, type Sequence } from "../values/items.js";
import { spendOnText } from "../values/limits.js";
import { describe, isUntypedNode, stringValue } from "../values/sequences.js";
import { asFunction, checkCount, converted, convertedItem, isAtomicType } from "../values/types.js";
import { checkPrefix } from "./bindings.js";
import { at, condition, single, testOf, valueOf, type Compiled, type Run } from "./compiled.js";
import type { Loops } from "./loops.js";

const DEFAULTS: Readonly<Record<string, Compiled>> = {
  ".": single((focus) => focus.context),
  "string(.)": single((focus) => stringValue(focus.context)),
};

/** An argument as the body of a built-in function takes it. */
function argument(compiled: Compiled, type: SequenceType, taker: string): Run<unknown> {
  if (type.max > 1)
    return type.item.kind === "item" && type.min === 0
      ? compiled.all
      : (focus) => converted(compiled.all(focus), type, taker);
  const several = (): void => checkCount(2, type, taker);
  const atomic = type.item.kind === "atomic" ? type.item.type : undefined;
  const first: Run<Item | undefined> = (focus) => {
    const items = compiled.all(focus);
    if (items.length > 1) several();
    return items.at(0);
  };
  const get = isAtomicType(type.item) ? valueOf(compiled, several) : (compiled.one ?? first);
  const plain =
    atomic === XS.string
      ? textOf
      : atomic === XS.double || (atomic === XS.integer && type.min > 0)
        ? toDouble
        : atomic === XS.integer
          ? contentOf
          : undefined;
  const { one } = compiled;
  const convert: Run<unknown> = (focus) => {
    const item = get(focus);
    if (item === undefined) return checkCount(0, type, taker);
    const value = convertedItem(item, type, taker);
    return plain ? plain(value as Value) : value;
  };
  if (atomic !== XS.string || !one) return convert;
  // Strings and the text of nodes are most arguments, and need no cast.
  return (focus) => {
    const item = one(focus);
    if (typeof item === "string") return item;
    if (isUntypedNode(item)) return item.text;
    const value = converted(item === undefined ? [] : [item], type, taker).at(0);
    return value === undefined ? undefined : textOf(value as Value);
  };
}

function invocation(definition: Definition, given: readonly Compiled[]): Run<unknown> {
  const { name, body } = definition;
  const fallback = definition.defaultFor(given.length);
  const args = (fallback ? [...given, DEFAULTS[fallback]] : given).map((arg, index) =>
    argument(arg, definition.parameter(index), `${name}()`),
  );
  const [first, second, third] = args;
  if (args.length === 1) return (focus) => body.call(focus, first(focus));
  if (args.length === 2) return (focus) => body.call(focus, first(focus), second(focus));
  if (args.length === 3)
    return (focus) => body.call(focus, first(focus), second(focus), third(focus));
  return (focus) =>
    body.apply(
      focus,
      args.map((arg) => arg(focus)),
    );
}

function called(
  definition: Definition,
  args: readonly Compiled[],
  place: <Result>(run: Run<Result>) => Run<Result>,
): Compiled {
  const run = invocation(definition, args);
  const { item, min, max } = definition.result;
  const type = item.kind === "atomic" ? item.type : undefined;
  if (max > 1) return { all: place(run as Run<Sequence>) };
  if (type === XS.boolean && min === 1) return condition(place(run as Run<boolean>));
  return single(
    place((focus) => {
      const result = run(focus) as Item | undefined;
      if (typeof result === "string") spendOnText(result.length);
      return type === XS.double && typeof result === "number" ? double(result) : result;
    }),
  );
}

/** A function that needs the context keeps the one that it was named in. */
function itemFor(definition: Definition, arity: number): Run<FunctionItem> {
  const indexes = Array.from({ length: arity }, (_, index) => index);
  const args = indexes.map((index): Compiled => ({ all: ({ locals }) => locals[index] }));
  const { all } = called(definition, args, (run) => run);
  const signature = {
    parameters: indexes.map((index) => definition.parameter(index)),
    result: definition.result,
  };
  const name = qName(definition.uri, definition.prefix, definition.local);
  return (focus) => {
    const kept = focus.frozen([]);
    return new FunctionItem(signature, (values) => all(kept.frozen([...values])), name);
  };
}

/** More arguments than anyone could write. */
const MOST_ARGUMENTS = 1_000_000;

/** For `function-lookup`. */
export function lookUpFunction(key: string, arity: number, focus: Focus): FunctionItem | undefined {
  const definition = definitionOf(key);
  return definition?.takes(arity) && arity <= MOST_ARGUMENTS
    ? itemFor(definition, arity)(focus)
    : undefined;
}

function definitionFor(name: BoundName, arity: number): Definition {
  const definition = definitionOf(name.key);
  if (arity > MOST_ARGUMENTS && definition?.takes(arity))
    throw staticError("FOAR0002", "These are too many arguments.", name);
  if (definition?.takes(arity)) return definition;
  const near = definition ? undefined : nearestFunction(writtenName(name));
  const reason = definition ? ` with ${arity} ${arity === 1 ? "argument" : "arguments"}` : "";
  const hint = definition
    ? ` It is ${definition.written}.`
    : near
      ? ` Did you mean ${near}()?`
      : "";
  throw staticError(
    "XPST0017",
    `The function ${writtenName(name)}() is not available${reason}.${hint}`,
    name,
  );
}

export function compileReference(name: BoundName, arity: number): Compiled {
  return single(itemFor(definitionFor(name, arity), arity));
}

export function compileCall(loops: Loops, expr: Call): Compiled {
  const added = loops.functions?.get(expr.name.key);
  const { length } = expr.args;
  const definition = added?.takes(length) ? added : definitionFor(expr.name, length);
  if (expr.args.some(({ type }) => type === "placeholder"))
    return compileApplication(
      loops,
      expr,
      compileReference(expr.name, expr.args.length),
      expr.args,
    );
  const args = expr.args.map((arg) => loops.compile(arg));
  // These need no more of their argument than its truth.
  const name = standardName(expr);
  if (name === "not" || name === "boolean") {
    const test = testOf(args[0], expr);
    return condition(name === "not" ? (focus) => !test(focus) : test);
  }
  return called(definition, args, (run) => at(expr, run));
}

function partial(target: FunctionItem, given: readonly (Sequence | undefined)[]): FunctionItem {
  const { parameters, result } = target.signature;
  const fixed = given.map((arg, index) => arg && converted(arg, parameters[index], "a function"));
  const signature = { parameters: parameters.filter((_, index) => !fixed[index]), result };
  return new FunctionItem(signature, (args) => {
    let next = 0;
    return target.call(fixed.map((arg) => arg ?? args[next++]));
  });
}

export function compileApplication(
  loops: Loops,
  expr: Expr,
  callee: Compiled,
  exprs: readonly Expr[],
): Compiled {
  const args = exprs.map((arg) =>
    arg.type === "placeholder" ? undefined : loops.compile(arg).all,
  );
  const isPartial = args.includes(undefined);
  const all: Run<Sequence> = (focus) => {
    const items = callee.all(focus);
    const item = items.length === 1 ? items.at(0) : undefined;
    const target = item === undefined ? undefined : asFunction(item);
    if (!target)
      return fail(
        "XPTY0004",
        `Expected one function to call, but got ${item === undefined ? `${items.length} items` : describe(item)}.`,
      );
    if (target.arity !== args.length)
      fail("XPTY0004", `A function of arity ${target.arity} got ${args.length} arguments.`);
    const values = args.map((arg) => arg?.(focus));
    return isPartial ? [partial(target, values)] : target.call(values as Sequence[]);
  };
  return { all: at(expr, all) };
}

export function compileFunction(
  loops: Loops,
  { names, signature, body }: InlineFunction,
): Compiled {
  names.forEach(checkPrefix);
  const inScope = loops.locals.length;
  const { all } = loops.forEachValue(names, false, () => loops.compile(body));
  return single((outer) => {
    const captured = outer.inner(1).frozen(outer.locals.slice(0, inScope));
    return new FunctionItem(signature, (args) => {
      const locals = captured.locals.slice();
      args.forEach(
        (arg, index) =>
          (locals[inScope + index] = converted(arg, signature.parameters[index], "a function")),
      );
      return converted(all(captured.frozen(locals)), signature.result, "a function's result");
    });
  });
}
