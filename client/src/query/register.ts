import { Uri, type Disposable, type ExtensionContext } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { command } from "../host/command.js";
import { changeResults } from "./change-results.js";
import { copyPath, showPathInStatusBar } from "./cursor-path.js";
import { Highlights } from "./highlights.js";
import { KeptResults } from "./kept-results.js";
import { LiveQuery } from "./live-query.js";
import { RecentQueries } from "./recent.js";
import { copyResults, openAsDocument, openResult, runAgain, selectAll } from "./result-commands.js";
import { OPEN_RESULT, ResultsView, type Entry } from "./results-view.js";
import type { Services } from "./services.js";
import { registerTabKey } from "./tab-key.js";
import { showTable } from "./table.js";
import { ensureXml, findTarget } from "./target.js";
import { queryWorkspace } from "./workspace-query.js";

/** `argument` is a file from a menu, or an expression from a key binding. */
async function query(services: Services, argument: unknown): Promise<void> {
  const target = await findTarget(argument instanceof Uri ? argument : undefined);
  if (!target) throw new Error("Open an XML file, or use XML: Run XPath Query in Workspace.");
  if (target.editor && !(await ensureXml(target.editor.document))) return;
  new LiveQuery(services, target).show(typeof argument === "string" ? argument : "");
}

export function registerQuery(client: BaseLanguageClient, context: ExtensionContext): Disposable[] {
  const services: Services = {
    client,
    highlights: new Highlights(),
    recent: new RecentQueries(context.globalState),
    kept: new KeptResults(client),
  };
  return [
    services.highlights,
    services.kept,
    new ResultsView(services),
    showPathInStatusBar(client),
    registerTabKey(),
    command("xylem.query", (argument) => query(services, argument)),
    command("xylem.queryWorkspace", (argument) =>
      queryWorkspace(services, typeof argument === "string" ? argument : undefined),
    ),
    command("xylem.copyXPath", () => copyPath(client)),
    command(OPEN_RESULT, (entry: Entry) => openResult(services, entry)),
    command("xylem.results.copyValues", (entry?: Entry) => copyResults(services, "values", entry)),
    command("xylem.results.copyPaths", (entry?: Entry) => copyResults(services, "paths", entry)),
    command("xylem.results.openAsDocument", () => openAsDocument(services)),
    command("xylem.results.selectAll", () => selectAll(services)),
    command("xylem.results.showTable", () => showTable(services, context.extensionUri)),
    command("xylem.results.set", (value) => changeResults(services, "set", value)),
    command("xylem.results.rename", (name) => changeResults(services, "rename", name)),
    command("xylem.results.delete", () => changeResults(services, "delete")),
    command("xylem.results.refresh", () => runAgain(services)),
    command("xylem.results.clear", () => services.kept.replace(undefined)),
  ];
}
