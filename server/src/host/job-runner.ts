import type { CancellationToken } from "vscode-languageserver";
import type { Platform, WorkerName, WorkerThread } from "./platform.js";

/** What a worker posts: once that it is ready, then for each job progress, questions and one answer. */
export type WorkerMessage<Result> =
  | { readonly ready: true }
  | { readonly progress: number }
  | { readonly question: unknown; readonly id: number }
  | { readonly result: Result }
  | { readonly failure: string };

export interface JobOptions {
  /** Seconds, counted from when the worker takes the job. */
  readonly timeLimit?: number;
  readonly token?: CancellationToken;
  /** Hears the share of the job that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
  /** Answers what the worker asks with `askHost`. It must not reject. */
  readonly onQuestion?: (question: unknown) => Promise<unknown>;
}

export type HostMessage<Job> =
  { readonly job: Job } | { readonly answer: unknown; readonly id: number };

export class JobStopped extends Error {
  constructor(readonly reason: "cancelled" | "time limit") {
    super(reason === "cancelled" ? "Cancelled." : "The time limit was reached.");
  }
}

/** The longest delay that `setTimeout` takes; a longer one would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/**
 * Runs jobs one at a time in a worker, which starts on first use. Ending the thread is the only
 * way to stop code that does not look at a clock, so that is how a job is cancelled.
 */
export class JobRunner<Job, Result> {
  private worker?: { readonly thread: WorkerThread; isReady: boolean };
  private listener?: (message: WorkerMessage<Result>) => void;
  private abort?: (error: Error) => void;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly platform: Platform,
    private readonly name: WorkerName,
  ) {}

  run(job: Job, options: JobOptions = {}): Promise<Result> {
    const result = this.queue.then(() => this.execute(job, options));
    this.queue = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  /** Ends the worker, which frees all that it holds. A job that is running is cancelled. */
  stop(): void {
    this.worker?.thread.terminate();
    this.worker = undefined;
    this.abort?.(new JobStopped("cancelled"));
  }

  private async execute(job: Job, options: JobOptions): Promise<Result> {
    const { token, timeLimit = Infinity } = options;
    if (token?.isCancellationRequested) throw new JobStopped("cancelled");
    const worker = this.worker ?? this.start();
    const cancellation = token?.onCancellationRequested(() => this.stop());
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise<Result>((resolve, reject) => {
        const post = (message: HostMessage<Job>): void => worker.thread.post(message);
        const send = (): void => {
          worker.isReady = true;
          post({ job });
          timer = setTimeout(
            () => {
              reject(new JobStopped("time limit"));
              this.stop();
            },
            Math.min(timeLimit * 1000, LONGEST_DELAY),
          );
        };
        this.abort = reject;
        this.listener = (message) => {
          if ("ready" in message) send();
          else if ("progress" in message) options.onProgress?.(message.progress);
          else if ("question" in message)
            void options
              .onQuestion?.(message.question)
              .then((answer) => post({ answer, id: message.id }));
          else if ("result" in message) resolve(message.result);
          else reject(new Error(message.failure));
        };
        if (worker.isReady) send();
      });
    } finally {
      clearTimeout(timer);
      cancellation?.dispose();
      this.listener = this.abort = undefined;
    }
  }

  private start(): { thread: WorkerThread; isReady: boolean } {
    const worker = { thread: this.platform.startWorker(this.name), isReady: false };
    worker.thread.onMessage((message) => {
      if (this.worker === worker) this.listener?.(message as WorkerMessage<Result>);
    });
    worker.thread.onFailure((error) => {
      if (this.worker !== worker) return;
      this.abort?.(error);
      this.stop();
    });
    return (this.worker = worker);
  }
}
