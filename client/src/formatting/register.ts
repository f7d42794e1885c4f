import type { Disposable } from "vscode";

export function registerFormatting(): Disposable[] {
  return [];
}
