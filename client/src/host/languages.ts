import type { TextDocument } from "vscode";

/** VS Code has the first two; we add the last, and other extensions the rest. */
export const LANGUAGES: readonly string[] = ["xml", "xsl", "xslt", "svg", "dtd", "rnc"];

export function isXml(document: TextDocument): boolean {
  return LANGUAGES.includes(document.languageId);
}
