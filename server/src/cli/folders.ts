// The XML files under a folder.

import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
  type Dirent,
} from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { pathMatcher } from "../project/globs.js";
import { IgnoreRules } from "../project/ignore-rules.js";
import type { Project } from "../project/project.js";
import { HEAD_BYTES, isXmlName, looksLikeXml } from "../project/xml-files.js";
import { pathIn, tried, type Path } from "./paths.js";

export interface WalkOptions {
  readonly project: Project;
  /** Globs that start at the working folder, or at the folder that is walked. */
  readonly exclude: readonly string[];
  readonly usesIgnoreFiles: boolean;
  onTrouble: (path: string, error: unknown) => void;
}

async function withRulesOf(file: Path, rules: IgnoreRules): Promise<IgnoreRules> {
  const isFile = (await stat(file).catch(() => undefined))?.isFile();
  return isFile ? rules.adding(await readFile(file, "utf8").catch(() => "")) : rules;
}

/** The rules that a repository has for a folder, short of the folder's own `.gitignore`. */
async function inheritedRules(folder: string): Promise<IgnoreRules | undefined> {
  if (existsSync(join(folder, ".git"))) {
    return withRulesOf(join(folder, ".git/info/exclude"), new IgnoreRules());
  }
  const parent = dirname(folder);
  const outer = parent === folder ? undefined : await inheritedRules(parent);
  return outer && (await withRulesOf(join(parent, ".gitignore"), outer)).entering(basename(folder));
}

function isXmlFile(path: Path, entry: Dirent<Buffer>): boolean {
  const name = String(entry.name);
  const verdict = isXmlName(name);
  if (verdict === false) return false;
  if (!entry.isFile() && !tried(() => statSync(path))?.isFile()) return false;
  if (verdict) return true;
  // What cannot be opened and has no XML ending gives no reason to think that it is XML.
  const file = tried(() => openSync(path, "r"));
  if (file === undefined) return false;
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return looksLikeXml(name, head.subarray(0, readSync(file, head)));
  } finally {
    closeSync(file);
  }
}

/** Skips hidden folders and node_modules, and follows no link to a folder, which could loop. */
export async function* filesUnder(top: Path, options: WalkOptions): AsyncGenerator<Path> {
  const { project, usesIgnoreFiles, onTrouble } = options;
  const globs = options.exclude.map(pathMatcher);
  const uriOf = (path: Path): string => pathToFileURL(String(path)).href;
  // A folder that is named is read, as a file is, whatever leaves it out of the folder above.
  const isTopExcluded = (await project.exclusionsAt(uriOf(top)))?.(uriOf(top));

  function matchesGlob(path: Path): boolean {
    const from = (base: string): string => relative(base, String(path)).replaceAll(sep, "/");
    return globs.some((matches) => matches(from(".")) || matches(from(String(top))));
  }

  async function* walk(folder: Path, outer: IgnoreRules): AsyncGenerator<Path> {
    const entries = readdirSync(folder, { withFileTypes: true, encoding: "buffer" });
    const names = entries.map(({ name }) => String(name));
    const excludes = isTopExcluded
      ? undefined
      : await project.exclusionsAt(uriOf(join(String(folder), "_")));
    let rules = folder !== top && names.includes(".git") ? new IgnoreRules() : outer;
    if (usesIgnoreFiles && names.includes(".gitignore")) {
      rules = await withRulesOf(pathIn(folder, Buffer.from(".gitignore")), rules);
    }
    for (const entry of entries.sort((a, b) => Buffer.compare(a.name, b.name))) {
      const name = String(entry.name);
      const path = pathIn(folder, entry.name);
      const isFolder = entry.isDirectory();
      if (isFolder && (name.startsWith(".") || name === "node_modules")) continue;
      if (rules.ignores(name, isFolder) || matchesGlob(path) || excludes?.(uriOf(path))) continue;
      try {
        if (isFolder) yield* walk(path, rules.entering(name));
        else if (isXmlFile(path, entry)) yield path;
      } catch (error) {
        onTrouble(String(path), error);
      }
    }
  }

  const inherited = usesIgnoreFiles ? await inheritedRules(await realpath(top)) : undefined;
  yield* walk(top, inherited ?? new IgnoreRules());
}
