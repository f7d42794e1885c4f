// The plugins of build.mjs. Most keep something out of a bundle's start.

import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Modules that start-up does without. The server and the command keep the largest in a `file`. */
export const HEAVY_PACKAGES = [
  { filter: /^@exodus\/bytes\/(multi-byte|encoding)\.js$/, file: "encodings" },
  { filter: /^@exodus\/bytes\// },
].map((heavy) => ({ ...heavy, specifiers: new Set() }));

/** A module with the names of `specifier`, which evaluates `loader` when one is first read. */
async function gettersFor(specifier, loader) {
  const real = await import(specifier);
  const contents = `
    let loaded;
    for (const name of ${JSON.stringify(Object.keys({ ...real.default, ...real }))}) {
      const get = () => (loaded ??= ${loader})[name];
      Object.defineProperty(exports, name, { get, enumerable: true });
    }`;
  return { contents, resolveDir: ROOT };
}

/**
 * Swaps each heavy package for getters that load it when an imported name is first used. Their
 * callers are synchronous, which rules out `import()`. `loaderOf` gives the code that loads one.
 */
function lazily(loaderOf) {
  return {
    name: "lazy",
    setup({ onResolve, onLoad }) {
      for (const heavy of HEAVY_PACKAGES) {
        onResolve({ filter: heavy.filter }, ({ path, importer, namespace }) =>
          namespace === "lazy" || importer.startsWith(join(ROOT, "node_modules"))
            ? undefined
            : { path, namespace: "lazy", pluginData: heavy },
        );
      }
      onResolve({ filter: /^\./, namespace: "lazy" }, () => ({ external: true }));
      onLoad({ filter: /./, namespace: "lazy" }, ({ path, pluginData }) =>
        gettersFor(path, loaderOf(path, pluginData)),
      );
    },
  };
}

const fromBundle = (specifier) => `require("${specifier}")`;

export const lazyInBundle = lazily(fromBundle);

export const lazyFromFile = lazily((specifier, heavy) => {
  if (!heavy.file) return fromBundle(specifier);
  heavy.specifiers.add(specifier);
  return `require("./${heavy.file}.js")["${specifier}"]()`;
});

/**
 * For each file that imports a CommonJS package, esbuild copies all of the package's exports at
 * start, and this one has hundreds. As an ES module it is read once.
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

/** The protocol's packages load these at start, for helpers that the server never calls. */
export const lazyBuiltIns = {
  name: "lazy-built-ins",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:)?(child_process|crypto)$/, namespace: "file" }, ({ path }) => ({
      path,
      namespace: "built-in",
    }));
    onLoad({ filter: /./, namespace: "built-in" }, ({ path }) =>
      gettersFor(path, fromBundle(path)),
    );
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
