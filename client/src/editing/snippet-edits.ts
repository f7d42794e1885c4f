import { SnippetString, SnippetTextEdit, workspace, WorkspaceEdit, type TextEditor } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { SnippetEdit } from "#core/protocol";

/** Inserts the edits as one snippet, so that they share their placeholders and one step of undo. */
export async function applySnippetEdits(
  client: BaseLanguageClient,
  editor: TextEditor,
  edits: readonly SnippetEdit[],
): Promise<void> {
  const snippetEdits = edits.map(({ range, snippet }) => {
    const edit = new SnippetTextEdit(
      client.protocol2CodeConverter.asRange(range),
      new SnippetString(snippet),
    );
    edit.keepWhitespace = true;
    return edit;
  });
  const whole = new WorkspaceEdit();
  whole.set(editor.document.uri, snippetEdits);
  await workspace.applyEdit(whole);
}
