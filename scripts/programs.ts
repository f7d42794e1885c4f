import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const endings = process.platform === "win32" ? [".exe", ".cmd"] : [""];
  const files = names.flatMap((name) => endings.map((ending) => name + ending));
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find(existsSync);
}

/** Runs a program to its end and gives its output, which a failure's message holds too. */
export function run(program, args, options = {}) {
  // On Windows, npm and code are batch files, which only a shell can start.
  const shell = process.platform === "win32" && !program.endsWith(".exe");
  const [name, ...words] = [program, ...args].map((word) => (shell ? `"${word}"` : word));
  const result = spawnSync(name, words, { encoding: "utf8", shell, ...options });
  if (result.status === 0) return result.stdout;
  const output = result.error?.message ?? result.stdout + result.stderr;
  throw new Error(`${program} ${args.join(" ")} failed:\n${output}`);
}
