import type { CancellationToken, Position, Uri } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import {
  HINT_REQUEST,
  QUERY_REQUEST,
  SUGGEST_REQUEST,
  type Hint,
  type QueryParams,
  type QueryResult,
  type Suggestion,
} from "#core/protocol";
import { faultOf, resultRows, type Row } from "./rows.js";
import { sourceOf, stampOf } from "./target.js";

export interface Answer {
  readonly expression: string;
  readonly stamp: string;
  readonly result: QueryResult;
  readonly rows: Row[];
}

/** What came of one input, and the help that can be had with it. A blank one has no outcome. */
export interface Inquiry {
  readonly answer?: Answer;
  readonly error?: unknown;
  suggestions(): Promise<Suggestion[]>;
  hint(): Promise<Hint | null>;
}

/** Runs an expression on a file. Nothing here rejects. */
export async function inquire(
  client: BaseLanguageClient,
  uri: Uri,
  context: Position | undefined,
  expression: string,
  token: CancellationToken,
): Promise<Inquiry> {
  // A file that cannot be read fails the query, with the server's reason.
  const stamp = await stampOf(uri).catch(() => "");
  const params: QueryParams = { ...sourceOf(uri, stamp, context), expression };
  let answer: Answer | undefined;
  let error: unknown;
  try {
    if (expression.trim() !== "") {
      const result = await client.sendRequest<QueryResult>(QUERY_REQUEST, params, token);
      answer = { expression, stamp, result, rows: resultRows(result) };
    }
  } catch (caught) {
    error = caught;
  }
  const help = async <Help>(method: string, none: Help): Promise<Help> =>
    // After a time limit or an unreadable file, asking for more would only fail as slowly.
    error && !faultOf(error)
      ? none
      : client.sendRequest<Help>(method, params, token).catch(() => none);
  return {
    answer,
    error,
    suggestions: () => help<Suggestion[]>(SUGGEST_REQUEST, []),
    hint: () => help<Hint | null>(HINT_REQUEST, null),
  };
}
