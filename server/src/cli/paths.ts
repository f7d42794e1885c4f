// File names that are not UTF-8. Node shows their bytes as U+FFFD, and then cannot find the file.

import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

/** A string wherever that is exact. */
export type Path = string | Buffer;

const LOST = "\uFFFD";

export function pathIn(folder: Path, name: Buffer): Path {
  const text = String(name);
  if (typeof folder === "string" && !text.includes(LOST)) return join(folder, text);
  // Latin-1 keeps every byte.
  const parts = [folder, name].map((part) => Buffer.from(part).toString("latin1"));
  const bytes = Buffer.from(join(...parts), "latin1");
  return String(bytes).includes(LOST) ? bytes : String(bytes);
}

/** The files that a path may stand for. Without a match it is the path itself. */
export async function exactPaths(path: string): Promise<Path[]> {
  if (!path.includes(LOST)) return [path];
  const found: Path[] = [];
  for (const folder of await exactPaths(dirname(path))) {
    const names = await readdir(folder, "buffer").catch(() => []);
    const alike = names.filter((name) => String(name) === basename(path));
    found.push(...alike.map((name) => pathIn(folder, name)));
  }
  return found.length > 0 ? found : [path];
}

/** Gives nothing if the file system refuses. */
export function tried<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
