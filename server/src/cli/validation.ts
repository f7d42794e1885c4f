// Validation on the command's own thread, where the parsed document already is.

import { pathToFileURL } from "node:url";
import { createContext, Script } from "node:vm";
import { Stopped, type Verdict } from "#core/schema";
import { limitsOf } from "../host/limits.js";
import { nodeDisk } from "../host/node-disk.js";
import { canonical } from "../host/uris.js";
import { SchemaChecker } from "../schemas/check.js";
import { choicesIn } from "../schemas/job.js";
import { SchemaFiles } from "../schemas/loading/files.js";
import type { Input } from "./inputs.js";

const REMEDY = "To validate, name a local copy with --schema, or map it with --catalog.";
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
  private checker = newChecker();

  /** `timeLimit` is in seconds. */
  check(
    input: Pick<Input, "uri" | "store" | "problems" | "settings">,
    timeLimit: number,
  ): Promise<Verdict> {
    const section = input.settings.section("validation");
    const base = canonical(input.uri);
    const location = section.record("schemas")["**"] as string | undefined;
    const task = {
      ...choicesIn(section),
      base,
      schema: location === undefined ? undefined : { location, base },
      catalogs: section.strings("catalogs").map(canonical),
      homes: [pathToFileURL(".").href],
      limits: limitsOf(input.settings),
      remedy: REMEDY,
    };
    const deadline = performance.now() + timeLimit * 1000;
    return this.checker.check(input, task, (work) => {
      const done = within(deadline - performance.now(), work);
      if (done) return done.result;
      // What was being compiled or remembered may be only half made.
      this.checker = newChecker();
      throw new Stopped(`it passed the time limit of ${timeLimit} seconds.`);
    });
  }
}

function newChecker(): SchemaChecker {
  return new SchemaChecker(new SchemaFiles(nodeDisk));
}
