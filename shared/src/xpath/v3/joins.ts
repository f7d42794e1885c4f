// A comparison inside a loop that fontoxpath would run against every item of a long list. Here the
// list is read once into a hash table. That is only right where both sides are strings or both are
// numbers, so each look-up can answer "ask fontoxpath" and the expression then does.

import { arrayOf, membersOf, type Caller } from "./bridge.js";
import type { Atom } from "./sequences.js";

const DOUBLE = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?\s*$/;

export interface Comparison {
  readonly operator: "=" | "eq";
  /** The keys are the values of nodes, which `=` reads as numbers when it meets a number. */
  readonly isUntyped: boolean;
}

/** The positions of a list's items by their keys. An item may have any number of keys. */
class Index {
  private readonly tables = new Map<string, Map<Atom, number[]> | undefined>();

  constructor(
    private readonly keys: readonly (readonly Atom[])[],
    private readonly comparison: Comparison,
  ) {}

  /** The positions for each value, or `undefined` if the table cannot tell. */
  find(values: readonly Atom[]): (readonly number[])[] | undefined {
    if (values.length === 0) return [];
    const type = typeof values[0];
    if (type !== "string" && type !== "number") return undefined;
    if (values.some((value) => typeof value !== type || Number.isNaN(value))) return undefined;
    if (this.comparison.operator === "eq" && values.length > 1) return undefined;
    if (!this.tables.has(type)) this.tables.set(type, this.tableOf(type));
    const table = this.tables.get(type);
    return table && values.map((value) => table.get(value) ?? []);
  }

  private tableOf(type: string): Map<Atom, number[]> | undefined {
    const { operator, isUntyped } = this.comparison;
    const casts = isUntyped && operator === "=" && type === "number";
    const table = new Map<Atom, number[]>();
    for (const [at, keys] of this.keys.entries()) {
      if (operator === "eq" && keys.length > 1) return undefined;
      for (const written of keys) {
        const key = casts && DOUBLE.test(written as string) ? Number(written) : written;
        if (typeof key !== type) return undefined;
        if (!table.get(key)?.push(at + 1)) table.set(key, [at + 1]);
      }
    }
    return table;
  }
}

/** Writes the parts of one comparison. `items` is the variable of an array, `index` of its index. */
export class Join {
  private readonly indexes: Index[] = [];

  constructor(
    private readonly bridge: Caller,
    private readonly comparison: Comparison,
  ) {}

  /** `key` runs with each item as its context. */
  index(items: string, key: string): string {
    const keys = arrayOf(`${membersOf(items)} ! ${arrayOf(`data(${key})`)}`);
    return this.bridge.call(
      "integer",
      [keys],
      (lists: Atom[][]) => this.indexes.push(new Index(lists, this.comparison)) - 1,
    );
  }

  /** `value = items`. */
  includes(items: string, index: string, value: string): string {
    return this.lookUp(index, value, "$found", `$wanted = ${membersOf(items)}`);
  }

  /** `items[key = value]`. */
  filter(items: string, index: string, key: string, value: string): string {
    const positions = this.bridge.call("integers", [index, "$atoms"], (at: number, atoms: Atom[]) =>
      [...new Set(this.indexes[at].find(atoms)?.flat())].sort((a, b) => a - b),
    );
    const scanned = `${membersOf(items)}[${key} ${this.comparison.operator} $wanted]`;
    return this.lookUp(index, value, `${positions} ! ${items}(.)`, scanned);
  }

  private lookUp(index: string, value: string, known: string, unknown: string): string {
    const found = this.bridge.call(
      "boolean",
      [index, "$atoms"],
      (at: number, atoms: Atom[]) =>
        this.indexes[at].find(atoms)?.some((positions) => positions.length > 0) ?? null,
    );
    return (
      `let $wanted := data(${value}), $atoms := ${arrayOf("$wanted")}, $found := ${found} ` +
      `return if (exists($found)) then ${known} else ${unknown}`
    );
  }
}
