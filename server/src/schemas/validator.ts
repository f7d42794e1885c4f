// The server's side of the validation worker.

import type { CancellationToken } from "vscode-languageserver";
import { once, SchemaFile } from "#core/schema";
import { JobRunner } from "../host/job-runner.js";
import type { Platform } from "../host/platform.js";
import { isOnTheWeb } from "../host/uris.js";
import type { Outcome } from "./check.js";
import type { Edition, Question, ValidationJob } from "./job.js";
import type { World } from "./project/projects.js";

export interface Watch {
  /** Seconds. */
  readonly timeLimit: number;
  readonly token: CancellationToken;
  /** Gets every file that is asked for. */
  readonly consulted: Set<string>;
}

let editions = 0;
const editionOf = once<SchemaFile, number>(() => ++editions);

/** Its worker starts when the first document needs it. */
export class Validator {
  private readonly runner: JobRunner<ValidationJob, Outcome>;

  constructor(platform: Platform) {
    this.runner = new JobRunner(platform, "validate");
  }

  /** It rejects with `JobStopped` at the time limit, or if it is cancelled. */
  validate(
    job: ValidationJob,
    world: World,
    { timeLimit, token, consulted }: Watch,
  ): Promise<Outcome> {
    const answer = async (question: Question): Promise<unknown> => {
      if ("request" in question) return world.candidates(question.request, question.home);
      if ("usersOf" in question) return world.usersOf(question.usersOf);
      if ("idsAround" in question) return world.idsAround(question.idsAround);
      if (!isOnTheWeb(question.file)) consulted.add(question.file);
      const file = await world.get(question.file);
      if (!(file instanceof SchemaFile)) return file;
      const edition = editionOf(file);
      return {
        edition,
        content:
          edition === question.known
            ? undefined
            : { uri: file.uri, text: file.text, copy: file.provenance.copy },
      } satisfies Edition;
    };
    return this.runner.run(job, {
      timeLimit,
      token,
      onQuestion: (question) => answer(question as Question),
    });
  }

  /** Ends the worker. The next validation starts another. */
  stop(): void {
    this.runner.stop();
  }
}
