// "Compare Content With…" and "Convert to JSON".

import {
  commands,
  extensions,
  Uri,
  window,
  workspace,
  type Disposable,
  type QuickPickItem,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { COMPARE_REQUEST, JSON_REQUEST, type ContentParams } from "#core/protocol";
import { command } from "../host/command.js";
import { activeFile, nameOf } from "../host/files.js";
import { withoutIcons } from "../host/plain-text.js";

const SCHEME = "xylem-content";
const MAX_LISTED = 2000;

/** What is used of the API of VS Code's own Git extension. */
interface Git {
  getAPI(version: 1): { getRepository(uri: Uri): unknown; toGitUri(uri: Uri, ref: string): Uri };
}

interface Choice extends QuickPickItem {
  readonly uri?: Uri;
}

function subjectOf(argument: unknown): Uri {
  const uri = argument instanceof Uri ? argument : activeFile();
  if (!uri) throw new Error("Open an XML document first.");
  return uri;
}

function lastCommitOf(uri: Uri): Choice[] {
  const extension = extensions.getExtension<Git & { enabled: boolean }>("vscode.git");
  const git =
    extension?.isActive && extension.exports.enabled ? extension.exports.getAPI(1) : undefined;
  return git?.getRepository(uri)
    ? [{ label: "The last commit", uri: git.toGitUri(uri, "HEAD") }]
    : [];
}

async function pickOther(own: Uri): Promise<Uri | undefined> {
  const ending = /\.\w+$/.exec(own.path)?.[0] ?? ".xml";
  const choices = workspace
    .findFiles(`**/*${ending}`, "**/node_modules/**", MAX_LISTED)
    .then((files): Choice[] => [
      ...lastCommitOf(own),
      ...files
        .filter((uri) => uri.toString() !== own.toString())
        .map((uri) => ({ label: withoutIcons(workspace.asRelativePath(uri)), uri }))
        .sort((one, other) => one.label.localeCompare(other.label)),
      { label: "$(folder-opened) Browse…", alwaysShow: true },
    ]);
  const choice = await window.showQuickPick(choices, { title: "Compare Content With" });
  return !choice || choice.uri
    ? choice?.uri
    : (await window.showOpenDialog({ openLabel: "Compare" }))?.[0];
}

export function registerContent(client: BaseLanguageClient): Disposable[] {
  const texts = new Map<string, string>();
  let count = 0;
  const ask = <Result>(method: string, ...uris: Uri[]): Promise<Result> =>
    client.sendRequest<Result>(method, { uris: uris.map(String) } satisfies ContentParams);

  async function compare(argument: unknown): Promise<void> {
    const own = subjectOf(argument);
    const other = await pickOther(own);
    if (!other) return;
    const sides = await ask<string[]>(COMPARE_REQUEST, other, own);
    if (sides[0] === sides[1])
      return void window.showInformationMessage("The content is the same.");
    const views = [other, own].map((uri) =>
      Uri.from({ scheme: SCHEME, path: `/${++count}/${nameOf(uri)}.content` }),
    );
    views.forEach((view, at) => texts.set(view.path, sides[at]));
    await commands.executeCommand(
      "vscode.diff",
      ...views,
      `${other.scheme === "git" ? "Last commit" : nameOf(other)} ↔ ${nameOf(own)} (content)`,
    );
  }

  return [
    workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ path }) => texts.get(path) ?? "",
    }),
    workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && texts.delete(uri.path)),
    command("xylem.compareContent", compare),
    command("xylem.convertToJson", async (argument) => {
      const content = await ask<string>(JSON_REQUEST, subjectOf(argument));
      await window.showTextDocument(
        await workspace.openTextDocument({ language: "json", content }),
      );
    }),
  ];
}
