// What the server and the query worker say to each other.

import type {
  ExportForm,
  FileResult,
  Hint,
  Position,
  QueryErrorData,
  ResultChange,
  Suggestion,
  Table,
  TextEdit,
} from "#core/protocol";
import type { Limits } from "#core/tree";
import type { XPathOptions } from "#core/xpath/model";
import type { Supply, Want } from "./sources.js";

/** Replaces the document that the worker holds. */
export interface Load {
  readonly task: "load";
  readonly uri: string;
  readonly content: string | Uint8Array;
  readonly limits: Limits;
}

export type Question = { readonly expression: string; readonly position?: Position } & (
  | { readonly task: "query"; readonly limit: number }
  | { readonly task: "trial" | "suggest" | "hint" | "table" }
  | { readonly task: "change"; readonly change: ResultChange }
  | { readonly task: "export"; readonly form: ExportForm; readonly index?: number }
);

/** A job that was answered with `wanted` comes again with `supplies`. */
export type QueryJob = (Load | (Question & { readonly options: XPathOptions })) & {
  readonly supplies?: readonly Supply[];
};

export interface Answers {
  query: FileResult;
  trial: null;
  suggest: Suggestion[];
  hint: Hint | null;
  export: string[];
  table: Table;
  change: TextEdit[];
}

/** A bad expression is a reply and no failure, because a failure carries only a message. */
export type Reply =
  | { readonly answer?: Answers[keyof Answers] }
  | { readonly wanted: Want[] }
  | { readonly fault: QueryErrorData; readonly message: string };
