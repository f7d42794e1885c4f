// An item of a result, as the editor and the command line show it.

import { sourceOf } from "#core/print";
import type { QueryItem, QueryResult } from "#core/protocol";
import {
  Flag,
  Id,
  isPairAt,
  Kind,
  nextInSubtree,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import {
  isCharacterData,
  kindOf,
  sourceSpanOf,
  stringValueOf,
  type Item,
  type ResultItem,
} from "#core/xpath/model";
import { attributeMarkup } from "./escape.js";
import { evaluateIn, type Scope } from "./scope.js";
import type { Subject } from "./subject.js";

const LONGEST_VALUE = 10_000;
const LONGEST_PREVIEW = 160;
/** How much markup a preview is made from. Most of it may be indentation. */
const PREVIEW_SOURCE = 2000;

/** The start of a text, never ending in half a surrogate pair. */
function cut(text: string, length: number): string {
  return text.slice(0, isPairAt(text, length - 1) ? length - 1 : length);
}

/** The start of a node's string value. It reads no more of a large element than that needs. */
export function leadingValue(store: Store, node: NodeId, length: number): string {
  const kind = store.kind(node);
  if (kind !== Kind.Element && kind !== Kind.Document) {
    return cut(stringValueOf(store, node), length);
  }
  let text = "";
  let at = store.firstChild(node);
  for (; at !== Id.None && text.length < length; at = nextInSubtree(store, at, node)) {
    const isText = isCharacterData(store.kind(at)) && store.parent(at) !== Id.Document;
    if (isText) text += valueOf(store, at);
  }
  return cut(text, length);
}

/** A node as it is written. A text and a value have no markup but their characters. */
export function markupOf(store: Store, item: Item): string {
  if (typeof item !== "number") {
    if (item.kind !== "namespace") return item.text;
    return attributeMarkup(item.prefix === "" ? "xmlns" : `xmlns:${item.prefix}`, item.text);
  }
  if (isCharacterData(store.kind(item))) return stringValueOf(store, item);
  if (store.has(item, Flag.Defaulted)) {
    return attributeMarkup(store.name(item), valueOf(store, item));
  }
  if (store.has(item, Flag.OwnMarkup)) return sourceOf(store, item);
  return store.source.slice(store.start(item), store.end(item));
}

function previewOf(markup: string): string {
  const start = cut(markup, PREVIEW_SOURCE);
  const line = start
    .replace(/[\s\u0085]+/g, (space) => (/[\n\r]/.test(space) ? "\n" : " "))
    .replaceAll(">\n<", "><")
    .replaceAll("\n", " ")
    .trim();
  // Nothing and whitespace would both be an empty row.
  const visible = line === "" ? JSON.stringify(start) : line;
  const isWhole = visible.length <= LONGEST_PREVIEW && start.length === markup.length;
  return isWhole ? visible : `${cut(visible, LONGEST_PREVIEW - 1)}…`;
}

export function isLocated(item: Item): item is Exclude<Item, { value: unknown }> {
  return typeof item === "number" || item.kind === "namespace";
}

/** Evaluates an expression, and describes its first `limit` items. */
export function resultOf(
  subject: Subject,
  scope: Scope,
  expression: string,
  limit: number,
): QueryResult {
  const { version, items } = evaluateIn(scope, expression);
  const describe = (found: ResultItem): QueryItem => {
    const [home, item] = subject.locate(found);
    const { store, uri } = home;
    const span = sourceSpanOf(store, item);
    const range = span && home.rangeOf(span);
    return {
      kind: kindOf(store, item),
      value: typeof item === "number" ? leadingValue(store, item, LONGEST_VALUE) : item.text,
      preview: previewOf(markupOf(store, item)),
      path: isLocated(item) ? home.pathsFor(scope.options).pathOf(item) : undefined,
      ...(home === subject ? { range } : uri && range && { location: { uri, range } }),
    };
  };
  const { warning } = subject;
  return { version, total: items.length, items: items.slice(0, limit).map(describe), warning };
}
