// fontoxpath compares two nodes by listing their parent's children, so its paths and unions are
// quadratic. Here each axis step and each sort becomes a call to our own evaluator, which also
// gives both versions one set of namespace rules. Other steps and predicates stay fontoxpath's.

import { Id, type NodeId } from "#core/tree";
import { anyNodeOn, isReverse, type Expr, type Step } from "../syntax/ast.js";
import { focusOf, Uses } from "../syntax/focus.js";
import { asBoolean, asNodes, type NodeSet } from "../v1/compiled.js";
import { Compiler, isLocationStep } from "../v1/compiler.js";
import { commonType, givesNodes, mayCount } from "./analysis.js";
import { arrayOf, membersOf, nodeOf, nodesOf, type Bridge } from "./bridge.js";

const AS_CONTEXT = "as the context of a path";
/** A long axis is handed over in this many batches, each this many times as long as the last. */
const BATCHES = 6;
const BATCH_GROWTH = 8;

/** What this needs of the writer of whole expressions. */
export interface Writing {
  readonly write: (expr: Expr) => string;
  /** `[...]` for each. */
  readonly predicates: (predicates: readonly Expr[]) => string;
  /** The same after `nodes`, which are children of one parent. */
  readonly amongSiblings: (nodes: string, predicates: readonly Expr[]) => string;
  /** Writes an expression that runs once for each item of another. */
  readonly repeated: (expr: Expr) => string;
}

export class PathWriter {
  private readonly compiler: Compiler;

  constructor(
    private readonly bridge: Bridge,
    private readonly writing: Writing,
  ) {
    this.compiler = new Compiler(bridge.scope);
  }

  /** The nodes of a path for which `isCommonPath` holds. */
  nodes(path: Expr): string {
    const { all } = this.compile(path);
    return this.atContext("nodes", path, (node) => all(node, 1, 1));
  }

  count(path: Expr): string {
    const { count } = this.compile(path);
    return this.atContext("integer", path, (node) => count(node, 1, 1));
  }

  exists(path: Expr): string {
    const exists = asBoolean(this.compile(path));
    return this.atContext("boolean", path, (node) => exists(node, 1, 1));
  }

  private compile(path: Expr): NodeSet {
    return asNodes(this.compiler.compile(path), "here");
  }

  private atContext(
    type: "nodes" | "integer" | "boolean",
    path: Expr,
    run: (node: NodeId) => readonly NodeId[] | number | boolean,
  ): string {
    const { bridge } = this;
    const { root, context } = bridge.scope;
    if (focusOf(path) === Uses.Root && root !== undefined) {
      return bridge.call(type, [], () => run(context));
    }
    return bridge.call(type, ["."], (item: unknown) => run(nodeOf(item, AS_CONTEXT)));
  }

  /** The steps after the last that we cannot run are taken from all its nodes at once. */
  path(steps: readonly Expr[]): string {
    const isOurs = (step: Expr): boolean => isLocationStep(step) && commonType(step) !== undefined;
    const last = steps.findLastIndex((step) => !isOurs(step));
    const start = this.foreignStep(steps.slice(0, last), steps[last]);
    if (last === steps.length - 1) return start;
    const { bridge } = this;
    const compiled = this.compiler.steps(steps.slice(last + 1));
    return bridge.call("nodes", [arrayOf(start)], (items: unknown[]) => {
      const contexts = bridge.scope.order.sort(nodesOf(items, 'before "/"'));
      return compiled.reduce((nodes, step) => step.fromAll(nodes), contexts);
    });
  }

