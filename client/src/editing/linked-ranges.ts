// The editor asks for linked ranges again at each pause in typing, and a key pressed before the
// answer comes breaks the link. The server must parse first, which takes a while on a large
// document. So the last answer is kept, and follows the edits that are made inside it.

import {
  LinkedEditingRanges,
  workspace,
  type Disposable,
  type Position,
  type TextDocument,
  type TextDocumentContentChangeEvent,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { Offsets } from "#core/protocol";
import { rangeIn } from "./typing.js";

interface Link {
  readonly document: TextDocument;
  readonly spans: readonly Offsets[];
  readonly wordPattern: RegExp;
}

/** The spans after a change inside one of them. Any other change ends the link. */
export function afterChange(
  spans: readonly Offsets[],
  { rangeOffset, rangeLength, text }: TextDocumentContentChangeEvent,
): Offsets[] | undefined {
  const changed = spans.find(
    ({ start, end }) => start <= rangeOffset && rangeOffset + rangeLength <= end,
  );
  if (!changed) return undefined;
  const growth = text.length - rangeLength;
  return spans.map(({ start, end }) => ({
    start: start > changed.start ? start + growth : start,
    end: start >= changed.start ? end + growth : end,
  }));
}

function rangesAt(
  { document, spans, wordPattern }: Link,
  position: Position,
): LinkedEditingRanges | undefined {
  const ranges = spans.map((span) => rangeIn(document, span));
  const typedIn = ranges.find((range) => range.contains(position));
  if (!typedIn) return undefined;
  // The other ranges may differ by a key that came too early. The next key mends that.
  const word = document.getText(typedIn);
  return (wordPattern.exec(word)?.[0] ?? "") === word
    ? new LinkedEditingRanges(ranges, wordPattern)
    : undefined;
}

/** `isNewTag` tells of a cursor in a tag that is still being typed, whose name has no twin yet. */
export function keepLinkedRanges(
  client: BaseLanguageClient,
  isNewTag: (document: TextDocument, cursor: Position) => boolean,
): Disposable {
  let link: Link | undefined;
  client.middleware.provideLinkedEditingRange = async (document, position, token, askServer) => {
    if (isNewTag(document, position)) return undefined;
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
      if (link?.document !== document) return;
      const spans = afterChange(link.spans, change);
      link = spans && { ...link, spans };
    }
  });
}
