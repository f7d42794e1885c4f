import type { DocumentId, Position, Range } from "./positions.js";

/** The document to ask, and where relative paths start in it. */
export interface QuerySource {
  /** A document that is not open is read from disk. */
  textDocument: DocumentId;
  /** The element here is the context node. Without one, the document is. */
  position?: Position;
  /** Names the state of a file on disk. While it stays the same, the file is not read again. */
  fileStamp?: string;
}

/** Runs an XPath expression. Answers a `QueryResult`. */
export const QUERY_REQUEST = "xylem/query";

export interface QueryParams extends QuerySource {
  expression: string;
  /** The most items to send. */
  limit?: number;
}

export type QueryItemKind =
  | "document"
  | "element"
  | "attribute"
  | "text"
  | "comment"
  | "processing-instruction"
  | "namespace"
  | "string"
  | "number"
  | "boolean"
  | "map"
  | "array"
  | "function";

export interface QueryItem {
  kind: QueryItemKind;
  /** The string value. A node's is cut at 10,000 characters. */
  value: string;
  /** One line of markup. */
  preview: string;
  /** An XPath that finds this node alone. */
  path?: string;
  range?: Range;
  /** In place of `range`, for a node of another file. */
  location?: { uri: string; range: Range };
}

export interface QueryResult {
  version: "1.0" | "3.1";
  /** How many items there are, which may be more than were sent. */
  total: number;
  items: QueryItem[];
  /** Why values may not be what the document means. */
  warning?: string;
}

/** The `data` of the error response to a bad expression. */
export interface QueryErrorData {
  /** Where in the expression the fault is, in UTF-16 units from 0. */
  offset: number;
  /** Where the part that failed ends. */
  end: number;
  /** W3C's code for the fault. */
  code: string;
  /**
   * `incomplete`: typing on can mend it. `syntax`: it is wrong for every document.
   * `evaluation`: it failed on this document.
   */
  cause: "incomplete" | "syntax" | "evaluation";
}

/** `xylem/query` for one file of many, apart from the live queries. Answers a `FileResult`. */
export const QUERY_FILE_REQUEST = "xylem/queryFile";

export interface FileResult extends QueryResult {
  /** The file's first error that leaves its structure, and so the result, in doubt. */
  doubt?: string;
}

/** Runs the expression of `QueryParams` on an empty document, for its faults. Answers `null`. */
export const TRIAL_REQUEST = "xylem/queryTrial";

/** Takes `QueryParams`, and answers the `Suggestion`s that continue the expression. */
export const SUGGEST_REQUEST = "xylem/querySuggestions";

export interface Suggestion {
  kind: "element" | "attribute" | "value" | "function";
  label: string;
  /** How many nodes it stands for. */
  count: number;
  /** What follows a function's name in its signature. */
  signature?: string;
  /** The whole expression with the suggestion in it. */
  expression: string;
}

/** Takes `QueryParams` that fail or find nothing. Answers a `Hint`, or `null`. */
export const HINT_REQUEST = "xylem/queryHint";

export interface Hint {
  /** What was probably meant. It is the expression itself if there is only a reason to give. */
  expression: string;
  reason?: string;
}

/** Answers a query's results as one text, with nothing cut. */
export const EXPORT_REQUEST = "xylem/queryExport";

export type ExportForm = "values" | "paths" | "document";

export interface ExportParams {
  sources: QuerySource[];
  expression: string;
  form: ExportForm;
  /** Takes only this item of each source. */
  index?: number;
}

/** Takes a document and a position, and answers the XPath of the node there, or `null`. */
export const PATH_REQUEST = "xylem/path";

/** Answers the `TextEdit`s that change every match. */
export const CHANGE_REQUEST = "xylem/queryChange";

export type ResultChange =
  { action: "set"; value: string } | { action: "rename"; name: string } | { action: "delete" };

export interface ChangeParams extends QueryParams {
  change: ResultChange;
}

/** Takes `QueryParams`, and answers a `Table`. */
export const TABLE_REQUEST = "xylem/queryTable";

export interface Table {
  columns: string[];
  /** A row may lack its last cells. */
  rows: { cells: string[]; start?: Position }[];
  isCut: boolean;
}

/** Takes `rows`, each a list of cells, and answers them as CSV. */
export const CSV_REQUEST = "xylem/csv";

/** What the client sends to the table's page. */
export interface TableView {
  summary: string;
  columns: string[];
  rows: string[][];
}

/** What the page sends back. Rows are named by their place in the `TableView`. */
export type TableEvent =
  { type: "ready" } | { type: "open"; row: number } | { type: "csv" | "json"; order: number[] };
