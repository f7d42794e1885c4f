// fontoxpath compares two nodes by listing their parent's children, so its paths and unions are
// quadratic. Here each axis step and each sort becomes a call to our own evaluator, which also
// gives both versions one set of namespace rules. Other steps and predicates stay fontoxpath's.

import { Id, type NodeId } from "../../tree/kinds.js";
import { anyNodeOn, isReverse, type Expr, type Step } from "../syntax/ast.js";
import { focusOf, Uses } from "../syntax/focus.js";
import { asBoolean, asNodes, type NodeSet } from "../v1/compiled.js";
import { Compiler, isLocationStep } from "../v1/compiler.js";
import { commonType, givesNodes, isCommonPath, mayCount } from "./analysis.js";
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

/** A path so far: what fontoxpath finds, if anything, and then the steps that we take from it. */
interface PathSoFar {
  readonly start: string | undefined;
  readonly steps: readonly Expr[];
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

  private startsAtFixedRoot(path: Expr): boolean {
    return focusOf(path) === Uses.Root && this.bridge.scope.root !== undefined;
  }

  private atContext(
    type: "nodes" | "integer" | "boolean",
    path: Expr,
    run: (node: NodeId) => readonly NodeId[] | number | boolean,
  ): string {
    const { bridge } = this;
    if (this.startsAtFixedRoot(path)) return bridge.call(type, [], () => run(bridge.scope.context));
    return bridge.call(type, ["."], (item: unknown) => run(nodeOf(item, AS_CONTEXT)));
  }

  path([first, ...rest]: readonly Expr[]): string {
    let path: PathSoFar = { start: undefined, steps: [] };
    if (first.type === "step") path = this.addStep(path, first);
    else if (isLocationStep(first) || isCommonPath(first)) path = { ...path, steps: [first] };
    else path = { ...path, start: this.writing.write(first) };
    for (const step of rest) {
      if (step.type === "step") path = this.addStep(path, step);
      else if (step.type === "context") path = { ...path, steps: [...path.steps, step] };
      else path = { start: this.mapped(this.finish(path), step), steps: [] };
    }
    return this.finish(path);
  }

  private finish({ start, steps }: PathSoFar): string {
    if (steps.length === 0) return start ?? ".";
    if (start === undefined) return this.nodes(pathOf(steps));
    const { bridge } = this;
    const compiled = this.compiler.steps(steps);
    return bridge.call("nodes", [arrayOf(start)], (items: unknown[]) => {
      const contexts = bridge.scope.order.sort(nodesOf(items, 'before "/"'));
      return compiled.reduce((nodes, step) => step.fromAll(nodes), contexts);
    });
  }

  private addStep(path: PathSoFar, step: Step): PathSoFar {
    const foreign = step.predicates.findIndex((predicate) => !commonType(predicate));
    if (foreign < 0) return { ...path, steps: [...path.steps, step] };
    const ours: Step = { ...step, predicates: step.predicates.slice(0, foreign) };
    const theirs = step.predicates.slice(foreign);
    const extended = { ...path, steps: [...path.steps, ours] };
    const looksAtSiblings =
      step.axis === "child" && theirs.some((predicate) => focusOf(predicate) & Uses.Parent);
    if (!looksAtSiblings && !theirs.some(mayCount)) {
      const joined = this.joined(extended, theirs[0]);
      const filters = this.writing.predicates(joined ? theirs.slice(1) : theirs);
      return { start: `(${joined ?? this.finish(extended)})${filters}`, steps: [] };
    }
    // Positions count from each context node. Of all that `//` gives, few have such a child.
    const parents = { ...extended, steps: [...extended.steps, anyNodeOn("parent")] };
    const contexts = this.finish(step.axis === "child" && path.steps.length > 0 ? parents : path);
    const nodes = `(${this.alongAxis(ours)})`;
    const each = looksAtSiblings
      ? `(${this.writing.amongSiblings(nodes, theirs)})`
      : nodes + this.writing.predicates(theirs);
    return { start: this.ordered(`(${contexts}) ! ${each}`), steps: [] };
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

  /** `//a[@k = $k]` looks its nodes up by key, as it mostly runs once for each of many keys. */
  private joined(path: PathSoFar, predicate: Expr): string | undefined {
    if (predicate.type !== "binary" || predicate.operator !== "=") return undefined;
    const candidates = pathOf(path.steps);
    if (path.start !== undefined || !this.startsAtFixedRoot(candidates)) return undefined;
    const { left, right } = predicate;
    const [key, wanted] = commonType(left) === "nodes" ? [left, right] : [right, left];
    if (commonType(key) !== "nodes" || focusOf(wanted) > Uses.Root) return undefined;

    const { bridge } = this;
    const { scope } = bridge;
    const [nodes, keys] = [this.compile(candidates), this.compile(key)];
    let index: Map<string, NodeId[]> | undefined;
    const buildIndex = (): Map<string, NodeId[]> => {
      const byKey = new Map<string, NodeId[]>();
      for (const node of nodes.all(scope.context, 1, 1)) {
        for (const value of keys.all(node, 1, 1).map((found) => scope.valueOf(found))) {
          if (!byKey.get(value)?.push(node)) byKey.set(value, [node]);
        }
      }
      return byKey;
    };
    const areStrings = bridge.call("boolean", ["$wanted"], (values: unknown[]) =>
      values.every((value) => typeof value === "string"),
    );
    const found = bridge.call("nodes", ["$wanted"], (values: string[]) => {
      const byKey = (index ??= buildIndex());
      return scope.order.sort([...new Set(values)].flatMap((value) => byKey.get(value) ?? []));
    });
    const isAny = this.exists(candidates);
    const scanned = `(${this.nodes(candidates)})[(${this.writing.write(key)}) = $values]`;
    return (
      `if (${isAny}) then let $values := data(${this.writing.write(wanted)}), ` +
      `$wanted := ${arrayOf("$values")} return if (${areStrings}) then ${found} else ${scanned} ` +
      "else ()"
    );
  }

  /** A step that is no axis step gives either nodes, which are put in order, or values. */
  private mapped(contexts: string, step: Expr): string {
    const results = `(${contexts}) ! (${this.writing.repeated(step)})`;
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
  return steps.length === 1 ? steps[0] : { type: "path", steps };
}
