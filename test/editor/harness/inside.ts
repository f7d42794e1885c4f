// For the suite, which runs inside the extension host.

import { commands, extensions, Uri, window, workspace } from "vscode";

export { until, untilEqual } from "./until.js";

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
