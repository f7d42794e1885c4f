// Format as XML and Minify, on the selections or on the whole document, and Re-indent Text.

import { languages, Range, Selection, window, type TextDocument, type TextEditor } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { FORMAT_TEXT_REQUEST, type FormatTextParams, type FormatTextResult } from "#core/protocol";
import { activeFile } from "../host/files.js";
import { isXml as hasXmlLanguage } from "../host/languages.js";
import { withoutLinks } from "../host/plain-text.js";
import type { FileFormatter } from "./format-file.js";

/** Only a line's indentation matters, and the line may be megabytes long. */
const LINE_START_LENGTH = 1000;

type Mode = Pick<FormatTextParams, "minify" | "reindent">;

function partOf(
  document: TextDocument,
  range: Range | undefined,
): Pick<FormatTextParams, "text" | "selection"> {
  if (!range) return { text: document.getText() };
  const { line, character } = range.start;
  const lineStart = document.getText(
    new Range(line, 0, line, Math.min(character, LINE_START_LENGTH)),
  );
  return { text: document.getText(range), selection: { line, lineStart } };
}

async function formatIn(
  client: BaseLanguageClient,
  editor: TextEditor,
  mode: Mode,
): Promise<string | undefined> {
  const {
    document,
    options: { indentSize, insertSpaces },
  } = editor;
  const { version } = document;
  const selected = editor.selections.filter((selection) => !selection.isEmpty && !mode.reindent);
  const options = { tabSize: Number(indentSize), insertSpaces: insertSpaces !== false };
  const results = await Promise.all(
    (selected.length > 0 ? selected : [undefined]).map(async (range) => {
      const base = range ? document.offsetAt(range.start) : 0;
      const params: FormatTextParams = {
        uri: document.uri.toString(),
        options,
        ...mode,
        ...partOf(document, range),
      };
      return {
        base,
        range,
        ...(await client.sendRequest<FormatTextResult>(FORMAT_TEXT_REQUEST, params)),
      };
    }),
  );
  if (document.version !== version) return "The document changed in the meantime. Try again.";
  if (results.some(({ unescaped }) => unescaped !== undefined)) {
    void offerToUnescape(client, editor, results);
    return undefined;
  }
  const isApplied = await editor.edit((builder) => {
    for (const { base, edits } of results) {
      for (const { start, end, text } of edits) {
        builder.replace(
          new Range(document.positionAt(base + start), document.positionAt(base + end)),
          text,
        );
      }
    }
  });
  const [{ range, isXml }] = results;
  const isWhole = !range || document.getText(range).trim() === document.getText().trim();
  if (isXml && isWhole && document.isUntitled && !hasXmlLanguage(document))
    await languages.setTextDocumentLanguage(document, "xml");
  return isApplied
    ? results.find(({ reason }) => reason)?.reason
    : "The editor refused the change.";
}

async function offerToUnescape(
  client: BaseLanguageClient,
  editor: TextEditor,
  parts: readonly { range?: Range; unescaped?: string }[],
): Promise<void> {
  const { document } = editor;
  const { version } = document;
  const isWanted = await window.showInformationMessage(
    "This XML is escaped.",
    "Unescape and Format",
  );
  if (!isWanted || document.version !== version) return;
  // The selections grow and shrink with the edit, and say what to format.
  const whole = document.validateRange(new Range(0, 0, document.lineCount, 0));
  editor.selections = parts.map(({ range = whole }) => new Selection(range.start, range.end));
  await editor.edit((builder) => {
    for (const { range = whole, unescaped } of parts)
      if (unescaped !== undefined) builder.replace(range, unescaped);
  });
  if (!parts[0].range) editor.selection = new Selection(0, 0, 0, 0);
  tellWhyNot("formatted", await formatIn(client, editor, {}));
}

function tellWhyNot(done: string, reason: string | undefined): void {
  if (reason) void window.showInformationMessage(`Not ${done}. ${withoutLinks(reason)}`);
}

export async function formatText(
  client: BaseLanguageClient,
  files: FileFormatter,
  mode: Mode,
): Promise<void> {
  const { minify = false } = mode;
  const editor = window.activeTextEditor;
  if (editor)
    return tellWhyNot(minify ? "minified" : "formatted", await formatIn(client, editor, mode));
  // A text tab without an editor is a file that VS Code keeps from extensions for its size.
  const file = activeFile();
  if (!file) return void window.showInformationMessage("Open a file first.");
  const message = "This file is too large for VS Code to let an extension change it.";
  const action = minify ? "Minify into New File" : "Format into New File";
  if (await window.showInformationMessage(message, action)) await files.format(file, minify);
}
