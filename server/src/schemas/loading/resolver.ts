import { SchemaFile, type Answer, type Request, type Resolve } from "#core/schema";
import { isLocal, resolveLocation } from "../../host/uris.js";
import { lookUpInCatalogs, type Identifier } from "./catalog.js";

export interface FileSource {
  /** By its canonical URI. */
  get(uri: string): Promise<Answer>;
}

/** Finds the files that schemas are made of. It looks for each once: to see changes, make a new one. */
export class Resolver {
  /** Every URI that was tried: a change to any of them may change the outcome. */
  readonly consulted = new Set<string>();
  readonly unusableCatalogs = new Set<string>();
  private readonly found = new Map<string, Promise<string | undefined>>();

  constructor(
    private readonly files: FileSource,
    private readonly catalogs: readonly string[],
    private readonly home: string,
  ) {}

  /** A catalog's entry for the location or the public id wins; one for the namespace comes last. */
  readonly resolve: Resolve = async ({ location, publicId, namespace, base }: Request) => {
    const uri =
      (await this.lookUp("address", location)) ??
      (await this.lookUp("public", publicId)) ??
      (location === undefined ? undefined : resolveLocation(location, base));
    const answer = uri === undefined ? "unreadable" : await this.open(uri);
    if (answer instanceof SchemaFile) return answer;
    const byNamespace = await this.lookUp("address", namespace);
    return byNamespace === undefined ? answer : this.open(byNamespace);
  };

  private async open(uri: string): Promise<Answer> {
    if (!isLocal(uri, this.home)) return "remote";
    this.consulted.add(uri);
    return this.files.get(uri);
  }

  private async lookUp(identifier: Identifier, id?: string): Promise<string | undefined> {
    if (!id || this.catalogs.length === 0) return undefined;
    const key = `${identifier} ${id}`;
    const found =
      this.found.get(key) ??
      lookUpInCatalogs(this.catalogs, identifier, id, async (uri) => {
        const file = await this.open(uri);
        if (file instanceof SchemaFile && file.kind === "catalog") return file;
        if (this.catalogs.includes(uri)) this.unusableCatalogs.add(uri);
        return undefined;
      });
    this.found.set(key, found);
    return found;
  }
}
