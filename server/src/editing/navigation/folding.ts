import {
  FoldingRangeKind,
  type FoldingRange,
  type FoldingRangeClientCapabilities,
} from "vscode-languageserver";
import { Flag, Id, indentBefore, Kind, skipSpaceBack, type NodeId, type Store } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { innerSpan } from "../inner-span.js";
import { blankLineEnd } from "../layout.js";

/** For a client that names no limit of its own. */
const DEFAULT_RANGE_LIMIT = 5000;

/** A construct's start and end, and between them the part that a fold hides. */
interface Foldable {
  readonly start: number;
  readonly hiddenStart: number;
  readonly hiddenEnd: number;
  readonly end: number;
  readonly kind?: FoldingRangeKind;
}

function foldableOf(store: Store, node: NodeId): Foldable {
  const start = store.start(node);
  const isUnclosed = store.has(node, Flag.Unclosed);
  const end = isUnclosed ? skipSpaceBack(store.source, store.end(node)) : store.end(node);
  const inner = innerSpan(store, node) ?? { start, end };
  const kind = store.kind(node) === Kind.Comment ? FoldingRangeKind.Comment : undefined;
  return { start, hiddenStart: inner.start, hiddenEnd: Math.min(inner.end, end), end, kind };
}

function regionMarker(store: Store, comment: NodeId): string | undefined {
  const marker = /<!--\s*#(region|endregion)\b/y;
  marker.lastIndex = store.start(comment);
  return marker.exec(store.source)?.[1];
}

function wholeLines(document: ParsedDocument, foldable: Foldable): FoldingRange {
  const { text } = document;
  // The last line stays in view if it starts with the closer, or if something else follows on it.
  const staysInView =
    indentBefore(text, foldable.hiddenEnd) !== undefined ||
    blankLineEnd(text, foldable.end) === undefined;
  return {
    startLine: document.positionAt(foldable.start).line,
    endLine: document.positionAt(foldable.hiddenEnd).line - (staysInView ? 1 : 0),
  };
}

function characters(document: ParsedDocument, foldable: Foldable): FoldingRange {
  const startLine = document.positionAt(foldable.start).line;
  const start = document.positionAt(foldable.hiddenStart);
  const end = document.positionAt(foldable.hiddenEnd);
  const range = { startLine, endLine: end.line, endCharacter: end.character };
  // Without a character, a fold starts at the end of the line: right for a tag of several lines.
  const startsInLine = start.line === startLine && foldable.hiddenStart > foldable.start;
  return startsInLine ? { ...range, startCharacter: start.character } : range;
}

/** Goes level by level, so that a limit costs the innermost folds and ends the work early. */
export function foldingRanges(
  document: ParsedDocument,
  client: FoldingRangeClientCapabilities,
): FoldingRange[] {
  const { store } = document;
  const limit = client.rangeLimit ?? DEFAULT_RANGE_LIMIT;
  // A line has room for one fold, and the outer one comes first.
  const byLine = new Map<number, FoldingRange>();
  const add = (foldable: Foldable): void => {
    const range = (client.lineFoldingOnly ? wholeLines : characters)(document, foldable);
    if (range.endLine <= range.startLine || byLine.has(range.startLine)) return;
    byLine.set(range.startLine, foldable.kind ? { ...range, kind: foldable.kind } : range);
  };
  const parents: NodeId[] = [Id.Document];
  for (const parent of parents) {
    const regions: NodeId[] = [];
    for (
      let at = store.firstChild(parent);
      at !== Id.None && byLine.size < limit;
      at = store.nextSibling(at)
    ) {
      const kind = store.kind(at);
      if (kind === Kind.Text || kind === Kind.Unknown) continue;
      const [start, end] = [store.start(at), store.end(at)];
      const marker = kind === Kind.Comment ? regionMarker(store, at) : undefined;
      if (marker === "region") regions.push(at);
      const opener = marker === "endregion" ? regions.pop() : undefined;
      if (opener !== undefined) {
        const hidden = { hiddenStart: store.end(opener), hiddenEnd: end };
        add({ start: store.start(opener), ...hidden, end, kind: FoldingRangeKind.Region });
      }
      if (marker || document.positionAt(start).line === document.positionAt(end).line) continue;
      add(foldableOf(store, at));
      if (kind === Kind.Element) parents.push(at);
    }
  }
  return [...byLine.values()].sort((one, other) => one.startLine - other.startLine);
}

export const folding: Feature = ({ connection, client, documents }) => {
  const capabilities = client.textDocument?.foldingRange ?? {};
  connection.onFoldingRanges(
    // A DTD has no tree, and `null` leaves the editor to fold it by indentation.
    documents.handler((document) =>
      document.isDtd ? null : foldingRanges(document, capabilities),
    ),
  );
  return { foldingRangeProvider: true };
};
