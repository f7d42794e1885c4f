// https://www.w3.org/TR/xpath-10/#booleans

import type { NodeId } from "#core/tree";
import type { Scope } from "../scope.js";
import {
  asBoolean,
  asNumber,
  asString,
  boolean,
  type Compiled,
  type NodeSet,
  type Run,
} from "./compiled.js";
import { stringToNumber } from "./numbers.js";

const MIRRORED = { "=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

export type Comparison = keyof typeof MIRRORED;

export function isComparison(operator: string): operator is Comparison {
  return Object.hasOwn(MIRRORED, operator);
}

/** One function with a switch, not a table of six, so that V8 can inline it. */
function holds<T extends string | number>(left: T, operator: Comparison, right: T): boolean {
  switch (operator) {
    case "=":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
  }
}

/** The values of a node set, ready to be compared with any value in constant time. */
class Values {
  private readonly distinct = new Set<string | number>();
  private least = NaN;
  private greatest = NaN;

  constructor(nodes: readonly NodeId[], valueOf: (node: NodeId) => string | number) {
    for (const node of nodes) {
      const value = valueOf(node);
      this.distinct.add(value);
      if (typeof value !== "number" || Number.isNaN(value)) continue;
      if (!(value >= this.least)) this.least = value;
      if (!(value <= this.greatest)) this.greatest = value;
    }
  }

  /** Whether `value operator member` holds for some member. */
  admit(value: string | number, operator: Comparison): boolean {
    const { distinct } = this;
    if (operator !== "=" && operator !== "!=") {
      return holds(value, operator, operator.startsWith("<") ? this.greatest : this.least);
    }
    const isMember = distinct.has(value) && !Number.isNaN(value);
    return operator === "=" ? isMember : distinct.size > Number(isMember);
  }
}

export function compileComparison(
  scope: Scope,
  left: Compiled,
  operator: Comparison,
  right: Compiled,
): Run<boolean> {
  const isEquality = operator === "=" || operator === "!=";
  const types = [left.type, right.type];
  if (types.includes("boolean") && (isEquality || types.includes("nodes"))) {
    const [a, b] = [left, right].map((side) => asNumber(scope, boolean(asBoolean(side))));
    return (node, at, size) => holds(a(node, at, size), operator, b(node, at, size));
  }
  const isNumeric = !isEquality || types.includes("number");
  const scalar = (side: Compiled): Run<string | number> =>
    isNumeric ? asNumber(scope, side) : asString(scope, side);
  const valueOf = isNumeric
    ? (node: NodeId) => stringToNumber(scope.valueOf(node))
    : (node: NodeId) => scope.valueOf(node);

  // The right side is read first, and then the left one only as far as its first success.
  if (eagerness(left) > eagerness(right)) {
    [left, operator, right] = [right, MIRRORED[operator], left];
  }
  if (right.type !== "nodes") {
    const wanted = scalar(right);
    if (left.type !== "nodes") {
      const value = scalar(left);
      return (node, at, size) => holds(value(node, at, size), operator, wanted(node, at, size));
    }
    let value: string | number;
    const some = left.some((node) => holds(valueOf(node), operator, value));
    return (node, at, size) => ((value = wanted(node, at, size)), some(node, at, size));
  }
  const wanted = valuesOf(right, valueOf);
  if (left.type !== "nodes") {
    const value = scalar(left);
    return (node, at, size) => wanted(node, at, size).admit(value(node, at, size), operator);
  }
  let values: Values;
  const some = left.some((node) => values.admit(valueOf(node), operator));
  return (node, at, size) => ((values = wanted(node, at, size)), some(node, at, size));
}

/** How cheap it is to read all of a side. A shared set is read once, which makes a join linear. */
function eagerness(side: Compiled): number {
  if (side.type !== "nodes") return 2;
  if (side.isShared) return 3;
  return side.isSmall ? 1 : 0;
}

function valuesOf(set: NodeSet, valueOf: (node: NodeId) => string | number): Run<Values> {
  if (!set.isShared) return (node, at, size) => new Values(set.all(node, at, size), valueOf);
  const known = new Map<readonly NodeId[], Values>();
  return (node, at, size) => {
    const nodes = set.all(node, at, size);
    let values = known.get(nodes);
    if (!values) known.set(nodes, (values = new Values(nodes, valueOf)));
    return values;
  };
}
