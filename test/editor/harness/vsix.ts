import { join } from "node:path";
import manifest from "../../../package.json";
import { ROOT } from "./folders.js";
import { run } from "./programs.js";

/** Packs the built extension into `folder`, and gives the file's path. */
export function packVsix(folder) {
  const path = join(folder, `${manifest.name}-${manifest.version}.vsix`);
  const vsce = join(ROOT, "node_modules/@vscode/vsce/vsce");
  const flags = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
  run(process.execPath, [vsce, "package", ...flags, "--out", path], { cwd: ROOT });
  return path;
}
