// Writes the end tag as one types `>` or `</`.

import { TextEdit } from "vscode-languageserver";
import { CLOSE_TAG_REQUEST, type CursorsParams, type SnippetEdit } from "#core/protocol";
import {
  attributesEnd,
  Flag,
  Id,
  indentBefore,
  Kind,
  nameTokenEnd,
  nodeAt,
  skipSpace,
  valueSpan,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { editingCapabilities } from "../capabilities.js";
import { isLayout } from "../layout.js";
import { elementToClose, needsEndTag } from "../open-elements.js";
import { snippetText } from "../snippets.js";
import { isFinished, tagHolding } from "../tag-at.js";

interface Closing extends Span {
  readonly snippet: string;
}

/** The `>` of `<a b="1 >` ends the tag for the parser, but one is still typing the value. */
function endsInOpenValue(store: Store, element: NodeId): boolean {
  const last = nodeAt(store, attributesEnd(store, element) - 1);
  if (last === element || !store.has(last, Flag.Broken)) return false;
  const { start, end } = valueSpan(store, last);
  const opener = store.source[start - 1];
  return /["']/.test(opener) && store.source[end] !== opener;
}

function afterStartTag(store: Store, offset: number): Closing | undefined {
  const tag = tagHolding(store, offset - 1);
  if (!tag || tag.isEnd || tag.end !== offset) return undefined;
  const { element } = tag;
  if (store.has(element, Flag.SelfClosing) || !isFinished(store, element)) return undefined;
  if (endsInOpenValue(store, element) || !needsEndTag(store, element)) return undefined;
  return { start: offset, end: offset, snippet: `$0</${store.name(element)}>` };
}

function afterEndTagOpener(store: Store, offset: number): Closing | undefined {
  const { source } = store;
  const opener = offset - "</".length;
  const kind = store.kind(nodeAt(store, opener));
  if (kind !== Kind.Unknown && kind !== Kind.Element) return undefined;
  // A word after the cursor is text, unless it is the rest of an end tag.
  const wordEnd = nameTokenEnd(source, offset);
  if (wordEnd > offset && source[skipSpace(source, wordEnd)] === ">") return undefined;
  const element = elementToClose(store, opener);
  if (element === Id.None) return undefined;
  const end = source[offset] === ">" ? offset + 1 : offset;
  const rest = `${store.name(element)}>$0`;
  // An end tag that starts its line goes under its start tag.
  const indent = indentBefore(source, opener);
  const wanted = indentBefore(source, store.start(element));
  if (
    indent === undefined ||
    wanted === undefined ||
    indent === wanted ||
    !isLayout(store, opener - 1)
  ) {
    return { start: offset, end, snippet: rest };
  }
  return { start: opener - indent.length, end, snippet: `${wanted}</${rest}` };
}

export function closesTags(document: ParsedDocument): boolean {
  return !document.isDtd && document.settings.boolean("autoClosingTags", true);
}

function closingAt({ store, text }: ParsedDocument, offset: number): Closing | undefined {
  if (text.endsWith("</", offset)) return afterEndTagOpener(store, offset);
  return text.endsWith(">", offset) ? afterStartTag(store, offset) : undefined;
}

export function closeTagsAt(document: ParsedDocument, offsets: readonly number[]): SnippetEdit[] {
  const closings = closesTags(document) ? offsets.map((offset) => closingAt(document, offset)) : [];
  if (!closings.some(Boolean)) return [];
  return offsets.map((offset, index) => {
    // A cursor with nothing to close still needs a tab stop, or the editor would drop it.
    const closing = closings[index] ?? { start: offset, end: offset, snippet: "$0" };
    return { range: document.rangeOf(closing), snippet: closing.snippet };
  });
}

export const closeTag: Feature = ({ connection, client, documents }) => {
  connection.onRequest(
    CLOSE_TAG_REQUEST,
    documents.handler((document, { positions }: CursorsParams) =>
      closeTagsAt(
        document,
        positions.map((position) => document.offsetAt(position)),
      ),
    ),
  );
  // On-type formatting is LSP's way, but it cannot place the cursor.
  if (editingCapabilities(client).closesTags) return {};
  connection.onDocumentOnTypeFormatting(
    documents.handler((document, { position }) =>
      closeTagsAt(document, [document.offsetAt(position)]).map(({ range, snippet }) =>
        TextEdit.replace(range, snippetText(snippet)),
      ),
    ),
  );
  return {
    documentOnTypeFormattingProvider: { firstTriggerCharacter: ">", moreTriggerCharacter: ["/"] },
  };
};
