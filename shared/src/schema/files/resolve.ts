// How files come in. The core reads none itself.

import type { SchemaFile } from "./schema-file.js";

/** All that a reference says about the file it wants. */
export interface Request {
  readonly location?: string;
  readonly publicId?: string;
  /** What the file is to supply. The rest of a schema may be usable without it. */
  readonly namespace?: string;
  readonly base: string;
  /** It is no schema, but an included file or data. Only a local one will do. */
  readonly isContent?: boolean;
  /** Of a document that names no schema: the local name and the `version` of its root. */
  readonly root?: { readonly name: string; readonly version?: string };
}

/** Why a file is not used. */
export type Refusal = "remote" | "unreadable" | "restricted" | "ambiguous";

export type Answer = SchemaFile | Refusal;

/** A file whose text has not changed must stay the same object, which caches rely on. */
export type Resolve = (request: Request) => Promise<Answer>;

/** A file that a schema or a document needs and cannot have. */
export interface Lack extends Request {
  readonly reason: Refusal | "not a schema";
}

/** The base URI inside an element with `xml:base`. */
export function rebased(outer: string, base: string | undefined): string {
  return base !== undefined && URL.canParse(base, outer) ? new URL(base, outer).href : outer;
}

/** With a file's text as it is being edited, in place of what is saved. */
export function withFile(file: SchemaFile, resolve: Resolve): Resolve {
  return async (request) => {
    const answer = await resolve(request);
    return typeof answer === "object" && answer.uri === file.uri ? file : answer;
  };
}
