import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind, type BaseLanguageClient } from "vscode-languageclient/node";
import { start, stop } from "./extension.js";

let client: BaseLanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc };
  client = await start(context, (options) => new LanguageClient("xylem", "Xylem", server, options));
}

export async function deactivate(): Promise<void> {
  await stop(client);
}
