import { Id, Kind, type NodeId } from "#core/tree";
import { compileTest, type Matcher } from "../axes/node-tests.js";
import { applyPredicates, type Predicate } from "../axes/predicates.js";
import { compileStep, remembering, rootStep, type CompiledStep } from "../axes/steps.js";
import type { Scope } from "../scope.js";
import {
  isAnyNodeOn,
  writtenName,
  type Binary,
  type Expr,
  type Name,
  type Step,
} from "../syntax/ast.js";
import { focusOf, Uses } from "../syntax/focus.js";
import { compileComparison, isComparison } from "./comparisons.js";
import {
  asBoolean,
  asNodes,
  asNumber,
  boolean,
  listed,
  NotVersion1,
  number,
  shared,
  string,
  type Compiled,
  type NodeSet,
  type Run,
} from "./compiled.js";
import { compileCall, CONTEXT_NODE } from "./functions.js";
import { pathFromContext, pathFromSet } from "./location-paths.js";
import { predicateOf } from "./predicates.js";

const ARITHMETIC: Readonly<Record<string, (a: Run<number>, b: Run<number>) => Run<number>>> = {
  "+": (a, b) => (node, at, size) => a(node, at, size) + b(node, at, size),
  "-": (a, b) => (node, at, size) => a(node, at, size) - b(node, at, size),
  "*": (a, b) => (node, at, size) => a(node, at, size) * b(node, at, size),
  div: (a, b) => (node, at, size) => a(node, at, size) / b(node, at, size),
  mod: (a, b) => (node, at, size) => a(node, at, size) % b(node, at, size),
};

/** Turns a syntax tree into closures over one store, for one evaluation. */
export class Compiler {
  private predicateDepth = 0;

  constructor(private readonly scope: Scope) {}

  compile(expr: Expr): Compiled {
    const value = this.compileAfresh(expr);
    const isLiteral = expr.type === "string" || expr.type === "number";
    if (this.predicateDepth === 0 || isLiteral) return value;
    // A predicate runs for many nodes, but `//b/@k` in it has one value, and `../b` one a parent.
    const { scope } = this;
    switch (focusOf(expr)) {
      case Uses.Nothing:
        return shared(value, () => Id.None);
      case Uses.Root:
        return shared(value, (node) => scope.rootAt(node));
      case Uses.Parent:
        return shared(value, ancestorAt(scope, leadingParents(expr)));
      default:
        return value;
    }
  }

  private compileAfresh(expr: Expr): Compiled {
    switch (expr.type) {
      case "string":
        return string(() => expr.value);
      case "number":
        return number(() => expr.value);
      case "variable":
        return this.variable(expr.name);
      case "negate": {
        const operand = asNumber(this.scope, this.compile(expr.operand));
        return number((node, position, size) => -operand(node, position, size));
      }
      case "binary":
        return this.binary(expr);
      case "call": {
        const args = expr.args.map((arg) => this.compile(arg));
        return compileCall(this.scope, expr.name, args);
      }
      case "filter":
        return this.filter(expr.base, expr.predicates);
      case "context":
        return CONTEXT_NODE;
      case "root":
      case "step":
        return this.path([expr]);
      case "path":
        return this.path(expr.steps);
      default:
        throw new NotVersion1("XPST0003", "This syntax is not XPath 1.0.", expr);
    }
  }

  private variable(name: Name): Compiled {
    const value = this.scope.variable(name);
    if (typeof value === "string") return string(() => value);
    if (typeof value === "number") return number(() => value);
    if (typeof value === "boolean") return boolean(() => value);
    const given = value.map((item) => this.scope.nodeOf(item));
    if (given.includes(Id.None)) {
      const message = `XPath 1.0 has no lists of values, such as $${writtenName(name)}.`;
      throw new NotVersion1("XPTY0004", message, name);
    }
    const nodes = this.scope.order.sort(given);
    return listed(() => nodes);
  }

  private binary({ operator, left, right }: Binary): Compiled {
    const { scope } = this;
    const a = this.compile(left);
    const b = this.compile(right);
    if (isComparison(operator)) return boolean(compileComparison(scope, a, operator, b));
    if (operator === "|")
      return this.union(asNodes(a, 'before "|"', left), asNodes(b, 'after "|"', right));
    if (operator !== "and" && operator !== "or") {
      return number(ARITHMETIC[operator](asNumber(scope, a), asNumber(scope, b)));
    }
    return boolean((operator === "and" ? both : either)(asBoolean(a), asBoolean(b)));
  }

