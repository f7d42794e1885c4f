import { ProgressLocation, window, workspace, type CancellationToken, type Progress } from "vscode";
import { TRIAL_REQUEST } from "#core/protocol";
import type { KeptFile, KeptQuery } from "./kept-results.js";
import { createPick, errorRow, faultOf, recentRows, row } from "./rows.js";
import type { Services } from "./services.js";
import { sourceOf } from "./target.js";
import { counted } from "./wording.js";
import { findXmlFiles } from "./workspace-files.js";

/** Files asked for at once, so that the server need not wait for the client between two. */
const IN_FLIGHT = 4;
/** Past this many results, files are only counted, so that a broad query cannot fill the memory. */
const MOST_FETCHED = 10_000;

/** An expression that no file can run, and the server's reason. */
interface Refusal {
  readonly expression: string;
  readonly error: unknown;
}

function askForExpression({ recent }: Services, refusal?: Refusal): Promise<string | undefined> {
  const draw = (): void => {
    const expression = pick.value.trim();
    const first =
      expression === refusal?.expression
        ? errorRow(expression, refusal.error)
        : row("search", expression, { expression, description: "in every XML file" });
    pick.items = [...(expression === "" ? [] : [first]), ...recentRows(recent, expression)];
  };
  const pick = createPick(recent, draw);
  pick.title = "XPath · Workspace";
  pick.placeholder = "Type an XPath expression to run on every XML file in the workspace";
  pick.value = refusal?.expression ?? "";
  return new Promise((resolve) => {
    pick.onDidChangeValue(draw);
    pick.onDidAccept(() => {
      const [chosen] = pick.selectedItems;
      // Enter can come before the rows for the last keys, and then the input is what counts.
      const isRecent = chosen?.buttons !== undefined && pick.items.includes(chosen);
      const expression = isRecent ? chosen.expression : pick.value.trim();
      if (!expression || expression === refusal?.expression) return;
      resolve(expression);
      pick.hide();
    });
    pick.onDidHide(() => {
      resolve(undefined);
      pick.dispose();
    });
    draw();
    pick.show();
  });
}

async function search(
  { client, kept }: Services,
  expression: string,
  progress: Progress<{ message: string; increment: number }>,
  token: CancellationToken,
): Promise<Refusal | undefined> {
  const uris = await findXmlFiles(token);
  if (token.isCancellationRequested) return undefined;
  if (uris.length === 0) throw new Error("The workspace has no XML files that are not excluded.");
  const error = await client
    .sendRequest(TRIAL_REQUEST, { ...sourceOf(uris[0]), expression }, token)
    .catch((caught: unknown) => caught);
  if (token.isCancellationRequested) return undefined;
  if ((faultOf(error)?.cause ?? "evaluation") !== "evaluation") return { expression, error };

  const query: KeptQuery = { expression, isWorkspace: true, note: "searching…" };
  const isWanted = (): boolean => !token.isCancellationRequested && kept.query === query;
  kept.replace(query);
  await kept.reveal();
  let next = 0;
  let fetched = 0;
  const work = async (): Promise<void> => {
    while (next < uris.length && isWanted()) {
      const file: KeptFile = { uri: uris[next++], isCountOnly: fetched >= MOST_FETCHED };
      await kept.run(query, file, token);
      if (!isWanted()) return;
      kept.put(file);
      fetched += file.result?.items.length ?? 0;
      const message = `${kept.files.size} of ${counted(uris.length, "file")}`;
      progress.report({ message, increment: 100 / uris.length });
    }
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, work));
  const left = uris.length - kept.files.size;
  const note = left > 0 ? `cancelled with ${counted(left, "file")} not searched` : undefined;
  if (kept.query === query) kept.annotate(note);
  return undefined;
}

/** Runs an expression, or else one that it asks for, on the workspace's XML files. */
export async function queryWorkspace(services: Services, given?: string): Promise<void> {
  if (!workspace.workspaceFolders?.length) throw new Error("Open a folder to search its files.");
  const options = {
    location: ProgressLocation.Notification,
    title: "Running XPath",
    cancellable: true,
  };
  let expression = given ?? (await askForExpression(services));
  while (expression !== undefined) {
    const asked = expression;
    const refusal = await window.withProgress(options, (progress, token) =>
      search(services, asked, progress, token),
    );
    if (!refusal) return services.recent.add(asked);
    expression = await askForExpression(services, refusal);
  }
}
