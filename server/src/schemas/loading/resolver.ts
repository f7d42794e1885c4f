import { Recent } from "../recent.js";
import { lookUpInCatalogs, type Identifier } from "./catalog.js";
import type { Refusal, SchemaFiles } from "./files.js";
import { SchemaFile } from "./schema-file.js";
import { isLocal, resolveLocation } from "../../host/uris.js";

/** All that a reference says about the file it wants. */
export interface Request {
  readonly location?: string;
  readonly publicId?: string;
  readonly namespace?: string;
  readonly base: string;
}

export type Answer = SchemaFile | Refusal;

/** A file that a schema or a document needs and cannot have. */
export interface Lack {
  readonly location: string;
  readonly reason: Refusal | "not a schema";
  /** The namespace that the file was to supply, if the rest may be usable without it. */
  readonly namespace?: string;
}

/** Finds the files that one document's schemas are made of. */
export class Resolver {
  /** Every URI that was tried: a change to any of them may change the outcome. */
  readonly consulted = new Set<string>();
  readonly unusableCatalogs = new Set<string>();

  constructor(
    private readonly files: SchemaFiles,
    private readonly catalogs: readonly string[],
    private readonly home: string,
  ) {}

  /** A catalog's entry for the location or the public id wins; one for the namespace comes last. */
  async resolve({ location, publicId, namespace, base }: Request): Promise<Answer> {
    const uri =
      (await this.lookUp("address", location)) ??
      (await this.lookUp("public", publicId)) ??
      (location === undefined ? undefined : resolveLocation(location, base));
    const answer = uri === undefined ? "unreadable" : await this.open(uri);
    if (answer instanceof SchemaFile) return answer;
    const byNamespace = await this.lookUp("address", namespace);
    return byNamespace === undefined ? answer : this.open(byNamespace);
  }

  private async open(uri: string): Promise<Answer> {
    if (!isLocal(uri, this.home)) return "remote";
    this.consulted.add(uri);
    return this.files.get(uri);
  }

  private async lookUp(identifier: Identifier, id?: string): Promise<string | undefined> {
    if (!id) return undefined;
    return lookUpInCatalogs(this.catalogs, identifier, id, async (uri) => {
      const file = await this.open(uri);
      if (file instanceof SchemaFile && file.kind === "catalog") return file;
      if (this.catalogs.includes(uri)) this.unusableCatalogs.add(uri);
      return undefined;
    });
  }
}

export type Resolve = (request: Request) => Promise<Answer>;

const GATHERINGS_KEPT = 16;

interface Gathering<Value> {
  readonly value: Value;
  readonly entries: readonly SchemaFile[];
  readonly answers: ReadonlyMap<Request, Answer>;
}

/** Keeps what was made from several files for as long as each request gets the same answer. */
export class Gatherings<Value> {
  private readonly known = new Recent<string, Gathering<Value>>(GATHERINGS_KEPT);
  private queue: Promise<unknown> = Promise.resolve();

  /** `gather` starts from the files in `entries`, and gets any others through `resolve`. */
  get(
    key: string,
    entries: readonly SchemaFile[],
    resolver: Resolver,
    gather: (resolve: Resolve) => Promise<Value>,
  ): Promise<Value> {
    // One at a time, so that documents which open together share one value.
    const result = this.queue.then(async () => {
      const known = this.known.get(key);
      if (known && (await holds(known, entries, resolver))) return known.value;
      const answers = new Map<Request, Answer>();
      const value = await gather(async (request) => {
        const answer = await resolver.resolve(request);
        answers.set(request, answer);
        return answer;
      });
      this.known.set(key, { value, entries, answers });
      return value;
    });
    this.queue = result.catch(() => undefined);
    return result;
  }
}

async function holds(
  known: Gathering<unknown>,
  entries: readonly SchemaFile[],
  resolver: Resolver,
): Promise<boolean> {
  if (entries.some((file, at) => file !== known.entries[at])) return false;
  const checks = [...known.answers].map(
    async ([request, answer]) => (await resolver.resolve(request)) === answer,
  );
  return (await Promise.all(checks)).every(Boolean);
}
