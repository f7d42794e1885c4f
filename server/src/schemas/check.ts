// Validation for the command, and for the editor's worker.

import type { Parsed } from "#core/parse";
import {
  SchemaLibrary,
  validateDocument,
  type ValidationOptions,
  type Verdict,
} from "#core/schema";
import { fileNameOf } from "../host/uris.js";
import { Books } from "./books.js";
import type { Task } from "./job.js";
import type { Shelf } from "./loading/project-files.js";
import { Resolver, type FileSource } from "./loading/resolver.js";

/** Validates any number of files. Each schema is read and compiled once. */
export class SchemaChecker {
  private readonly library = new SchemaLibrary();
  private readonly books: Books;
  private readonly resolvers = new Map<string, Resolver>();

  /** A project is searched again after `lifetime` milliseconds. */
  constructor(
    private readonly files: FileSource & Shelf,
    lifetime = Infinity,
  ) {
    this.books = new Books(files, lifetime);
  }

  /** Files may have changed. */
  refresh(): void {
    this.resolvers.clear();
  }

  check(parsed: Parsed, task: Task, guard?: ValidationOptions["guard"]): Promise<Verdict> {
    const { base, catalogs, homes } = task;
    const key = JSON.stringify([/^[^/]*\/\/[^/]*/.exec(base)?.[0] ?? base, catalogs]);
    const resolver = this.resolvers.get(key) ?? new Resolver(this.files, catalogs, base);
    this.resolvers.set(key, resolver);
    const { resolve, unusableCatalogs } = resolver;
    return validateDocument(this.library, parsed, {
      ...task,
      resolve,
      guard,
      idsAround: () => this.books.idsAround(base, homes, resolve),
      remedy() {
        const [catalog] = unusableCatalogs;
        return (
          task.remedy + (catalog ? ` The catalog ${fileNameOf(catalog)} could not be used.` : "")
        );
      },
    });
  }
}
