// The files that a command is given: paths, folders and standard input.

import { createReadStream } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { getSystemErrorMap } from "node:util";
import type { Storage } from "#core/encoding";
import { DEFAULT_LIMITS, Lines, resolveLimits, type Limits } from "#core/tree";
import { tooLarge } from "../host/node-disk.js";
import { parseBytes, type ParsedFile } from "../host/parse-file.js";
import { flagName, Status, type Arguments, type FlagDefinition } from "./arguments.js";
import { complain, safeLine } from "./terminal.js";

export const STANDARD_INPUT = "-";

/** What a folder stands for. `.mod` is left out, as Go and Fortran use it too. */
const XML_FILE = new RegExp(
  "\\.(?:xml|xsd|xsl|xslt|svg|rng|sch|wsdl|dtd|ent|xhtml|xaml|axaml|plist|entitlements|resx|resw|" +
    "xlf|xliff|gir|gpx|kml|rss|atom|rdf|pom|nuspec|props|targets|(?:cs|vb|fs|vcx)proj|xib|" +
    "storyboard|fxml|dita|ditamap|dbk|fo|opf|bpmn|wxs)$",
  "i",
);

const LIMIT_HELP: Record<keyof Limits, string> = {
  depth: "The deepest nesting of elements",
  entityCharacters: "The most characters that entities expand to",
  entityDepth: "The deepest nesting of entities",
  errors: "The most errors listed for a file",
  fileBytes: "The largest file, in bytes",
};
const LIMIT_NAMES = Object.keys(LIMIT_HELP) as (keyof Limits)[];

/** The flags of every command that reads files. */
export const LIMIT_FLAGS: Record<string, FlagDefinition> = Object.fromEntries(
  LIMIT_NAMES.map((name) => [
    `max-${flagName(name)}`,
    { value: "N", help: `${LIMIT_HELP[name]} (${DEFAULT_LIMITS[name]}).` },
  ]),
);

export function limitsFrom(args: Arguments): Limits {
  return resolveLimits(
    Object.fromEntries(
      LIMIT_NAMES.map((name) => [name, args.wholeNumber(`max-${flagName(name)}`, 1)]),
    ),
  );
}

export interface Input extends ParsedFile {
  /** The path as it was given, or "-". */
  readonly file: string;
  readonly storage: Storage;
  readonly lines: Lines;
  /** Other files may come before or after it. */
  readonly isOneOfSeveral: boolean;
}

/** Skips hidden folders and node_modules, and follows no link to a folder, which could loop. */
async function* filesUnder(
  folder: string,
  onTrouble: (path: string, error: unknown) => void,
): AsyncGenerator<string> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) =>
    onTrouble(folder, error),
  );
  for (const entry of entries?.sort((a, b) => (a.name < b.name ? -1 : 1)) ?? []) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (!entry.name.startsWith(".") && entry.name !== "node_modules")
        yield* filesUnder(path, onTrouble);
    } else if (XML_FILE.test(entry.name)) {
      if (entry.isFile() || (await stat(path).catch(() => undefined))?.isFile()) yield path;
    }
  }
}

async function readBytes(file: string, maxBytes: number): Promise<Uint8Array> {
  const stats = file === STANDARD_INPUT ? undefined : await stat(file);
  if (stats && stats.size > maxBytes) throw tooLarge(maxBytes);
  if (stats?.isFile()) return readFile(file);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (stats
    ? createReadStream(file)
    : process.stdin) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Node's own message repeats the path and the system call. */
function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
}

/** Reads, parses and hands over each file. One that fails never stops the rest. Gives the worst status. */
export async function forEachInput(
  paths: readonly string[],
  limits: Limits,
  handle: (input: Input) => Promise<Status>,
): Promise<Status> {
  let worst = Status.Fine;
  const onTrouble = (path: string, error: unknown): void => {
    complain(safeLine(`xylem: ${path}: ${reasonOf(error)}`));
    worst = Status.Trouble;
  };
  for (const path of paths.length > 0 ? paths : [STANDARD_INPUT]) {
    const stats = path === STANDARD_INPUT ? undefined : await stat(path).catch(() => undefined);
    const isFolder = stats?.isDirectory() === true;
    for await (const file of isFolder ? filesUnder(path, onTrouble) : [path]) {
      try {
        const parsed = parseBytes(file, await readBytes(file, limits.fileBytes), limits);
        const lines = new Lines(parsed.store.source);
        const status = await handle({
          ...parsed,
          file,
          lines,
          isOneOfSeveral: isFolder || paths.length > 1,
        });
        worst = Math.max(worst, status);
      } catch (error) {
        onTrouble(file, error);
      }
    }
  }
  return worst;
}
