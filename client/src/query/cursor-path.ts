import {
  Disposable,
  env,
  StatusBarAlignment,
  window,
  workspace,
  type Position,
  type TextDocument,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { PATH_REQUEST } from "#core/protocol";
import { isXml } from "../host/languages.js";
import { withoutIcons } from "../host/plain-text.js";
import { sourceOf } from "./target.js";
import { shortPath } from "./wording.js";

/** Milliseconds from a move of the cursor to the request. */
const AFTER_MOVE = 60;
/** Longer after an edit, so that the answer comes from the parse that diagnostics need anyway. */
const AFTER_EDIT = 500;
const LONGEST_SHOWN = 70;

function pathAt(
  client: BaseLanguageClient,
  document: TextDocument,
  position: Position,
): Promise<string | null> {
  return client.sendRequest(PATH_REQUEST, sourceOf(document.uri, undefined, position));
}

/** Copies the path at each cursor, one to a line. */
export async function copyPath(client: BaseLanguageClient): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor || !isXml(editor.document)) {
    throw new Error("Copy XPath needs a cursor in an XML document of at most 50 MB.");
  }
  const asked = editor.selections.map(({ start }) => pathAt(client, editor.document, start));
  const paths = [...new Set(await Promise.all(asked))].filter((path) => path !== null);
  if (paths.length === 0) throw new Error("There is no element, attribute or text at the cursor.");
  await env.clipboard.writeText(paths.join("\n"));
  window.setStatusBarMessage(paths.length > 1 ? "Copied the paths" : "Copied the path", 3000);
}

/** Keeps the path of the node at the cursor in the status bar. */
export function showPathInStatusBar(client: BaseLanguageClient): Disposable {
  const status = window.createStatusBarItem("xylem.path", StatusBarAlignment.Left, -1);
  status.name = "XPath at Cursor";
  status.command = "xylem.copyXPath";
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest = 0;
  let editedAt = 0;

  const update = async (): Promise<void> => {
    const request = ++latest;
    const editor = window.activeTextEditor;
    if (!editor || !isXml(editor.document)) return status.hide();
    const { document, selection } = editor;
    if (!workspace.getConfiguration("xylem.xpath", document).get("showPath")) return status.hide();
    // The client reports a server that has stopped, and once is enough.
    const path = await pathAt(client, document, selection.start).catch(() => null);
    if (request !== latest) return;
    if (path === null) return status.hide();
    status.text = withoutIcons(shortPath(path, LONGEST_SHOWN));
    status.tooltip = `Copy XPath: ${path}`;
    status.show();
  };
  const schedule = (): void => {
    clearTimeout(timer);
    const delay = Math.max(AFTER_MOVE, editedAt + AFTER_EDIT - Date.now());
    timer = setTimeout(() => void update(), delay);
  };

  schedule();
  return Disposable.from(
    status,
    { dispose: () => clearTimeout(timer) },
    window.onDidChangeActiveTextEditor(schedule),
    window.onDidChangeTextEditorSelection(schedule),
    workspace.onDidOpenTextDocument(schedule),
    workspace.onDidChangeConfiguration(schedule),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document !== window.activeTextEditor?.document) return;
      editedAt = Date.now();
      schedule();
    }),
  );
}
