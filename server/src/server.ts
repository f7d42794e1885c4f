import {
  DidChangeConfigurationNotification,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
} from "vscode-languageserver";
import { Documents } from "./documents.js";
import type { Context, Feature } from "./feature.js";
import { diagnostics } from "./features/diagnostics.js";
import { EDITING_FEATURES } from "./features/editing.js";
import { formatFile } from "./features/format-file.js";
import { formatAnyText } from "./features/format-text.js";
import { format } from "./features/format.js";
import { outline } from "./features/outline.js";
import { QUERY_FEATURES } from "./features/querying.js";
import { quickFixes } from "./features/quick-fixes.js";
import { schemas } from "./features/schemas.js";
import type { Platform } from "./platform.js";
import { Publisher } from "./publisher.js";
import { Settings } from "./settings.js";
import { Workspace } from "./workspace.js";

const FEATURES: readonly Feature[] = [
  diagnostics,
  quickFixes,
  format,
  formatAnyText,
  formatFile,
  outline,
  schemas,
  ...EDITING_FEATURES,
  ...QUERY_FEATURES,
];

export function startServer(connection: Connection, platform: Platform): void {
  connection.onInitialize((params) => {
    const client = params.capabilities;
    const settings = new Settings(connection, client.workspace?.configuration === true);
    const context: Context = {
      connection,
      client,
      platform,
      settings,
      documents: new Documents(connection, settings),
      workspace: new Workspace(connection, platform, params, () => settings.refresh()),
      publisher: new Publisher(connection),
    };
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.onInitialized(() => {
        connection.client
          .register(DidChangeConfigurationNotification.type, { section: "xylem" })
          .catch(() => connection.console.warn("The client will not tell of changed settings."));
      });
    }
    const capabilities: ServerCapabilities = {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    for (const feature of FEATURES) Object.assign(capabilities, feature(context));
    return { capabilities, serverInfo: { name: "Xylem" } };
  });
  connection.listen();
}
