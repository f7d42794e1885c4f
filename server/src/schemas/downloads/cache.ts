// The downloaded schemas on disk, which the editor and the command share. Format version 1:
//
//   schemas-1/<SHA-256 of the URL>.json        { "version": 1, "url", "location", "file", "fetched" }
//   schemas-1/<SHA-256 of the bytes>.<kind>    the bytes as they came
//
// `location` is where any redirects ended. The bytes are written before the entry that names them.

import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { decodeBytes } from "#core/encoding";
import { writeAtomically } from "#core/node";
import { SchemaFile } from "#core/schema";
import type { Download, Downloads, Permission } from "../../host/platform.js";

const VERSION = 1;
const KINDS = ["xsd", "rng", "rnc", "sch", "dtd", "empty"];
const ENTRY = /^[\da-f]{64}\.json$/;
const BYTES = /^[\da-f]{64}\.[a-z]{3}$/;

interface Entry {
  readonly version: number;
  readonly url: string;
  readonly location: string;
  readonly file: string;
  readonly fetched: string;
}

function usualFolder({ env, platform }: NodeJS.Process): string {
  if (env.XYLEM_CACHE) return resolve(env.XYLEM_CACHE);
  if (platform === "win32") return join(env.LOCALAPPDATA ?? homedir(), "xylem");
  return join(
    platform === "darwin"
      ? join(homedir(), "Library/Caches")
      : env.XDG_CACHE_HOME || join(homedir(), ".cache"),
    "xylem",
  );
}

function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

export class DownloadCache implements Downloads {
  private readonly folder: string;

  constructor(top = usualFolder(process)) {
    this.folder = join(top, `schemas-${VERSION}`);
  }

  async cached(url: string): Promise<Download | undefined> {
    const entry = await this.entry(`${hashOf(url)}.json`);
    const path = entry && join(this.folder, entry.file);
    const bytes = path && (await readFile(path).catch(() => undefined));
    return entry && path && bytes
      ? { location: entry.location, copy: pathToFileURL(path).href, bytes }
      : undefined;
  }

  async fetch(url: string, permission: Permission): Promise<number> {
    const { DownloadFailure, fetchFile } = await import("./http.js");
    const attempt = async (address: string): Promise<number> => {
      const { url: location, bytes } = await fetchFile(address, permission);
      const { kind } = new SchemaFile(location, decodeBytes(bytes).text);
      if (!KINDS.includes(kind) || bytes.length === 0)
        throw new DownloadFailure("What the server sent is not a schema.");
      await this.store(
        {
          version: VERSION,
          url,
          location,
          file: `${hashOf(bytes)}.${kind.replace("empty", "dtd")}`,
          fetched: new Date().toISOString(),
        },
        bytes,
      );
      return bytes.length;
    };
    const { protocol, port } = new URL(url);
    if (protocol === "https:" || port !== "") return attempt(url);
    return attempt(url.replace("http:", "https:")).catch((error: Error) => {
      // A certificate that is wrong is no reason to go on without one.
      if (/CERT|TLS_CERT|VERIFY/.test(error.message)) throw error;
      return attempt(url);
    });
  }

  async urls(): Promise<string[]> {
    const entries = await Promise.all(
      (await this.names()).filter((name) => ENTRY.test(name)).map((name) => this.entry(name)),
    );
    return entries.flatMap((entry) => entry?.url ?? []).sort();
  }

  async clear(): Promise<void> {
    const own = (await this.names()).filter((name) => ENTRY.test(name) || BYTES.test(name));
    await Promise.all(own.map((name) => rm(join(this.folder, name), { force: true })));
  }

  private names(): Promise<string[]> {
    return readdir(this.folder).catch(() => []);
  }

  private async store(entry: Entry, bytes: Uint8Array): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    await writeAtomically(join(this.folder, entry.file), [bytes]);
    await writeAtomically(join(this.folder, `${hashOf(entry.url)}.json`), [
      Buffer.from(`${JSON.stringify(entry)}\n`),
    ]);
  }

  /** One that is damaged counts as absent, and is replaced by the next download. */
  private async entry(name: string): Promise<Entry | undefined> {
    try {
      const entry = JSON.parse(await readFile(join(this.folder, name), "utf8")) as Entry;
      return entry.version === VERSION &&
        BYTES.test(entry.file) &&
        [entry.url, entry.location].every((each) => /^https?:/.test(each))
        ? entry
        : undefined;
    } catch {
      return undefined;
    }
  }
}
