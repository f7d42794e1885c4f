// Making sequences, and what every expression asks of one.

import {
  Atomic,
  XS,
  contentOf,
  isNotANumber,
  Rank,
  rankOf,
  stringOf,
  textOf,
  toDecimal,
  typeOf,
  type Value,
} from "#core/datatypes";
import { Kind, type NodeId } from "#core/tree";
import { isNamespaceNode } from "#core/xpath/model";
import { fail } from "../error.js";
import {
  ArrayItem,
  EMPTY,
  IntegerRange,
  isValue,
  MapItem,
  NodeItem,
  NodeList,
  type Item,
  type Sequence,
} from "./items.js";
import { checkItems, spend } from "./limits.js";
import type { Tree } from "./tree.js";

/** Keeps nodes as bare ids for as long as all are of one tree. */
export class SequenceBuilder {
  private tree: Tree | undefined = undefined;
  private ids: NodeId[] = [];
  private items: Item[] | undefined = undefined;

  get length(): number {
    return (this.items ?? this.ids).length;
  }

  add(item: Item): void {
    spend(1);
    if (!this.items && item instanceof NodeItem && (this.tree ??= item.tree) === item.tree) {
      if (this.ids.push(item.id) > item.tree.store.count) checkItems(this.ids.length);
    } else checkItems((this.items ??= listOf(this.finish())).push(item));
  }

  addAll(sequence: Sequence): void {
    const { length } = sequence;
    if (length === 0) return;
    if (
      !this.items &&
      sequence instanceof NodeList &&
      (this.tree ??= sequence.tree) === sequence.tree
    ) {
      if (this.length + length > sequence.tree.store.count) checkItems(this.length + length);
      spend(length);
      for (const id of sequence.ids) this.ids.push(id);
      return;
    }
    checkItems(this.length + length);
    for (let index = 0; index < length; index++) this.add(sequence.at(index) as Item);
  }

  /** `isOrdered` promises that any nodes are in document order, without repeats. */
  finish(isOrdered = false): Sequence {
    if (this.items) return this.items;
    return this.tree ? new NodeList(this.tree, this.ids, isOrdered || this.length < 2) : EMPTY;
  }
}

export function concatenated(sequences: readonly Sequence[]): Sequence {
  // A fold that adds an item each time copies all the others, which the engine does far faster.
  const [first] = sequences;
  if (
    sequences.length === 2 &&
    first.length > 100 &&
    sequences.every((each) => Array.isArray(each))
  ) {
    checkItems(first.length + sequences[1].length);
    spend(first.length);
    return (first as Item[]).concat(sequences[1] as Item[]);
  }
  const builder = new SequenceBuilder();
  for (const sequence of sequences) builder.addAll(sequence);
  return builder.finish();
}

/** A new array of what `change` makes of each item. */
export function mapped<Each extends Item, Result>(
  sequence: Sequence<Each>,
  change: (item: Each, index: number) => Result,
): Result[] {
  const { length } = sequence;
  if (!(sequence instanceof NodeList)) checkItems(length);
  const results: Result[] = [];
  for (let index = 0; index < length; index++) {
    spend(1);
    results.push(change(sequence.at(index) as Each, index));
  }
  return results;
}

export function listOf<Each extends Item>(sequence: Sequence<Each>): Each[] {
  return mapped(sequence, (item) => item);
}

/** The items at these indexes. `isRising` says that they keep their order. */
export function picked(
  sequence: Sequence,
  indexes: readonly number[],
  isRising: boolean,
): Sequence {
  if (!(sequence instanceof NodeList)) return indexes.map((index) => sequence.at(index) as Item);
  const { tree, ids, isOrdered } = sequence;
  return new NodeList(
    tree,
    indexes.map((index) => ids[index]),
    isOrdered && isRising,
  );
}

/** Such as "an xs:string", for a message. */
export function describe(item: Item): string {
  if (isValue(item)) return `an ${String(typeOf(item))}`;
  if (item instanceof NodeItem) return "a node";
  return item instanceof MapItem ? "a map" : item instanceof ArrayItem ? "an array" : "a function";
}

