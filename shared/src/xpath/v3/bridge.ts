// How an expression that runs in fontoxpath calls back into our code.

import { registerCustomXPathFunction } from "fontoxpath";
import type { NodeId } from "#core/tree";
import { DynamicError } from "../error.js";
import type { Scope } from "../scope.js";
import { Facade, Handle } from "./facade.js";

const NAMESPACE = "urn:xylem:bridge";
const MOST_ARGUMENTS = 4;

/** fontoxpath converts a result by the type that was declared for it. */
const RESULT_TYPES = {
  nodes: "node()*",
  strings: "xs:string*",
  integers: "xs:integer*",
  string: "xs:string?",
  integer: "xs:integer?",
  boolean: "xs:boolean?",
} as const;

export interface Results {
  nodes: readonly NodeId[];
  strings: readonly string[];
  integers: readonly number[];
  string: string | null;
  integer: number | null;
  boolean: boolean | null;
}

/**
 * An argument is one item or `null`. A sequence has to be wrapped by `arrayOf`, as fontoxpath
 * refuses to pass attributes in any other way.
 */
type Callback = (...args: never[]) => unknown;

export function arrayOf(sequence: string): string {
  return `array {${sequence}}`;
}

/** The members of the array in a variable. `?*` would overflow the stack on a long one. */
export function membersOf(variable: string): string {
  return `((1 to array:size(${variable})) ! ${variable}(.))`;
}

let isRegistered = false;

/** fontoxpath's functions are global, so these few stand for the callbacks of every evaluation. */
function registerDispatchers(): void {
  if (isRegistered) return;
  isRegistered = true;
  for (const [localName, result] of Object.entries(RESULT_TYPES)) {
    for (let arity = 0; arity <= MOST_ARGUMENTS; arity++) {
      registerCustomXPathFunction(
        { namespaceURI: NAMESPACE, localName },
        ["xs:integer", ...Array<string>(arity).fill("item()?")],
        result,
        ({ currentContext }, index: number, ...args: unknown[]) =>
          (currentContext as Bridge).dispatch(index, args as never[]),
      );
    }
  }
}

export type Caller = Pick<Bridge, "call" | "scope">;

export class Bridge {
  readonly facade: Facade;
  /** What a callback threw. fontoxpath passes on only its text. */
  failure: Error | undefined;
  private readonly callbacks: Callback[] = [];

  constructor(readonly scope: Scope) {
    registerDispatchers();
    this.facade = new Facade(scope);
  }

  /** The XPath that calls `callback` with the values of these expressions. */
  call<T extends keyof Results>(
    type: T,
    args: readonly string[],
    callback: (...args: never[]) => Results[T],
  ): string {
    const withHandles: Callback = (...values) =>
      this.facade.handlesOf(callback(...values) as Results["nodes"]);
    const index = this.callbacks.push(type === "nodes" ? withHandles : callback) - 1;
    return `Q{${NAMESPACE}}${type}(${[index, ...args].join(", ")})`;
  }

  dispatch(index: number, args: never[]): unknown {
    try {
      return this.callbacks[index](...args);
    } catch (error) {
      this.failure = error as Error;
      throw error;
    }
  }
}

/** `place` completes "Expected a node ...". */
export function nodeOf(item: unknown, place: string): NodeId {
  if (item instanceof Handle) return item.id;
  throw new DynamicError(`Expected a node ${place}, but found a value (XPTY0004).`, 0);
}

export function nodesOf(items: readonly unknown[], place: string): NodeId[] {
  return items.map((item) => nodeOf(item, place));
}
