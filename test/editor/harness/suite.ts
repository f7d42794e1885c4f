import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import { format } from "node:util";
import { buildSync } from "esbuild";
import { startCodeServer } from "../../../scripts/code-server.js";
import { CACHE, ROOT, temporaryFolder, writeFiles } from "../../../scripts/folders.js";
import { openPage } from "./browser.js";
import { MOCHA_OPTIONS } from "./mocha-options.js";

/** Bundles the suite's `files`, and makes a workspace of two empty folders to run them in. */
export function prepareSuite(files) {
  // Inside the checkout, where mocha is found and where VS Code gives the extension's own API.
  const outdir = join(CACHE, "editor-suite");
  rmSync(outdir, { recursive: true, force: true });
  buildSync({
    entryPoints: [
      { in: join(__dirname, "suite-main.ts"), out: "main" },
      ...files.map((file) => ({ in: file, out: `suite/${basename(file, ".ts")}` })),
    ],
    outdir,
    bundle: true,
    platform: "node",
    external: ["vscode", "mocha"],
  });
  const folder = writeFiles(temporaryFolder(), {
    "first/.vscode/settings.json": {},
    "second/.vscode/settings.json": {},
    "suite.code-workspace": { folders: [{ path: "first" }, { path: "second" }] },
  });
  return { main: join(outdir, "main.js"), workspace: join(folder, "suite.code-workspace") };
}

/** Runs the suite in code-server, and tells whether it passed. */
export async function runSuite(files) {
  const { main, workspace } = prepareSuite(files);
  const server = await startCodeServer();
  const { page, close } = await openPage();
  let silence;
  try {
    return await new Promise((resolve, reject) => {
      const giveUp = () => reject(new Error("The suite has fallen silent."));
      silence = setTimeout(giveUp, MOCHA_OPTIONS.timeout * 2);
      let hasBegun = false;
      const log = (level, args) => {
        const line = format(...args);
        // The workbench chats while it starts. Mocha's first line is indented.
        hasBegun ||= /^ {2}\S/.test(line);
        if (line.startsWith("Ignoring fetching additional builtin extensions")) return;
        if (hasBegun || level === "error") console.log(line);
        if (/^ {2}/.test(line)) silence.refresh();
      };
      const url = server.urlOf(workspace, {
        extensionDevelopmentPath: server.uriOf(ROOT),
        extensionTestsPath: server.uriOf(main),
      });
      page.on("crash", () => reject(new Error("The browser has crashed.")));
      page
        .exposeFunction("codeAutomationLog", log)
        .then(() => page.exposeFunction("codeAutomationExit", (code) => resolve(code === 0)))
        .then(() => page.goto(url))
        .catch(reject);
    });
  } finally {
    clearTimeout(silence);
    await close();
    await server.stop();
  }
}
