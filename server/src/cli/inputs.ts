// The files that a command is given: paths, folders and standard input.

import {
  createReadStream,
  existsSync,
  lstatSync,
  readFileSync,
  realpathSync,
  statSync,
  type Stats,
} from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { setImmediate } from "node:timers/promises";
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
import { exactPaths, tried, type Path } from "./paths.js";
import { clearProgress, complain, showProgress } from "./terminal.js";

export const STANDARD_INPUT = "-";
/** What standard input is called in the working folder, for the globs of configuration files. */
const STANDARD_INPUT_NAME = "stdin.xml";

const NO_FILE = new Error("There is no such file.");
/** Milliseconds. */
const LONGEST_TURN = 50;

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
  if (stats?.isFile()) return readFileSync(path);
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
  const { store, problems, isDtd, storage } = parseBytes(source.file, bytes, limits);
  const { file, path, uri, stats, settings, isOneOfSeveral } = source;
  const lines = new Lines(store.source);
  return {
    file,
    path,
    uri,
    stats,
    settings,
    isOneOfSeveral,
    store,
    problems,
    isDtd,
    storage,
    lines,
  };
}

/** Node's own message repeats the path and the system call. */
function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
}

export class Inputs {
  readonly project = new Project(async (uri, maxBytes) => {
    const [path] = await exactPaths(fileURLToPath(uri));
    // Most folders have no such file, and waiting to be told so would take longer than their XML.
    if (!existsSync(path)) throw NO_FILE;
    return readFromDisk(uri, maxBytes, path);
  });
  private readonly flags: Section;
  private readonly seen = new Set<string>();
  private readonly faultsTold = new Set<ConfigFault>();
  private lastFolder?: { readonly path: string; readonly real: string };
  private nextTurn = 0;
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
      const isFolder =
        path !== STANDARD_INPUT && tried(() => statSync(path))?.isDirectory() === true;
      const isOneOfSeveral = isFolder || given.length > 1;
      for await (const file of isFolder ? this.filesUnder(path) : [path]) {
        try {
          if (Date.now() > this.nextTurn) await this.giveTurn();
          const source = await this.locate(file, isOneOfSeveral, isFolder);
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

  /** Files are read synchronously, which is many times as quick. Signals need a turn now and then. */
  private async giveTurn(): Promise<void> {
    await setImmediate();
    this.nextTurn = Date.now() + LONGEST_TURN;
  }

  /** For a name that a folder's listing gave, and that is no link, the folder's real path will do. */
  private realPathOf(path: Path, isListed: boolean): string {
    const real = (of: Path): string => realpathSync.native(of, "latin1");
    if (!isListed || typeof path !== "string" || /[^\0-\x7f]/.test(basename(path)))
      return real(path);
    const folder = dirname(path);
    if (this.lastFolder?.path !== folder)
      this.lastFolder = { path: folder, real: join(real(folder), sep) };
    return this.lastFolder.real + basename(path);
  }

  private async locate(
    path: Path,
    isOneOfSeveral: boolean,
    isListed: boolean,
  ): Promise<Source | undefined> {
    const file = String(path);
    const own = path === STANDARD_INPUT ? undefined : lstatSync(path);
    const stats = own?.isSymbolicLink() ? statSync(path) : own;
    if (isOneOfSeveral && stats?.isFile()) {
      const real = this.realPathOf(path, isListed && stats === own);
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