/** A node whose value is its text, as it is outside an assertion of XSD. */
export function isUntypedNode(item: Item | undefined): item is NodeItem {
  return item instanceof NodeItem && !item.tree.typedValues;
}

export function isUntypedList(sequence: Sequence): sequence is NodeList & { untyped: true } {
  return sequence instanceof NodeList && !sequence.tree.typedValues;
}

/** Of a node in a tree without `typedValues`, which has exactly one. */
export function valueOfNode(node: NodeItem): Value {
  const { tree, id } = node;
  const kind = tree.store.kind(id);
  const isString = kind === Kind.Comment || kind === Kind.Instruction || isNamespaceNode(id);
  return isString ? tree.valueOf(id) : new Atomic(XS.untypedAtomic, tree.valueOf(id), node);
}

/** https://www.w3.org/TR/xpath-31/#id-atomization */
export function atomized(sequence: Sequence): Sequence<Value> {
  if (isUntypedList(sequence)) return mapped(sequence, valueOfNode);
  if (sequence instanceof IntegerRange) return sequence;
  const items = sequence instanceof NodeList ? listOf(sequence) : (sequence as readonly Item[]);
  if (items.every(isValue)) return items;
  const values = new SequenceBuilder();
  for (const item of items) {
    if (isValue(item)) values.add(item);
    else if (item instanceof NodeItem)
      values.addAll(item.tree.typedValues?.(item.id) ?? [valueOfNode(item)]);
    else if (item instanceof ArrayItem)
      for (const member of item.members) values.addAll(atomized(member));
    else fail("FOTY0013", `Expected a value, but got ${describe(item)}.`);
  }
  return values.finish() as Sequence<Value>;
}

export function stringValue(item: Item): string {
  if (item instanceof NodeItem) return item.text;
  return isValue(item)
    ? stringOf(item)
    : fail("FOTY0014", `Expected a node or a value, but got ${describe(item)}.`);
}

export function truthOfItem(item: Item | undefined): boolean {
  if (typeof item !== "object") return Boolean(item);
  if (item instanceof NodeItem) return true;
  if (isValue(item)) {
    const rank = rankOf(item);
    if (rank === Rank.Decimal) return !toDecimal(item).eq(0);
    if (rank !== Rank.None || textOf(item) !== undefined)
      return !isNotANumber(item) && Boolean(contentOf(item));
  }
  return fail("FORG0006", `Expected true or false, but got ${describe(item)}.`);
}

/** https://www.w3.org/TR/xpath-31/#id-ebv */
export function truthOf(sequence: Sequence): boolean {
  if (sequence instanceof NodeList) return sequence.length > 0;
  const first = sequence.at(0);
  if (sequence.length < 2 || first instanceof NodeItem) return truthOfItem(first);
  return fail("FORG0006", "Several values are neither true nor false.");
}

export function compareNodes(one: NodeItem, other: NodeItem): number {
  const { tree } = one;
  return tree === other.tree
    ? tree.order.compare(one.id, other.id)
    : tree.origin.rank - other.tree.origin.rank;
}

/** The nodes of each tree in document order, without repeats. `undefined` if an item is no node. */
export function byTree(sequence: Sequence): NodeList[] | undefined {
  const ordered = (tree: Tree, ids: NodeId[]): NodeList =>
    new NodeList(tree, tree.order.sort(ids), true);
  if (sequence instanceof NodeList)
    return [sequence.isOrdered ? sequence : ordered(sequence.tree, [...sequence.ids])];
  const trees = new Map<Tree, NodeId[]>();
  for (const item of sequence) {
    if (!(item instanceof NodeItem)) return undefined;
    if (!trees.get(item.tree)?.push(item.id)) trees.set(item.tree, [item.id]);
  }
  return [...trees]
    .sort(([one], [other]) => one.origin.rank - other.origin.rank)
    .map(([tree, ids]) => ordered(tree, ids));
}

export function ofLists(lists: readonly NodeList[]): Sequence {
  return lists.length === 1 ? lists[0] : concatenated(lists);
}
