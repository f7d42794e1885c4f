import { Disposable, StatusBarAlignment, window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { NOT_FORMATTED_NOTIFICATION, type NotFormattedParams } from "#core/protocol";
import { withoutIcons } from "../host/plain-text.js";

/** In the status bar, because format on save would raise a pop-up on every save. */
export function showFormatNotices(client: BaseLanguageClient): Disposable {
  const status = window.createStatusBarItem("xylem.format", StatusBarAlignment.Left, -2);
  status.name = "What Formatting Left Alone";
  const notices = new Map<string, NotFormattedParams>();

  function update(): void {
    const uri = window.activeTextEditor?.document.uri.toString() ?? "";
    const { reason, linesInText } = notices.get(uri) ?? {};
    if (!reason && !linesInText) return status.hide();
    const lines = linesInText === 1 ? "1 line in text was" : `${linesInText} lines in text were`;
    const said = reason ? `Not formatted. ${reason}` : `${lines} left alone.`;
    status.text = `$(info) ${withoutIcons(said)}${linesInText ? " Re-indent" : ""}`;
    status.tooltip = linesInText
      ? `${said} Click to re-indent, which changes whitespace in text.`
      : said;
    status.command = linesInText ? "xylem.reindentText" : undefined;
    status.show();
  }

  return Disposable.from(
    status,
    window.onDidChangeActiveTextEditor(update),
    client.onNotification(NOT_FORMATTED_NOTIFICATION, (notice: NotFormattedParams) => {
      if (notice.reason || notice.linesInText) notices.set(notice.uri, notice);
      else notices.delete(notice.uri);
      update();
    }),
  );
}
