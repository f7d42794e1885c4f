// `npm start`: opens VS Code with the extension, on copies of the sample files.

import { randomBytes } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { installExtension, startCodeServer } from "./code-server.js";
import { CACHE, ROOT, SAMPLES, temporaryFolder } from "./folders.js";
import { findOnPath, run } from "./programs.js";
import { packVsix } from "./vsix.js";

// What the user has changed in the copies is kept.
const folder = join(CACHE, "samples");
cpSync(SAMPLES, folder, { recursive: true, force: false });
const file = join(folder, "arboretum.xml");

async function startInBrowser() {
  const password = randomBytes(12).toString("hex");
  const extensions = installExtension(packVsix(temporaryFolder()));
  const server = await startCodeServer({ extensions, password });
  console.log(`There is no "code" on PATH, so VS Code with Xylem is served to your browser.

  Open:      ${server.urlOf(folder, { openFile: server.uriOf(file) })}
  Password:  ${password}

Ctrl+C stops it.`);
}

const code = findOnPath("code");
if (code) {
  run(code, ["--new-window", `--extensionDevelopmentPath=${ROOT}`, folder, file]);
  console.log("Opened VS Code with Xylem.");
} else {
  startInBrowser();
}
