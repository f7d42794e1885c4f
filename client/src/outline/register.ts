// What the outline needs beyond LSP: labels that stay text, and a sign when a limit cuts it.

import {
  languages,
  LanguageStatusSeverity,
  window,
  workspace,
  type Disposable,
  type DocumentSymbol,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { OUTLINE_NOTIFICATION, type OutlineParams } from "#core/protocol";
import { LANGUAGES } from "../host/languages.js";

/** Go to Symbol draws `$(name)` as an icon. The Outline would show a backslash, so this is unseen. */
function breakIcons(symbols: readonly Pick<DocumentSymbol, "name">[]): void {
  for (const symbol of symbols) {
    symbol.name = symbol.name.replaceAll("$(", "$\u200b(");
    breakIcons((symbol as Partial<DocumentSymbol>).children ?? []);
  }
}

export function registerOutline(client: BaseLanguageClient): Disposable[] {
  client.middleware.provideDocumentSymbols = async (document, token, askServer) => {
    const symbols = await askServer(document, token);
    breakIcons(symbols ?? []);
    return symbols;
  };

  const cuts = new Map<string, OutlineParams["cut"]>();
  const item = languages.createLanguageStatusItem("xylem.outline", []);
  item.name = "XML Outline";
  item.severity = LanguageStatusSeverity.Warning;

  function update(): void {
    const cut = cuts.get(window.activeTextEditor?.document.uri.toString() ?? "");
    // An item cannot be hidden, but it shows only where its selector matches.
    item.selector = cut ? LANGUAGES : [];
    if (!cut) return;
    const limit = cut.limit.toLocaleString("en-US");
    const setting = "xylem.outline.maxSymbols";
    item.text = "Outline cut";
    item.detail =
      cut.by === "count"
        ? `It lists ${limit} entries, upper levels first`
        : `It lists ${limit} levels`;
    item.command =
      cut.by === "count"
        ? {
            title: "Raise the Limit",
            command: "workbench.action.openSettings",
            arguments: [setting],
          }
        : undefined;
  }

  return [
    item,
    client.onNotification(OUTLINE_NOTIFICATION, ({ uri, cut }: OutlineParams) => {
      cuts.set(uri, cut);
      update();
    }),
    window.onDidChangeActiveTextEditor(update),
    workspace.onDidCloseTextDocument(({ uri }) => cuts.delete(uri.toString())),
  ];
}
