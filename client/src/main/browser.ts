/// <reference lib="dom" />

import { Uri, type ExtensionContext } from "vscode";
import { LanguageClient, type BaseLanguageClient } from "vscode-languageclient/browser";
import { start, stop } from "./extension.js";

let client: BaseLanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const url = Uri.joinPath(context.extensionUri, "dist/web/server.js").toString(true);
  const server = new Worker(url);
  // VS Code starts a worker from a blob, so the server must be told where its own files are.
  server.postMessage(url);
  context.subscriptions.push({ dispose: () => server.terminate() });
  client = await start(context, (options) => new LanguageClient("xylem", "Xylem", server, options));
}

export async function deactivate(): Promise<void> {
  await stop(client);
}
