import { randomBytes } from "node:crypto";
import { rmSync, unwatchFile, watchFile, type Stats } from "node:fs";
import { readdir, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { format, join, parse } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Disk } from "./platform.js";
import { resolvePath } from "./uris.js";

export function tooLarge(maxBytes: number): Error {
  return new Error(`It is larger than the file size limit of ${maxBytes} bytes.`);
}

/** Reads a regular file. A device or a pipe is refused, since reading one might never end. */
export async function readFromDisk(
  uri: string,
  maxBytes: number,
  path: string | Buffer = fileURLToPath(uri),
): Promise<Uint8Array> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new Error("It is not a file.");
  if (stats.size > maxBytes) throw tooLarge(maxBytes);
  return readFile(path);
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Removes a file if the process ends before the returned function is called. */
function removeAtExit(path: string): () => void {
  const remove = (): void => rmSync(path, { force: true });
  const exit = (): never => process.exit(1);
  process.on("exit", remove);
  for (const signal of SIGNALS) process.on(signal, exit);
  return () => {
    process.off("exit", remove);
    for (const signal of SIGNALS) process.off(signal, exit);
  };
}

async function createBeside(
  uri: string,
  label: string,
  fill: (draft: string) => Promise<unknown>,
): Promise<string> {
  const path = fileURLToPath(uri);
  const { dir, name, ext } = parse(path);
  // As private as the original, and writable even if that is not.
  const mode = ((await stat(path)).mode & 0o666) | 0o600;
  const draft = join(dir, `.xylem-${randomBytes(6).toString("hex")}.tmp`);
  const release = removeAtExit(draft);
  try {
    await writeFile(draft, "", { flag: "wx", mode });
    await fill(draft);
    for (let count = 1; ; count++) {
      const target = format({ dir, name: `${name}.${label}${count > 1 ? `-${count}` : ""}`, ext });
      try {
        // Claims the name, since a rename would replace a file that has it.
        await writeFile(target, "", { flag: "wx" });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "EEXIST") continue;
        throw error;
      }
      await rename(draft, target);
      return pathToFileURL(target).href;
    }
  } finally {
    await rm(draft, { force: true, maxRetries: 5 }).finally(release);
  }
}

/** Milliseconds between two looks at a watched file. */
const WATCH_INTERVAL = 1000;

/** By polling, which unlike the system's events outlasts the removal of the file's folder. */
function watch(uri: string, listener: () => void): () => void {
  const path = fileURLToPath(uri);
  const compare = (now: Stats, before: Stats): void => {
    // A file that is missing from the start is reported once, with no times.
    if (now.ctimeMs !== 0 || before.ctimeMs !== 0) listener();
  };
  watchFile(path, { interval: WATCH_INTERVAL, persistent: false }, compare);
  return () => unwatchFile(path, compare);
}

export const nodeDisk: Disk = {
  read: readFromDisk,
  watch,
  async list(uri) {
    const entries = await readdir(fileURLToPath(uri), { withFileTypes: true });
    return entries.map((entry) => entry.name + (entry.isDirectory() ? "/" : ""));
  },
  async stamp(uri) {
    const { ctimeMs, ino, size } = await stat(fileURLToPath(uri));
    return `${ino} ${size} ${ctimeMs}`;
  },
  realUri: async (uri) => pathToFileURL(await realpath(fileURLToPath(uri))).href,
  createBeside,
};

/** Those that `XML_CATALOG_FILES` names: paths or URLs, with spaces between them. */
export function systemCatalogs(): string[] {
  const names = (process.env.XML_CATALOG_FILES ?? "").split(/\s+/).filter(Boolean);
  return names.flatMap((name) => resolvePath(name, pathToFileURL("./").href) ?? []);
}
