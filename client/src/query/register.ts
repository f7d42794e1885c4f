import type { Disposable } from "vscode";

export function registerQuery(): Disposable[] {
  return [];
}
