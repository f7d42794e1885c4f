// The data model of 3.1: https://www.w3.org/TR/xpath-datamodel-31/

import { Atomic, normalInteger, type Integer, type QName, type Value } from "#core/datatypes";
import type { NodeId } from "#core/tree";
import type { Signature } from "../syntax/ast.js";
import { PersistentMap } from "./persistent-map.js";
import type { Tree } from "./tree.js";

/** A node on its own. It is made for the moment: in a `NodeList` a node is just its id. */
export class NodeItem {
  constructor(
    readonly tree: Tree,
    readonly id: NodeId,
  ) {}

  get text(): string {
    return this.tree.valueOf(this.id);
  }
}

export class MapItem {
  constructor(readonly entries = PersistentMap.empty<Sequence>()) {}
}

export class ArrayItem {
  constructor(readonly members: readonly Sequence[]) {}
}

export class FunctionItem {
  constructor(
    readonly signature: Signature,
    /** It converts the arguments itself. The caller has checked their number. */
    readonly call: (args: readonly Sequence[]) => Sequence,
    readonly name?: Atomic<QName>,
  ) {}

  get arity(): number {
    return this.signature.parameters.length;
  }
}

export type Item = Value | NodeItem | MapItem | ArrayItem | FunctionItem;

export function isValue(item: Item): item is Value {
  return typeof item !== "object" || item instanceof Atomic;
}

/** An array is one. It is never changed, so that the same object means the same items. */
export interface Sequence<Each extends Item = Item> extends Iterable<Each> {
  readonly length: number;
  /** From 0. */
  at(index: number): Each | undefined;
  slice(start: number, end?: number): Sequence<Each>;
}

export const EMPTY: readonly never[] = [];

/** Nodes of one tree. */
export class NodeList implements Sequence<NodeItem> {
  readonly length: number;

  constructor(
    readonly tree: Tree,
    readonly ids: readonly NodeId[],
    /** In document order, without repeats. */
    readonly isOrdered: boolean,
  ) {
    this.length = ids.length;
  }

  at(index: number): NodeItem | undefined {
    return index < this.length ? new NodeItem(this.tree, this.ids[index]) : undefined;
  }

  slice(start: number, end?: number): NodeList {
    return new NodeList(this.tree, this.ids.slice(start, end), this.isOrdered);
  }

  *[Symbol.iterator](): Iterator<NodeItem> {
    for (const id of this.ids) yield new NodeItem(this.tree, id);
  }
}

/** `a to b`, which takes no room. */
export class IntegerRange implements Sequence<Integer> {
  constructor(
    private readonly first: Integer,
    readonly length: number,
  ) {}

  at(index: number): Integer | undefined {
    return index < this.length ? this.after(index) : undefined;
  }

  slice(start: number, end = this.length): IntegerRange {
    return new IntegerRange(this.after(start), Math.max(Math.min(end, this.length) - start, 0));
  }

  *[Symbol.iterator](): Iterator<Integer> {
    for (let index = 0; index < this.length; index++) yield this.after(index);
  }

  private after(steps: number): Integer {
    const { first } = this;
    const isSafe = typeof first === "number" && first + steps <= Number.MAX_SAFE_INTEGER;
    return isSafe ? first + steps : normalInteger(BigInt(first) + BigInt(steps));
  }
}
