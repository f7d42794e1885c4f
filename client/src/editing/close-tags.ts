import {
  Disposable,
  window,
  workspace,
  type TextDocumentChangeEvent,
  type TextEditor,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { CLOSE_TAG_REQUEST, type CursorsParams, type SnippetEdit } from "#core/protocol";
import { isXml } from "../host/languages.js";
import { applySnippetEdits } from "./snippet-edits.js";

/** Lets the cursors follow the change, and leaves alone whatever types on at once, like a macro. */
const DELAY_MS = 30;

const TRIGGERS = [">", "/"];

async function closeTags(
  client: BaseLanguageClient,
  editor: TextEditor,
  version: number,
): Promise<void> {
  const { document } = editor;
  const isCurrent = (): boolean =>
    document.version === version && window.activeTextEditor === editor;
  if (!isCurrent()) return;
  const cursors = editor.selections.map(({ active }) => active);
  const params: CursorsParams = {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    positions: cursors.map((cursor) => client.code2ProtocolConverter.asPosition(cursor)),
  };
  const edits = await client.sendRequest<SnippetEdit[] | null>(CLOSE_TAG_REQUEST, params);
  if (edits?.length && isCurrent() && editor.selection.active.isEqual(cursors[0])) {
    await applySnippetEdits(client, editor, edits);
  }
}

/** Undo and redo give a reason, and must not bring back the tag that they took away. */
function isTypedTrigger({ contentChanges, reason }: TextDocumentChangeEvent): boolean {
  const isTrigger = contentChanges.every(({ text }) => TRIGGERS.includes(text));
  return reason === undefined && contentChanges.length > 0 && isTrigger;
}

export function closeTagsWhileTyping(client: BaseLanguageClient): Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const listener = workspace.onDidChangeTextDocument((event) => {
    const editor = window.activeTextEditor;
    if (editor?.document !== event.document || !isXml(event.document) || !isTypedTrigger(event))
      return;
    const { version } = event.document;
    clearTimeout(timer);
    timer = setTimeout(() => {
      closeTags(client, editor, version).catch((error: unknown) => {
        client.error("A tag could not be closed.", error, false);
      });
    }, DELAY_MS);
  });
  return Disposable.from(listener, { dispose: () => clearTimeout(timer) });
}
