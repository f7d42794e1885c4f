import {
  CancellationTokenSource,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
} from "vscode-languageserver";
import type { QuerySource } from "#core/protocol";
import { DEFAULT_LIMITS } from "#core/tree";
import { limitsOf } from "../host/limits.js";
import type { Context } from "../host/feature.js";
import { JobRunner, JobStopped } from "../host/job-runner.js";
import type { Section } from "../host/section.js";
import { asFolder } from "../host/uris.js";
import type { Answers, Load, QueryJob, Question, Reply } from "./jobs.js";
import { MOST_ROUNDS, timeLimitOf, TOO_MANY_ROUNDS, xpathOptionsOf } from "./settings.js";
import type { Supplier } from "./supplier.js";

/** Milliseconds that a cancelled query may always go on for, in the hope that it ends by itself. */
const SHORTEST_GRACE = 300;

/** A document in one state. */
interface Version {
  readonly uri: string;
  /** Equal for equal content. Without one, nothing is known to be equal. */
  readonly key?: string;
  readonly isOpen: boolean;
  load(): Promise<Load>;
  /** Makes what reads the other files that it needs. */
  supplier?(): Promise<Supplier>;
}

const EMPTY: Version = {
  uri: "",
  isOpen: false,
  load: () => Promise.resolve({ task: "load", uri: "", content: "", limits: DEFAULT_LIMITS }),
};

function responseTo(error: unknown, timeLimit: number): Error {
  if (error instanceof ResponseError) return error;
  let message = error instanceof Error ? error.message : String(error);
  if (error instanceof JobStopped) {
    if (error.reason === "cancelled") return cancelled();
    message = `The query was stopped at the time limit of ${timeLimit} s (xylem.xpath.timeLimit).`;
  }
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

function cancelled(): Error {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "The query was cancelled.");
}

/**
 * Asks questions of documents in a worker, one at a time. The worker keeps the last document
 * parsed, so that a keystroke costs only its query.
 */
export class QueryRunner {
  private readonly jobs: JobRunner<QueryJob, Reply>;
  private queue: Promise<unknown> = Promise.resolve();
  /** What the worker holds or is loading. */
  private held?: Pick<Version, "uri" | "key" | "isOpen">;
  /** What has read other files for that. */
  private supplier?: Supplier;
  /** Milliseconds that the last load took, which is what ending the worker costs. */
  private loadTime = 0;
  private idle?: ReturnType<typeof setTimeout>;

  /** `idleTime` is the milliseconds for which a document that is not open is kept. */
  constructor(
    private readonly context: Context,
    private readonly idleTime: number,
  ) {
    this.jobs = new JobRunner(context.platform, "query");
    context.documents.texts.onDidClose(({ document }) => {
      if (this.held?.uri !== document.uri) return;
      // It may be opened again, with other text under the same version.
      this.held = { ...this.held, key: undefined };
      this.enqueue(() => this.held?.uri === document.uri && this.release()).catch(() => undefined);
    });
  }

  /** Rejects with the response to send. A cancelled question is answered at once. */
  async ask<Asked extends Question>(
    source: QuerySource,
    questionFor: (settings: Section) => Asked,
    token: CancellationToken,
  ): Promise<Answers[Asked["task"]]> {
    const { documents, settings: allSettings } = this.context;
    const { uri } = source.textDocument;
    const settings = await allSettings.of(uri);
    if (!documents.texts.get(uri)) allSettings.forget(uri);
    // An unsaved document is nowhere yet, so its references start at the workspace folder.
    const [folder] = uri.startsWith("untitled:") ? this.context.workspace.folders : [];
    const options = { ...xpathOptionsOf(settings), ...(folder && { baseUri: asFolder(folder) }) };
    const job = { ...questionFor(settings), options };
    const version = job.task === "trial" ? EMPTY : this.versionOf(source, settings);
    const timeLimit = timeLimitOf(settings);
    const reply = await new Promise<Reply>((resolve, reject) => {
      const listener = token.onCancellationRequested(() => reject(cancelled()));
      this.enqueue(() => this.execute(version, job, timeLimit, token))
        .then(resolve, (error) => reject(responseTo(error, timeLimit)))
        .finally(() => listener.dispose());
    });
    if ("fault" in reply) {
      throw new ResponseError(ErrorCodes.InvalidParams, reply.message, reply.fault);
    }
    return ("answer" in reply ? reply.answer : undefined) as Answers[Asked["task"]];
  }

