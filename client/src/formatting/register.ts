import { commands, window, type Disposable, type Uri } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { NOT_FORMATTED_NOTIFICATION, type NotFormattedParams } from "#core/protocol";
import { withoutIcons } from "../host/plain-text.js";
import { FileFormatter } from "./format-file.js";
import { formatText } from "./format-text.js";

const SHOWN_FOR_MS = 10_000;

export function registerFormatting(client: BaseLanguageClient): Disposable[] {
  const files = new FileFormatter(client);
  let message: Disposable | undefined;
  return [
    files,
    // The status bar, because format on save would raise a pop-up on every save.
    client.onNotification(NOT_FORMATTED_NOTIFICATION, ({ reason }: NotFormattedParams) => {
      message?.dispose();
      message = window.setStatusBarMessage(
        `$(info) Not formatted. ${withoutIcons(reason)}`,
        SHOWN_FOR_MS,
      );
    }),
    commands.registerCommand("xylem.formatAsXml", () => formatText(client, files, false)),
    commands.registerCommand("xylem.minify", () => formatText(client, files, true)),
    commands.registerCommand("xylem.formatToNewFile", (chosen?: Uri) => files.format(chosen)),
  ];
}
