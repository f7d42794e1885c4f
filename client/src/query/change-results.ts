// Sets, renames or deletes all results of the panel, as one edit.

import { window, workspace, WorkspaceEdit } from "vscode";
import {
  CHANGE_REQUEST,
  type ChangeParams,
  type ResultChange,
  type TextEdit,
} from "#core/protocol";
import { nameOf } from "../host/files.js";
import { messageOf } from "../host/plain-text.js";
import { currentFiles } from "./result-commands.js";
import type { Services } from "./services.js";
import { sourceOf, stampOf } from "./target.js";

const TITLES = {
  set: "Set Value of All Results",
  rename: "Rename All Results",
  delete: "Delete All Results",
};

async function changeFor(
  action: ResultChange["action"],
  given: unknown,
): Promise<ResultChange | undefined> {
  if (action === "delete") return { action };
  const text =
    typeof given === "string"
      ? given
      : await window.showInputBox({
          title: TITLES[action],
          prompt: action === "set" ? "The new value" : "The new name",
        });
  if (text === undefined) return undefined;
  return action === "set" ? { action, value: text } : { action, name: text.trim() };
}

/** `given` is the value or the name, from a key binding. */
export async function changeResults(
  services: Services,
  action: ResultChange["action"],
  given?: unknown,
): Promise<void> {
  const { client, kept } = services;
  const change = await changeFor(action, given);
  if (!change) return;
  const files = await currentFiles(services);
  const preview = files.length > 1 ? { label: TITLES[action], needsConfirmation: true } : undefined;
  const edit = new WorkspaceEdit();
  const checks: (() => boolean)[] = [];
  for (const { uri, context } of files) {
    try {
      const document = await workspace.openTextDocument(uri);
      const { version } = document;
      checks.push(() => document.version === version);
      const params: ChangeParams = {
        ...sourceOf(uri, await stampOf(uri), context),
        expression: kept.query?.expression ?? "",
        change,
      };
      for (const { range, newText } of await client.sendRequest<TextEdit[]>(CHANGE_REQUEST, params))
        edit.replace(uri, client.protocol2CodeConverter.asRange(range), newText, preview);
    } catch (error) {
      throw new Error(`Nothing was changed. ${nameOf(uri)}: ${messageOf(error)}`, { cause: error });
    }
  }
  if (!checks.every((isUnchanged) => isUnchanged()))
    throw new Error("A file changed meanwhile. Try again.");
  await workspace.applyEdit(edit);
}
