// Stretches of a document that tags or a comment can go around.

import { firstChildOfKind, Id, Kind, nodeAt, type NodeId, type Span, type Store } from "#core/tree";
import { trimmed } from "../layout.js";
import { referenceAt } from "../reference-at.js";

/** Widens a span until it cuts no markup in two, so that tags around it nest properly. */
export function balanced(store: Store, span: Span): Span {
  let { start, end } = span;
  const holder = (offset: number): NodeId => {
    const node = nodeAt(store, offset);
    return store.kind(node) === Kind.Attribute ? store.parent(node) : node;
  };
  let [first, last] = [holder(start), holder(end - 1)];
  // Ids are in document order, so the greater of two is never the other's ancestor.
  while (first !== last && store.parent(first) !== store.parent(last)) {
    if (store.parent(first) > store.parent(last)) first = store.parent(first);
    else last = store.parent(last);
  }
  if (store.kind(first) !== Kind.Text) start = store.start(first);
  else start = referenceAt(store, start)?.start ?? start;
  if (store.kind(last) !== Kind.Text) end = store.end(last);
  else end = referenceAt(store, end - 1)?.end ?? end;
  return { start, end };
}

/** The part of a span that comes after the nodes of these kinds at the top of the document. */
export function after(store: Store, kinds: readonly Kind[], span: Span): Span | undefined {
  let { start } = span;
  for (const kind of kinds) {
    const node = firstChildOfKind(store, Id.Document, kind);
    if (node !== Id.None) start = Math.max(start, store.end(node));
  }
  if (start === span.start) return span;
  return start < span.end ? trimmed(store.source, { start, end: span.end }) : undefined;
}

/** In order, with those that overlap made one. */
export function merged(spans: Span[]): Span[] {
  const all: Span[] = [];
  for (const span of spans.sort((one, other) => one.start - other.start || other.end - one.end)) {
    const last = all.at(-1);
    if (!last || (span.start >= last.end && span.start > last.start)) all.push(span);
    else if (span.end > last.end) all[all.length - 1] = { start: last.start, end: span.end };
  }
  return all;
}
