import type { BaseLanguageClient } from "vscode-languageclient";
import type { Highlights } from "./highlights.js";
import type { KeptResults } from "./kept-results.js";
import type { RecentQueries } from "./recent.js";

/** What the query commands share. */
export interface Services {
  readonly client: BaseLanguageClient;
  readonly highlights: Highlights;
  readonly recent: RecentQueries;
  readonly kept: KeptResults;
}
