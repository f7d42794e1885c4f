import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { nodeDisk } from "../host/node-disk.js";
import type { Platform } from "../host/platform.js";

export const nodePlatform: Platform = {
  startWorker(name) {
    const worker = new Worker(join(__dirname, `${name}-worker.mjs`));
    return {
      post: (message) => worker.postMessage(message),
      onMessage: (listener) => worker.on("message", listener),
      onFailure: (listener) => worker.on("error", listener),
      terminate: () => void worker.terminate(),
    };
  },
  disk: nodeDisk,
};
