// The server's side of the validation worker.

import type { CancellationToken } from "vscode-languageserver";
import { once, SchemaFile, type Verdict } from "#core/schema";
import { JobRunner } from "../host/job-runner.js";
import type { Platform } from "../host/platform.js";
import type { Edition, Question, ValidationJob } from "./job.js";
import type { SchemaFiles } from "./loading/files.js";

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
  private readonly runner: JobRunner<ValidationJob, Verdict>;

  constructor(platform: Platform) {
    this.runner = new JobRunner(platform, "validate");
  }

  /** It rejects with `JobStopped` at the time limit, or if it is cancelled. */
  validate(
    job: ValidationJob,
    files: SchemaFiles,
    { timeLimit, token, consulted }: Watch,
  ): Promise<Verdict> {
    const answer = async (question: Question): Promise<unknown> => {
      if ("list" in question) return files.list(question.list);
      if ("read" in question) return files.read(question.read);
      consulted.add(question.file);
      const file = await files.get(question.file);
      if (!(file instanceof SchemaFile)) return file;
      const edition = editionOf(file);
      return {
        edition,
        text: edition === question.known ? undefined : file.text,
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
