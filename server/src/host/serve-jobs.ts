import { parentPort } from "node:worker_threads";
import type { WorkerMessage } from "./job-runner.js";

type Handler<Job, Result> = (job: Job, report: (share: number) => void) => Result | Promise<Result>;

interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: "message", listener: (event: { data: unknown }) => void): void;
}

/** The worker's side of a `JobRunner`. */
export function serveJobs<Job, Result>(handle: Handler<Job, Result>): void {
  // In a browser the build leaves the import empty, and the worker's global is the port.
  const port = (parentPort ?? globalThis) as unknown as Port;
  const post = (message: WorkerMessage<Result>): void => port.postMessage(message);
  const answer = async (job: Job): Promise<void> => {
    try {
      post({ result: await handle(job, (progress) => post({ progress })) });
    } catch (error) {
      post({ failure: error instanceof Error ? error.message : String(error) });
    }
  };
  port.addEventListener("message", (event) => void answer(event.data as Job));
  post({ ready: true });
}
