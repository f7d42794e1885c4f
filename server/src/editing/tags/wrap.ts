import { WRAP_REQUEST, type Offsets, type WrapParams, type WrapResult } from "#core/protocol";
import {
  Flag,
  Id,
  indentBefore,
  Kind,
  lineBreakOf,
  nodeAt,
  skipSpace,
  spanOf,
  type Span,
  type Store,
} from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { blankLineEnd, isLayout, shiftableLines, trimmed } from "../layout.js";
import { escapeSnippet, snippetText } from "../snippets.js";
import { tagMeantAt } from "../tag-at.js";
import { after, balanced, merged } from "./balanced.js";

const NAME = "element";
const START_TAG = `<\${1:${NAME}}>`;
const END_TAG = `</${NAME}>`;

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

function spansToWrap(store: Store, selections: readonly Span[]): Span[] {
  const spans = selections.flatMap((selection) => {
    const inner = trimmed(store.source, selection);
    const span =
      inner.start < inner.end ? balanced(store, inner) : spanAtCursor(store, inner.start);
    return after(store, [Kind.Declaration, Kind.Doctype], span) ?? [];
  });
  return merged(spans);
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
): WrapResult {
  const { store, text } = document;
  const result: WrapResult = { edits: [], names: [] };
  let growth = 0;
  /** Gives the place of the name, if the snippet has one. */
  const insert = (offset: number, snippet: string): Offsets => {
    result.edits.push({ range: document.rangeOf({ start: offset, end: offset }), snippet });
    const plain = snippetText(snippet.replace(START_TAG, `<${NAME}>`));
    const start = offset + growth + plain.indexOf(NAME);
    growth += plain.length;
    return { start, end: start + NAME.length };
  };
  const step = escapeSnippet(unit);
  let lineBreak: string | undefined;
  for (const span of spansToWrap(store, selections)) {
    const indent = blockIndent(store, span);
    if (span.start === span.end) {
      const name = insert(span.start, `${START_TAG}$0${END_TAG}`);
      const start = name.end + "></".length;
      result.names.push([name, { start, end: start + NAME.length }]);
    } else if (indent === undefined) {
      result.names.push([insert(span.start, START_TAG), insert(span.end, `${END_TAG}$0`)]);
    } else {
      lineBreak ??= lineBreakOf(text);
      const name = insert(span.start, START_TAG + lineBreak + indent + step);
      for (const start of shiftableLines(store, span)) insert(skipSpace(text, start), step);
      result.names.push([name, insert(span.end, `${lineBreak}${indent}${END_TAG}$0`)]);
    }
  }
  return result;
}

export const wrap: Feature = ({ connection, documents }) => {
  connection.onRequest(
    WRAP_REQUEST,
    documents.handler((document, { ranges, indent }: WrapParams) =>
      document.isDtd
        ? { edits: [], names: [] }
        : wrapEdits(
            document,
            ranges.map((range) => document.spanOf(range)),
            indent,
          ),
    ),
  );
  return {};
};
