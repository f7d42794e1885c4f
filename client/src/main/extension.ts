import { Uri, workspace, type Disposable, type ExtensionContext } from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import {
  READ_FILE_REQUEST,
  TRUST_NOTIFICATION,
  type InitializationOptions,
  type ReadFileParams,
} from "#core/protocol";
import { registerContent } from "../content/register.js";
import { registerReopening } from "../diagnostics/reopen.js";
import { registerEditing } from "../editing/register.js";
import { registerFormatting } from "../formatting/register.js";
import { LANGUAGES } from "../host/languages.js";
import { proxySettings, userSettings } from "../host/user-settings.js";
import { registerOutline } from "../outline/register.js";
import { registerQuery } from "../query/register.js";
import { registerSchemas } from "../schemas/register.js";

type Register = (client: BaseLanguageClient, context: ExtensionContext) => Disposable[];

const PARTS: readonly Register[] = [
  registerReopening,
  registerFormatting,
  registerOutline,
  registerQuery,
  registerEditing,
  registerSchemas,
  registerContent,
];

async function readFile({ uri, maxBytes }: ReadFileParams): Promise<string> {
  const file = Uri.parse(uri);
  if ((await workspace.fs.stat(file)).size > maxBytes) {
    throw new Error(`It is larger than the file size limit of ${maxBytes} bytes.`);
  }
  const bytes = await workspace.fs.readFile(file);
  let binary = "";
  // In pieces, because each byte becomes an argument.
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return btoa(binary);
}

/** Starts the server through `createClient`, which differs between Node and the web. */
export async function start(
  context: ExtensionContext,
  createClient: (options: LanguageClientOptions) => BaseLanguageClient,
): Promise<BaseLanguageClient> {
  const client = createClient({
    documentSelector: LANGUAGES.map((language) => ({ language })),
    middleware: {
      workspace: {
        configuration: ({ items }) =>
          items.map((item) =>
            item.section === "http" ? proxySettings() : userSettings(item.scopeUri),
          ),
      },
    },
    initializationOptions: (): InitializationOptions => ({
      readsFiles: true,
      showsNotices: true,
      trusted: workspace.isTrusted,
    }),
  });
  context.subscriptions.push(
    client.onRequest(READ_FILE_REQUEST, readFile),
    workspace.onDidGrantWorkspaceTrust(() => client.sendNotification(TRUST_NOTIFICATION)),
    ...PARTS.flatMap((register) => register(client, context)),
  );
  await client.start();
  return client;
}

export async function stop(client: BaseLanguageClient | undefined): Promise<void> {
  // A window that closes makes its last requests in this very turn. One that found the client
  // stopping would log "Starting server failed".
  await new Promise((resolve) => setTimeout(resolve));
  await client?.stop();
}
