// The status item that says which schema is in use, and why.

import {
  commands,
  Disposable,
  StatusBarAlignment,
  Uri,
  window,
  workspace,
  type QuickPickItem,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import {
  BIND_SCHEMA_COMMAND,
  SCHEMA_STATUS_NOTIFICATION,
  type SchemaInUse,
  type SchemaStatus,
} from "#core/protocol";
import { isXml } from "../host/languages.js";
import { withoutIcons } from "../host/plain-text.js";

const REASONS: Readonly<Record<SchemaInUse["way"], string>> = {
  setting: "a setting or .xylem.json gives it to this file",
  catalog: "a catalog leads to it",
  named: "the document names it",
  download: "it has been downloaded",
  project: "it is a guess among the project's files, so its findings are warnings",
};

interface Choice extends QuickPickItem {
  readonly command: string;
  readonly arguments?: readonly unknown[];
}

function choicesFor(status: SchemaStatus | undefined): Choice[] {
  const { schemas = [], actions = [] } = status ?? {};
  return [
    ...actions.map(({ title, ...action }) => ({ label: withoutIcons(title), ...action })),
    ...schemas.flatMap(({ name, uri, way }) =>
      uri
        ? {
            label: `Open ${withoutIcons(name)}`,
            description: REASONS[way],
            command: "vscode.open",
            arguments: [Uri.parse(uri)],
          }
        : [],
    ),
    { label: "Bind a Schema…", command: BIND_SCHEMA_COMMAND },
    ...(schemas.length === 0
      ? [{ label: "Generate a Schema from This File", command: "xylem.generateSchema" }]
      : []),
  ];
}

export function showSchemaStatus(client: BaseLanguageClient): Disposable {
  const item = window.createStatusBarItem("xylem.schema", StatusBarAlignment.Right, 100);
  item.name = "XML Schema";
  item.command = "xylem.changeSchema";
  const statuses = new Map<string, SchemaStatus>();
  const current = (): SchemaStatus | undefined =>
    statuses.get(window.activeTextEditor?.document.uri.toString() ?? "");

  const update = (): void => {
    const document = window.activeTextEditor?.document;
    if (!document || !isXml(document)) return item.hide();
    const { schemas = [], hint } = current() ?? {};
    const [first] = schemas;
    const more =
      schemas.length > 1 ? ` +${schemas.length - 1}` : first?.way === "project" ? "?" : "";
    item.text = first
      ? `$(${hint ? "warning" : "verified"}) ${withoutIcons(first.name.slice(0, 40))}${more}`
      : hint
        ? "$(warning) Schema missing"
        : "No schema";
    const lines = [
      ...schemas.map(({ name, way }) => `${name}: ${REASONS[way]}.`),
      hint ?? [],
    ].flat();
    item.tooltip = lines.join("\n") || "No schema is in use. Click to choose one.";
    item.show();
  };

  update();
  return Disposable.from(
    item,
    window.onDidChangeActiveTextEditor(update),
    workspace.onDidOpenTextDocument(update),
    workspace.onDidCloseTextDocument(({ uri }) => statuses.delete(uri.toString())),
    client.onNotification(SCHEMA_STATUS_NOTIFICATION, (status: SchemaStatus) => {
      statuses.set(Uri.parse(status.uri).toString(), status);
      update();
    }),
    commands.registerCommand("xylem.changeSchema", async () => {
      const choice = await window.showQuickPick(choicesFor(current()), {
        title: "Schema",
        placeHolder: current()?.hint,
      });
      if (choice) await commands.executeCommand(choice.command, ...(choice.arguments ?? []));
    }),
  );
}
