// For the suite, which runs inside the extension host.

import {
  commands,
  ConfigurationTarget,
  extensions,
  languages,
  Uri,
  window,
  workspace,
} from "vscode";
import { until, untilEqual } from "./until.js";

export { until, untilEqual };

/** Writes a file in a new subfolder of a workspace folder, with `others` beside it. */
export async function writeFile(name, content, { others = {}, root = 0 } = {}) {
  const folder = Uri.joinPath(workspace.workspaceFolders[root].uri, crypto.randomUUID());
  for (const [path, data] of Object.entries({ ...others, [name]: content })) {
    await workspace.fs.writeFile(Uri.joinPath(folder, path), Buffer.from(data));
  }
  return Uri.joinPath(folder, name);
}

/** Like `writeFile`, and shows the file. Resolves to its editor once the server runs. */
export async function openFile(name, content, options = {}) {
  return show(await workspace.openTextDocument(await writeFile(name, content, options)));
}

export async function show(document) {
  const editor = await window.showTextDocument(document);
  await extensions.getExtension("xylem.xylem-xml").activate();
  return editor;
}

/** Drops unsaved changes too, so that no dialog stays in the next test's way. */
export async function closeEditors() {
  for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await window.showTextDocument(document);
    await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  }
  await commands.executeCommand("workbench.action.closeAllEditors");
}

/** Each of Xylem's problems in a document, as the text that it underlines. */
export function underlined(document) {
  return languages.getDiagnostics(document.uri).map(({ range }) => document.getText(range));
}

/** The outline as nested arrays: a name, then an array of its children if it has any. */
export async function outlineOf({ uri }) {
  const names = (symbols) =>
    symbols.flatMap(({ name, children }) => (children.length ? [name, names(children)] : [name]));
  return names((await commands.executeCommand("vscode.executeDocumentSymbolProvider", uri)) ?? []);
}

/** Runs Format Document in the active editor until the text is `expected`. */
export function formatUntil(document, expected) {
  return untilEqual(async () => {
    await commands.executeCommand("editor.action.formatDocument");
    return document.getText();
  }, expected);
}

/** Runs `steps` with settings changed in `scope`: a workspace folder, or the whole workspace. */
export async function withSettings(settings, steps, scope?) {
  const target = scope ? ConfigurationTarget.WorkspaceFolder : ConfigurationTarget.Workspace;
  const update = (name, value) => workspace.getConfiguration("", scope).update(name, value, target);
  try {
    for (const [name, value] of Object.entries(settings)) await update(name, value);
    await steps();
  } finally {
    for (const name of Object.keys(settings)) await update(name, undefined);
  }
}
