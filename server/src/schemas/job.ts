// What passes between the server and the validation worker. The worker can read no file: a job
// brings every text that it needs, under made-up addresses.

export const DOCUMENT_ADDRESS = "xylem:/document";

export function schemaAddress(index: number): string {
  return `xylem:/schema/${index}`;
}

export function dtdAddress(index: number): string {
  return `xylem:/dtd/${index}`;
}

/** The targets of the instructions that stand around each entity reference in a job's text. */
export const ENTITY_START = "xylem-entity-start";
export const ENTITY_END = "xylem-entity-end";

export interface JobSchema {
  /** The same id means the same files, so that the compiled schema can be used again. */
  readonly id: number;
  readonly kind: "xsd" | "rng";
  /** By `schemaAddress`. The first is the one to compile. */
  readonly files: readonly string[];
}

export interface ValidationJob {
  readonly text: string;
  /** By `dtdAddress`. */
  readonly dtdFiles: readonly string[];
  /** Without one, the text is validated against its DOCTYPE. */
  readonly schema?: JobSchema;
  readonly maxErrors: number;
}

/** An error in libxml2's words. */
export interface Finding {
  readonly message: string;
  readonly line: number;
  /** Which of the written elements and entity references it is about, counted in document order. */
  readonly slot?: number;
  readonly address?: string;
}

export interface Verdict {
  /** The first thing that is wrong with the schema itself. */
  readonly fault?: Finding;
  /** Why libxml2 could not read the document. */
  readonly refusal?: string;
  readonly findings: readonly Finding[];
  /** There may be more errors than these. */
  readonly isCut?: boolean;
}
