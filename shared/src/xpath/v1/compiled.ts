// What an expression compiles to. Every type is known before it runs, so each closure has one
// return type and conversions are chosen once.

import { Id, type NodeId, type Span } from "#core/tree";
import { XPathError } from "../error.js";
import type { Scope } from "../scope.js";
import type { Visit } from "../axes/axes.js";
import { numberToString, stringToNumber } from "./numbers.js";

export type Run<T> = (node: NodeId, position: number, size: number) => T;

/** Several ways to ask, as most questions need less than the whole set. */
export interface NodeSet {
  readonly type: "nodes";
  /** In document order, without repeats. */
  readonly all: Run<readonly NodeId[]>;
  /** `Id.None` if the set is empty. */
  readonly first: Run<NodeId>;
  readonly count: Run<number>;
  /** Whether any node passes. The test may meet the nodes in any order, and more than once. */
  readonly some: (test: Visit) => Run<boolean>;
  /** `all` gives many context nodes the very same array. */
  readonly isShared?: boolean;
  /** It seldom has more than one node. */
  readonly isSmall?: boolean;
}

export type Compiled =
  | NodeSet
  | { readonly type: "boolean"; readonly run: Run<boolean> }
  | { readonly type: "number"; readonly run: Run<number> }
  | { readonly type: "string"; readonly run: Run<string> };

/** The expression is not XPath 1.0, but may well be 3.1. */
export class NotVersion1 extends XPathError {
  constructor(code: string, message: string, { start, end }: Span) {
    super(message, start, false, code, end);
  }
}

export const boolean = (run: Run<boolean>): Compiled => ({ type: "boolean", run });
export const number = (run: Run<number>): Compiled => ({ type: "number", run });
export const string = (run: Run<string>): Compiled => ({ type: "string", run });

/** A set that has no quicker answers than its list. */
export function listed(all: NodeSet["all"]): NodeSet {
  return {
    type: "nodes",
    all,
    first: (node, position, size) => all(node, position, size)[0] ?? Id.None,
    count: (node, position, size) => all(node, position, size).length,
    some: (test) => (node, position, size) => all(node, position, size).some(test),
  };
}

/** `place` completes "XPath 1.0 needs nodes ...". */
export function asNodes(value: Compiled, place: string, span: Span): NodeSet {
  if (value.type === "nodes") return value;
  throw new NotVersion1("XPTY0004", `XPath 1.0 needs nodes ${place}, not a ${value.type}.`, span);
}

export function asBoolean(value: Compiled): Run<boolean> {
  if (value.type === "boolean") return value.run;
  if (value.type === "nodes") return value.some(() => true);
  const { run } = value;
  return (node, position, size) => Boolean(run(node, position, size));
}

export function asNumber(scope: Scope, value: Compiled): Run<number> {
  if (value.type === "number") return value.run;
  if (value.type === "boolean") return (node, position, size) => +value.run(node, position, size);
  const run = asString(scope, value);
  return (node, position, size) => stringToNumber(run(node, position, size));
}

export function asString(scope: Scope, value: Compiled): Run<string> {
  switch (value.type) {
    case "string":
      return value.run;
    case "boolean":
      return (node, position, size) => String(value.run(node, position, size));
    case "number":
      return (node, position, size) => numberToString(value.run(node, position, size));
    case "nodes": {
      const { first } = value;
      return (node, position, size) => {
        const found = first(node, position, size);
        return found === Id.None ? "" : scope.valueOf(found);
      };
    }
  }
}

/** Works the value out once for all the context nodes that have the same key. */
export function shared(value: Compiled, keyOf: (node: NodeId) => NodeId): Compiled {
  const remember = <T>(run: Run<T>): Run<T> => {
    const known = new Map<NodeId, T>();
    return (node, position, size) => {
      const key = keyOf(node);
      let result = known.get(key);
      if (result === undefined) known.set(key, (result = run(node, position, size)));
      return result;
    };
  };
  switch (value.type) {
    case "boolean":
      return boolean(remember(value.run));
    case "number":
      return number(remember(value.run));
    case "string":
      return string(remember(value.run));
    case "nodes":
      return { ...listed(remember(value.all)), first: remember(value.first), isShared: true };
  }
}
