// XML: Format into New File, which works from disk and so takes files of any size.

import { commands, ProgressLocation, Uri, window, workspace, type Disposable } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import {
  FORMAT_FILE_PROGRESS,
  FORMAT_FILE_REQUEST,
  type FormatFileParams,
  type FormatFileProgress,
  type FormatFileResult,
  type IndentOptions,
} from "#core/protocol";
import { activeFile, nameOf } from "../host/files.js";
import { messageOf, withoutLinks } from "../host/plain-text.js";

function indentOptionsOf(uri: Uri): IndentOptions {
  const settings = workspace.getConfiguration(undefined, { uri, languageId: "xml" });
  const indentSize = settings.get("editor.indentSize");
  return {
    tabSize: typeof indentSize === "number" ? indentSize : settings.get("editor.tabSize", 4),
    insertSpaces: settings.get("editor.insertSpaces", true),
    insertFinalNewline: settings.get("files.insertFinalNewline", false),
  };
}

async function chooseFile(): Promise<Uri | undefined> {
  const active = activeFile();
  if (active && active.scheme !== "untitled") return active;
  return (await window.showOpenDialog({ openLabel: "Format" }))?.[0];
}

/** Whether the file on disk is what the user sees, after offering to save it. */
async function isSaved(uri: Uri): Promise<boolean> {
  const open = workspace.textDocuments.find(
    (document) => document.uri.toString() === uri.toString(),
  );
  if (!open?.isDirty) return true;
  const message = `${withoutLinks(nameOf(uri))} has unsaved changes, and is formatted from disk.`;
  return (
    (await window.showInformationMessage(message, "Save and Format")) !== undefined && open.save()
  );
}

export class FileFormatter implements Disposable {
  private readonly reporters = new Map<string, (share: number) => void>();
  private readonly listener: Disposable;

  constructor(private readonly client: BaseLanguageClient) {
    this.listener = client.onNotification(
      FORMAT_FILE_PROGRESS,
      ({ uri, share }: FormatFileProgress) => this.reporters.get(uri)?.(share),
    );
  }

  async format(chosen?: Uri, minify = false): Promise<void> {
    const file = chosen ?? (await chooseFile());
    if (!file || !(await isSaved(file))) return;
    const name = withoutLinks(nameOf(file));
    const params: FormatFileParams = {
      uri: file.toString(),
      options: indentOptionsOf(file),
      minify,
    };
    const title = `${minify ? "Minifying" : "Formatting"} ${name}`;
    const result = await window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      async (progress, token) => {
        let reported = 0;
        this.reporters.set(params.uri, (share) => {
          progress.report({ increment: (share - reported) * 100 });
          reported = share;
        });
        try {
          return await this.client.sendRequest<FormatFileResult>(
            FORMAT_FILE_REQUEST,
            params,
            token,
          );
        } catch (error) {
          const message = `${name} is not formatted. ${withoutLinks(messageOf(error))}`;
          if (!token.isCancellationRequested) void window.showErrorMessage(message);
          return undefined;
        } finally {
          this.reporters.delete(params.uri);
        }
      },
    );
    // Unlike `showTextDocument`, this also opens a file that is too large for extensions.
    if (result) await commands.executeCommand("vscode.open", Uri.parse(result.uri));
  }

  dispose(): void {
    this.listener.dispose();
  }
}
