// The matches of a query as rows, with columns guessed from their attributes and children.

import type { Table } from "#core/protocol";
import { attributesOf, declaredPrefix, Id, Kind, stringValue, type Store } from "#core/tree";
import {
  firstPiece,
  isTextNode,
  kindOf,
  nextPiece,
  nodeValue,
  sourceSpanOf,
  stringValueOf,
  type Item,
} from "#core/xpath/model";
import { evaluateIn, type Scope } from "./scope.js";
import type { Subject } from "./subject.js";

const MOST_ROWS = 500_000;
const MOST_COLUMNS = 200;

function* cellsOf(store: Store, item: Item): Generator<[string, string], void> {
  if (typeof item !== "number" || kindOf(store, item) !== "element") {
    yield [".", stringValueOf(store, item)];
    return;
  }
  for (const each of attributesOf(store, item))
    if (declaredPrefix(store.name(each)) === undefined)
      yield [`@${store.name(each)}`, nodeValue(store, each)];
  for (let child = firstPiece(store, item); child !== Id.None; child = nextPiece(store, child)) {
    const text = isTextNode(store, child) ? nodeValue(store, child).trim() : "";
    if (store.kind(child) === Kind.Element)
      yield [store.name(child), stringValue(store, child).trim()];
    else if (text !== "") yield ["text()", text];
  }
}

export function tableOf(subject: Subject, scope: Scope, expression: string): Table {
  const { items } = evaluateIn(scope, expression);
  const columns = new Map<string, number>();
  let isCut = items.length > MOST_ROWS;
  const rows = items.slice(0, MOST_ROWS).map((found) => {
    const [home, item] = subject.locate(found);
    const cells: (string | undefined)[] = [];
    for (const [name, value] of cellsOf(home.store, item)) {
      if (!columns.has(name) && columns.size < MOST_COLUMNS) columns.set(name, columns.size);
      const at = columns.get(name);
      if (at === undefined) isCut = true;
      else cells[at] = cells[at] === undefined ? value : `${cells[at]} ${value}`;
    }
    const span = home === subject ? sourceSpanOf(home.store, item) : undefined;
    return {
      cells: Array.from(cells, (cell) => cell ?? ""),
      start: span && subject.rangeOf(span).start,
    };
  });
  return { columns: [...columns.keys()], rows, isCut };
}
