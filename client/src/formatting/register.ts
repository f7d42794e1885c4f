import { commands, type Disposable, type Uri } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { FileFormatter } from "./format-file.js";
import { formatText } from "./format-text.js";
import { showFormatNotices } from "./notice.js";

export function registerFormatting(client: BaseLanguageClient): Disposable[] {
  const files = new FileFormatter(client);
  return [
    files,
    showFormatNotices(client),
    commands.registerCommand("xylem.formatAsXml", () => formatText(client, files, {})),
    commands.registerCommand("xylem.minify", () => formatText(client, files, { minify: true })),
    commands.registerCommand("xylem.reindentText", () =>
      formatText(client, files, { reindent: true }),
    ),
    commands.registerCommand("xylem.formatToNewFile", (chosen?: Uri) => files.format(chosen)),
  ];
}
