import {
  commands,
  ConfigurationTarget,
  window,
  workspace,
  type Disposable,
  type Uri,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import {
  ALLOW_HOST_NOTIFICATION,
  BIND_SCHEMA_COMMAND,
  GENERATE_SCHEMA_REQUEST,
  type AllowHostParams,
  type GenerateSchemaParams,
  type GenerateSchemaResult,
} from "#core/protocol";
import { activeFile } from "../host/files.js";
import { withoutLinks } from "../host/plain-text.js";
import { bindSchema } from "./bind-schema.js";
import { showSchemaStatus } from "./status.js";

async function allowHost({ host }: AllowHostParams): Promise<void> {
  const settings = workspace.getConfiguration("xylem.downloads");
  const hosts = new Set([...settings.get<string[]>("allowedHosts", []), host]);
  await settings.update("allowedHosts", [...hosts], ConfigurationTarget.Global);
}

/** From the files that are selected in the Explorer, or else from the active one. */
async function generateSchema(client: BaseLanguageClient, chosen: readonly Uri[]): Promise<void> {
  if (chosen.length === 0)
    return void window.showInformationMessage("Open an XML document to generate a schema from it.");
  const params: GenerateSchemaParams = {
    uris: chosen.map((uri) => client.code2ProtocolConverter.asUri(uri)),
  };
  const result = await client.sendRequest<GenerateSchemaResult>(GENERATE_SCHEMA_REQUEST, params);
  if ("refusal" in result)
    return void window.showWarningMessage(
      `No schema was generated. ${withoutLinks(result.refusal)}`,
    );
  await window.showTextDocument(
    await workspace.openTextDocument({ language: "xml", content: result.text }),
  );
}

export function registerSchemas(client: BaseLanguageClient): Disposable[] {
  return [
    showSchemaStatus(client),
    client.onNotification(ALLOW_HOST_NOTIFICATION, allowHost),
    commands.registerCommand(BIND_SCHEMA_COMMAND, (schema?: unknown) =>
      bindSchema(client, typeof schema === "string" ? schema : undefined),
    ),
    commands.registerCommand("xylem.generateSchema", (one?: Uri, several?: Uri[]) =>
      generateSchema(client, Array.isArray(several) ? several : [one ?? activeFile() ?? []].flat()),
    ),
  ];
}
