import type { SelectionRange } from "vscode-languageserver";
import { Id, Kind, nameSpan, nodeAt, spanOf, type NodeId, type Span, type Store } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { innerSpan } from "../inner-span.js";
import { trimmed } from "../layout.js";
import { tagHolding, tagsOf, touches } from "../tag-at.js";

/** The answer nests an object per step, and JSON readers recurse on that. */
const MAX_STEPS = 100;

/** The parts of a node that are worth selecting, each before those that hold it. */
function partsOf(store: Store, node: NodeId): Span[] {
  const kind = store.kind(node);
  const whole = spanOf(store, node);
  if (kind === Kind.Text) return [trimmed(store.source, whole)];
  const inner = innerSpan(store, node);
  const parts = inner ? [trimmed(store.source, inner), inner] : [];
  if (kind === Kind.Attribute) parts.push(nameSpan(store, node));
  if (kind === Kind.Element) parts.push(...tagsOf(store, node).flatMap((tag) => [tag.name, tag]));
  return [...parts, whole];
}

/** The node after the cursor, unless that is mere punctuation or layout and a node ends here. */
function nodeToSelect(store: Store, offset: number): NodeId {
  const after = nodeAt(store, offset);
  if (offset === 0) return after;
  const before = nodeAt(store, offset - 1);
  if (store.kind(before) === Kind.Attribute) return before;
  if (tagHolding(store, offset)?.isEnd === false) return after;
  const isBare = after === Id.Document || !touches(partsOf(store, after)[0], offset + 1);
  return isBare || store.kind(after) === Kind.Element ? before : after;
}

export function selectionRangeAt(document: ParsedDocument, offset: number): SelectionRange {
  const { store } = document;
  const steps: Span[] = [];
  let held: Span = { start: offset, end: offset };
  const grow = (span: Span): void => {
    const holds = span.start <= held.start && held.end <= span.end;
    if (holds && span.end - span.start > held.end - held.start) steps.push((held = span));
  };
  for (
    let at = nodeToSelect(store, offset);
    at !== Id.None && steps.length < MAX_STEPS;
    at = store.parent(at)
  ) {
    partsOf(store, at).forEach(grow);
  }
  grow(spanOf(store, Id.Document));
  let range: SelectionRange = { range: document.rangeOf(steps.pop() ?? held) };
  for (const step of steps.reverse()) range = { range: document.rangeOf(step), parent: range };
  return range;
}

export const selectionRanges: Feature = ({ connection, documents }) => {
  connection.onSelectionRanges(
    documents.handler((document, { positions }) =>
      positions.map((position) => selectionRangeAt(document, document.offsetAt(position))),
    ),
  );
  return { selectionRangeProvider: true };
};
