// The other files that `xylem query` reads: DTDs, and those that the expression names.

import { limitsOf } from "../host/limits.js";
import { nodeDisk, readFromDisk } from "../host/node-disk.js";
import { resolvePath } from "../host/uris.js";
import { MOST_ROUNDS, TOO_MANY_ROUNDS } from "../query/settings.js";
import { Sources } from "../query/sources.js";
import { Subject } from "../query/subject.js";
import type { Supplier } from "../query/supplier.js";
import type { Input, Source } from "./inputs.js";

export class QueryFiles {
  /** By catalogs and limit, so that the files of one project share what has been read of a DTD. */
  private readonly suppliers = new Map<string, Supplier>();

  /** With the entities and the defaults of its DTD. */
  async subjectOf(input: Input): Promise<Subject & { sources: Sources }> {
    const { uri, store, settings } = input;
    const sources = new Sources(limitsOf(settings));
    const parsed =
      store.dtd?.mayDeclareMore && !input.isDtd
        ? await this.supplied(input, sources, () => sources.parse(uri, store.source))
        : undefined;
    // What is wrong in the file itself has been said.
    const problems = input.problems.length === 0 ? (parsed?.problems ?? []) : [];
    return Object.assign(new Subject(uri, { store: parsed?.store ?? store, problems }, sources), {
      sources,
    });
  }

  /** Runs `work` until it lacks no file. */
  async supplied<Result>(input: Source, sources: Sources, work: () => Result): Promise<Result> {
    for (let round = 0; round <= MOST_ROUNDS; round++) {
      const outcome = sources.attempt(work);
      if ("result" in outcome) return outcome.result;
      sources.take(await (await this.supplierFor(input)).supply(outcome.wanted));
    }
    throw new Error(TOO_MANY_ROUNDS);
  }

  private async supplierFor({ uri: home, settings }: Source): Promise<Supplier> {
    const { Supplier } = await import("../query/supplier.js");
    const catalogs = settings
      .section("validation")
      .strings("catalogs")
      .flatMap((each) => resolvePath(each, home) ?? []);
    const maxBytes = limitsOf(settings).fileBytes;
    const key = JSON.stringify([catalogs, maxBytes]);
    const supplier =
      this.suppliers.get(key) ??
      new Supplier({ access: { read: readFromDisk }, disk: nodeDisk, home, catalogs, maxBytes });
    this.suppliers.set(key, supplier);
    return supplier;
  }
}
