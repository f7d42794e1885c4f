// How files come in. The core reads none itself.

import type { SchemaFile } from "./schema-file.js";

/** All that a reference says about the file it wants. */
export interface Request {
  readonly location?: string;
  readonly publicId?: string;
  readonly namespace?: string;
  readonly base: string;
}

/** Why a file is not used. */
export type Refusal = "remote" | "unreadable" | "restricted";

export type Answer = SchemaFile | Refusal;

/** A file whose text has not changed must stay the same object, which caches rely on. */
export type Resolve = (request: Request) => Promise<Answer>;

/** A file that a schema or a document needs and cannot have. */
export interface Lack {
  readonly location: string;
  readonly reason: Refusal | "not a schema";
  /** The namespace that the file was to supply, if the rest may be usable without it. */
  readonly namespace?: string;
}

/** The base URI inside an element with `xml:base`. */
export function rebased(outer: string, base: string | undefined): string {
  return base !== undefined && URL.canParse(base, outer) ? new URL(base, outer).href : outer;
}
