import type { Problem, Span } from "#core/tree";
import type { Severity } from "../host/severity.js";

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
  "schema-fault": "error",
  "schema-unsupported": "warning",
  "validation-stopped": "warning",
  "schema-missing": "info",
} as const satisfies Record<string, Severity>;

export type SchemaCode = keyof typeof SCHEMA_CODES;

/** A line of a schema, counted from 1. */
export interface SchemaLine {
  readonly uri: string;
  readonly line: number;
}

export interface SchemaProblem extends Problem {
  readonly code: SchemaCode;
  readonly severity: Severity;
  /** Where a fault in a schema is. The message says so too. */
  readonly origin?: SchemaLine;
}

export function schemaProblem(code: SchemaCode, span: Span, message: string): SchemaProblem {
  const { start, end } = span;
  return { code, severity: SCHEMA_CODES[code], start, end, message, structural: false };
}
