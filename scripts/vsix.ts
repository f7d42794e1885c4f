import { cpSync } from "node:fs";
import { join } from "node:path";
import manifest from "../package.json";
import { ROOT, temporaryFolder } from "./folders.js";
import { run } from "./programs.js";

/** What VS Code shows of the extension. It can have no picture and no relative link. */
export const EXTENSION_PAGE = "client/extension-page.md";

const vsce = (cwd, ...args) =>
  run(process.execPath, [join(ROOT, "node_modules/@vscode/vsce/vsce"), ...args], { cwd });

/** What .vscodeignore lets into the .vsix. */
export function vsixFiles() {
  return vsce(ROOT, "ls", "--no-dependencies").trim().split(/\r?\n/);
}

/** Packs the built extension into `folder`, and gives the file's path. */
export function packVsix(folder) {
  const stage = temporaryFolder();
  for (const file of [...vsixFiles(), ".vscodeignore"]) cpSync(join(ROOT, file), join(stage, file));
  cpSync(join(ROOT, EXTENSION_PAGE), join(stage, "README.md"));
  const path = join(folder, `${manifest.name}-${manifest.version}.vsix`);
  const flags = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
  vsce(stage, "package", ...flags, "--out", path);
  return path;
}
