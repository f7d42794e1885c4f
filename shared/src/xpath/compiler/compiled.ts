// What a 3.1 expression compiles to. It knows no store, so it serves any number of evaluations.

import { Atomic, ValueError, type Value } from "#core/datatypes";
import { Id, Lines, type Span } from "#core/tree";
import { isNamespaceNode, pathOf } from "#core/xpath/model";
import { DynamicError, fail } from "../error.js";
import type { Focus } from "../values/evaluation.js";
import { EMPTY, isValue, NodeItem, type Item, type Sequence } from "../values/items.js";
import {
  atomized,
  isUntypedList,
  isUntypedNode,
  truthOf,
  truthOfItem,
  valueOfNode,
} from "../values/sequences.js";

export type Run<Result> = (focus: Focus) => Result;

/** Several ways to ask, as most questions need less than a whole sequence. */
export interface Compiled {
  readonly all: Run<Sequence>;
  /** Only if there is never more than one item. */
  readonly one?: Run<Item | undefined>;
  /** Its truth, if there is a quicker way to that. */
  readonly test?: Run<boolean>;
}

export function single(one: Run<Item | undefined>): Compiled {
  const all: Run<Sequence> = (focus) => {
    const item = one(focus);
    return item === undefined ? EMPTY : [item];
  };
  return { all, one };
}

export function condition(test: Run<boolean>): Compiled {
  return { ...single(test), test };
}

export function constant(item: Item): Compiled {
  const sequence = [item];
  return { all: () => sequence, one: () => item };
}

/** Where in its document the node is that a value came from. */
function whereabouts({ code, culprit }: ValueError, { item }: Focus): string {
  const isCast = code === "FORG0001" && item instanceof NodeItem && item.id !== Id.Document;
  const source = culprit instanceof Atomic ? culprit.source : undefined;
  const node = source instanceof NodeItem ? source : isCast ? item : undefined;
  if (!node || isNamespaceNode(node.id)) return "";
  const { store, origin, options } = node.tree;
  const start = store.start(node.id);
  const line =
    start === Id.None ? "" : `, line ${new Lines(store.source).positionAt(start).line + 1}`;
  const file =
    origin.home && origin.documentUri ? ` of ${origin.documentUri.replace(/.*\//, "")}` : "";
  return ` ${node === source ? "It is" : "The context is"} at ${pathOf(store, node.id, options)}${line}${file}.`;
}

/** Gives a fault of a value the place of the expression that met it. */
export function placed(error: unknown, span: Span, focus: Focus): unknown {
  if (!(error instanceof ValueError)) return error;
  return new DynamicError(error.code, error.message + whereabouts(error, focus), span);
}

export function at<Result>(span: Span, run: Run<Result>): Run<Result> {
  return (focus) => {
    try {
      return run(focus);
    } catch (error) {
      throw placed(error, span, focus);
    }
  };
}

export function testOf({ all, one, test }: Compiled, span: Span): Run<boolean> {
  return (
    test ?? at(span, one ? (focus) => truthOfItem(one(focus)) : (focus) => truthOf(all(focus)))
  );
}

/** Its one value, or none. `onSeveral` throws. */
export function valueOf({ all, one }: Compiled, onSeveral: () => void): Run<Value | undefined> {
  const only = (sequence: Sequence): Value | undefined => {
    if (isUntypedList(sequence) && sequence.length === 1)
      return valueOfNode(sequence.at(0) as NodeItem);
    const values = atomized(sequence);
    if (values.length > 1) onSeveral();
    return values.at(0);
  };
  if (!one) return (focus) => only(all(focus));
  return (focus) => {
    const item = one(focus);
    if (isUntypedNode(item)) return valueOfNode(item);
    return item === undefined || isValue(item) ? item : only([item]);
  };
}

export function operandOf(
  compiled: Compiled,
  operator: string,
  advice = "",
): Run<Value | undefined> {
  return valueOf(compiled, () =>
    fail("XPTY0004", `"${operator}" got several items where it takes one.${advice}`),
  );
}
