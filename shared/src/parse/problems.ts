import type { Span } from "../tree/kinds.js";

/**
 * Every code that the parser reports, and whether it leaves the structure in doubt. Codes are
 * stable; docs/errors.md explains each.
 */
export const PARSE_CODES = {
  "unclosed-element": true,
  "mismatched-end-tag": true,
  "stray-end-tag": true,
  "unclosed-tag": true,
  "malformed-tag": true,
  "missing-quote": true,
  "unclosed-comment": true,
  "unclosed-cdata": true,
  "unclosed-instruction": true,
  "unclosed-doctype": true,
  "unknown-markup": true,
  "unexpected-end": true,
  "limit-depth": true,
  "limit-entity-characters": true,
  "limit-entity-depth": true,
  "limit-errors": false,
  "bare-less-than": false,
  "less-than-in-value": false,
  "bare-ampersand": false,
  "cdata-end-in-text": false,
  "invalid-character": false,
  "invalid-character-reference": false,
  "unquoted-value": false,
  "missing-value": false,
  "missing-space": false,
  "duplicate-attribute": false,
  "invalid-name": false,
  "unbound-prefix": false,
  "invalid-namespace": false,
  "html-entity": false,
  "undeclared-entity": false,
  "invalid-entity": false,
  "double-hyphen": false,
  "malformed-instruction": false,
  "malformed-declaration": false,
  "misplaced-declaration": false,
  "misplaced-doctype": false,
  "malformed-dtd": false,
  "text-outside-root": false,
  "second-root": false,
  "missing-root": false,
} as const;

export type ParseCode = keyof typeof PARSE_CODES;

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
