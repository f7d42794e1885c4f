// The files that a command is given: paths, folders and standard input.

import { createReadStream, type Stats } from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { getSystemErrorMap } from "node:util";
import type { Storage } from "#core/encoding";
import { checkHeapFor } from "#core/node";
import { DEFAULT_LIMITS, Lines, type Limits } from "#core/tree";
import { limitsOf } from "../host/limits.js";
import { readFromDisk, tooLarge } from "../host/node-disk.js";
import { parseBytes, type ParsedFile } from "../host/parse-file.js";
import { Section } from "../host/section.js";
import type { ConfigFault } from "../project/config-files.js";
import { Project } from "../project/project.js";
import { safeLine } from "../host/safe-text.js";
import { flagName, Status, type Arguments, type FlagDefinition } from "./arguments.js";
import { exactPaths, type Path } from "./paths.js";
import { clearProgress, complain, showProgress } from "./terminal.js";

export const STANDARD_INPUT = "-";
/** What standard input is called in the working folder, for the globs of configuration files. */
const STANDARD_INPUT_NAME = "stdin.xml";

const LIMIT_HELP: Record<keyof Limits, string> = {
  depth: "The deepest nesting of elements",
  entityCharacters: "The most characters that entities expand to",
  entityDepth: "The deepest nesting of entities",
  errors: "The most errors listed for a file",
  fileBytes: "The largest file, in bytes",
};
const LIMIT_NAMES = Object.keys(LIMIT_HELP) as (keyof Limits)[];

/** The flags of every command that reads files. */
export const INPUT_FLAGS: Record<string, FlagDefinition> = {
  exclude: { value: "GLOB", help: "In folders, skip what matches. May be repeated." },
  "no-ignore": { help: "In folders, also read what .gitignore leaves out." },
  ...Object.fromEntries(
    LIMIT_NAMES.map((name) => [
      `max-${flagName(name)}`,
      { value: "N", help: `${LIMIT_HELP[name]} (${DEFAULT_LIMITS[name]}).` },
    ]),
  ),
};

/** A file before it is read. */
export interface Source {
  /** The path as it was given, or "-". */
  readonly file: string;
  /** The same, for opening it. */
  readonly path: Path;
  readonly uri: string;
  /** From just before it was read. Standard input has none. */
  readonly stats?: Stats;
  /** The flags, and the project's settings where those are silent. */
  readonly settings: Section;
  /** Other files may come before or after it. */
  readonly isOneOfSeveral: boolean;
}

export interface Input extends Source, ParsedFile {
  readonly storage: Storage;
  readonly lines: Lines;
}

async function readBytes(path: Path, stats: Stats | undefined, maxBytes: number): Promise<Buffer> {
  if (stats && stats.size > maxBytes) throw tooLarge(maxBytes);
  if (stats?.isFile()) return readFile(path);
  const chunks: Buffer[] = [];
  let size = 0;
  const stream: AsyncIterable<Buffer> = stats ? createReadStream(path) : process.stdin;
  for await (const chunk of stream) {
    if ((size += chunk.length) > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function read(source: Source): Promise<Input> {
  const limits = limitsOf(source.settings);
  const bytes = await readBytes(source.path, source.stats, limits.fileBytes);
  checkHeapFor(bytes);
  const parsed = parseBytes(source.file, bytes, limits);
  return { ...parsed, ...source, lines: new Lines(parsed.store.source) };
}

/** Node's own message repeats the path and the system call. */
function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
}

export class Inputs {
  readonly project = new Project(async (uri, maxBytes) => {
    const [path] = await exactPaths(fileURLToPath(uri));
    return readFromDisk(uri, maxBytes, path);
  });
  private readonly flags: Section;
  private readonly seen = new Set<string>();
  private readonly faultsTold = new Set<ConfigFault>();
  private worst = Status.Fine;

  /** `settings` are the command's own flags, nested and named as the settings that they stand for. */
  constructor(
    private readonly args: Arguments,
    settings: object,
  ) {
    const limits = LIMIT_NAMES.map(
      (name) => [name, args.wholeNumber(`max-${flagName(name)}`, 1)] as const,
    );
    this.flags = new Section({ ...settings, limits: Object.fromEntries(limits) });
  }

  /** Reads, parses and hands over each file once. One that fails never stops the rest. Gives the worst status. */
  forEach(names: readonly string[], handle: (input: Input) => Promise<Status>): Promise<Status> {
    return this.forEachSource(names, async (source) => handle(await read(source)));
  }

  /** The same without reading them. */
  async forEachSource(
    names: readonly string[],
    handle: (source: Source) => Promise<Status>,
  ): Promise<Status> {
    const paths = names.length > 0 ? await Promise.all(names.map(exactPaths)) : [[STANDARD_INPUT]];
    const given = paths.flat();
    for (const path of given) {
      const stats = path === STANDARD_INPUT ? undefined : await stat(path).catch(() => undefined);
      const isFolder = stats?.isDirectory() === true;
      const isOneOfSeveral = isFolder || given.length > 1;
      for await (const file of isFolder ? this.filesUnder(path) : [path]) {
        try {
          const source = await this.locate(file, isOneOfSeveral);
          const status = source ? await handle(source) : Status.Fine;
          this.worst = Math.max(this.worst, status);
        } catch (error) {
          this.trouble(String(file), error);
        }
      }
    }
    clearProgress();
    return this.worst;
  }

  /** Prints each fault of a configuration file once, and tells whether there are any. */
  complainOf(faults: readonly ConfigFault[]): boolean {
    for (const fault of faults.filter((each) => !this.faultsTold.has(each))) {
      const { uri, line, column, message } = fault;
      const place = `${relative(".", fileURLToPath(uri))}:${line + 1}:${column + 1}`;
      complain(safeLine(`${place}: error: ${message}`));
      this.faultsTold.add(fault);
      this.worst = Status.Trouble;
    }
    return faults.length > 0;
  }

  private trouble(path: string, error: unknown): void {
    complain(safeLine(`xylem: ${path}: ${reasonOf(error)}`));
    this.worst = Status.Trouble;
  }

  private async *filesUnder(folder: Path): AsyncGenerator<Path> {
    const { filesUnder } = await import("./folders.js");
    try {
      yield* filesUnder(folder, {
        project: this.project,
        exclude: this.args.all("exclude"),
        usesIgnoreFiles: !this.args.has("no-ignore"),
        onTrouble: (path, error) => this.trouble(path, error),
      });
    } catch (error) {
      this.trouble(String(folder), error);
    }
  }

  private async locate(path: Path, isOneOfSeveral: boolean): Promise<Source | undefined> {
    const file = String(path);
    const stats = path === STANDARD_INPUT ? undefined : await stat(path);
    if (isOneOfSeveral && stats?.isFile()) {
      const real = await realpath(path, "latin1");
      if (this.seen.has(real)) return undefined;
      this.seen.add(real);
      showProgress(() => `File ${this.seen.size}: ${file}`);
    }
    const uri = pathToFileURL(stats ? file : STANDARD_INPUT_NAME).href;
    const { settings, faults } = await this.project.settingsFor(uri, this.flags);
    if (this.complainOf(faults)) return undefined;
    return { file, path, uri, stats, settings, isOneOfSeveral };
  }
}
