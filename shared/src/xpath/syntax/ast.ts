// One syntax tree for both versions. XPath 1.0 uses the part that both have.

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
export interface Name {
  readonly start: number;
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
  | { readonly kind: "element" | "attribute"; readonly name?: Name }
  | { readonly kind: "document-node"; readonly element?: NodeTest };

export interface Step {
  readonly type: "step";
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expr[];
}

export interface Call {
  readonly type: "call";
  readonly name: Name;
  readonly args: readonly Expr[];
}

export interface Binary {
  readonly type: "binary";
  /** As written, but `|` for `union`. */
  readonly operator: string;
  readonly left: Expr;
  readonly right: Expr;
}

export interface Binding {
  readonly type: "binding";
  readonly keyword: "for" | "let" | "some" | "every";
  readonly name: Name;
  readonly value: Expr;
  readonly body: Expr;
}

export interface InlineFunction {
  readonly type: "function";
  /** A type is ` as ...`, or nothing. */
  readonly parameters: readonly { readonly name: Name; readonly type: readonly Part[] }[];
  readonly result: readonly Part[];
  readonly body: Expr;
}

/** A piece of syntax that fontoxpath is given as it stands. A name here is a type's. */
export type Part = string | Name | Expr;

export type Expr =
  | { readonly type: "string"; readonly value: string }
  | { readonly type: "number"; readonly value: number; readonly text: string }
  | { readonly type: "context" | "root" | "placeholder" }
  | { readonly type: "negate"; readonly operand: Expr }
  /** `a/b`. In 1.0, every one but the first is a `Step`. */
  | { readonly type: "path"; readonly steps: readonly Expr[] }
  | { readonly type: "filter"; readonly base: Expr; readonly predicates: readonly Expr[] }
  | { readonly type: "function-reference"; readonly name: Name; readonly arity: number }
  | { readonly type: "variable"; readonly name: Name }
  | { readonly type: "syntax"; readonly parts: readonly Part[]; readonly isBoolean?: boolean }
  | Step
  | Call
  | Binary
  | Binding
  | InlineFunction;

export function anyNodeOn(axis: Axis): Step {
  return { type: "step", axis, test: { kind: "node" }, predicates: [] };
}

export function isAnyNodeOn(axis: Axis, expr: Expr): boolean {
  return (
    expr.type === "step" &&
    expr.axis === axis &&
    expr.test.kind === "node" &&
    expr.predicates.length === 0
  );
}

export function isExpr(part: Part): part is Expr {
  return typeof part !== "string" && "type" in part;
}

export function operandsOf(expr: Expr): readonly Expr[] {
  switch (expr.type) {
    case "negate":
      return [expr.operand];
    case "binary":
      return [expr.left, expr.right];
    case "call":
      return expr.args;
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
    case "syntax":
      return expr.parts.filter(isExpr);
    default:
      return [];
  }
}

/** The name of a call to a standard function, as in `last()` or `fn:last()`. */
export function standardName(expr: Expr): string | undefined {
  if (expr.type !== "call" && expr.type !== "function-reference") return undefined;
  const { prefix, local, uri } = expr.name;
  const isStandard = uri === undefined ? prefix === "" || prefix === "fn" : uri === FN_NAMESPACE;
  return isStandard ? local : undefined;
}

export const FN_NAMESPACE = "http://www.w3.org/2005/xpath-functions";
