// Opens a file again in the encoding that it is really in.

import { commands, Uri, window, workspace, type Disposable } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { MISREAD_NOTIFICATION, REOPEN_COMMAND, type Misread } from "#core/protocol";
import { nameOf } from "../host/files.js";
import { withoutLinks } from "../host/plain-text.js";

/** VS Code's name for an encoding is the usual one without its punctuation, except for these. */
const EDITOR_NAMES: readonly [RegExp, string][] = [
  [/^(?:latin|l)1$/, "iso88591"],
  [/^(?:latin|l)2$/, "iso88592"],
  [/^latin9$/, "iso885915"],
  [/^(?:cp|xcp)(125\d|874)$/, "windows$1"],
  [/^ibm(\d+)$/, "cp$1"],
  [/^(?:sjis|windows31j|ms932|cp932)$/, "shiftjis"],
  [/^big5$/, "cp950"],
  [/^macintosh$/, "macroman"],
  [/^tis620$/, "windows874"],
];

function editorName(encoding: string): string {
  const plain = encoding.toLowerCase().replace(/[^a-z\d]/g, "");
  const other = EDITOR_NAMES.find(([pattern]) => pattern.test(plain));
  return other ? plain.replace(...other) : plain;
}

async function reopen({ uri, encoding }: Misread): Promise<void> {
  const { document } = await window.showTextDocument(Uri.parse(uri));
  if (encoding !== undefined && document.isDirty) {
    const question = "Reopening the file drops your unsaved changes.";
    if (!(await window.showWarningMessage(question, { modal: true }, "Reopen"))) return;
    await commands.executeCommand("workbench.action.files.revert");
  }
  const wanted = encoding && editorName(encoding);
  // For a name that it does not know, VS Code takes its default in silence.
  if (
    wanted &&
    (await workspace.openTextDocument(document.uri, { encoding: wanted })).encoding === wanted
  )
    return;
  await commands.executeCommand("workbench.action.editor.changeEncoding");
}

async function warn(misread: Misread): Promise<void> {
  const uri = Uri.parse(misread.uri);
  // An old version in a diff cannot be saved.
  if (uri.scheme === "untitled" || workspace.fs.isWritableFileSystem(uri.scheme) === false) return;
  const message = `${nameOf(uri)} was opened in the wrong encoding. Saving it now would destroy characters.`;
  const action = misread.encoding ? `Reopen as ${misread.encoding}` : "Reopen with Encoding...";
  if (await window.showWarningMessage(withoutLinks(message), action)) await reopen(misread);
}

export function registerReopening(client: BaseLanguageClient): Disposable[] {
  return [
    client.onNotification(MISREAD_NOTIFICATION, (misread: Misread) => void warn(misread)),
    commands.registerCommand(REOPEN_COMMAND, reopen),
  ];
}
