import type { TextDocument } from "vscode";

/** VS Code has the first two; other extensions add the rest. */
export const LANGUAGES: readonly string[] = ["xml", "xsl", "xslt", "svg", "dtd"];

export function isXml(document: TextDocument): boolean {
  return LANGUAGES.includes(document.languageId);
}
