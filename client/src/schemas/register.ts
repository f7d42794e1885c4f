import type { Disposable } from "vscode";

export function registerSchemas(): Disposable[] {
  return [];
}
