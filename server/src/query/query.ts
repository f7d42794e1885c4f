import { ErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import {
  CHANGE_REQUEST,
  CSV_REQUEST,
  EXPORT_REQUEST,
  HINT_REQUEST,
  QUERY_FILE_REQUEST,
  QUERY_REQUEST,
  SUGGEST_REQUEST,
  TABLE_REQUEST,
  TRIAL_REQUEST,
  type ChangeParams,
  type ExportParams,
  type FileResult,
  type QueryParams,
  type QueryResult,
} from "#core/protocol";
import type { Feature } from "../host/feature.js";
import { csvLine } from "./csv.js";
import { QueryRunner } from "./query-runner.js";
import { joinExport } from "./results-document.js";
import { mostResultsOf } from "./settings.js";

/** Milliseconds for which a file from disk stays parsed: long enough to think about a query. */
const LIVE_IDLE_TIME = 60_000;
const BATCH_IDLE_TIME = 2000;

/** Other editors write these requests by hand, so a slip gets a message and not a crash. */
function checked(params: Partial<QueryParams> | undefined): QueryParams {
  const { textDocument, expression, limit, position, fileStamp } = params ?? {};
  const refusal = (message: string): Error => new ResponseError(ErrorCodes.InvalidParams, message);
  if (typeof textDocument?.uri !== "string" || typeof expression !== "string") {
    throw refusal("A query needs `textDocument.uri` and `expression`.");
  }
  if (!((limit ?? 0) >= 0)) throw refusal("`limit` must be a number, 0 or more.");
  if (position && !(position.line >= 0 && position.character >= 0)) {
    throw refusal("`position` needs a `line` and a `character`.");
  }
  return { textDocument, expression, limit, position, fileStamp };
}

function run(runner: QueryRunner, raw: QueryParams, token: CancellationToken): Promise<FileResult> {
  const { expression, position, limit, ...source } = checked(raw);
  return runner.ask(
    source,
    (settings) => ({
      task: "query",
      expression,
      position,
      limit: limit ?? mostResultsOf(settings),
    }),
    token,
  );
}

/** XPath queries, and the help in writing them. */
export const query: Feature = (context) => {
  const { connection } = context;
  const live = new QueryRunner(context, LIVE_IDLE_TIME);
  // A worker of its own, so that a search of the workspace neither delays nor unloads a live query.
  const batch = new QueryRunner(context, BATCH_IDLE_TIME);

  connection.onRequest(
    QUERY_REQUEST,
    async (params: QueryParams, token: CancellationToken): Promise<QueryResult> => {
      const { version, total, items, warning } = await run(live, params, token);
      return { version, total, items, warning };
    },
  );
  connection.onRequest(QUERY_FILE_REQUEST, (params: QueryParams, token: CancellationToken) =>
    run(batch, params, token),
  );
  for (const [method, task, runner] of [
    [TRIAL_REQUEST, "trial", batch],
    [SUGGEST_REQUEST, "suggest", live],
    [HINT_REQUEST, "hint", live],
    [TABLE_REQUEST, "table", batch],
  ] as const) {
    connection.onRequest(method, (params: QueryParams, token: CancellationToken) => {
      const { expression, position } = checked(params);
      return runner.ask(params, () => ({ task, expression, position }), token);
    });
  }
  connection.onRequest(EXPORT_REQUEST, (params: ExportParams, token: CancellationToken) => {
    const { sources, expression, form, index } = params;
    const runner = sources.length > 1 ? batch : live;
    return joinExport(params, ({ position, ...source }) =>
      runner.ask(source, () => ({ task: "export", expression, position, form, index }), token),
    );
  });
  connection.onRequest(CHANGE_REQUEST, (params: ChangeParams, token: CancellationToken) => {
    const { expression, position, change } = params;
    return batch.ask(params, () => ({ task: "change", expression, position, change }), token);
  });
  connection.onRequest(CSV_REQUEST, ({ rows }: { rows: string[][] }) => rows.map(csvLine).join(""));
  return {};
};
