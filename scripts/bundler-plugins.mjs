// The plugins of build.mjs.

import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * For each file that imports a CommonJS package, esbuild copies all of the package's exports at
 * start, and this one has hundreds. As an ES module it is read once, which saves an eighth of the start.
 */
export const protocolAsModule = {
  name: "protocol-as-module",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^vscode-languageserver(\/node)?$/, namespace: "file" }, ({ path }) => ({
      path,
      namespace: "module",
    }));
    onLoad({ filter: /./, namespace: "module" }, ({ path }) => {
      const names = Object.keys(createRequire(import.meta.url)(path));
      const lines = names.map((name) => `export const ${name} = /* @__PURE__ */ get("${name}");`);
      const head = `const all = require("${path}"), get = (name) => all[name];`;
      return { contents: [head, ...lines].join("\n"), resolveDir: ROOT };
    });
  },
};

/** `xylem lsp` runs the server's own bundle. */
export const serverFromFile = {
  name: "server-from-file",
  setup({ onResolve }) {
    onResolve({ filter: /\/main\/node\.js$/ }, () => ({ path: "./server.js", external: true }));
  },
};

/** In a browser a worker's port is its global object, which `serveJobs` falls back on. */
export const portableParentPort = {
  name: "portable-parent-port",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:worker_threads$/, namespace: "file" }, ({ path }) => ({
      path,
      namespace: "portable",
    }));
    onLoad({ filter: /./, namespace: "portable" }, ({ path }) => ({
      contents: `export const { parentPort } = globalThis.process ? await import("${path}") : {};`,
    }));
  },
};

/** The EditorConfig library gets its files from us, and paths of URIs, on any system and on the web. */
export const portableEditorConfig = {
  name: "portable-editorconfig",
  setup({ onResolve, onLoad, resolve }) {
    onResolve({ filter: /^(node:(fs|path)|semver)$/ }, ({ path, importer, kind }) => {
      if (!importer.includes("editorconfig-without-wasm")) return undefined;
      if (path === "node:path") return resolve("pathe", { kind, resolveDir: ROOT });
      return { path, namespace: "unused" };
    });
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "module.exports = {};" }));
  },
};

/** Swaps the two largest parts of the library for their `.lite.ts` stand-ins. */
export const lite = {
  name: "lite",
  setup({ onResolve }) {
    const swap = (filter, file) =>
      onResolve({ filter }, () => ({ path: join(ROOT, `shared/src/${file}.lite.ts`) }));
    swap(/\/compiler\/program\.js$/, "xpath/compiler/program");
    swap(/^@exodus\/bytes\/multi-byte\.js$/, "encoding/multi-byte");
  },
};
