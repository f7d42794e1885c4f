// Finding and reading the configuration files at and above a file.

import { decodeBytes } from "#core/encoding";
import { Lines } from "#core/tree";

export type ReadFile = (uri: string, maxBytes: number) => Promise<Uint8Array>;

export const PROJECT_FILE = ".xylem.json";
export const EDITOR_CONFIG = ".editorconfig";

const MAX_BYTES = 1024 * 1024;
/** Any other failure is taken to mean that there is no such file, as virtual file systems say no more. */
const UNREADABLE = /EACCES|EISDIR|EIO|not a file|larger than/;

export interface ConfigText {
  readonly uri: string;
  /** The URI of its folder, with the final slash. */
  readonly folder: string;
  readonly text: string;
  /** Why there is no text. */
  readonly failure?: string;
}

/** Lines and columns count from 0. */
export interface ConfigFault {
  readonly uri: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly message: string;
}

export function faultAt(
  { uri, text }: ConfigText,
  offset: number,
  length: number,
  message: string,
): ConfigFault {
  const { line, character } = new Lines(text).positionAt(offset);
  return { uri, line, column: character, length, message };
}

/** The folder that holds a file or a folder, with the final slash. */
function parentOf(uri: string): string | undefined {
  const [, origin, path] = /^([^:]+:(?:\/\/[^/]*)?)([^?#]*)/.exec(uri) ?? [];
  if (!path?.startsWith("/") || path === "/") return undefined;
  return origin + path.slice(0, path.lastIndexOf("/", path.length - 2) + 1);
}

/** The files of one name, each read and parsed once. */
export class ConfigFiles<Config> {
  private readonly nearest = new Map<string, Promise<Config | undefined>>();

  constructor(
    private readonly read: ReadFile,
    private readonly name: string,
    private readonly parse: (file: ConfigText) => Promise<Config>,
  ) {}

  /** The nearest one in the folder of a file, or above it. */
  above(uri: string): Promise<Config | undefined> {
    const folder = parentOf(uri);
    if (folder === undefined) return Promise.resolve(undefined);
    let found = this.nearest.get(folder);
    if (!found) {
      found = this.textIn(folder).then((file) => (file ? this.parse(file) : this.above(folder)));
      this.nearest.set(folder, found);
    }
    return found;
  }

  private async textIn(folder: string): Promise<ConfigText | undefined> {
    const uri = folder + this.name;
    try {
      return { uri, folder, text: decodeBytes(await this.read(uri, MAX_BYTES)).text };
    } catch (error) {
      const { message, syscall } = error as Error & { syscall?: string };
      // A folder that may not be entered shows nothing of its files.
      if (syscall === "stat" || !UNREADABLE.test(message)) return undefined;
      return { uri, folder, text: "", failure: `The file cannot be read. ${message}` };
    }
  }
}
