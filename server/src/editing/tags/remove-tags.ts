import { TextEdit } from "vscode-languageserver";
import { REMOVE_TAGS_REQUEST, type SelectionsParams } from "#core/protocol";
import {
  enclosingElement,
  Id,
  indentBefore,
  nodeAt,
  skipSpace,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { blankLineEnd, shiftableLines, trimmed } from "../layout.js";
import { tagMeantAt, tagsOf } from "../tag-at.js";

/** The innermost element that holds all of a selection. */
function elementAround(store: Store, selection: Span): NodeId {
  const { start, end } = trimmed(store.source, selection);
  const tag = start === end ? tagMeantAt(store, start) : undefined;
  if (tag) return tag.element;
  // An element that starts at a bare cursor is beside it, not around it.
  const holds = (element: NodeId): boolean =>
    store.start(element) < end && end <= store.end(element);
  let at = enclosingElement(store, nodeAt(store, start));
  while (at !== Id.None && !holds(at)) at = enclosingElement(store, store.parent(at));
  return at;
}

/** A tag's lines with their line break, if it has them to itself. */
function ownLines(text: string, tag: Span): Span | undefined {
  const indent = indentBefore(text, tag.start);
  const end = blankLineEnd(text, tag.end);
  if (indent === undefined || end === undefined) return undefined;
  const lineBreak = text.startsWith("\r\n", end) ? 2 : 1;
  return { start: tag.start - indent.length, end: Math.min(end + lineBreak, text.length) };
}

/** The tags, and the indentation that they gave their content, as a width for each line's start. */
function removalOf(store: Store, element: NodeId): { tags: Span[]; outdents: [number, number][] } {
  const { source } = store;
  const tags = tagsOf(store, element);
  const lines = tags.flatMap((tag) => ownLines(source, tag) ?? []);
  if (lines.length < tags.length) return { tags, outdents: [] };
  const content = {
    start: tags[0].end,
    end: lines.length > 1 ? lines[1].start - 1 : store.end(element),
  };
  const indentAt = (start: number): number => skipSpace(source, start) - start;
  const starts = shiftableLines(store, content);
  const step = starts.length > 0 ? indentAt(starts[0]) - indentAt(lines[0].start) : 0;
  const shifted = step > 0 ? starts.filter((start) => indentAt(start) >= step) : [];
  return { tags: lines, outdents: shifted.map((start) => [start, step]) };
}

export function removeTagsEdits(document: ParsedDocument, selections: readonly Span[]): TextEdit[] {
  const { store, text } = document;
  const elements = new Set(selections.map((selection) => elementAround(store, selection)));
  elements.delete(Id.None);
  const removals = [...elements].map((element) => removalOf(store, element));
  // Where the elements nest, a line loses a step for each of them.
  const widths = new Map<number, number>();
  for (const [start, step] of removals.flatMap(({ outdents }) => outdents)) {
    widths.set(start, (widths.get(start) ?? 0) + step);
  }
  const spans = [
    ...removals.flatMap(({ tags }) => tags),
    ...[...widths].map(([start, width]) => ({
      start,
      end: Math.min(start + width, skipSpace(text, start)),
    })),
  ].sort((one, other) => one.start - other.start || other.end - one.end);
  // A line that goes with its tag needs no outdent.
  let reached = 0;
  return spans.flatMap((span) => {
    if (span.start < reached) return [];
    reached = span.end;
    return TextEdit.del(document.rangeOf(span));
  });
}

export const removeTags: Feature = ({ connection, documents }) => {
  connection.onRequest(
    REMOVE_TAGS_REQUEST,
    documents.handler((document, { ranges }: SelectionsParams) =>
      removeTagsEdits(
        document,
        ranges.map((range) => document.spanOf(range)),
      ),
    ),
  );
  return {};
};
