// The rows of the quick picks, and what choosing each one does.

import {
  QuickPickItemKind,
  ThemeIcon,
  window,
  type QuickInputButton,
  type QuickPick,
  type QuickPickItem,
} from "vscode";
import type { Hint, QueryErrorData, QueryItem, QueryResult, Suggestion } from "#core/protocol";
import { messageOf, withoutIcons } from "../host/plain-text.js";
import type { RecentQueries } from "./recent.js";
import { iconOf, labelOf, pointAt } from "./wording.js";

export interface Row extends QuickPickItem {
  /** Choosing the row goes to this result. */
  readonly item?: QueryItem;
  /** Choosing the row puts this in the input. */
  readonly expression?: string;
  /** Choosing the row moves the results to the panel. */
  readonly keeps?: boolean;
}

/** The most suggestions and recent queries that stand above a list of results. */
const MOST_ABOVE_RESULTS = 4;

const FORGET: QuickInputButton = {
  iconPath: new ThemeIcon("close"),
  tooltip: "Remove from Recent Queries",
};

/** A quick pick whose input is an expression, and so no filter for its rows. */
export function createPick(recent: RecentQueries, redraw: () => void): QuickPick<Row> {
  const pick = window.createQuickPick<Row>();
  // Not in the typings. Without it, rows that happen to contain the input jump to the top.
  Object.assign(pick, { sortByLabel: false });
  pick.onDidTriggerItemButton(({ item }) => recent.remove(item.expression ?? "").then(redraw));
  return pick;
}

export function row(icon: string, text: string, rest: Partial<Row> = {}): Row {
  return { label: `$(${icon}) ${withoutIcons(text)}`, alwaysShow: true, ...rest };
}

function separator(label: string): Row {
  return { label, kind: QuickPickItemKind.Separator };
}

/** The recent queries that contain what has been typed. */
export function recentRows(recent: RecentQueries, typed: string): Row[] {
  return recent
    .list()
    .filter((expression) => expression.includes(typed.trim()) && expression !== typed.trim())
    .map((expression) => row("history", expression, { expression, buttons: [FORGET] }));
}

export function suggestionRow({ kind, label, count, signature, expression }: Suggestion): Row {
  const icon = iconOf({ kind: kind === "value" ? "string" : kind });
  return row(icon, label, {
    expression,
    description: signature ?? `× ${count.toLocaleString("en-US")}`,
  });
}

export function hintRow(typed: string, { expression, reason = "" }: Hint): Row {
  if (expression === typed) return row("lightbulb", reason);
  const detail = withoutIcons(reason) || undefined;
  return row("lightbulb", `Did you mean ${expression}`, { expression, detail });
}

export function resultRows(result: QueryResult): Row[] {
  const rows = result.items.map((item) => {
    const { label, description } = labelOf(item);
    return row(iconOf(item), label, { item, description });
  });
  const warnings = result.warning === undefined ? [] : [row("warning", result.warning)];
  if (result.total === 0 || (result.total === 1 && !result.items[0].range))
    return [...warnings, ...rows];
  return [...warnings, row("pin", "Keep in panel", { keeps: true }), ...rows];
}

/** What the server says of a bad expression. Other failures have no such data. */
export function faultOf(error: unknown): QueryErrorData | undefined {
  const data = (error as { data?: Partial<QueryErrorData> } | undefined)?.data;
  return typeof data?.offset === "number" ? (data as QueryErrorData) : undefined;
}

export function errorRow(expression: string, error: unknown): Row {
  const fault = faultOf(error);
  const detail = fault && withoutIcons(pointAt(expression, fault.offset));
  return row(fault?.cause === "incomplete" ? "edit" : "error", messageOf(error), { detail });
}

interface Parts {
  readonly notices: Row[];
  readonly suggestions: Row[];
  readonly recent: Row[];
  /** The results on show, which may be those of an earlier input. */
  readonly answer?: { readonly expression: string; readonly rows: Row[] };
}

/** Puts the rows in order, and says which one Enter should choose. */
export function arrange(
  typed: string,
  { notices, suggestions, recent, answer }: Parts,
): { rows: Row[]; first?: Row } {
  const isCurrent = answer?.expression === typed;
  const results = answer?.rows ?? [];
  const offers = typed === "" ? [...recent, ...suggestions] : [...suggestions, ...recent];
  const hasResults = isCurrent && results.some(({ item }) => item);
  const above = [...notices, ...(hasResults ? offers.slice(0, MOST_ABOVE_RESULTS) : offers)];
  if (results.length > 0 && (above.length > 0 || !isCurrent)) {
    above.push(separator(isCurrent ? "results" : `results of ${answer?.expression}`));
  }
  const rows = above.concat(results);
  if (rows.length === 0 && isCurrent) rows.push(row("info", "Nothing matches this expression."));
  const first = hasResults
    ? results.find(({ item }) => item)
    : above.find(({ expression }) => expression !== undefined);
  return { rows, first };
}
