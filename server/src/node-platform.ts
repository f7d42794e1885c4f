import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import type { Platform } from "./platform.js";

/** Reads a regular file. A device or a pipe is refused, since reading one might never end. */
async function readFromDisk(uri: string, maxBytes: number): Promise<Uint8Array> {
  const path = fileURLToPath(uri);
  const stats = await stat(path);
  if (!stats.isFile()) throw new Error("It is not a file.");
  if (stats.size > maxBytes) {
    throw new Error(`It is larger than the file size limit of ${maxBytes} bytes.`);
  }
  return readFile(path);
}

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
  disk: { read: readFromDisk },
};
