// The files of the project that a document is in.

import { asFolder, canonical, isInside } from "../../host/uris.js";
import { PROJECT_FILE } from "../../project/config-files.js";

/** Each gives `undefined` for what cannot or may not be read. */
export interface Shelf {
  /** The names in a folder. That of a folder ends in `/`. */
  list(folder: string): Promise<readonly string[] | undefined>;
  /** The text is not kept. */
  read(uri: string): Promise<string | undefined>;
}

export interface Place {
  readonly top: string;
  readonly isProject: boolean;
}

const MOST_FOLDERS = 50_000;
/** A search ends after this many characters. */
const MOST_READ = 200_000_000;
const AT_ONCE = 32;
const SKIPPED = /^\.|^node_modules\/$/;

export function folderOf(uri: string): string {
  return uri.replace(/[^/]*$/, "");
}

/** The nearest folder with `.git` or a project file, or else the one of `homes` that holds this one. */
export async function projectOf(
  shelf: Shelf,
  own: string,
  homes: readonly string[],
): Promise<string | undefined> {
  for (
    let folder = own;
    /^[^/]*\/\/[^/]*\/./.test(folder);
    folder = folder.replace(/[^/]*\/$/, "")
  ) {
    const names = (await shelf.list(folder)) ?? [];
    if (names.some((name) => /^\.git\/?$/.test(name) || name === PROJECT_FILE)) return folder;
  }
  const home = homes.find((each) => isInside(own, each));
  return home === undefined ? undefined : asFolder(canonical(home));
}

async function filesIn(
  shelf: Shelf,
  top: string,
  isWanted: (name: string) => boolean,
  mostFolders: number,
): Promise<string[]> {
  const folders = [top];
  const files: string[] = [];
  for (let done = 0; done < folders.length;) {
    const batch = folders.slice(done, done + AT_ONCE);
    done += batch.length;
    for (const [at, names = []] of (
      await Promise.all(batch.map((folder) => shelf.list(folder)))
    ).entries()) {
      for (const name of names.filter((each) => !SKIPPED.test(each)).sort()) {
        const isFolder = name.endsWith("/");
        const uri = (): string =>
          canonical(batch[at] + encodeURIComponent(isFolder ? name.slice(0, -1) : name));
        if (!isFolder && isWanted(name)) files.push(uri());
        else if (isFolder && folders.length < mostFolders) folders.push(`${uri()}/`);
      }
    }
  }
  return files;
}

/** What `digest` makes of each wanted file, the shallowest first. Outside a project, only `top` itself is read. */
export async function survey<Digest>(
  shelf: Shelf,
  { top, isProject }: Place,
  isWanted: (name: string) => boolean,
  digest: (uri: string, text: string) => Digest,
): Promise<Digest[]> {
  const files = await filesIn(shelf, top, isWanted, isProject ? MOST_FOLDERS : 1);
  const digests: Digest[] = [];
  let read = 0;
  const one = async (uri: string): Promise<Digest> => {
    const text = (await shelf.read(uri)) ?? "";
    read += text.length;
    // A copy, as a slice would keep the whole text alive.
    return structuredClone(digest(uri, text));
  };
  for (let at = 0; at < files.length && read < MOST_READ; at += AT_ONCE)
    digests.push(...(await Promise.all(files.slice(at, at + AT_ONCE).map(one))));
  return digests;
}
