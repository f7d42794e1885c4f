// Builds dist/. `--types` adds the library's declarations, `--sourcemap` maps for a debugger.

import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const ROOT = dirname(fileURLToPath(import.meta.url));
const DIST = join(ROOT, "dist");

/** Modules that start-up does without. The server and the command keep the largest in a `file`. */
const HEAVY_PACKAGES = [
  { filter: /^fontoxpath$/, file: "xpath31" },
  { filter: /^@exodus\/bytes\/(multi-byte|encoding)\.js$/, file: "encodings" },
  { filter: /^@exodus\/bytes\// },
].map((heavy) => ({ ...heavy, specifiers: new Set() }));

const bundledFiles = new Set();

async function bundle(options) {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    bundle: true,
    metafile: true,
    target: "es2022",
    logLevel: "warning",
    legalComments: "none",
    sourcemap: process.argv.includes("--sourcemap"),
    // Names are kept, so that a stack trace in a bug report can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    ...options,
  });
  for (const { inputs } of Object.values(metafile.outputs)) {
    for (const file of Object.keys(inputs)) bundledFiles.add(file);
  }
}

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

const lazyInBundle = lazily(fromBundle);

const lazyFromFile = lazily((specifier, heavy) => {
  if (!heavy.file) return fromBundle(specifier);
  heavy.specifiers.add(specifier);
  return `require("./${heavy.file}.js")["${specifier}"]()`;
});

/** The server's own thread reaches fontoxpath through the DOM, but queries only in a worker. */
const withoutXPath31 = {
  name: "without-xpath-3.1",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^fontoxpath$/ }, ({ path }) => ({ path, namespace: "absent" }));
    onLoad({ filter: /./, namespace: "absent" }, ({ path }) =>
      gettersFor(
        path,
        `(() => { throw new Error("XPath 3.1 runs only in the query worker."); })()`,
      ),
    );
  },
};

/** `xylem lsp` runs the server's own bundle. */
const serverFromFile = {
  name: "server-from-file",
  setup({ onResolve }) {
    onResolve({ filter: /\/node-main\.js$/ }, () => ({ path: "./server.js", external: true }));
  },
};

/** In a browser a worker's port is its global object, which `serveJobs` falls back on. */
const portableParentPort = {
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

/** For output that runs in Node and in a browser alike. */
const PORTABLE = {
  platform: "neutral",
  mainFields: ["module", "main"],
  external: ["node:*"],
  splitting: true,
};

async function buildForNode() {
  const node = { platform: "node", mainFields: ["module", "main"], outdir: "dist" };
  await Promise.all([
    bundle({
      ...node,
      entryPoints: { client: "client/src/node-main.ts", server: "server/src/node-main.ts" },
      external: ["vscode"],
      plugins: [withoutXPath31, lazyFromFile],
    }),
    bundle({
      ...node,
      entryPoints: { cli: "server/src/cli/main.ts" },
      banner: { js: "#!/usr/bin/env node" },
      supported: { "dynamic-import": false },
      plugins: [lazyFromFile, serverFromFile],
    }),
  ]);
  chmodSync(join(DIST, "cli.js"), 0o755);
  for (const { file, specifiers } of HEAVY_PACKAGES.filter(({ file }) => file)) {
    const loaders = [...specifiers].sort().map((id) => `exports["${id}"] = () => require("${id}")`);
    const stdin = { contents: loaders.join("\n"), resolveDir: ROOT };
    await bundle({ ...node, stdin, outdir: undefined, outfile: `dist/${file}.js` });
  }
}

async function buildForWeb() {
  const web = {
    platform: "browser",
    outdir: "dist/web",
    minify: true,
    plugins: [withoutXPath31, lazyInBundle],
  };
  await Promise.all([
    bundle({
      ...web,
      entryPoints: { client: "client/src/browser-main.ts" },
      format: "cjs",
      external: ["vscode"],
    }),
    bundle({ ...web, entryPoints: { server: "server/src/browser-main.ts" }, format: "iife" }),
  ]);
}

/**
 * One set serves Node and the web, since a second libxml2 would be a quarter of the .vsix. They are
 * ES modules, because libxml2-wasm awaits at its top level.
 */
function buildWorkers() {
  return bundle({
    ...PORTABLE,
    entryPoints: ["query", "validate", "format"].map((name) => `server/src/workers/${name}.ts`),
    outdir: "dist",
    entryNames: "[name]-worker",
    outExtension: { ".js": ".mjs" },
    // libxml2-wasm holds its binary in a string, which escapes would make far longer.
    charset: "utf8",
    plugins: [lazyInBundle, portableParentPort],
  });
}

/** Both entries import one chunk, so that `instanceof` holds between them. */
async function buildLibrary() {
  await bundle({
    ...PORTABLE,
    entryPoints: ["shared/src/index.ts", "shared/src/node.ts"],
    outdir: "dist/lib",
    minifyWhitespace: false,
    minifySyntax: false,
    plugins: [lazyInBundle],
  });
  writeFileSync(join(DIST, "lib/package.json"), '{ "type": "module" }\n');
}

function buildTypes() {
  const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
  const project = join(ROOT, "shared/tsconfig.types.json");
  execFileSync(process.execPath, [compiler, "--project", project], { stdio: "inherit" });
}

function noticeOf(folder) {
  const read = (file) => readFileSync(join(ROOT, folder, file), "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const files = readdirSync(join(ROOT, folder)).filter((file) => /^(licen[cs]e|third)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled but has no licence file.`);
  return [`${name} ${version} (${license})`, ...files.map(read)].join("\n\n");
}

function writeLicences() {
  const folders = [...bundledFiles].map((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file));
  const notices = new Set(folders.filter(Boolean).map(([folder]) => folder));
  const parts = ["Xylem bundles these packages.", ...[...notices].sort().map(noticeOf)];
  writeFileSync(join(DIST, "THIRD-PARTY-LICENSES.txt"), parts.join(`\n\n${"=".repeat(80)}\n\n`));
}

/** Chunks are named by their hash, so old ones would pile up. Declarations are slow to make. */
function clean(keepsTypes) {
  for (const folder of [DIST, join(DIST, "lib")]) {
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) {
      const isKept = name === "lib" || (name === "types" && keepsTypes);
      if (!isKept) rmSync(join(folder, name), { recursive: true });
    }
  }
}

const wantsTypes = process.argv.includes("--types");
clean(!wantsTypes);
await Promise.all([buildForNode(), buildForWeb(), buildWorkers(), buildLibrary()]);
writeLicences();
if (wantsTypes) buildTypes();
