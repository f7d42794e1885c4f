// Format Document and Format Selection, and with them format on save, on paste and of changed lines.

import type { TextEdit } from "vscode-languageserver";
import { printSelection } from "#core/print";
import {
  NOT_FORMATTED_NOTIFICATION,
  type IndentOptions,
  type NotFormattedParams,
  type Range,
} from "#core/protocol";
import { Id } from "#core/tree";
import type { Feature } from "../host/feature.js";
import { editorStyle } from "./editor-style.js";
import { obstacleIn, verbatimRoot } from "./obstacles.js";
import { smallEdits } from "./small-edits.js";

interface Params {
  readonly textDocument: { readonly uri: string };
  readonly options: IndentOptions;
  readonly range?: Range;
}

export const format: Feature = ({ connection, documents }) => {
  /** Never a pop-up, as this runs on every save. */
  function explain(params: NotFormattedParams): void {
    connection.console.info(`${params.uri} is not formatted. ${params.reason}`);
    void connection.sendNotification(NOT_FORMATTED_NOTIFICATION, params);
  }

  async function answer({
    textDocument: { uri },
    options,
    range,
  }: Params): Promise<TextEdit[] | null> {
    // The DOM brings the XPath engines with it, which the server's start does without.
    const { handleOf } = await import("#core/dom");
    const document = await documents.get(uri);
    if (!document) return null;
    const { store } = document;
    const style = editorStyle(document.settings, options);
    const obstacle = obstacleIn(document);
    const reason =
      obstacle ?? (document.text.trim() === "" ? undefined : verbatimRoot(store, style));
    if (reason) explain({ uri, reason });
    if (obstacle) return [];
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