  private foreignStep(before: readonly Expr[], step: Expr): string {
    const { writing } = this;
    if (step.type !== "step") {
      return before.length === 0 ? writing.write(step) : this.mapped(pathOf(before), step);
    }
    const foreign = step.predicates.findIndex((predicate) => !commonType(predicate));
    const ours: Step = { ...step, predicates: step.predicates.slice(0, foreign) };
    const predicates = step.predicates.slice(foreign);
    const looksAtSiblings =
      step.axis === "child" && predicates.some((predicate) => focusOf(predicate) & Uses.Parent);
    if (!looksAtSiblings && !predicates.some(mayCount)) {
      return writing.write({ type: "filter", base: pathOf([...before, ours]), predicates });
    }
    // Positions count from each context node. Of all that `//` gives, few have such a child.
    const narrows = step.axis === "child" && before.length > 0;
    const contexts = writing.write(
      pathOf(narrows ? [...before, ours, anyNodeOn("parent")] : before),
    );
    const nodes = `(${this.alongAxis(ours)})`;
    const each = looksAtSiblings
      ? `(${writing.amongSiblings(nodes, predicates)})`
      : nodes + writing.predicates(predicates);
    return this.ordered(`${contexts} ! ${each}`);
  }

  /** In the order of the axis. A long one comes in batches, so that `[...][1]` can stop early. */
  private alongAxis(step: Step): string {
    const { walk } = this.compiler.steps([step])[0] ?? this.compiler.steps([SELF])[0];
    const slice = (item: unknown, from: number, to: number): NodeId[] => {
      const nodes: NodeId[] = [];
      walk(nodeOf(item, AS_CONTEXT), (node) => nodes.push(node) >= to);
      return nodes.slice(from);
    };
    const isLong = isReverse(step.axis) || step.axis.startsWith("following");
    if (!isLong) return this.bridge.call("nodes", ["."], (item) => slice(item, 0, Infinity));
    const batch = this.bridge.call("nodes", [".", "$batch"], (item: unknown, batch: number) => {
      const to = batch === BATCHES ? Infinity : BATCH_GROWTH ** batch;
      return slice(item, batch === 1 ? 0 : BATCH_GROWTH ** (batch - 1), to);
    });
    return `for $batch in 1 to ${BATCHES} return ${batch}`;
  }

  /** A step that is no axis step gives either nodes, which are put in order, or values. */
  private mapped(contexts: Expr, step: Expr): string {
    const results = `${this.writing.write(contexts)} ! ${this.writing.repeated(step)}`;
    if (givesNodes(step)) return this.ordered(results);
    return (
      `let $results := ${arrayOf(results)} return ` +
      "if (array:size($results) > 0 and $results(1) instance of node()) " +
      `then ${this.sorted("$results")} else ${membersOf("$results")}`
    );
  }

  private ordered(sequence: string): string {
    return this.sorted(arrayOf(sequence));
  }

  private sorted(array: string): string {
    return this.bridge.call("nodes", [array], (items: unknown[]) =>
      this.bridge.scope.order.sort(nodesOf(items, "among the nodes of a path")),
    );
  }

  /** `|`, `intersect` or `except`. */
  combined(left: string, operator: string, right: string): string {
    const { order } = this.bridge.scope;
    const args = [arrayOf(left), arrayOf(right)];
    return this.bridge.call("nodes", args, (...sides: unknown[][]) => {
      const [a, b] = sides.map((items) => nodesOf(items, `on each side of "${operator}"`));
      if (operator === "|") return order.sort(a.concat(b));
      const others = new Set(b);
      return order.sort(a.filter((node) => others.has(node) === (operator === "intersect")));
    });
  }

  /** `<<` or `>>`. */
  compared(left: string, operator: string, right: string): string {
    const { order } = this.bridge.scope;
    return this.bridge.call("boolean", [left, right], (...sides: unknown[]) => {
      const [a, b] = sides.map((item) =>
        item === null ? Id.None : nodeOf(item, `on each side of "${operator}"`),
      );
      if (a === Id.None || b === Id.None) return null;
      return operator === "<<" ? order.compare(a, b) < 0 : order.compare(a, b) > 0;
    });
  }
}

/** `self::node()`, in a form that the compiler does not leave out. */
const SELF: Step = { ...anyNodeOn("self"), predicates: [{ type: "number", value: 1, text: "1" }] };

function pathOf(steps: readonly Expr[]): Expr {
  return steps.length > 1 ? { type: "path", steps } : (steps[0] ?? { type: "context" });
}
