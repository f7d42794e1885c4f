// Finds the file that a reference wants. docs/schemas.md gives the order.

import { once, SchemaFile, type Answer, type Request, type Resolve } from "#core/schema";
import { isLocal, isOnTheWeb, resolveLocation } from "../../host/uris.js";
import { lookUpInCatalogs, type Identifiers } from "./catalog.js";
import { wellKnownAddress } from "./well-known.js";

export interface Sources {
  /** By its canonical URI. One on the web comes from the cache of downloads. */
  get(uri: string): Promise<Answer>;
  /** The files of the project around `home` that fit a request best, and differ from each other. */
  candidates?(request: Request, home: string): Promise<readonly string[]>;
}

export interface Finding {
  readonly answer: Answer;
  readonly way?: "catalog" | "named" | "download" | "project";
  /** What a download would fetch. */
  readonly wanted?: string;
  /** The files among which there is a choice. */
  readonly candidates?: readonly string[];
}

const asGuess = once((file: SchemaFile) => new SchemaFile(file.uri, file.text, { isGuess: true }));

/** It looks for each file once: to see changes, make a new one. */
export class Resolver {
  /** Every URI that was tried: a change to any of them may change the outcome. */
  readonly consulted = new Set<string>();
  readonly unusableCatalogs = new Set<string>();
  private readonly listed = new Map<string, Promise<string | undefined>>();

  /** `home` is a document, which says what counts as local, and which project is searched. */
  constructor(
    private readonly sources: Sources,
    private readonly catalogs: readonly string[],
    private readonly home: string,
  ) {}

  readonly resolve: Resolve = async (request) => (await this.find(request)).answer;

  async find(request: Request): Promise<Finding> {
    const { location, publicId, namespace, base, isContent } = request;
    const named = location === undefined ? undefined : resolveLocation(location, base);
    const listed =
      (await this.lookUp({ address: location, public: publicId })) ??
      (isOnTheWeb(base) && named !== location ? await this.lookUp({ address: named }) : undefined);
    // What was downloaded cannot name a local file.
    const uri =
      listed ?? (named !== undefined && isOnTheWeb(base) && !isOnTheWeb(named) ? undefined : named);
    const answer = uri === undefined ? "unreadable" : await this.local(uri);
    if (answer instanceof SchemaFile || isContent)
      return { answer, way: listed ? "catalog" : "named" };

    const known = uri !== undefined && isOnTheWeb(uri) ? uri : wellKnownAddress(request);
    const other =
      (await this.lookUp({ address: namespace || undefined })) ??
      (known === uri ? undefined : await this.lookUp({ address: known }));
    const second = other === undefined ? undefined : await this.local(other);
    if (second instanceof SchemaFile) return { answer: second, way: "catalog" };

    const wanted = other !== undefined && isOnTheWeb(other) ? other : known;
    const copy = wanted === undefined ? undefined : await this.sources.get(wanted);
    if (copy instanceof SchemaFile) return { answer: copy, way: "download" };
    const mayGuess =
      answer !== "restricted" && !isOnTheWeb(base) && (location !== undefined || request.root);
    const candidates = (mayGuess && (await this.sources.candidates?.(request, this.home))) || [];
    const guess = candidates.length === 1 ? await this.local(candidates[0]) : undefined;
    if (guess instanceof SchemaFile) return { answer: asGuess(guess), way: "project" };
    if (candidates.length > 1) return { answer: "ambiguous", candidates, wanted };
    return wanted === undefined ? { answer: second ?? answer } : { answer: "remote", wanted };
  }

  private async local(uri: string): Promise<Answer> {
    if (!isLocal(uri, this.home)) return "remote";
    this.consulted.add(uri);
    return this.sources.get(uri);
  }

  private async lookUp(ids: Identifiers): Promise<string | undefined> {
    if (this.catalogs.length === 0 || (ids.address ?? ids.public) === undefined) return undefined;
    const key = JSON.stringify(ids);
    const found =
      this.listed.get(key) ??
      lookUpInCatalogs(this.catalogs, ids, async (uri) => {
        const file = await this.local(uri);
        if (file instanceof SchemaFile && file.kind === "catalog") return file;
        if (this.catalogs.includes(uri)) this.unusableCatalogs.add(uri);
        return undefined;
      });
    this.listed.set(key, found);
    return found;
  }
}
