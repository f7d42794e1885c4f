// Writes a syntax tree as the expression that fontoxpath runs.

import { XPathError } from "../error.js";
import {
  FN_NAMESPACE,
  isExpr,
  standardName,
  writtenName,
  type Binary,
  type Binding,
  type Call,
  type Expr,
  type InlineFunction,
  type Name,
  type Part,
} from "../syntax/ast.js";
import { countsPositions, focusOf, Uses } from "../syntax/focus.js";
import { givesNodes, isCommonPath } from "./analysis.js";
import { arrayOf, membersOf, type Bridge } from "./bridge.js";
import { addedFunction } from "./functions.js";
import { Join } from "./joins.js";
import { Loops, type Loop } from "./loops.js";
import { PathWriter } from "./path-writer.js";
import { Variables } from "./variables.js";

const XS_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

/** For functions and types these win over a document's own: `math` is often MathML there. */
const STANDARD_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["fn", FN_NAMESPACE],
  ["xs", XS_NAMESPACE],
  ["math", `${FN_NAMESPACE}/math`],
  ["map", `${FN_NAMESPACE}/map`],
  ["array", `${FN_NAMESPACE}/array`],
]);

export class Writer {
  /** Where each function is first named, by `Q{uri}local#arity`. */
  readonly functionNames = new Map<string, Name>();
  private readonly variables: Variables;
  private readonly paths: PathWriter;
  private readonly loops: Loops;

  constructor(private readonly bridge: Bridge) {
    this.variables = new Variables(bridge);
    this.loops = new Loops(this.variables, bridge.scope.root !== undefined);
    this.paths = new PathWriter(bridge, {
      write: (expr) => this.write(expr),
      predicates: (predicates) => this.predicates(predicates),
      amongSiblings: (nodes, predicates) =>
        `let $siblings := ${nodes} return ` +
        this.loops.within(() => `$siblings${this.predicates(predicates)}`, "$siblings[1]"),
      repeated: (expr) => this.loops.repeating(() => this.write(expr)),
    });
  }

  /** The result can stand as an operand anywhere. */
  write(expr: Expr): string {
    if (expr.type === "placeholder") return "?";
    const isAtom = ["string", "number", "variable"].includes(expr.type);
    const loop = isAtom ? undefined : this.loops.invariantIn(expr);
    if (loop) return this.loops.hoist(loop, () => this.write(expr));
    const write = (): string => this.writeInPlace(expr);
    return `(${isLoop(expr) ? this.loops.within(write) : write()})`;
  }

  private writeInPlace(expr: Expr): string {
    if (isCommonPath(expr)) return this.paths.nodes(expr);
    switch (expr.type) {
      case "string":
        return this.variables.string(expr.value);
      case "number":
        return expr.text;
      case "variable":
        return this.variables.reference(expr.name);
      case "negate":
        return `-${this.write(expr.operand)}`;
      case "binary":
        return this.binary(expr);
      case "step":
        return this.paths.path([expr]);
      case "path":
        return this.paths.path(expr.steps);
      case "filter":
        return this.filter(expr.base, expr.predicates);
      case "call":
        return this.call(expr);
      case "function-reference":
        return this.reference(expr.name, expr.arity);
      case "binding":
        return this.binding(expr);
      case "function":
        return this.inlineFunction(expr);
      case "syntax":
        return this.parts(expr.parts);
      default:
        return ".";
    }
  }

  /** For an expression of which only the truth matters, so that a path can stop at its first node. */
  private condition(expr: Expr): string {
    return isCommonPath(expr) ? this.paths.exists(expr) : this.write(expr);
  }

  private predicates(predicates: readonly Expr[]): string {
    return this.loops.repeating(() =>
      predicates.map((expr) => `[${this.condition(expr)}]`).join(""),
    );
  }

  private filter(base: Expr, predicates: readonly Expr[]): string {
    const [first, ...rest] = predicates;
    const loop = this.loops.invariantIn(base);
    const quick = loop && (this.picked(loop, base, first) ?? this.joined(loop, base, first));
    return quick
      ? `(${quick})${this.predicates(rest)}`
      : this.write(base) + this.predicates(predicates);
  }

  /** `$items[$i]`. fontoxpath copies a sequence to take one item from it, but not an array. */
  private picked(loop: Loop, base: Expr, position: Expr): string | undefined {
    if (focusOf(position) !== Uses.Nothing) return undefined;
    const array = this.loops.hoist(loop, () => arrayOf(this.write(base)));
    return (
      `let $at := ${this.write(position)} return if ($at instance of xs:integer) ` +
      `then (if ($at ge 1 and $at le array:size(${array})) then ${array}($at) else ()) ` +
      `else ${membersOf(array)}[$at]`
    );
  }

  /** `$items[@k = $k]`, where only `$k` changes in the loop. */
  private joined(loop: Loop, base: Expr, predicate: Expr): string | undefined {
    if (predicate.type !== "binary") return undefined;
    const { operator, left, right } = predicate;
    if (operator !== "=" && operator !== "eq") return undefined;
    const { loops } = this;
    const [key, value] = loops.needsFocus(left) ? [left, right] : [right, left];
    if (loops.needsFocus(value) || countsPositions(key)) return undefined;
    if (this.variables.usesNewerThan(loop.depth, key)) return undefined;
    const join = new Join(this.bridge, { operator, isUntyped: givesNodes(key) });
    const keyOfEach = (): string => loops.repeating(() => this.write(key));
    const items = loops.hoist(loop, () => arrayOf(this.write(base)));
    const index = loops.hoist(loop, () => loops.within(() => join.index(items, keyOfEach())));
    return `if (array:size(${items}) = 0) then () else ${join.filter(items, index, keyOfEach(), this.write(value))}`;
  }

