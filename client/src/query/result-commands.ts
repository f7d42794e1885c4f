// What can be done with the results in the panel. Each first brings them up to date.

import { env, Selection, window, workspace } from "vscode";
import {
  EXPORT_REQUEST,
  QUERY_REQUEST,
  type ExportForm,
  type ExportParams,
  type QueryParams,
  type QueryResult,
} from "#core/protocol";
import type { KeptFile } from "./kept-results.js";
import { matchingFiles, type Entry } from "./results-view.js";
import type { Services } from "./services.js";
import { findTarget, goTo, placeOf, rangesOf, reveal, sourceOf } from "./target.js";
import { counted } from "./wording.js";
import { queryWorkspace } from "./workspace-query.js";

const GONE = "That result is gone: the file has changed.";

export async function currentFiles({ kept }: Services, entry?: Entry): Promise<KeptFile[]> {
  const chosen = entry?.type === "file" || entry?.type === "result" ? entry.file : undefined;
  const files = chosen ? [chosen] : [...kept.files.values()];
  const mayMatch = files.filter((file) => file.result?.total || !file.stamp);
  await Promise.all(mayMatch.map((file) => kept.refresh(file)));
  const matching = matchingFiles(kept).filter((file) => !chosen || file === chosen);
  if (matching.length === 0) throw new Error("There are no results.");
  return matching;
}

export async function openResult({ kept }: Services, entry: Entry): Promise<void> {
  if (entry.type !== "result") return;
  const index = await kept.locate(entry.file, entry.item);
  const item = entry.file.result?.items[index];
  const place = item && placeOf(item, entry.file.uri);
  if (place) await goTo(place.uri, place.range, true);
  else if (!item) window.setStatusBarMessage(GONE, 3000);
}

/** The server writes the text, because the panel has only the first results, and those cut short. */
async function exported(services: Services, form: ExportForm, entry?: Entry): Promise<string> {
  const { kept, client } = services;
  const index = entry?.type === "result" ? await kept.locate(entry.file, entry.item) : undefined;
  if (index === -1) throw new Error(GONE);
  const files = await currentFiles(services, entry);
  const params: ExportParams = {
    sources: files.map((file) => sourceOf(file.uri, file.stamp, file.context)),
    expression: kept.query?.expression ?? "",
    form,
    index,
  };
  return client.sendRequest<string>(EXPORT_REQUEST, params);
}

export async function copyResults(
  services: Services,
  form: "values" | "paths",
  entry?: Entry,
): Promise<void> {
  const text = await exported(services, form, entry);
  if (form === "paths" && text === "") throw new Error("Only nodes have paths, not values.");
  await env.clipboard.writeText(text);
  window.setStatusBarMessage(`Copied the ${form}`, 3000);
}

export async function openAsDocument(services: Services): Promise<void> {
  const content = await exported(services, "document");
  await window.showTextDocument(await workspace.openTextDocument({ language: "xml", content }));
}

/** Selects the results of the active editor's file, or else of the first file that has any. */
export async function selectAll(services: Services): Promise<void> {
  const files = await currentFiles(services);
  const active = window.activeTextEditor?.document.uri.toString();
  const file = files.find(({ uri }) => uri.toString() === active) ?? files[0];
  if (!(await findTarget(file.uri))?.editor) {
    throw new Error("VS Code does not let extensions select in a file above 50 MB.");
  }
  const editor = await window.showTextDocument(file.uri);
  const params: QueryParams = {
    ...sourceOf(file.uri, file.stamp, file.context),
    expression: services.kept.query?.expression ?? "",
    limit: workspace.getConfiguration("editor", editor.document).get("multiCursorLimit", 10_000),
  };
  const { version } = editor.document;
  const { items, total } = await services.client.sendRequest<QueryResult>(QUERY_REQUEST, params);
  if (editor.document.version !== version) return selectAll(services);
  const ranges = rangesOf(items);
  if (ranges.length === 0) throw new Error("Only nodes can be selected, not values.");
  editor.selections = ranges.map((range) => new Selection(range.start, range.end));
  reveal(editor, ranges[0].start);
  if (items.length < total) {
    const selected = `Selected ${items.length.toLocaleString("en-US")} of ${counted(total, "result")}`;
    void window.showWarningMessage(
      `${selected}. The limit is the setting editor.multiCursorLimit.`,
    );
  }
}

export async function runAgain(services: Services): Promise<void> {
  const { kept } = services;
  if (kept.query?.isWorkspace) return queryWorkspace(services, kept.query.expression);
  for (const file of kept.files.values()) {
    file.stamp = undefined;
    await kept.refresh(file);
  }
}
