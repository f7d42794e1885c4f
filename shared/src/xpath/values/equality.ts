// Comparing values, finding equal ones without comparing all, and `deep-equal`.

import {
  cast,
  compareValues,
  haveOrder,
  identityOf,
  isNotANumber,
  isUntyped,
  parseDouble,
  Rank,
  rankOf,
  textOf,
  toDouble,
  typeOf,
  XS,
  type Ordering,
  type Reading,
  type Value,
} from "#core/datatypes";
import type { NodeId } from "#core/tree";
import { fail } from "../error.js";
import {
  ArrayItem,
  FunctionItem,
  isValue,
  MapItem,
  NodeItem,
  type Item,
  type Sequence,
} from "./items.js";
import { spend } from "./limits.js";
import type { Tree } from "./tree.js";

export type Comparison = "eq" | "ne" | "lt" | "le" | "gt" | "ge";

/** Below, at or above 0, or NaN. It throws for values that cannot be compared in this way. */
export function orderOf(
  one: Value,
  other: Value,
  ordering: Ordering,
  needsOrder: boolean,
  code = "XPTY0004",
): number {
  const order = compareValues(one, other, ordering);
  if (order !== undefined && (!needsOrder || haveOrder(one, other))) return order;
  const types = `${String(typeOf(one))} with ${String(typeOf(other))}`;
  return fail(code, `XPath cannot compare ${types}${order === undefined ? "" : " by size"}.`);
}

export function holds(
  one: Value,
  comparison: Comparison,
  other: Value,
  ordering: Ordering,
): boolean {
  if (comparison === "eq" || comparison === "ne") {
    const [left, right] = [textOf(one), textOf(other)];
    const isEqual =
      left !== undefined && right !== undefined
        ? left === right
        : orderOf(one, other, ordering, false) === 0;
    return isEqual === (comparison === "eq");
  }
  const order = orderOf(one, other, ordering, true);
  if (comparison === "lt") return order < 0;
  return comparison === "le" ? order <= 0 : comparison === "gt" ? order > 0 : order >= 0;
}

/** With `=` and its like, the text of a node takes the type of what it is compared with. */
export function adapted(value: Value, other: Value, reading: Reading): Value {
  if (!isUntyped(value) || textOf(other) !== undefined) return value;
  const type = typeOf(other);
  return cast(
    value,
    type.rank === Rank.None ? (type.primitive === "dateTime" ? XS.dateTime : type) : XS.double,
    reading,
  );
}

/** As `distinct-values` and `deep-equal` have it: NaN equals itself, and nothing is an error. */
export function isSame(one: Value, other: Value, ordering: Ordering): boolean {
  return compareValues(one, other, ordering) === 0 || (isNotANumber(one) && isNotANumber(other));
}

/** Finds which of many values may equal another, so that a join need not try every pair. */
export class EqualityIndex {
  private readonly values: Value[] = [];
  private readonly owners: number[] = [];
  /** The primitive types among the values, with `decimal` for every number but a float. */
  private readonly kinds = new Set<string>();
  private readonly tables = new Map<string, Map<string | number, number[]> | undefined>();

  /** `isGeneral` is for `=`, and otherwise it is for `eq`. */
  constructor(
    private readonly isGeneral: boolean,
    private readonly timezone: number,
  ) {}

  /** Owners come in rising order. */
  add(value: Value, owner: number): void {
    spend(4);
    this.values.push(value);
    this.owners.push(owner);
    this.kinds.add(this.kindOf(value));
  }

  /** The owners, in order, of the values that may equal it. `undefined` if only comparing can tell. */
  candidates(value: Value): readonly number[] | undefined {
    const { kinds } = this;
    const kind = this.kindOf(value);
    const has = (each: string): boolean => kind === each || kinds.has(each);
    const typed = has("float")
      ? "float"
      : kind === "untyped"
        ? [...kinds].find((each) => each !== kind)
        : kind;
    const way = typed ?? "string";
    if (!this.tables.has(way)) this.tables.set(way, this.tableFor(way));
    const table = this.tables.get(way);
    // Two texts of nodes compare as texts, whatever else is there.
    const isMixed = kind === "untyped" && way !== "string" && kinds.has("untyped");
    const key = table && !isMixed ? this.keyOf(value, way) : undefined;
    return key === undefined ? undefined : (table?.get(key) ?? []);
  }

