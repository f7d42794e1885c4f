// Builds dist/. `--types` adds the library's declarations, `--sourcemap` maps for a debugger.

import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import {
  lite,
  portableEditorConfig,
  portableParentPort,
  protocolAsModule,
  serverFromFile,
} from "./bundler-plugins.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");

/** Names are kept, so that a stack trace in a bug report can be read. */
const COMPACT = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

const bundledFiles = new Set();

async function bundle(options) {
  const { metafile, outputFiles } = await build({
    absWorkingDir: ROOT,
    bundle: true,
    metafile: true,
    target: "es2022",
    logLevel: "warning",
    legalComments: "none",
    sourcemap: process.argv.includes("--sourcemap"),
    ...COMPACT,
    ...options,
  });
  for (const { inputs } of Object.values(metafile.outputs)) {
    for (const file of Object.keys(inputs)) bundledFiles.add(file);
  }
  return outputFiles;
}

/**
 * esbuild would read each name from another part through a getter, at every use, which was a third
 * of a validation. No part changes an export once it has loaded, so constants do as well.
 */
function withPlainImports(code) {
  return code.replace(
    /\bimport\s*\{([^}]*)\}\s*from\s*("\.\/[^"]+")/g,
    (_, names, path) => `const{${names.replace(/\sas\s/g, ":")}}=require(${path})`,
  );
}

/**
 * Makes a file of whatever is behind an `import()`, as reading code is a third of Node's start.
 * esbuild splits only ES modules, which Node is slower to load, so each becomes CommonJS.
 */
async function bundleInParts(name, entry, { banner, ...options }) {
  const sourcemap = process.argv.includes("--sourcemap") && "inline";
  const parts = await bundle({
    ...options,
    entryPoints: { [name]: entry },
    chunkNames: `${name}-[name]-[hash]`,
    format: "esm",
    splitting: true,
    write: false,
    sourcemap,
  });
  for (const { path, text } of parts) {
    const { code } = await transform(withPlainImports(text), {
      ...COMPACT,
      format: "cjs",
      supported: { "dynamic-import": false },
      sourcemap,
      banner: path === join(DIST, `${name}.js`) ? banner : undefined,
    });
    writeFileSync(path, code);
  }
}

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
    bundle({ ...node, entryPoints: { client: "client/src/main/node.ts" }, external: ["vscode"] }),
    bundleInParts("server", "server/src/main/node.ts", {
      ...node,
      plugins: [protocolAsModule, portableEditorConfig],
    }),
    bundleInParts("cli", "server/src/cli/main.ts", {
      ...node,
      banner: "#!/usr/bin/env node",
      plugins: [serverFromFile, portableEditorConfig],
    }),
  ]);
  chmodSync(join(DIST, "cli.js"), 0o755);
}

async function buildForWeb() {
  const web = {
    platform: "browser",
    outdir: "dist/web",
    minify: true,
    plugins: [portableEditorConfig],
  };
  await Promise.all([
    bundle({
      ...web,
      entryPoints: { client: "client/src/main/browser.ts" },
      format: "cjs",
      external: ["vscode"],
    }),
    bundle({ ...web, entryPoints: { server: "server/src/main/browser.ts" }, format: "iife" }),
    bundle({
      ...web,
      entryPoints: ["client/webview/table.ts", "client/webview/table.css"],
      format: "iife",
    }),
  ]);
}

/** One set serves Node and the web. They are ES modules, so that they can share their code. */
function buildWorkers() {
  return bundle({
    ...PORTABLE,
    entryPoints: {
      "query-worker": "server/src/query/worker.ts",
      "validate-worker": "server/src/schemas/worker.ts",
      "format-worker": "server/src/formatting/worker.ts",
    },
    outdir: "dist",
    outExtension: { ".js": ".mjs" },
    plugins: [portableParentPort],
  });
}

/** Node before 20.19 cannot `require` an ES module. The entries pick from one bundle, as they share classes. */
async function buildLibraryForRequire() {
  const entries = ["index", "node", "validate"];
  const contents = entries.map((name) => `export * as ${name} from "./${name}.ts";`).join("\n");
  await bundle({
    ...PORTABLE,
    stdin: { contents, resolveDir: join(ROOT, "shared/src") },
    outfile: "dist/lib/all.cjs",
    format: "cjs",
    splitting: false,
  });
  for (const name of entries)
    writeFileSync(
      join(DIST, `lib/${name}.cjs`),
      `module.exports = require("./all.cjs").${name};\n`,
    );
}

/** All entries import one chunk, so that `instanceof` holds between them. */
async function buildLibrary() {
  await bundle({
    ...PORTABLE,
    entryPoints: ["shared/src/index.ts", "shared/src/node.ts", "shared/src/validate.ts"],
    outdir: "dist/lib",
    minifyWhitespace: false,
    minifySyntax: false,
  });
  await buildLibraryForRequire();
  await bundle({
    platform: "browser",
    format: "esm",
    entryPoints: { lite: "shared/src/index.ts" },
    outdir: "dist/lib",
    plugins: [lite],
  });
  // The declarations import each other by the same names as the source.
  const manifest = { type: "module", imports: { "#core/*": "./types/*/index.d.ts" } };
  writeFileSync(join(DIST, "lib/package.json"), `${JSON.stringify(manifest)}\n`);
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
