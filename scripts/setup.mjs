// Makes a fresh clone ready for any npm script: installs what the lock file names, then builds.

import { execFileSync, execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const read = (file) => JSON.parse(readFileSync(join(ROOT, file), "utf8"));

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  const manifest = join(folder, "package.json");
  return existsSync(join(ROOT, manifest)) && read(manifest).version === version;
}

const options = { cwd: ROOT, stdio: "inherit" };
if (!Object.entries(read("package-lock.json").packages).every(isInstalled)) {
  // No package that we use needs its install script, and some of those scripts download.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", options);
}
execFileSync(process.execPath, ["scripts/build.mjs", "--types", ...process.argv.slice(2)], options);
