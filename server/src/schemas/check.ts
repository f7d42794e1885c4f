// Validation for the command, and for the editor's worker.

import type { Parsed } from "#core/parse";
import type { SchemaInUse } from "#core/protocol";
import {
  isGrammar,
  SchemaFile,
  SchemaLibrary,
  validateDocument,
  type Bound,
  type Lack,
  type ValidationOptions,
  type Verdict,
} from "#core/schema";
import { fileNameOf } from "../host/uris.js";
import type { Task } from "./job.js";
import { Resolver } from "./loading/resolver.js";
import { folderOf } from "./project/files.js";
import type { World } from "./project/projects.js";

const LONGEST_ADDRESS = 200;
/** Only so many of the files that mention a module are read. */
const MOST_USERS = 30;

/** A verdict, with what the user can be told and offered. It is plain data. */
export interface Outcome extends Omit<Verdict, "bound"> {
  readonly schemas: readonly SchemaInUse[];
  /** The URLs whose download would supply what is missing. */
  readonly wanted: readonly string[];
  /** The files among which the user has a choice. */
  readonly candidates: readonly string[];
}

async function explain(resolver: Resolver, task: Task, lack: Lack, usual: string): Promise<string> {
  const { wanted, candidates } = await resolver.find(lack);
  const [catalog] = resolver.unusableCatalogs;
  const note = catalog ? ` The catalog ${fileNameOf(catalog)} could not be used.` : "";
  const address = wanted?.slice(0, LONGEST_ADDRESS);
  if (wanted !== undefined && Object.hasOwn(task.failures, wanted))
    return `${address} could not be downloaded: ${task.failures[wanted]}${note}`;
  if (candidates) return `${usual} ${task.advice.local}`;
  if (wanted !== undefined)
    return `The schema ${address} has not been downloaded. ${task.advice.remote}${note}`;
  return lack.reason === "remote" || lack.reason === "unreadable"
    ? `${usual} ${task.advice.local}${note}`
    : usual;
}

async function schemasIn(
  resolver: Resolver,
  task: Task,
  { bindings }: Bound,
): Promise<SchemaInUse[]> {
  const schemas: SchemaInUse[] = [];
  for (const { requests } of bindings.filter(isGrammar)) {
    if (requests.length === 0) schemas.push({ name: "DOCTYPE", way: "named" });
    for (const request of requests) {
      const { answer, way = "named" } = await resolver.find(request);
      if (!(answer instanceof SchemaFile)) continue;
      schemas.push({
        name: answer.name,
        uri: answer.provenance.copy ?? answer.uri,
        way: task.schema && way === "named" ? "setting" : way,
      });
    }
  }
  return schemas;
}

export async function usersOf(
  world: World,
  uri: string,
  { kind }: SchemaFile,
): Promise<SchemaFile[]> {
  const isKin = (file: SchemaFile): boolean =>
    file.kind === kind || [file.kind, kind].every((each) => each.startsWith("rn"));
  const files = await Promise.all((await world.usersOf(uri)).map((user) => world.get(user)));
  return files
    .filter((file): file is SchemaFile => file instanceof SchemaFile && isKin(file))
    .slice(0, MOST_USERS);
}

/** Validates any number of files. Each schema is read and compiled once. */
export class SchemaChecker {
  private readonly library = new SchemaLibrary();
  private readonly resolvers = new Map<string, Resolver>();

  constructor(private readonly world: World) {}

  /** Files may have changed. */
  refresh(): void {
    this.resolvers.clear();
  }

  async check(parsed: Parsed, task: Task, guard?: ValidationOptions["guard"]): Promise<Outcome> {
    const { world } = this;
    const { base, catalogs } = task;
    const key = JSON.stringify([folderOf(base), catalogs]);
    const resolver = this.resolvers.get(key) ?? new Resolver(world, catalogs, base);
    this.resolvers.set(key, resolver);
    const { bound, ...verdict } = await validateDocument(this.library, parsed, {
      ...task,
      resolve: resolver.resolve,
      guard,
      idsAround: async () => new Set(await world.idsAround(base)),
      users: () => usersOf(world, base, new SchemaFile(base, parsed.store.source, { parsed })),
      explain: (lack, usual) => explain(resolver, task, lack, usual),
    });
    const lacks = await Promise.all((bound?.lacks ?? []).map((lack) => resolver.find(lack)));
    return {
      ...verdict,
      schemas: bound ? await schemasIn(resolver, task, bound) : [],
      wanted: [...new Set(lacks.flatMap(({ wanted }) => wanted ?? []))],
      candidates: lacks.at(0)?.candidates ?? [],
    };
  }
}
