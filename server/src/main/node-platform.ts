import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { nodeDisk, systemCatalogs } from "../host/node-disk.js";
import type { Downloads, Platform } from "../host/platform.js";

const cache = async (): Promise<Downloads> =>
  new (await import("../schemas/downloads/cache.js")).DownloadCache();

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
  downloads: {
    cached: async (url) => (await cache()).cached(url),
    fetch: async (url, permission) => (await cache()).fetch(url, permission),
    urls: async () => (await cache()).urls(),
    clear: async () => (await cache()).clear(),
  },
  catalogs: systemCatalogs(),
};
