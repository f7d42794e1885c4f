import type { Disposable } from "vscode";

export function registerEditing(): Disposable[] {
  return [];
}
