import { commands, Selection, window, type Disposable, type TextEditor } from "vscode";
import type { BaseLanguageClient, Position } from "vscode-languageclient";
import {
  ESCAPE_REQUEST,
  MATCHING_TAG_REQUEST,
  REMOVE_TAGS_REQUEST,
  TOGGLE_COMMENT_REQUEST,
  UNESCAPE_REQUEST,
  WRAP_REQUEST,
  type CursorsParams,
  type SelectionsParams,
  type TextEdit,
  type TextsParams,
  type WrapParams,
  type WrapResult,
} from "#core/protocol";
import { mirrorNames } from "./mirror.js";
import { applySnippetEdits } from "./snippet-edits.js";

/** Gives the reason if there was nothing to do. */
type Command = (client: BaseLanguageClient, editor: TextEditor) => Promise<string | undefined>;

const MESSAGE_MS = 4000;

/** Asks about the document as it is now, and rejects an answer that came too late for that. */
async function ask<Result>(
  client: BaseLanguageClient,
  { document }: TextEditor,
  request: string,
  params: object,
): Promise<Result> {
  const { version } = document;
  const result = await client.sendRequest<Result | null>(request, params);
  if (result === null) throw new Error("This command works on XML documents only.");
  if (document.version !== version) throw new Error("The document changed meanwhile. Try again.");
  return result;
}

function selectionsOf(
  { code2ProtocolConverter: convert }: BaseLanguageClient,
  editor: TextEditor,
): SelectionsParams {
  return {
    textDocument: convert.asTextDocumentIdentifier(editor.document),
    ranges: editor.selections.map((selection) => convert.asRange(selection)),
  };
}

const goToMatchingTag: Command = async (client, editor) => {
  const { selections } = editor;
  const params: CursorsParams = {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(editor.document),
    positions: selections.map(({ active }) => client.code2ProtocolConverter.asPosition(active)),
  };
  const targets = await ask<(Position | null)[]>(client, editor, MATCHING_TAG_REQUEST, params);
  if (!targets.some(Boolean)) return "There is no matching tag.";
  const moved = targets.map((target, index) =>
    target
      ? new Selection(target.line, target.character, target.line, target.character)
      : selections[index],
  );
  editor.selections = moved;
  editor.revealRange(moved[0]);
  return undefined;
};

const wrapInElement: Command = async (client, editor) => {
  const { insertSpaces, indentSize } = editor.options;
  const indent = insertSpaces ? " ".repeat(Number(indentSize)) : "\t";
  const params: WrapParams = { ...selectionsOf(client, editor), indent };
  const { edits, names } = await ask<WrapResult>(client, editor, WRAP_REQUEST, params);
  if (edits.length === 0) return "An element cannot hold this.";
  await applySnippetEdits(client, editor, edits);
  mirrorNames(editor, names.flat());
  return undefined;
};

function editBy(request: string, ifNone: string): Command {
  return async (client, editor) => {
    const edits = await ask<TextEdit[]>(client, editor, request, selectionsOf(client, editor));
    if (edits.length === 0) return ifNone;
    await editor.edit((builder) => {
      for (const { range, newText } of edits)
        builder.replace(client.protocol2CodeConverter.asRange(range), newText);
    });
    return undefined;
  };
}

const toggleComment: Command = async (client, editor) => {
  const isBlank = ({ isEmpty, active }: Selection): boolean =>
    isEmpty && editor.document.lineAt(active).isEmptyOrWhitespace;
  const reason = await editBy(TOGGLE_COMMENT_REQUEST, "A comment cannot hold this.")(
    client,
    editor,
  );
  if (!reason || !editor.selections.every(isBlank)) return reason;
  await commands.executeCommand("editor.action.blockComment");
  return undefined;
};

function convertSelections(request: string, verb: string): Command {
  return async (client, editor) => {
    const selections = editor.selections.filter(({ isEmpty }) => !isEmpty);
    if (selections.length === 0) return `Select the text to ${verb}.`;
    const params: TextsParams = { texts: selections.map((each) => editor.document.getText(each)) };
    const texts = await ask<string[]>(client, editor, request, params);
    if (texts.every((text, index) => text === params.texts[index]))
      return `There is nothing to ${verb}.`;
    await editor.edit((builder) =>
      selections.forEach((each, index) => builder.replace(each, texts[index])),
    );
    return undefined;
  };
}

const COMMANDS: Readonly<Record<string, Command>> = {
  "xylem.goToMatchingTag": goToMatchingTag,
  "xylem.wrapInElement": wrapInElement,
  "xylem.removeTags": editBy(REMOVE_TAGS_REQUEST, "There is no element around the cursor."),
  "xylem.toggleComment": toggleComment,
  "xylem.escape": convertSelections(ESCAPE_REQUEST, "escape"),
  "xylem.unescape": convertSelections(UNESCAPE_REQUEST, "unescape"),
};

export function registerCommands(client: BaseLanguageClient): Disposable[] {
  return Object.entries(COMMANDS).map(([id, run]) =>
    commands.registerCommand(id, async () => {
      const editor = window.activeTextEditor;
      const reason = editor ? await run(client, editor) : "Open a document of up to 50 MB first.";
      if (reason) window.setStatusBarMessage(reason, MESSAGE_MS);
    }),
  );
}