  private enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private versionOf({ textDocument: { uri }, fileStamp }: QuerySource, settings: Section): Version {
    const limits = limitsOf(settings);
    const document = this.context.documents.texts.get(uri);
    const text = document?.getText();
    const state = document?.version ?? fileStamp;
    const read = (): Promise<Uint8Array> => this.context.workspace.readFile(uri, limits.fileBytes);
    return {
      uri,
      key:
        state === undefined
          ? undefined
          : JSON.stringify([
              uri,
              state,
              limits,
              settings.section("validation").strings("catalogs"),
              this.context.workspace.isTrusted,
            ]),
      isOpen: document !== undefined,
      load: async () => ({ task: "load", uri, content: text ?? (await read()), limits }),
      supplier: async () =>
        (await import("./editor-supplier.js")).supplierFor(this.context, uri, settings),
    };
  }

  private async execute(
    version: Version,
    job: QueryJob,
    timeLimit: number,
    token: CancellationToken,
  ): Promise<Reply> {
    if (token.isCancellationRequested) throw cancelled();
    clearTimeout(this.idle);
    try {
      // A load is never cancelled: the keystroke that supersedes this one needs it as well.
      const isHeld = version.key !== undefined && version.key === this.held?.key;
      if (!isHeld || (await this.supplier?.isStale())) await this.load(version);
      if (token.isCancellationRequested) throw cancelled();
      return await this.supplied(version, job, (next) => this.runWithGrace(next, timeLimit, token));
    } catch (error) {
      if (!(error instanceof ResponseError)) this.held = undefined;
      throw error;
    } finally {
      const { held } = this;
      if (!held?.isOpen || !this.context.documents.texts.get(held.uri)) {
        this.idle = setTimeout(() => this.release(), this.idleTime);
      }
    }
  }

  private async load(version: Version): Promise<void> {
    const { uri, key, isOpen } = version;
    this.supplier = undefined;
    const started = Date.now();
    this.held = { uri, key, isOpen };
    await this.supplied(version, await version.load(), (next) => this.jobs.run(next));
    this.loadTime = Date.now() - started;
  }

  /** Runs a job until it lacks no file. */
  private async supplied(
    version: Version,
    job: QueryJob,
    run: (job: QueryJob) => Promise<Reply>,
  ): Promise<Reply> {
    let reply = await run(job);
    for (let round = 1; "wanted" in reply; round++) {
      this.supplier ??= await version.supplier?.();
      if (!this.supplier || round > MOST_ROUNDS) throw new Error(TOO_MANY_ROUNDS);
      reply = await run({ ...job, supplies: await this.supplier.supply(reply.wanted) });
    }
    return reply;
  }

  /**
   * Stopping a query ends the worker, and the next one must then load the document again. So a
   * cancelled query runs on for as long as that would take: most end sooner, and for the others
   * the wait at most doubles the cost.
   */
  private async runWithGrace(
    job: QueryJob,
    timeLimit: number,
    token: CancellationToken,
  ): Promise<Reply> {
    const stop = new CancellationTokenSource();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const listener = token.onCancellationRequested(() => {
      timer = setTimeout(() => stop.cancel(), Math.max(SHORTEST_GRACE, this.loadTime));
    });
    try {
      return await this.jobs.run(job, { timeLimit, token: stop.token });
    } finally {
      clearTimeout(timer);
      listener.dispose();
    }
  }

  private release(): void {
    this.held = this.supplier = undefined;
    this.jobs.stop();
  }
}
