import {
  DidChangeConfigurationNotification,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { InitializationOptions } from "#core/protocol";
import { content } from "../content/content.js";
import { diagnostics } from "../diagnostics/diagnostics.js";
import { quickFixes } from "../diagnostics/quick-fixes.js";
import { EDITING_FEATURES } from "../editing/editing.js";
import { format } from "../formatting/format.js";
import { formatFile } from "../formatting/format-file.js";
import { formatAnyText } from "../formatting/format-text.js";
import { Commands } from "../host/commands.js";
import { Documents } from "../host/documents.js";
import type { Context, Feature } from "../host/feature.js";
import type { Platform } from "../host/platform.js";
import { Publisher } from "../host/publisher.js";
import { Settings } from "../host/settings.js";
import { Workspace } from "../host/workspace.js";
import { outline } from "../outline/outline.js";
import { configuration } from "../project/configuration.js";
import { nodePath } from "../query/node-path.js";
import { query } from "../query/query.js";
import { schemas } from "../schemas/schemas.js";
import { connectInOrder, type Connect } from "./life-cycle.js";

const FEATURES: readonly Feature[] = [
  configuration,
  diagnostics,
  quickFixes,
  format,
  formatAnyText,
  formatFile,
  outline,
  schemas,
  ...EDITING_FEATURES,
  query,
  nodePath,
  content,
];

export function startServer(connect: Connect, platform: Platform): void {
  const connection = connectInOrder(connect);
  connection.onInitialize((params) => {
    const client = params.capabilities;
    const options = params.initializationOptions as InitializationOptions | undefined;
    const showsNotices = options?.showsNotices === true;
    const settings = new Settings(connection, client.workspace?.configuration === true);
    const starters: (() => void)[] = [];
    connection.onInitialized(() => starters.forEach((start) => start()));
    const context: Context = {
      connection,
      client,
      platform,
      settings,
      commands: new Commands(connection),
      documents: new Documents(connection, settings),
      workspace: new Workspace(connection, platform, params, () => settings.refresh()),
      publisher: new Publisher(connection, client),
      showsNotices,
      tell(method, told) {
        if (showsNotices) void connection.sendNotification(method, told);
      },
      onInitialized: (listener) => void starters.push(listener),
    };
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      context.onInitialized(() => {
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
    capabilities.executeCommandProvider = context.commands.capability;
    return { capabilities, serverInfo: { name: "Xylem" } };
  });
  connection.listen();
}
