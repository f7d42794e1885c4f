import { Uri, window, workspace, WorkspaceEdit, type QuickPickItem } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { BIND_SCHEMA_REQUEST, type BindSchemaParams, type BindSchemaResult } from "#core/protocol";
import { isXml } from "../host/languages.js";
import { withoutIcons } from "../host/plain-text.js";

const EXTENSIONS = ["xsd", "dtd", "rng", "rnc", "sch"];
const MAX_LISTED = 2000;

interface Choice extends QuickPickItem {
  readonly uri?: Uri;
}

function sharedFolders(one: Uri, other: Uri): number {
  const folders = other.path.split("/").slice(0, -1);
  return one.path.split("/").findIndex((name, at) => name !== folders[at]);
}

/** The workspace's schemas, the nearest to the document first. */
async function choicesFor(document: Uri): Promise<Choice[]> {
  const pattern = `**/*.{${EXTENSIONS.join(",")}}`;
  const files = await workspace.findFiles(pattern, "**/node_modules/**", MAX_LISTED);
  files.sort(
    (one, other) =>
      sharedFolders(other, document) - sharedFolders(one, document) ||
      one.path.localeCompare(other.path),
  );
  const found = files.map((uri) => {
    const path = withoutIcons(workspace.asRelativePath(uri));
    const slash = path.lastIndexOf("/");
    return { label: path.slice(slash + 1), description: path.slice(0, Math.max(slash, 0)), uri };
  });
  return [...found, { label: "$(folder-opened) Browse…", alwaysShow: true }];
}

async function pickSchema(document: Uri): Promise<Uri | undefined> {
  const choice = await window.showQuickPick(choicesFor(document), {
    title: "Bind Schema",
    placeHolder: "Choose the XSD, DTD, RELAX NG or Schematron file for this document",
    matchOnDescription: true,
  });
  if (!choice || choice.uri) return choice?.uri;
  const files = await window.showOpenDialog({
    title: "Bind Schema",
    openLabel: "Bind",
    defaultUri: document.scheme === "untitled" ? undefined : Uri.joinPath(document, ".."),
    filters: { Schemas: EXTENSIONS, "All files": ["*"] },
  });
  return files?.[0];
}

export async function bindSchema(client: BaseLanguageClient, chosen?: string): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!document || !isXml(document)) {
    return void window.showInformationMessage("Open an XML document to bind a schema to it.");
  }
  const schema = chosen === undefined ? await pickSchema(document.uri) : Uri.parse(chosen);
  if (!schema) return;
  const { version } = document;
  const params: BindSchemaParams = {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    schema: client.code2ProtocolConverter.asUri(schema),
  };
  const result = await client.sendRequest<BindSchemaResult | null>(BIND_SCHEMA_REQUEST, params);
  if (!result || document.version !== version) {
    return void window.showWarningMessage("The document changed meanwhile. Try again.");
  }
  if ("refusal" in result) return void window.showWarningMessage(result.refusal);
  const edit = new WorkspaceEdit();
  edit.set(document.uri, await client.protocol2CodeConverter.asTextEdits(result.edits));
  await workspace.applyEdit(edit);
}