  private binary({ operator, left, right }: Binary): string {
    switch (operator) {
      case "and":
      case "or":
        return `${this.condition(left)} ${operator} ${this.condition(right)}`;
      case "!":
        return `${this.write(left)} ! ${this.loops.repeating(() => this.write(right))}`;
      case "|":
      case "intersect":
      case "except":
        return this.paths.combined(this.write(left), operator, this.write(right));
      case "<<":
      case ">>":
        return this.paths.compared(this.write(left), operator, this.write(right));
    }
    const membership = operator === "=" && (this.among(left, right) ?? this.among(right, left));
    return membership || `${this.write(left)} ${operator} ${this.write(right)}`;
  }

  /** `value = list` by way of a set, if the list stays the same in a loop. */
  private among(value: Expr, list: Expr): string | undefined {
    const { loops } = this;
    const loop = mayBeLong(list) ? loops.invariantIn(list) : undefined;
    if (!loop) return undefined;
    const join = new Join(this.bridge, { operator: "=", isUntyped: false });
    const items = loops.hoist(loop, () => arrayOf(`data(${this.write(list)})`));
    const index = loops.hoist(loop, () => join.index(items, "."));
    return join.includes(items, index, this.write(value));
  }

  private call(call: Call): string {
    const { name, args } = call;
    if (args.length === 1 && isCommonPath(args[0])) {
      const standard = standardName(call);
      if (standard === "count") return this.paths.count(args[0]);
      if (standard === "exists" || standard === "boolean") return this.paths.exists(args[0]);
      if (standard === "empty" || standard === "not") return `not(${this.paths.exists(args[0])})`;
    }
    const values = args.map((arg) => this.write(arg));
    if (values.includes("?")) return `(${this.reference(name, args.length)})(${values.join(", ")})`;
    const expanded = this.functionName(name, args.length);
    const added = addedFunction(this.bridge, expanded, name.start, values);
    return added ?? `${expanded}(${values.join(", ")})`;
  }

  private reference(name: Name, arity: number): string {
    const expanded = this.functionName(name, arity);
    const parameters = Array.from({ length: Math.min(arity, 9) }, () => this.variables.newAlias());
    const added = addedFunction(this.bridge, expanded, name.start, parameters);
    return added ? `function(${parameters.join(", ")}) {${added}}` : `${expanded}#${arity}`;
  }

  private functionName(name: Name, arity: number): string {
    const uri = this.uriOf(name, FN_NAMESPACE);
    if (![...STANDARD_PREFIXES.values()].includes(uri)) {
      throw new XPathError(`The function ${writtenName(name)}() is not available.`, name.start);
    }
    const expanded = `Q{${uri}}${name.local}`;
    const key = `${expanded}#${arity}`;
    if (!this.functionNames.has(key)) this.functionNames.set(key, name);
    return expanded;
  }

  private uriOf(name: Name, unprefixed: string): string {
    const { scope } = this.bridge;
    const uri =
      name.uri ??
      (name.prefix === "" ? unprefixed : STANDARD_PREFIXES.get(name.prefix)) ??
      scope.namespaces.resolve(name.prefix, scope.context);
    if (uri === undefined) throw scope.unknownPrefix(name);
    return uri;
  }

  private parts(parts: readonly Part[]): string {
    const write = (part: Part): string => {
      if (typeof part === "string") return part;
      if (isExpr(part)) return this.write(part);
      if (this.uriOf(part, "") === XS_NAMESPACE) return `xs:${part.local}`;
      const message = `There is no type ${writtenName(part)}. The names of types start with "xs:".`;
      throw new XPathError(message, part.start);
    };
    return parts.map(write).join("");
  }

  private binding({ keyword, name, value, body }: Binding): string {
    const bound = this.write(value);
    return this.variables.with([name], ([alias]) => {
      if (keyword === "let") return `let ${alias} := ${bound} return ${this.write(body)}`;
      const each = this.loops.repeating(() => this.write(body));
      return `${keyword} ${alias} in ${bound} ${keyword === "for" ? "return" : "satisfies"} ${each}`;
    });
  }

  private inlineFunction({ parameters, result, body }: InlineFunction): string {
    const names = parameters.map(({ name }) => name);
    return this.variables.with(names, (aliases) => {
      const list = parameters.map(({ type }, index) => aliases[index] + this.parts(type));
      const text = this.loops.repeating(() => this.write(body));
      return `function(${list.join(", ")})${this.parts(result)} {${text}}`;
    });
  }
}

function isLoop(expr: Expr): boolean {
  if (expr.type === "binding") return expr.keyword !== "let";
  if (expr.type === "binary") return expr.operator === "!";
  return ["step", "path", "filter", "function"].includes(expr.type);
}

function mayBeLong(expr: Expr): boolean {
  return expr.type !== "string" && expr.type !== "number";
}
