import { build } from "esbuild";

const common = { bundle: true, target: "node20", platform: "node", logLevel: "warning" };

await Promise.all([
  build({
    ...common,
    entryPoints: {
      client: "client/src/node-main.ts",
      server: "server/src/node-main.ts",
      cli: "server/src/cli/main.ts",
    },
    outdir: "dist",
    external: ["vscode"],
  }),
  build({
    ...common,
    entryPoints: Object.fromEntries(
      ["query", "validate", "format"].map((name) => [
        `${name}-worker`,
        `server/src/workers/${name}.ts`,
      ]),
    ),
    outdir: "dist",
    format: "esm",
    outExtension: { ".js": ".mjs" },
  }),
]);
