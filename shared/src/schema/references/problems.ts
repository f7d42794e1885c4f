import type { Problem, Span } from "#core/tree";

export type Severity = "error" | "warning" | "info";

/** Every code of validation. Codes are stable; docs/schemas.md explains each. */
export const SCHEMA_CODES = {
  "unexpected-element": "error",
  "missing-element": "error",
  "unexpected-attribute": "error",
  "missing-attribute": "error",
  "unexpected-text": "error",
  "invalid-value": "error",
  "duplicate-id": "error",
  "unknown-id": "error",
  "unknown-entity": "error",
  "invalid-content": "error",
  "failed-assertion": "error",
  "invalid-xpath": "error",
  "invalid-include": "error",
  "schema-fault": "error",
  "schema-unsupported": "warning",
  "validation-stopped": "warning",
  "schema-missing": "info",
} as const satisfies Record<string, Severity>;

export type SchemaCode = keyof typeof SCHEMA_CODES;

/** A range in another file than the document. Lines and characters count from 0. */
export interface Elsewhere {
  readonly uri: string;
  readonly range: Readonly<Record<"start" | "end", { line: number; character: number }>>;
}

export interface SchemaProblem extends Problem {
  readonly code: SchemaCode;
  readonly severity: Severity;
  /** Where a fault in a schema is. The message says so too. */
  readonly origin?: Elsewhere;
  /** The same problem in the included file that it comes from. */
  readonly included?: Elsewhere & { readonly message: string };
}

export function schemaProblem(code: SchemaCode, span: Span, message: string): SchemaProblem {
  const { start, end } = span;
  return { code, severity: SCHEMA_CODES[code], start, end, message, structural: false };
}
