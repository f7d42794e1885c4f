// The project's files in the editor: their settings, their faults, and changes to them.

import { DiagnosticSeverity, DidChangeWatchedFilesNotification } from "vscode-languageserver";
import type { Context, Feature } from "../host/feature.js";
import { safeLine } from "../host/safe-text.js";
import type { ConfigFault } from "./config-files.js";
import { EDITOR_CONFIG, PROJECT_FILE } from "./config-files.js";
import { Project } from "./project.js";

/** The configuration files that have diagnostics. */
const faulty = new WeakMap<Context, Set<string>>();

/** The project as its files are now. */
export function projectOf({ workspace }: Context): Project {
  return new Project((uri, maxBytes) => workspace.readFile(uri, maxBytes));
}

export function showFaults(context: Context, faults: readonly ConfigFault[]): void {
  for (const uri of new Set(faults.map((fault) => fault.uri))) {
    faulty.get(context)?.add(uri);
    const diagnostics = faults
      .filter((fault) => fault.uri === uri)
      .map(({ line, column, length, message }) => ({
        range: { start: { line, character: column }, end: { line, character: column + length } },
        severity: DiagnosticSeverity.Error,
        source: "Xylem",
        message: safeLine(message),
      }));
    void context.connection.sendDiagnostics({ uri, diagnostics });
  }
}

export const configuration: Feature = (context) => {
  const { client, connection, settings, workspace } = context;
  const shown = new Set<string>();
  faulty.set(context, shown);

  const watched = new Set<string>();
  const read = (uri: string, maxBytes: number): Promise<Uint8Array> => {
    if (!watched.has(uri)) workspace.watch(uri);
    watched.add(uri);
    return workspace.readFile(uri, maxBytes);
  };
  settings.overlay = async (uri, own) => {
    const found = await new Project(read).settingsFor(uri, own);
    showFaults(context, found.faults);
    return found.settings;
  };
  settings.onChange(() => {
    for (const uri of shown) void connection.sendDiagnostics({ uri, diagnostics: [] });
    shown.clear();
  });
  workspace.onFileChange((uri) => {
    if (uri.endsWith(`/${PROJECT_FILE}`) || uri.endsWith(`/${EDITOR_CONFIG}`)) settings.refresh();
  });
  if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return {};
  context.onInitialized(() => {
    const watchers = [PROJECT_FILE, EDITOR_CONFIG].map((name) => ({ globPattern: `**/${name}` }));
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch(() =>
        connection.console.warn(`The client will not tell when ${PROJECT_FILE} changes.`),
      );
  });
  return {};
};
