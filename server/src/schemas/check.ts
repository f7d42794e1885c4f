// Validation without an editor.

import type { Parsed } from "#core/parse";
import { DEFAULT_LIMITS } from "#core/tree";
import type { Platform } from "../host/platform.js";
import { SchemaLibrary } from "./loading/library.js";
import { canonical } from "../host/uris.js";
import type { SchemaProblem } from "./problems.js";
import { isWholeDocument, namesSchema } from "./references.js";
import { Validator } from "./validation/validator.js";

export interface CheckOptions {
  /** The URI of a schema that takes the place of those that the documents name. */
  readonly schema?: string;
  /** URIs. */
  readonly catalogs?: readonly string[];
  /** Seconds for each document. */
  readonly timeLimit?: number;
  readonly maxErrors?: number;
}

export const DEFAULT_TIME_LIMIT = 60;
const REMEDY = "To validate, name a local copy with --schema, or map it with --catalog.";

/** Validates any number of files. Each schema is read and compiled once. */
export class SchemaChecker {
  private readonly library: SchemaLibrary;
  private readonly validator: Validator;

  constructor(platform: Platform) {
    this.validator = new Validator(platform);
    this.library = new SchemaLibrary({
      read: (uri, maxBytes) => platform.disk?.read(uri, maxBytes) ?? Promise.reject(new Error(uri)),
    });
  }

  /** Nothing is reported for a document that has no schema or is not well-formed. */
  async check(
    uri: string,
    { store, problems }: Parsed,
    options: CheckOptions = {},
  ): Promise<SchemaProblem[]> {
    const { schema, catalogs = [], timeLimit = DEFAULT_TIME_LIMIT } = options;
    if (problems.length > 0 || !isWholeDocument(store)) return [];
    if (schema === undefined && !namesSchema(store)) return [];
    const base = canonical(uri);
    // A folder that is checked may well hold the schema too.
    if (schema !== undefined && canonical(schema) === base) return [];
    const bound = await this.library.bind(store, {
      base,
      schema: schema === undefined ? undefined : { location: schema, base },
      catalogs: catalogs.map(canonical),
    });
    const maxErrors = options.maxErrors ?? DEFAULT_LIMITS.errors;
    return this.validator.validate(store, bound, { timeLimit, maxErrors, remedy: REMEDY });
  }

  /** Ends the worker, which would keep the process alive. */
  close(): void {
    this.validator.stop();
  }
}
