// Format Document and Format Selection, and with them format on save, on paste and of changed lines.

import type { TextEdit } from "vscode-languageserver";
import { printSelection } from "#core/print";
import type { IndentOptions, Range } from "#core/protocol";
import { Id } from "#core/tree";
import type { Feature } from "../host/feature.js";
import { misreadingOf } from "../host/misreading.js";
import { editorStyle } from "./editor-style.js";
import { Notices } from "./notices.js";
import { obstacleIn } from "./obstacles.js";
import { smallEdits } from "./small-edits.js";

interface Params {
  readonly textDocument: { readonly uri: string };
  readonly options: IndentOptions;
  readonly range?: Range;
}

export const format: Feature = (context) => {
  const { connection, documents } = context;
  const notices = new Notices(context);

  async function answer({
    textDocument: { uri },
    options,
    range,
  }: Params): Promise<TextEdit[] | null> {
    // The DOM brings the XPath engines with it, which the server's start does without.
    const { handleOf } = await import("#core/dom");
    const asked = await editorStyle(context, uri, options);
    const document = await documents.get(uri);
    if (!document) return null;
    const { store } = document;
    const { style } = asked;
    const misreading = await misreadingOf(context, uri, document.text);
    if (!document.isCurrent) return null;
    if (asked.fault || misreading || obstacleIn(document)) {
      notices.tell(document, asked, !range, misreading);
      return [];
    }
    // It takes a second pass over the document, which the answer need not wait for.
    setTimeout(() => notices.tell(document, asked, !range));
    const text = range
      ? printSelection(store, document.spanOf(range), style)
      : handleOf(store, Id.Document).toString(0, style);
    return smallEdits(document.text, text).map((edit) => ({
      range: document.rangeOf(edit),
      newText: edit.text,
    }));
  }

  connection.onDocumentFormatting(answer);
  connection.onDocumentRangeFormatting(answer);
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};