  private union(a: NodeSet, b: NodeSet): NodeSet {
    const { order } = this.scope;
    return {
      ...listed((node, at, size) => order.merge(a.all(node, at, size), b.all(node, at, size))),
      some: (test) => either(a.some(test), b.some(test)),
    };
  }

  private filter(base: Expr, exprs: readonly Expr[]): NodeSet {
    const { all, first } = asNodes(this.compile(base), 'before "["', base);
    const predicates = exprs.map((expr) => this.predicate(expr));
    const candidates: NodeSet["all"] =
      predicates[0].limit === 1
        ? (node, at, size) => [first(node, at, size)].filter((found) => found !== Id.None)
        : all;
    return listed((node, at, size) => applyPredicates(candidates(node, at, size), predicates));
  }

  private predicate(expr: Expr): Predicate {
    this.predicateDepth++;
    const value = this.compile(expr);
    this.predicateDepth--;
    return predicateOf(expr, value, (part) => {
      if (part.type === "number") return part.value;
      const constant = part.type === "variable" && this.scope.variable(part.name);
      return typeof constant === "number" ? constant : undefined;
    });
  }

  private path(exprs: readonly Expr[]): NodeSet {
    const [first, ...rest] = exprs;
    if (!isLocationStep(first)) {
      return pathFromSet(asNodes(this.compile(first), 'before "/"', first), this.steps(rest));
    }
    const steps = this.steps(exprs);
    return steps.length === 0 ? CONTEXT_NODE : pathFromContext(this.scope, steps);
  }

  /** Compiles location steps, with `.` left out and `//` made as narrow as the next step allows. */
  steps(exprs: readonly Expr[]): CompiledStep[] {
    const { scope } = this;
    const steps: CompiledStep[] = [];
    const moves = exprs.filter((expr) => expr.type !== "context" && !isAnyNodeOn("self", expr));
    const isDeep = (index: number): boolean =>
      index >= 0 && isAnyNodeOn("descendant-or-self", moves[index]);
    for (const [index, expr] of moves.entries()) {
      if (expr.type === "root") steps.push(rootStep(scope));
      if (expr.type !== "step" || (isDeep(index) && leadsBelow(moves[index + 1]))) continue;
      const test = compileTest(scope, expr.test, expr.axis);
      const predicates = expr.predicates.map((predicate) => this.predicate(predicate));
      let { axis } = expr;
      if (isDeep(index - 1) && leadsBelow(expr)) {
        // `//a[1]` is the first of each parent, and so is not `/descendant::a[1]`.
        const isPlain = !predicates.some((predicate) => predicate.isPositional);
        if (axis === "child" && isPlain) axis = "descendant";
        else steps.push(compileStep(scope, "descendant-or-self", containers(scope), []));
      }
      const step = compileStep(scope, axis, test, predicates);
      const isRevisited =
        this.predicateDepth > 0 &&
        (axis === "child" || axis === "descendant") &&
        steps.at(-1)?.axis.startsWith("ancestor");
      steps.push(isRevisited ? remembering(step) : step);
    }
    return steps;
  }
}

function isLocationStep(expr: Expr): boolean {
  return expr.type === "step" || expr.type === "root" || expr.type === "context";
}

function leadsBelow(expr: Expr | undefined): expr is Step {
  return expr?.type === "step" && (expr.axis === "child" || expr.axis === "attribute");
}

/** How many `..` an expression that depends on the parent is sure to start with. */
function leadingParents(expr: Expr): number {
  if (expr.type !== "path") return 1;
  const count = expr.steps.findIndex((step) => !isAnyNodeOn("parent", step));
  return count < 0 ? expr.steps.length : Math.max(count, 1);
}

function ancestorAt(scope: Scope, levels: number): (node: NodeId) => NodeId {
  return (node) => {
    for (let left = levels; left > 0 && node !== Id.None; left--) node = scope.parentOf(node);
    return node;
  };
}

/** The nodes that can have children or attributes. */
function containers({ store }: Scope): Matcher {
  const accepts = (node: NodeId): boolean =>
    store.kind(node) === Kind.Element || store.parent(node) === Id.None;
  return { name: Id.None, accepts };
}

function both(a: Run<boolean>, b: Run<boolean>): Run<boolean> {
  return (node, position, size) => a(node, position, size) && b(node, position, size);
}

function either(a: Run<boolean>, b: Run<boolean>): Run<boolean> {
  return (node, position, size) => a(node, position, size) || b(node, position, size);
}
