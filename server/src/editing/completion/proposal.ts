import type { CompletionItemKind } from "vscode-languageserver";
import type { Span, Store } from "#core/tree";
import type { Advice } from "../../schemas/advice/advisor.js";

/** What the proposers know besides the cursor. */
export interface Situation {
  readonly store: Store;
  readonly offset: number;
  readonly advice: Advice | undefined;
}

/** A completion, before it is fitted to what the client can do. Proposers list the best first. */
export interface Proposal {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly snippet: string;
  /** What it replaces, if not the cursor's span. */
  readonly span?: Span;
  /**
   * What the replaced text is matched against, if not the label. Markup that has been typed to its
   * end must not match, or the list would stay open and take the next Enter.
   */
  readonly filter?: string;
  readonly detail?: string;
  readonly documentation?: string;
  /** It leaves the cursor where there is more to propose. */
  readonly leadsOn?: boolean;
}
