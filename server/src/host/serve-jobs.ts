import { parentPort } from "node:worker_threads";
import type { HostMessage, WorkerMessage } from "./job-runner.js";

type Handler<Job, Result> = (job: Job, report: (share: number) => void) => Result | Promise<Result>;

interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: "message", listener: (event: { data: unknown }) => void): void;
}

// In a browser the build leaves the import empty, and the worker's global is the port.
const port = (parentPort ?? globalThis) as unknown as Port;
const waiting = new Map<number, (answer: unknown) => void>();
let questions = 0;

function post(message: WorkerMessage<unknown>): void {
  port.postMessage(message);
}

/** Asks the `onQuestion` of the job that is running. */
export function askHost<Question>(question: Question): Promise<unknown> {
  return new Promise((resolve) => {
    waiting.set(++questions, resolve);
    post({ question, id: questions });
  });
}

/** The worker's side of a `JobRunner`. */
export function serveJobs<Job, Result>(handle: Handler<Job, Result>): void {
  const answer = async (job: Job): Promise<void> => {
    try {
      post({ result: await handle(job, (progress) => post({ progress })) });
    } catch (error) {
      post({ failure: error instanceof Error ? error.message : String(error) });
    }
  };
  port.addEventListener("message", (event) => {
    const message = event.data as HostMessage<Job>;
    if ("job" in message) return void answer(message.job);
    waiting.get(message.id)?.(message.answer);
    waiting.delete(message.id);
  });
  post({ ready: true });
}
