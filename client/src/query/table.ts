// "Show Results as Table". The page's own script is client/webview/table.ts.

import { Position, Range, Uri, ViewColumn, window, workspace, type Webview } from "vscode";
import {
  CSV_REQUEST,
  TABLE_REQUEST,
  type QueryParams,
  type Table,
  type TableEvent,
  type TableView,
} from "#core/protocol";
import { currentFiles } from "./result-commands.js";
import type { Services } from "./services.js";
import { sourceOf, stampOf } from "./target.js";
import { counted } from "./wording.js";

interface Origin {
  readonly uri: Uri;
  readonly stamp: string | undefined;
  readonly start: Table["rows"][number]["start"];
}

/** No text of a document is in it. That comes by message, and is only ever set as text. */
function pageOf(webview: Webview, folder: Uri): string {
  const [script, style] = ["table.js", "table.css"].map((name) =>
    webview.asWebviewUri(Uri.joinPath(folder, name)).toString(),
  );
  return `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}">
<link rel="stylesheet" href="${style}">
<header><span id="summary"></span><button id="csv">Export CSV</button><button id="json">Export JSON</button></header>
<main id="grid" role="grid" tabindex="0" aria-label="Results"><div id="head" role="row"></div><div id="body" role="rowgroup"></div></main>
<script src="${script}"></script>
</html>`;
}

async function gather(services: Services): Promise<{ view: TableView; origins: Origin[] }> {
  const files = await currentFiles(services);
  const expression = services.kept.query?.expression ?? "";
  const columns = files.length > 1 ? ["(file)"] : [];
  const rows: string[][] = [];
  const origins: Origin[] = [];
  let isCut = false;
  for (const { uri, stamp, context } of files) {
    const table = await services.client.sendRequest<Table>(TABLE_REQUEST, {
      ...sourceOf(uri, stamp, context),
      expression,
    } satisfies QueryParams);
    const places = table.columns.map((name) =>
      columns.includes(name) ? columns.indexOf(name) : columns.push(name) - 1,
    );
    const lead = files.length > 1 ? [workspace.asRelativePath(uri)] : [];
    for (const { cells, start } of table.rows) {
      const row = [...lead];
      cells.forEach((cell, at) => (row[places[at]] = cell));
      rows.push(row);
      origins.push({ uri, stamp, start });
    }
    isCut ||= table.isCut;
  }
  const summary = `${expression} · ${counted(rows.length, "row")}${isCut ? " · Some rows or columns are left out" : ""}`;
  return {
    view: { summary, columns, rows: rows.map((row) => columns.map((_, at) => row[at] ?? "")) },
    origins,
  };
}

async function goToRow(
  { uri, stamp, start }: Origin,
  viewColumn: ViewColumn | undefined,
): Promise<void> {
  if (!start) return;
  const position = new Position(start.line, start.character);
  if ((await stampOf(uri)) !== stamp && stamp?.startsWith("version"))
    window.setStatusBarMessage("The file has changed since the table was made.", 5000);
  await window.showTextDocument(uri, {
    selection: new Range(position, position),
    viewColumn,
    preserveFocus: true,
  });
}

export async function showTable(services: Services, extension: Uri): Promise<void> {
  const { view, origins } = await gather(services);
  const folder = Uri.joinPath(extension, "dist", "web");
  const sourceColumn = window.activeTextEditor?.viewColumn ?? ViewColumn.One;
  const { webview } = window.createWebviewPanel("xylem.table", "XPath Results", ViewColumn.Beside, {
    enableScripts: true,
    localResourceRoots: [folder],
    retainContextWhenHidden: true,
  });
  webview.onDidReceiveMessage(async (event: TableEvent) => {
    if (event.type === "ready") return void webview.postMessage(view);
    if (event.type === "open") return goToRow(origins[event.row], sourceColumn);
    const rows = event.order.map((at) => view.rows[at]);
    const objects = (): object[] =>
      rows.map((row) => Object.fromEntries(view.columns.map((name, at) => [name, row[at]])));
    const content =
      event.type === "json"
        ? `${JSON.stringify(objects(), undefined, 2)}\n`
        : await services.client.sendRequest<string>(CSV_REQUEST, { rows: [view.columns, ...rows] });
    await window.showTextDocument(
      await workspace.openTextDocument({
        language: event.type === "json" ? "json" : "plaintext",
        content,
      }),
    );
  });
  webview.html = pageOf(webview, folder);
}
