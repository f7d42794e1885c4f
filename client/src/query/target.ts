import {
  commands,
  languages,
  Position,
  Range,
  Selection,
  TextEditorRevealType,
  window,
  workspace,
  type TextDocument,
  type TextEditor,
  Uri,
} from "vscode";
import type { QueryItem, QuerySource } from "#core/protocol";
import { activeFile } from "../host/files.js";
import { isXml } from "../host/languages.js";

/** VS Code keeps a document from extensions above this many characters. */
const LARGEST_SHARED = 50 * 1024 * 1024;

/** What a query runs on. Without an editor, that is the file on disk. */
export interface Target {
  readonly uri: Uri;
  readonly editor?: TextEditor;
}

/** The document, if it is open and the server has its text. */
function openDocument(uri: Uri): TextDocument | undefined {
  const wanted = uri.toString();
  return workspace.textDocuments.find((open) => isXml(open) && open.uri.toString() === wanted);
}

/** The target of a command: the file chosen in the Explorer, or else the active tab's. */
export async function findTarget(chosen?: Uri): Promise<Target | undefined> {
  const active = window.activeTextEditor;
  const uri = chosen ?? activeFile() ?? active?.document.uri;
  if (!uri) return undefined;
  if (active?.document.uri.toString() === uri.toString()) return { uri, editor: active };
  if (!openDocument(uri) && (await workspace.fs.stat(uri)).size > LARGEST_SHARED) return { uri };
  return { uri, editor: await window.showTextDocument(uri) };
}

/** The server has only the text of XML documents, so another kind must first become one. */
export async function ensureXml(document: TextDocument): Promise<boolean> {
  if (isXml(document)) return true;
  const message = "XPath needs an XML document, and this editor's language is not XML.";
  const isPasted = document.isUntitled && /^\s*<[^\s<>]/.test(document.getText());
  if (!isPasted && !(await window.showInformationMessage(message, "Treat as XML"))) return false;
  await languages.setTextDocumentLanguage(document, "xml");
  return true;
}

/** A text that differs whenever the content that the server would query does. */
export async function stampOf(uri: Uri): Promise<string> {
  const document = openDocument(uri);
  if (document) return `version ${document.version}`;
  const { mtime, size } = await workspace.fs.stat(uri);
  return `${size} bytes at ${mtime}`;
}

export function sourceOf(uri: Uri, fileStamp?: string, context?: Position): QuerySource {
  const position = context && { line: context.line, character: context.character };
  return { textDocument: { uri: uri.toString() }, position, fileStamp };
}

export function rangeOf({ range }: Pick<QueryItem, "range">): Range | undefined {
  if (!range) return undefined;
  return new Range(range.start.line, range.start.character, range.end.line, range.end.character);
}

/** Where an item of a query of `home` is, which may be in another file. */
export function placeOf(item: QueryItem, home: Uri): { uri: Uri; range: Range } | undefined {
  const range = rangeOf(item.location ?? item);
  return range && { uri: item.location ? Uri.parse(item.location.uri) : home, range };
}

export function rangesOf(items: readonly QueryItem[]): Range[] {
  return items.flatMap((item) => rangeOf(item) ?? []);
}

/** Scrolls a place to the middle, since the quick pick covers the top. */
export function reveal(editor: TextEditor, place: Position): void {
  editor.revealRange(new Range(place, place), TextEditorRevealType.InCenter);
}

/** The place to `reveal` to get this view back. The top will not do: sticky scroll pads it. */
export function middleOfView({ visibleRanges, selection }: TextEditor): Position {
  const lines = visibleRanges.flatMap(({ start, end }) =>
    Array.from({ length: end.line - start.line + 1 }, (_, index) => start.line + index),
  );
  const line = lines[lines.length >> 1] ?? selection.active.line;
  return line === selection.active.line ? selection.active : new Position(line, 0);
}

/** Puts the cursor on a result, in an editor that already shows its file if there is one. */
export async function goTo(uri: Uri, range: Range, preserveFocus = false): Promise<void> {
  const showing = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor?.document.uri.toString() === uri.toString(),
  );
  const selection = range.isSingleLine ? range : new Selection(range.start, range.start);
  const options = { selection, preserveFocus, viewColumn: showing?.viewColumn };
  if (showing) await window.showTextDocument(showing.document, options);
  // Unlike `showTextDocument`, this also opens a file that is too large for extensions.
  else await commands.executeCommand("vscode.open", uri, options);
}
