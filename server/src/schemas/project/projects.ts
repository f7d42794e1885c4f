// What the project around a document knows. It is searched only when a question needs that.

import type { Answer, Request } from "#core/schema";
import { isXmlName } from "../../project/xml-files.js";
import type { SchemaFiles } from "../loading/files.js";
import type { Sources } from "../loading/resolver.js";
import { idsAround, includerOf, type Includer } from "./books.js";
import { candidatesFor, listingOf, SCHEMA_NAME, usersOf, type Listed } from "./candidates.js";
import { folderOf, projectOf, survey, type Place } from "./files.js";

/** All that validation asks of the world. In the editor, the worker asks it of the server. */
export interface World extends Required<Sources> {
  usersOf(uri: string): Promise<readonly string[]>;
  idsAround(uri: string): Promise<readonly string[]>;
}

/** Keeps answers. An old one still serves while a new one is worked out. */
class Memory<Value> {
  private readonly known = new Map<string, { at: number; value: Promise<Value> }>();

  constructor(private readonly lifetime: number) {}

  get(key: string, work: () => Promise<Value>): Promise<Value> {
    const entry = this.known.get(key) ?? { at: Date.now(), value: work() };
    this.known.set(key, entry);
    if (Date.now() - entry.at > this.lifetime) {
      entry.at = Infinity;
      const fresh = work();
      void fresh.then(
        () => this.known.set(key, { at: Date.now(), value: fresh }),
        () => this.known.delete(key),
      );
    }
    return entry.value;
  }
}

export class Projects implements World {
  private readonly tops: Memory<string | undefined>;
  private readonly schemas: Memory<Listed[]>;
  private readonly books: Memory<Includer[]>;
  private readonly guesses: Memory<string[]>;

  /** `homes` count as projects without a `.git`. What was found is used for `lifetime` milliseconds. */
  constructor(
    private readonly files: SchemaFiles,
    private readonly homes: () => readonly string[],
    lifetime = Infinity,
  ) {
    this.tops = new Memory(lifetime);
    this.schemas = new Memory(lifetime);
    this.books = new Memory(lifetime);
    this.guesses = new Memory(lifetime);
  }

  get(uri: string): Promise<Answer> {
    return this.files.get(uri);
  }

  async candidates(request: Request, home: string): Promise<string[]> {
    const place = await this.placeOf(home);
    if (!place.isProject) return [];
    const key = JSON.stringify([
      place.top,
      request.location,
      request.namespace,
      request.root?.name,
    ]);
    const found = await this.guesses.get(key, async () =>
      candidatesFor(this.files, await this.listed(place), request),
    );
    return found.filter((uri) => uri !== request.base);
  }

  async usersOf(uri: string): Promise<string[]> {
    const all = (await this.placesAround(uri)).map((place) => this.listed(place));
    return usersOf((await Promise.all(all)).flat(), uri);
  }

  async idsAround(uri: string): Promise<string[]> {
    const all = (await this.placesAround(uri)).map((each) =>
      this.books.get(each.top, () =>
        survey(this.files, each, (name) => isXmlName(name) === true, includerOf),
      ),
    );
    return idsAround(this.files, (await Promise.all(all)).flat(), uri);
  }

  /** Without a project, a whole is most often beside its parts or in the folder above them. */
  private async placesAround(uri: string): Promise<Place[]> {
    const place = await this.placeOf(uri);
    return place.isProject
      ? [place]
      : [place, { ...place, top: place.top.replace(/[^/]+\/$/, "") }];
  }

  private listed(place: Place): Promise<Listed[]> {
    return this.schemas.get(place.top, () =>
      survey(this.files, place, (name) => SCHEMA_NAME.test(name), listingOf),
    );
  }

  private async placeOf(uri: string): Promise<Place> {
    const folder = folderOf(uri);
    const top = await this.tops.get(folder, () => projectOf(this.files, folder, this.homes()));
    return { top: top ?? folder, isProject: top !== undefined };
  }
}
