// The XML files of the project that a document is in.

import { asFolder, canonical, isInside } from "../../host/uris.js";
import { PROJECT_FILE } from "../../project/config-files.js";

/** Each gives `undefined` for what cannot or may not be read. */
export interface Shelf {
  /** The names in a folder. That of a folder ends in `/`. */
  list(folder: string): Promise<readonly string[] | undefined>;
  /** The text is not kept. */
  read(uri: string): Promise<string | undefined>;
}

const MOST_FOLDERS = 5000;
const SKIPPED = /^\.|^node_modules\/$/;

/** The nearest folder with `.git` or a project file, or else the one of `homes` that holds the file. */
export async function projectOf(
  shelf: Shelf,
  uri: string,
  homes: readonly string[],
): Promise<string> {
  const own = uri.replace(/[^/]*$/, "");
  for (
    let folder = own;
    /^[^/]*\/\/[^/]*\/./.test(folder);
    folder = folder.replace(/[^/]*\/$/, "")
  ) {
    const names = (await shelf.list(folder)) ?? [];
    if (names.some((name) => /^\.git\/?$/.test(name) || name === PROJECT_FILE)) return folder;
  }
  const home = homes.find((each) => isInside(uri, each));
  return home === undefined ? own : asFolder(canonical(home));
}

/** The shallowest first. */
export async function filesIn(
  shelf: Shelf,
  project: string,
  isWanted: (name: string) => boolean,
): Promise<string[]> {
  const folders = [project];
  const files: string[] = [];
  for (const folder of folders) {
    for (const name of ((await shelf.list(folder)) ?? []).toSorted()) {
      if (SKIPPED.test(name)) continue;
      const isFolder = name.endsWith("/");
      const uri = (): string =>
        canonical(folder + encodeURIComponent(isFolder ? name.slice(0, -1) : name));
      if (!isFolder && isWanted(name)) files.push(uri());
      else if (isFolder && folders.length < MOST_FOLDERS) folders.push(`${uri()}/`);
    }
  }
  return files;
}
