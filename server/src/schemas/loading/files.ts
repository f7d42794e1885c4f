import { decodeBytes } from "#core/encoding";
import { Recent, SchemaFile, type Refusal } from "#core/schema";
import type { Download } from "../../host/platform.js";
import { asFolder, isInside, isOnTheWeb } from "../../host/uris.js";

/** Far above any real schema, and small enough to be read again at each validation. */
const MAX_SCHEMA_BYTES = 32 * 1024 * 1024;
export const FILES_KEPT = 5000;

/** The host's way to files. All URIs are canonical. */
export interface FileAccess {
  read(uri: string, maxBytes: number): Promise<Uint8Array>;
  /** The names in a folder. That of a folder ends in `/`. */
  list?(uri: string): Promise<string[]>;
  /** The text of a file that is open in the editor, saved or not. */
  openText?(uri: string): string | undefined;
  /** The folders outside which nothing may be read, or `undefined` if there is no such bound. */
  confinement?(): readonly string[] | undefined;
  /** From the cache, and never from the network. */
  downloaded?(url: string): Promise<Download | undefined>;
  /** The URI with its symbolic links resolved. */
  realUri?(uri: string): Promise<string>;
}

interface Entry {
  readonly round: number;
  readonly result: Promise<SchemaFile | Refusal>;
}

/** Reads schema files. One whose text has not changed stays the same object, which caches rely on. */
export class SchemaFiles {
  private readonly entries = new Recent<string, Entry>(FILES_KEPT);
  private round = 0;

  constructor(private readonly access: FileAccess) {}

  /** Each file is read again when next asked for. Not every change on disk is announced. */
  refresh(): void {
    this.round++;
  }

  get(uri: string): Promise<SchemaFile | Refusal> {
    const entry = this.entries.get(uri);
    if (entry?.round === this.round) return entry.result;
    const result = this.load(uri, entry).catch((): Refusal => "unreadable");
    this.entries.set(uri, { round: this.round, result });
    return result;
  }

  async list(folder: string): Promise<string[] | undefined> {
    const { access } = this;
    try {
      return (await mayRead(access, folder)) ? await access.list?.(folder) : undefined;
    } catch {
      return undefined;
    }
  }

  /** For a search, which must not fill the cache. */
  read(uri: string): Promise<string | undefined> {
    return this.textOf(uri).catch(() => undefined);
  }

  private async textOf(uri: string): Promise<string | undefined> {
    const { access } = this;
    if (!(await mayRead(access, uri))) return undefined;
    return access.openText?.(uri) ?? decodeBytes(await access.read(uri, MAX_SCHEMA_BYTES)).text;
  }

  private async load(uri: string, earlier: Entry | undefined): Promise<SchemaFile | Refusal> {
    const { access } = this;
    const download =
      isOnTheWeb(uri) && !access.confinement?.() ? await access.downloaded?.(uri) : undefined;
    if (isOnTheWeb(uri) && !download) return "remote";
    const text = download ? decodeBytes(download.bytes).text : await this.textOf(uri);
    if (text === undefined) return "restricted";
    const before = await earlier?.result;
    return before instanceof SchemaFile && before.text === text
      ? before
      : new SchemaFile(download?.location ?? uri, text, { copy: download?.copy });
  }
}

export async function mayRead(access: FileAccess, uri: string): Promise<boolean> {
  const folders = access.confinement?.();
  if (!folders) return true;
  // By name first, so that the answer does not even tell whether a file outside exists.
  if (!folders.some((folder) => isInside(uri, folder))) return false;
  const real = async (each: string): Promise<string> => (await access.realUri?.(each)) ?? each;
  const target = await real(uri);
  const homes = await Promise.all(folders.map((folder) => real(folder).catch(() => folder)));
  return homes.some((folder) => isInside(asFolder(target), folder));
}
