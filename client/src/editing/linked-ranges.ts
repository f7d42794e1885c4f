// The editor asks for linked ranges again at each pause in typing, and a key pressed before the
// answer comes breaks the link. The server must parse first, which takes a while on a large
// document. So the last answer is kept, and follows the edits that are made inside it.

import {
  LinkedEditingRanges,
  Range,
  workspace,
  type Disposable,
  type Position,
  type TextDocument,
  type TextDocumentContentChangeEvent,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";

interface Offsets {
  readonly start: number;
  readonly end: number;
}

interface Link {
  readonly document: TextDocument;
  readonly spans: readonly Offsets[];
  readonly wordPattern: RegExp;
}

/** A change outside the ranges ends the link. */
function afterChange(
  link: Link,
  { rangeOffset, rangeLength, text }: TextDocumentContentChangeEvent,
): Link | undefined {
  const changed = link.spans.find(
    ({ start, end }) => start <= rangeOffset && rangeOffset + rangeLength <= end,
  );
  if (!changed) return undefined;
  const growth = text.length - rangeLength;
  const spans = link.spans.map(({ start, end }) => ({
    start: start > changed.start ? start + growth : start,
    end: start >= changed.start ? end + growth : end,
  }));
  return { ...link, spans };
}

function rangesAt(
  { document, spans, wordPattern }: Link,
  position: Position,
): LinkedEditingRanges | undefined {
  const ranges = spans.map(
    ({ start, end }) => new Range(document.positionAt(start), document.positionAt(end)),
  );
  const typedIn = ranges.find((range) => range.contains(position));
  if (!typedIn) return undefined;
  // The other ranges may differ by a key that came too early. The next key mends that.
  const word = document.getText(typedIn);
  return (wordPattern.exec(word)?.[0] ?? "") === word
    ? new LinkedEditingRanges(ranges, wordPattern)
    : undefined;
}

export function keepLinkedRanges(client: BaseLanguageClient): Disposable {
  let link: Link | undefined;
  client.middleware.provideLinkedEditingRange = async (document, position, token, askServer) => {
    const kept = link?.document === document ? rangesAt(link, position) : undefined;
    if (kept) return kept;
    link = undefined;
    const { version } = document;
    const answer = await askServer(document, position, token);
    if (answer?.wordPattern && document.version === version) {
      const spans = answer.ranges.map(({ start, end }) => ({
        start: document.offsetAt(start),
        end: document.offsetAt(end),
      }));
      link = { document, spans, wordPattern: answer.wordPattern };
    }
    return answer;
  };
  return workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    for (const change of contentChanges) {
      if (link?.document === document) link = afterChange(link, change);
    }
  });
}
