// The files that a query reads. A query cannot wait, and files come slowly and from another thread.
// So it runs with a stand-in for each that it lacks, and runs again once they are supplied. It notes
// all that it can in one run, which keeps a loop over a thousand files to two runs.

import { decodeBytes } from "#core/encoding";
import { parseText } from "#core/parse";
import { Lines, type Dtd, type Limits, type Store } from "#core/tree";
import type { Resources } from "#core/xpath/model";
import { parseFile, type ParsedFile } from "../host/parse-file.js";

export type Want =
  | { readonly kind: "file" | "list"; readonly uri: string }
  /** `uri` is the document's. */
  | {
      readonly kind: "dtd";
      readonly uri: string;
      readonly subset: string;
      readonly publicId?: string;
      readonly systemId?: string;
    };

export interface Supply {
  readonly want: Want;
  readonly refusal?: string;
  readonly content?: string | Uint8Array;
  readonly uris?: readonly string[];
  readonly dtd?: Pick<Dtd, "entities" | "attributes">;
}

/** Ends a parse at the DOCTYPE, since all that follows depends on it. */
class Lacking extends Error {}

export class Sources implements Resources {
  private readonly supplies = new Map<string, Supply>();
  private readonly wanted = new Map<string, Want>();
  private readonly documents = new Map<string, Store | { refusal: string }>();

  constructor(private readonly limits: Limits) {}

  take(supplies: readonly Supply[]): void {
    for (const supply of supplies) this.supplies.set(JSON.stringify(supply.want), supply);
  }

  /** The result of `work`, or what it needs first. */
  attempt<Result>(work: () => Result): { result: Result } | { wanted: Want[] } {
    this.wanted.clear();
    try {
      const result = work();
      if (this.wanted.size === 0) return { result };
    } catch (error) {
      if (this.wanted.size === 0) throw error;
    }
    return { wanted: [...this.wanted.values()] };
  }

  /** Parses with the entities and the defaults of a local DTD. */
  parse(uri: string, content: string | Uint8Array): ParsedFile {
    const { text, lossy, problems } =
      typeof content === "string"
        ? { text: content, lossy: false, problems: [] }
        : decodeBytes(content);
    if (lossy) throw new Error(problems[0].message);
    return parseFile(uri, text, this.limits, ({ publicId, systemId }, subset) => {
      const supply = this.ask({ kind: "dtd", uri, subset, publicId, systemId });
      if (!supply) throw new Lacking();
      return supply.dtd;
    });
  }

  document(uri: string): Store | { refusal: string } {
    const known = this.documents.get(uri) ?? this.read(uri);
    if (known) this.documents.set(uri, known);
    return known ?? parseText("").store;
  }

  text(uri: string): string | Uint8Array | { refusal: string } {
    const { content = "", refusal } = this.ask({ kind: "file", uri }) ?? {};
    return refusal === undefined ? content : { refusal };
  }

  list(uri: string): readonly string[] | { refusal: string } {
    const { uris = [], refusal } = this.ask({ kind: "list", uri }) ?? {};
    return refusal === undefined ? uris : { refusal };
  }

  /** The other documents that were read. */
  get stores(): Store[] {
    return [...this.documents.values()].filter((each): each is Store => !("refusal" in each));
  }

  private ask(want: Want): Supply | undefined {
    const key = JSON.stringify(want);
    const supply = this.supplies.get(key);
    if (!supply) this.wanted.set(key, want);
    return supply;
  }

  private read(uri: string): Store | { refusal: string } | undefined {
    const supply = this.ask({ kind: "file", uri });
    if (supply?.content === undefined) return supply && { refusal: supply.refusal ?? "" };
    try {
      const { store, problems } = this.parse(uri, supply.content);
      const problem = problems.find(
        ({ code, structural }) => structural || code === "missing-root",
      );
      if (!problem) return store;
      return {
        refusal: `Line ${new Lines(store.source).positionAt(problem.start).line + 1}: ${problem.message}`,
      };
    } catch (error) {
      return error instanceof Lacking ? undefined : { refusal: (error as Error).message };
    }
  }
}
