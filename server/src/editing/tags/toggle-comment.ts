// A comment may not hold `--`. So every hyphen that is followed by any number of backslashes and
// another hyphen gets one backslash more, which taking the comment away removes again.

import { TextEdit } from "vscode-languageserver";
import { TOGGLE_COMMENT_REQUEST, type SelectionsParams } from "#core/protocol";
import { Kind, lineStartAt, nodeAt, type Span } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { trimmed } from "../layout.js";
import { sectionAt } from "../sections.js";
import { after, balanced, merged } from "./balanced.js";

function commentAround(text: string, { start, end }: Span): Span | undefined {
  const section = sectionAt(text, start);
  return section?.opener === "<!--" && section.isClosed && end <= section.end ? section : undefined;
}

function lineAt(text: string, offset: number): Span {
  const length = text.slice(offset).search(/[\r\n]|$/);
  return { start: lineStartAt(text, offset), end: offset + length };
}

/** Declarations have no nodes, so their edges are found in the text. */
function wholeDeclarations(text: string, span: Span): Span {
  const around = (offset: number): Span | undefined => {
    const start = text.lastIndexOf("<!", offset);
    const declaration = /<![A-Z](?:[^"'>]|"[^"]*"|'[^']*')*>/y;
    declaration.lastIndex = start;
    const isInside = start >= 0 && declaration.test(text) && offset < declaration.lastIndex;
    return (
      sectionAt(text, offset) ?? (isInside ? { start, end: declaration.lastIndex } : undefined)
    );
  };
  return { start: (around(span.start) ?? span).start, end: (around(span.end - 1) ?? span).end };
}

/** A bare cursor stands for the comment that it is in, or else for its line. */
function spanFor({ text, store, isDtd }: ParsedDocument, selection: Span): Span | undefined {
  const isBare = selection.start === selection.end;
  const comment = isBare ? commentAround(text, selection) : undefined;
  if (comment && comment.start < selection.start) return comment;
  const span = trimmed(text, isBare ? lineAt(text, selection.start) : selection);
  if (span.start === span.end) return undefined;
  const subset = store.dtd?.subsetSpan;
  const isInSubset = subset && subset.start <= span.start && span.end <= subset.end;
  const isDeclarations =
    isDtd || (isInSubset && store.kind(nodeAt(store, span.start)) === Kind.Doctype);
  const whole = isDeclarations ? wholeDeclarations(text, span) : balanced(store, span);
  return after(store, [Kind.Declaration], whole);
}

export function toggleCommentEdits(
  document: ParsedDocument,
  selections: readonly Span[],
): TextEdit[] {
  const { text } = document;
  const edit = (start: number, end: number, newText: string): TextEdit =>
    TextEdit.replace(document.rangeOf({ start, end }), newText);
  const afterHyphens = ({ start, end }: Span, pattern: RegExp): number[] =>
    [...text.slice(start, end).matchAll(pattern)].map(({ index }) => start + index + 1);

  const spans = merged(selections.flatMap((selection) => spanFor(document, selection) ?? []));
  return spans.flatMap((span) => {
    const { start, end } = span;
    if (!commentAround(text, span)) {
      const escapes = afterHyphens(span, /-(?=\\*-)/g).map((at) => edit(at, at, "\\"));
      return [edit(start, start, "<!-- "), ...escapes, edit(end, end, " -->")];
    }
    const inner = { start: start + "<!--".length, end: end - "-->".length };
    if (text[inner.start] === " " && inner.start < inner.end) inner.start++;
    if (text[inner.end - 1] === " " && inner.start < inner.end) inner.end--;
    const escapes = afterHyphens(inner, /-(?=\\+-)/g).map((at) => edit(at, at + 1, ""));
    return [edit(start, inner.start, ""), ...escapes, edit(inner.end, end, "")];
  });
}

export const toggleComment: Feature = ({ connection, documents }) => {
  connection.onRequest(
    TOGGLE_COMMENT_REQUEST,
    documents.handler((document, { ranges }: SelectionsParams) =>
      toggleCommentEdits(
        document,
        ranges.map((range) => document.spanOf(range)),
      ),
    ),
  );
  return {};
};
