// The text around exported results. The server joins them here, apart from the engines.

import type { ExportParams } from "#core/protocol";
import { attributeMarkup } from "./escape.js";

/** VS Code gives an extension no longer document, and a clipboard is no place for one. */
const LONGEST_EXPORT = 50 * 1024 * 1024;

/** Gathers lines, and fails as soon as they are too long in all. */
export class ExportLines {
  readonly lines: string[] = [];
  private length = 0;

  add(line: string): void {
    this.length += line.length + 1;
    if (this.length > LONGEST_EXPORT) {
      throw new Error("The results pass the limit of 50 MB. Narrow the query, or use xylem query.");
    }
    this.lines.push(line);
  }
}

/** Joins the lines of each source. A document names its sources if there are several. */
export async function joinExport(
  { sources, expression, form }: ExportParams,
  linesOf: (source: ExportParams["sources"][number]) => Promise<string[]>,
): Promise<string> {
  const text = new ExportLines();
  const namesFiles = form === "document" && sources.length > 1;
  for (const source of sources) {
    if (namesFiles) text.add(`<file ${attributeMarkup("uri", source.textDocument.uri)}>`);
    for (const line of await linesOf(source)) text.add(line);
    if (namesFiles) text.add("</file>");
  }
  const body = text.lines.join("\n");
  if (form !== "document") return body;
  return `<results ${attributeMarkup("query", expression)}>\n${body}\n</results>\n`;
}