  private kindOf(value: Value): string {
    if (textOf(value) !== undefined)
      return this.isGeneral && isUntyped(value) ? "untyped" : "string";
    const rank = rankOf(value);
    return rank === Rank.None || rank === Rank.Float ? typeOf(value).primitive : "decimal";
  }

  /** `undefined` if the value cannot be compared in that way. */
  private keyOf(value: Value, way: string): string | number | undefined {
    const kind = this.kindOf(value);
    if (way === "string") return textOf(value);
    if (way !== "decimal" && way !== "float")
      return kind === way ? identityOf(value, this.timezone) : undefined;
    const isNumber = kind === "decimal" || kind === "float";
    const number = isNumber
      ? toDouble(value)
      : kind === "untyped"
        ? parseDouble(textOf(value) ?? "")
        : undefined;
    return way === "float" && number !== undefined ? Math.fround(number) : number;
  }

  private tableFor(way: string): Map<string | number, number[]> | undefined {
    const table = new Map<string | number, number[]>();
    for (let at = 0; at < this.values.length; at++) {
      const key = this.keyOf(this.values[at], way);
      if (key === undefined) return undefined;
      const [owners, owner] = [table.get(key), this.owners[at]];
      if (!owners) table.set(key, [owner]);
      else if (owners[owners.length - 1] !== owner) owners.push(owner);
    }
    return table;
  }
}

function areNodesEqual(one: NodeItem, other: NodeItem, ordering: Ordering): boolean {
  const [a, b] = [one.tree, other.tree];
  const nameOf = (tree: Tree, id: NodeId): string =>
    `${tree.kindOf(id)} ${tree.localNameOf(id)} ${tree.uriOf(id)}`;
  const content = (tree: Tree, id: NodeId): NodeId[] =>
    tree.childrenOf(id).filter((child) => ["element", "text"].includes(tree.kindOf(child)));
  const pairs = [[one.id, other.id]];
  for (let pair; (pair = pairs.pop());) {
    const [left, right] = pair;
    if (nameOf(a, left) !== nameOf(b, right)) return false;
    if (!["element", "document"].includes(a.kindOf(left))) {
      if (ordering.compareTexts(a.valueOf(left), b.valueOf(right)) !== 0) return false;
      continue;
    }
    const attributes = new Map(b.attributesOf(right).map((id) => [nameOf(b, id), id]));
    const [own, children, others] = [a.attributesOf(left), content(a, left), content(b, right)];
    if (own.length !== attributes.size || children.length !== others.length) return false;
    for (const id of own) {
      const twin = attributes.get(nameOf(a, id));
      if (twin === undefined) return false;
      pairs.push([id, twin]);
    }
    children.forEach((id, index) => pairs.push([id, others[index]]));
  }
  return true;
}

function areItemsEqual(one: Item, other: Item, ordering: Ordering): boolean {
  if (one instanceof FunctionItem || other instanceof FunctionItem)
    fail("FOTY0015", "Functions cannot be compared.");
  if (isValue(one)) return isValue(other) && isSame(one, other, ordering);
  if (one instanceof NodeItem)
    return other instanceof NodeItem && areNodesEqual(one, other, ordering);
  if (one instanceof ArrayItem) {
    if (!(other instanceof ArrayItem) || one.members.length !== other.members.length) return false;
    return one.members.every((member, index) =>
      areDeepEqual(member, other.members[index], ordering),
    );
  }
  if (!(other instanceof MapItem) || one.entries.size !== other.entries.size) return false;
  return one.entries.entries().every(([key, value]) => {
    const twin = other.entries.get(key);
    return twin !== undefined && areDeepEqual(value, twin, ordering);
  });
}

export function areDeepEqual(one: Sequence, other: Sequence, ordering: Ordering): boolean {
  if (one.length !== other.length) return false;
  for (let at = 0; at < one.length; at++)
    if (!areItemsEqual(one.at(at) as Item, other.at(at) as Item, ordering)) return false;
  return true;
}
