// Which indentation an edit may change without changing what the document says.

import {
  attributeValue,
  Char,
  Flag,
  Id,
  isLineBreak,
  Kind,
  nodeAt,
  skipSpace,
  skipSpaceBack,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";

/** A longer stretch keeps its indentation, since each line is an edit that the editor must apply. */
const MAX_SHIFTED_LINES = 5000;

export function preservesSpace(store: Store, node: NodeId): boolean {
  if (store.names.find("xml:space") === Id.None) return false;
  for (let at = node; at !== Id.None; at = store.parent(at)) {
    const value = attributeValue(store, at, "xml:space");
    if (value !== undefined) return value === "preserve";
  }
  return false;
}

/** Whether the whitespace character at `offset` is inside a tag, a comment, or between markup. */
export function isLayout(store: Store, offset: number): boolean {
  const node = nodeAt(store, offset);
  const kind = store.kind(node);
  if (kind === Kind.Element || kind === Kind.Comment) return true;
  return store.has(node, Flag.Blank) && !preservesSpace(store, node);
}

/** The span without the whitespace at its ends. All whitespace leaves an empty span at its start. */
export function trimmed(text: string, span: Span): Span {
  const start = skipSpace(text, span.start);
  if (start >= span.end) return { start: span.start, end: span.start };
  return { start, end: skipSpaceBack(text, span.end) };
}

/** Where the line ends, if only spaces and tabs stand between `offset` and there. */
export function blankLineEnd(text: string, offset: number): number | undefined {
  for (let at = offset; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isLineBreak(code)) return at;
    if (code !== Char.SPACE && code !== Char.TAB) return undefined;
  }
  return text.length;
}

/** The starts of the lines after the span's first one that are not blank and may be shifted. */
export function shiftableLines(store: Store, span: Span): number[] {
  const starts: number[] = [];
  let count = 0;
  for (const match of store.source.slice(span.start, span.end).matchAll(/\r\n?|\n/g)) {
    if (++count > MAX_SHIFTED_LINES) return [];
    const start = span.start + match.index + match[0].length;
    const isBlank = blankLineEnd(store.source, start) !== undefined;
    if (!isBlank && isLayout(store, start - 1)) starts.push(start);
  }
  return starts;
}
