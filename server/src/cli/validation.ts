// Validation on the command's own thread, where the parsed document already is.

import { createContext, Script } from "node:vm";
import { Stopped } from "#core/schema";
import { limitsOf } from "../host/limits.js";
import { nodeDisk, systemCatalogs } from "../host/node-disk.js";
import type { Permission } from "../host/platform.js";
import { canonical } from "../host/uris.js";
import { SchemaChecker, type Outcome } from "../schemas/check.js";
import { Budget, Fetcher } from "../schemas/consent.js";
import { DownloadCache } from "../schemas/downloads/cache.js";
import { choicesIn } from "../schemas/job.js";
import { SchemaFiles } from "../schemas/loading/files.js";
import { Projects } from "../schemas/project/projects.js";
import type { Input } from "./inputs.js";
import { clearProgress, showProgress } from "./terminal.js";

type Document = Pick<Input, "uri" | "store" | "problems" | "settings" | "isDtd">;

const ADVICE = {
  local: "To validate, name a local copy with --schema, or map it with --catalog.",
  remote: "To validate, add --download, name a local copy with --schema, or map it with --catalog.",
};
/** The most milliseconds that `vm` takes. */
const LONGEST_WAIT = 2 ** 31 - 1;

const sandbox = createContext({ work: undefined as unknown });
const runWork = new Script("work()");

/** Node can stop any code that a script has called, even in the middle of a regular expression. */
function within<Result>(milliseconds: number, work: () => Result): { result: Result } | undefined {
  if (milliseconds <= 0) return undefined;
  sandbox.work = work;
  try {
    return {
      result: runWork.runInContext(sandbox, {
        timeout: Math.min(Math.ceil(milliseconds), LONGEST_WAIT),
        displayErrors: false,
      }) as Result,
    };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}

export class Validation {
  private readonly cache = new DownloadCache();
  private readonly fetcher = new Fetcher(this.cache);
  private readonly files = new SchemaFiles({
    ...nodeDisk,
    downloaded: (url) => this.cache.cached(url),
  });
  private readonly projects = new Projects(this.files, () => []);
  private readonly catalogs = systemCatalogs();
  private checker = new SchemaChecker(this.projects);

  constructor(private readonly permission: Permission = { hosts: [] }) {}

  /** Each round of downloads may show more that are needed. `timeLimit` is in seconds. */
  async check(input: Document, timeLimit: number): Promise<Outcome> {
    for (const budget = new Budget(); ;) {
      const outcome = await this.checkOnce(input, timeLimit);
      const due = this.fetcher.due(outcome.wanted, this.permission);
      if (due.length === 0) return outcome;
      await this.fetcher.bring(due, this.permission, budget, (url) =>
        showProgress(() => `Downloading ${url}`),
      );
      clearProgress();
      this.files.refresh();
      this.checker.refresh();
    }
  }

  private checkOnce(input: Document, timeLimit: number): Promise<Outcome> {
    const section = input.settings.section("validation");
    const base = canonical(input.uri);
    const location = section.record("schemas")["**"] as string | undefined;
    const task = {
      ...choicesIn(section),
      base,
      // A folder that is checked may well hold the schema too.
      schema:
        location === undefined || input.isDtd || canonical(location) === base
          ? undefined
          : { location, base },
      catalogs: [...section.strings("catalogs").map(canonical), ...this.catalogs],
      limits: limitsOf(input.settings),
      advice: ADVICE,
      failures: this.fetcher.failures,
    };
    const deadline = performance.now() + timeLimit * 1000;
    return this.checker.check(input, task, (work) => {
      const done = within(deadline - performance.now(), work);
      if (done) return done.result;
      // What was being compiled or remembered may be only half made.
      this.checker = new SchemaChecker(this.projects);
      throw new Stopped(`it passed the time limit of ${timeLimit} seconds.`);
    });
  }
}
