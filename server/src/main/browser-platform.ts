/// <reference lib="dom" />

import type { Platform } from "../host/platform.js";

/** `scriptUrl` is that of dist/web/server.js. The workers are the same files as in Node. */
export function browserPlatform(scriptUrl: string): Platform {
  return {
    startWorker(name) {
      // A worker's script must have the page's origin, which an extension's files do not have.
      const bundle = JSON.stringify(new URL(`../${name}-worker.mjs`, scriptUrl).href);
      const loader = new Blob([`import(${bundle}).catch(reportError);`], {
        type: "text/javascript",
      });
      const url = URL.createObjectURL(loader);
      const worker = new Worker(url, { name: `Xylem ${name}` });
      return {
        post: (message) => worker.postMessage(message),
        onMessage: (listener) => worker.addEventListener("message", ({ data }) => listener(data)),
        onFailure: (listener) =>
          worker.addEventListener("error", ({ message }) =>
            listener(new Error(message || "The worker failed to start.")),
          ),
        terminate() {
          worker.terminate();
          URL.revokeObjectURL(url);
        },
      };
    },
  };
}
