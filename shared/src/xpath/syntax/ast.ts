// One syntax tree for both versions. XPath 1.0 uses the part that both have.

import type { AtomicType, Value } from "#core/datatypes";
import type { Span } from "#core/tree";

export const AXES = [
  "ancestor",
  "ancestor-or-self",
  "attribute",
  "child",
  "descendant",
  "descendant-or-self",
  "following",
  "following-sibling",
  "namespace",
  "parent",
  "preceding",
  "preceding-sibling",
  "self",
] as const;

export type Axis = (typeof AXES)[number];

export function isReverse(axis: Axis): boolean {
  return axis.startsWith("ancestor") || axis.startsWith("preceding");
}

/** In a name test, the prefix and the local part may be `*`. */
export interface Name extends Span {
  readonly prefix: string;
  readonly local: string;
  /** From `Q{uri}local`. */
  readonly uri?: string;
}

export function writtenName({ prefix, local, uri }: Name): string {
  if (uri !== undefined) return `Q{${uri}}${local}`;
  return prefix === "" ? local : `${prefix}:${local}`;
}

export type NodeTest =
  | { readonly kind: "name"; readonly name: Name }
  | { readonly kind: "node" | "text" | "comment" | "namespace-node" }
  | { readonly kind: "processing-instruction"; readonly target?: string }
  /** `isVoid` if it asks for a type that only a schema could give a node. */
  | {
      readonly kind: "element" | "attribute";
      readonly name?: Name;
      readonly isVoid?: boolean;
      readonly type?: AtomicType;
    }
  | { readonly kind: "document-node"; readonly element?: NodeTest };

export type ItemType =
  | { readonly kind: "item" }
  | { readonly kind: "atomic"; readonly type: AtomicType }
  /** xs:numeric, and xs:error, which has no members. */
  | { readonly kind: "union"; readonly name: string; readonly members: readonly AtomicType[] }
  | { readonly kind: "node"; readonly test: NodeTest }
  | { readonly kind: "function"; readonly signature?: Signature }
  | { readonly kind: "map"; readonly key?: ItemType; readonly value?: SequenceType }
  | { readonly kind: "array"; readonly member?: SequenceType };

export interface SequenceType {
  readonly item: ItemType;
  readonly min: number;
  /** 0 for `empty-sequence()`. */
  readonly max: number;
  readonly written: string;
}

export interface Signature {
  readonly parameters: readonly SequenceType[];
  readonly result: SequenceType;
}

export const ANY_ITEMS: SequenceType = {
  item: { kind: "item" },
  min: 0,
  max: Infinity,
  written: "item()*",
};

/** What a cast makes: the first of `members` that fits, or a list of such. */
export interface CastTarget {
  readonly name: string;
  readonly members: readonly AtomicType[];
  readonly isList: boolean;
}

/** The name of a function or a variable. */
export interface BoundName extends Name {
  /** `Q{uri}local`, or the name as written if its prefix is not bound. */
  readonly key: string;
}

export interface Step extends Span {
  readonly type: "step";
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expr[];
}

export interface Call extends Span {
  readonly type: "call";
  readonly name: BoundName;
  readonly args: readonly Expr[];
}

export interface Binary extends Span {
  readonly type: "binary";
  /** As written, but `|` for `union`. */
  readonly operator: string;
  readonly left: Expr;
  readonly right: Expr;
}

export interface Binding extends Span {
  readonly type: "binding";
  readonly keyword: "for" | "let" | "some" | "every";
  readonly name: BoundName;
  readonly value: Expr;
  readonly body: Expr;
}

export interface Filter extends Span {
  readonly type: "filter";
  readonly base: Expr;
  readonly predicates: readonly Expr[];
  /** Positions count among the nodes of one parent, as they did in the step that this stands for. */
  readonly isPerParent?: boolean;
}

export interface InlineFunction extends Span {
  readonly type: "function";
  readonly names: readonly BoundName[];
  readonly signature: Signature;
  readonly body: Expr;
}

type Others =
  | { readonly type: "string"; readonly value: string }
  /** `typed` is its value in 3.1. */
  | { readonly type: "number"; readonly value: number; readonly typed?: Value }
  | { readonly type: "context" | "root" | "placeholder" }
  | { readonly type: "negate" | "plus" | "array-of"; readonly operand: Expr }
  /** `a/b`. In 1.0, every one but the first is a `Step`. */
  | { readonly type: "path"; readonly steps: readonly Expr[] }
  | { readonly type: "variable"; readonly name: BoundName }
  | { readonly type: "function-reference"; readonly name: BoundName; readonly arity: number }
  /** The operands of `if` are its three parts, and those of a map its keys and values in turn. */
  | { readonly type: "sequence" | "array" | "map" | "if"; readonly operands: readonly Expr[] }
  | { readonly type: "apply"; readonly callee: Expr; readonly args: readonly Expr[] }
  /** Without a key it is `?*`. */
  | { readonly type: "lookup"; readonly base: Expr; readonly key?: Expr }
  | { readonly type: "instance" | "treat"; readonly operand: Expr; readonly as: SequenceType }
  | {
      readonly type: "cast" | "castable";
      readonly operand: Expr;
      readonly as: CastTarget;
      readonly allowsEmpty: boolean;
    };

export type Expr = (Others & Span) | Step | Call | Binary | Binding | Filter | InlineFunction;

export function spanning(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export function binary(operator: string, left: Expr, right: Expr): Binary {
  return { type: "binary", operator, left, right, ...spanning(left, right) };
}

export function anyNodeOn(axis: Axis, span: Span): Step {
  return { type: "step", axis, test: { kind: "node" }, predicates: [], ...span };
}

export function isAnyNodeOn(axis: Axis, expr: Expr): boolean {
  return (
    expr.type === "step" &&
    expr.axis === axis &&
    expr.test.kind === "node" &&
    expr.predicates.length === 0
  );
}

export function operandsOf(expr: Expr): readonly Expr[] {
  if ("operand" in expr) return [expr.operand];
  if ("operands" in expr) return expr.operands;
  switch (expr.type) {
    case "binary":
      return [expr.left, expr.right];
    case "call":
      return expr.args;
    case "apply":
      return [expr.callee, ...expr.args];
    case "lookup":
      return expr.key ? [expr.base, expr.key] : [expr.base];
    case "path":
      return expr.steps;
    case "step":
      return expr.predicates;
    case "filter":
      return [expr.base, ...expr.predicates];
    case "binding":
      return [expr.value, expr.body];
    case "function":
      return [expr.body];
    default:
      return [];
  }
}

export const FN_NAMESPACE = "http://www.w3.org/2005/xpath-functions";

/** In the names of functions and types these always hold, whatever a document binds them to. */
export const STANDARD_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["fn", FN_NAMESPACE],
  ["xs", "http://www.w3.org/2001/XMLSchema"],
  ["math", `${FN_NAMESPACE}/math`],
  ["map", `${FN_NAMESPACE}/map`],
  ["array", `${FN_NAMESPACE}/array`],
]);

/** The name of a call to a standard function, as in `last()` or `fn:last()`. */
export function standardName(expr: Expr): string | undefined {
  if (expr.type !== "call" && expr.type !== "function-reference") return undefined;
  return expr.name.key.startsWith(`Q{${FN_NAMESPACE}}`) ? expr.name.local : undefined;
}
