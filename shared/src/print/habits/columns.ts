// Tags whose attributes are padded into columns, like the rows of a table.

import {
  attributeLead,
  childElementsOf,
  columnAfter,
  Flag,
  Id,
  leafMarkup,
  type NodeId,
  type Store,
} from "#core/tree";
import { indentOf } from "./habits.js";

/** A row is measured from its own start, so that it stays a row however it is indented. */
const TAB_SIZE = 4;

/** Neighbouring rows that all have an attribute in one column. */
interface Run {
  readonly rows: NodeId[];
  /** Where the first row's padding starts. If all start there, the padding lines nothing up. */
  readonly from: number;
  isPadded: boolean;
}

export class Columns {
  private readonly surveyed = new Set<NodeId>();
  private readonly rows = new Set<NodeId>();

  constructor(private readonly store: Store) {}

  /** Whether the spaces on the first line of an element's start tag are to stay. */
  isRow(element: NodeId): boolean {
    const parent = this.store.parent(element);
    if (parent !== Id.None && !this.surveyed.has(parent)) this.survey(parent);
    return this.rows.has(element);
  }

  private survey(parent: NodeId): void {
    this.surveyed.add(parent);
    let open = new Map<number, Run>();
    for (const element of childElementsOf(this.store, parent)) {
      const next = new Map<number, Run>();
      for (const [from, column] of this.paddingsOf(element)) {
        const run = open.get(column) ?? { rows: [], from, isPadded: false };
        run.rows.push(element);
        run.isPadded ||= from !== run.from;
        if (run.isPadded) for (const row of run.rows.splice(0)) this.rows.add(row);
        next.set(column, run);
      }
      open = next;
    }
  }

  /** The columns at which the space before each attribute starts and ends. */
  private paddingsOf(element: NodeId): [from: number, to: number][] {
    const { store } = this;
    const paddings: [number, number][] = [];
    if (store.has(element, Flag.Broken) || indentOf(store, element) === undefined) return [];
    let column = "<".length + store.name(element).length;
    for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
      if (store.has(at, Flag.Defaulted)) break;
      const lead = attributeLead(store, at);
      const markup = leafMarkup(store, at);
      if (/[\r\n]/.test(lead)) break;
      const start = columnAfter(lead, TAB_SIZE, column);
      paddings.push([column, start]);
      if (/[\r\n]/.test(markup)) break;
      // The spaces around "=" will go.
      column = start + store.name(at).length + "=".length + markup.length - markup.search(/["']/);
    }
    return paddings;
  }
}
