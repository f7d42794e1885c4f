import { Id, type NodeId, type Store } from "#core/tree";
import { isNamespaceNode, kindOf, type ItemKind, type XPathOptions } from "#core/xpath/model";
import { compileTest, type Matcher } from "../axes/node-tests.js";
import { compileStep, type CompiledStep } from "../axes/steps.js";
import { idFinder } from "../ids.js";
import { Scope } from "../scope.js";
import { STANDARD_PREFIXES, type Axis, type Name, type NodeTest } from "../syntax/ast.js";

/** An axis and a test. The same object stands for the same move. */
export interface Move {
  readonly axis: Axis;
  readonly test: NodeTest;
}

export interface Origin {
  /** Its place in the order of the trees, where the queried one is first. */
  readonly rank: number;
  readonly baseUri?: string;
  readonly documentUri?: string;
  /** The queried tree, whose prefixes hold in the others too. */
  readonly home?: Scope;
}

const CHILDREN: Move = { axis: "child", test: { kind: "node" } };
const ATTRIBUTES: Move = { axis: "attribute", test: { kind: "node" } };

/** One of the stores that a 3.1 evaluation meets. A compiled expression knows none, so its steps are kept here. */
export class Tree extends Scope {
  readonly findIds = idFinder(this);
  private readonly steps = new Map<Move, CompiledStep>();
  private readonly matchers = new Map<NodeTest, Matcher>();

  constructor(
    store: Store,
    context: NodeId,
    options: XPathOptions,
    readonly origin: Origin,
  ) {
    super(store, context, options);
  }

  step(move: Move): CompiledStep {
    let step = this.steps.get(move);
    if (!step) {
      step = compileStep(this, move.axis, compileTest(this, move.test, move.axis), []);
      this.steps.set(move, step);
    }
    return step;
  }

  passes(node: NodeId, test: NodeTest): boolean {
    let matcher = this.matchers.get(test);
    if (!matcher) this.matchers.set(test, (matcher = compileTest(this, test, "self")));
    return matcher.accepts(node);
  }

  kindOf(node: NodeId): ItemKind {
    return isNamespaceNode(node) ? "namespace" : kindOf(this.store, node);
  }

  childrenOf(node: NodeId): NodeId[] {
    return this.step(CHILDREN).fromAll([node]);
  }

  attributesOf(node: NodeId): NodeId[] {
    return this.step(ATTRIBUTES).fromAll([node]);
  }

  /** The URI of each prefix in scope at an element. */
  namespacesAt(element: NodeId): Map<string, string> {
    const nodes = element === Id.None ? [] : this.namespaceNodes.of(element);
    return new Map(nodes.map((node) => [this.nameOf(node), this.valueOf(node)]));
  }

  override resolvePrefix(prefix: string): string | undefined {
    const { home } = this.origin;
    const uri = home?.resolvePrefix(prefix) ?? super.resolvePrefix(prefix);
    return uri ?? (home ? STANDARD_PREFIXES.get(prefix) : undefined);
  }

  /** Another tree than the queried one may simply have nothing with that prefix. */
  override checkUndeclared(name: Name): void {
    if (!this.origin.home) super.checkUndeclared(name);
  }
}
