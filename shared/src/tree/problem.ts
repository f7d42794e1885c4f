import type { Span } from "./kinds.js";

export interface Replacement extends Span {
  readonly text: string;
}

/** A change to the source that mends a problem. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Replacement[];
}

/** Something wrong with a document. The range is never more than one line. */
export interface Problem extends Span {
  readonly code: string;
  readonly message: string;
  /** The tree may not be what the author meant, so the document is not formatted. */
  readonly structural: boolean;
  /** The other place that the problem involves, such as the start tag of a misspelt end tag. */
  readonly related?: Span & { readonly message: string };
  /** The likeliest first. */
  readonly fixes?: readonly Fix[];
}
