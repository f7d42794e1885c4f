import { commands, type Disposable } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { bindSchema } from "./bind-schema.js";

export function registerSchemas(client: BaseLanguageClient): Disposable[] {
  return [commands.registerCommand("xylem.bindSchema", () => bindSchema(client))];
}
