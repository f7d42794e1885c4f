import { WRAP_REQUEST, type SnippetEdit, type WrapParams } from "#core/protocol";
import {
  firstChildOfKind,
  Flag,
  Id,
  indentBefore,
  Kind,
  lineBreakOf,
  nodeAt,
  skipSpace,
  spanOf,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { blankLineEnd, isLayout, shiftableLines, trimmed } from "../layout.js";
import { referenceAt } from "../reference-at.js";
import { escapeSnippet } from "../snippets.js";
import { tagMeantAt } from "../tag-at.js";

const START_TAG = "<${1:element}>";
const END_TAG = "</${1:element}>";

/** What a bare cursor stands for: the element of its tag, its text or comment, or just its place. */
function spanAtCursor(store: Store, offset: number): Span {
  const tag = tagMeantAt(store, offset);
  if (tag) return spanOf(store, tag.element);
  const leaf = [nodeAt(store, offset), nodeAt(store, offset - 1)].find(
    (node) =>
      node !== Id.Document && store.kind(node) !== Kind.Element && !store.has(node, Flag.Blank),
  );
  return leaf === undefined
    ? { start: offset, end: offset }
    : trimmed(store.source, spanOf(store, leaf));
}

/** Widens a span until it cuts no markup in two, so that tags around it nest properly. */
function balanced(store: Store, span: Span): Span {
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

/** No element can hold the declaration or the DOCTYPE, so a span starts after them. */
function afterProlog(store: Store, span: Span): Span | undefined {
  let { start } = span;
  for (const kind of [Kind.Declaration, Kind.Doctype]) {
    const node = firstChildOfKind(store, Id.Document, kind);
    if (node !== Id.None) start = Math.max(start, store.end(node));
  }
  if (start === span.start) return span;
  return start < span.end ? trimmed(store.source, { start, end: span.end }) : undefined;
}

function spansToWrap(store: Store, selections: readonly Span[]): Span[] {
  const spans = selections.flatMap((selection) => {
    const inner = trimmed(store.source, selection);
    const span =
      inner.start < inner.end ? balanced(store, inner) : spanAtCursor(store, inner.start);
    return afterProlog(store, span) ?? [];
  });
  const merged: Span[] = [];
  for (const span of spans.sort((one, other) => one.start - other.start || other.end - one.end)) {
    const last = merged.at(-1);
    if (!last || (span.start >= last.end && span.start > last.start)) merged.push(span);
    else if (span.end > last.end) merged[merged.length - 1] = { start: last.start, end: span.end };
  }
  return merged;
}

/** The indentation of a span that is markup on lines of its own, where new lines change nothing. */
function blockIndent(store: Store, { start, end }: Span): string | undefined {
  const { source } = store;
  if (source[start] !== "<" || source[end - 1] !== ">" || start === end) return undefined;
  const isBlock =
    blankLineEnd(source, end) !== undefined && (start === 0 || isLayout(store, start - 1));
  return isBlock ? indentBefore(source, start) : undefined;
}

export function wrapEdits(
  document: ParsedDocument,
  selections: readonly Span[],
  unit: string,
): SnippetEdit[] {
  const { store, text } = document;
  const insert = (offset: number, snippet: string): SnippetEdit => ({
    range: document.rangeOf({ start: offset, end: offset }),
    snippet,
  });
  const step = escapeSnippet(unit);
  let lineBreak: string | undefined;
  return spansToWrap(store, selections).flatMap((span) => {
    if (span.start === span.end) return [insert(span.start, `${START_TAG}$0${END_TAG}`)];
    const indent = blockIndent(store, span);
    if (indent === undefined)
      return [insert(span.start, START_TAG), insert(span.end, `${END_TAG}$0`)];
    lineBreak ??= lineBreakOf(text);
    return [
      insert(span.start, START_TAG + lineBreak + indent + step),
      ...shiftableLines(store, span).map((start) => insert(skipSpace(text, start), step)),
      insert(span.end, `${lineBreak}${indent}${END_TAG}$0`),
    ];
  });
}

export const wrap: Feature = ({ connection, documents }) => {
  connection.onRequest(
    WRAP_REQUEST,
    documents.handler((document, { ranges, indent }: WrapParams) =>
      document.isDtd
        ? []
        : wrapEdits(
            document,
            ranges.map((range) => document.spanOf(range)),
            indent,
          ),
    ),
  );
  return {};
};
