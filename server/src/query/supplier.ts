// Reads what a query wants, under the rules that schemas follow: never from the network, and in
// Restricted Mode only from the workspace.

import picomatch from "picomatch";
import { asDtdFile, gatherDtd } from "#core/schema";
import type { Disk } from "../host/platform.js";
import { asFolder, canonical, isLocal } from "../host/uris.js";
import { isXmlName } from "../project/xml-files.js";
import { mayRead, SchemaFiles, type FileAccess } from "../schemas/loading/files.js";
import { Resolver } from "../schemas/loading/resolver.js";
import type { Supply, Want } from "./sources.js";

/** So that a large collection does not use up the process's open files. */
const AT_ONCE = 32;
/** Milliseconds for which a file is taken to stay the same where the system cannot be asked. */
const UNKNOWN_FOR = 2000;

export interface Reach {
  readonly access: FileAccess;
  readonly disk: Disk | undefined;
  /** The URI of the queried document. */
  readonly home: string;
  readonly catalogs: readonly string[];
  readonly maxBytes: number;
}

function reasonOf(error: unknown): string {
  const { code, message } = error as { code?: unknown; message: string };
  return code === "ENOENT"
    ? "There is no such file."
    : code === "ENOTDIR"
      ? "It is not a folder."
      : message;
}

export class Supplier {
  private readonly files: SchemaFiles;
  /** The state of each file that has been supplied. */
  private readonly stamps = new Map<string, string>();
  /** Most documents of a project share one. */
  private readonly dtds = new Map<string, Promise<Supply["dtd"]>>();

  constructor(private readonly reach: Reach) {
    this.files = new SchemaFiles(reach.access);
  }

  async supply(wanted: readonly Want[]): Promise<Supply[]> {
    const supplies: Supply[] = [];
    const one = (want: Want): Promise<Supply> =>
      this.answer(want).then(
        (answer) => ({ want, ...answer }),
        (error: unknown) => ({ want, refusal: reasonOf(error) }),
      );
    for (let at = 0; at < wanted.length; at += AT_ONCE)
      supplies.push(...(await Promise.all(wanted.slice(at, at + AT_ONCE).map(one))));
    return supplies;
  }

  /** Whether anything that was supplied has changed since. */
  async isStale(): Promise<boolean> {
    const changes = [...this.stamps].map(
      async ([uri, stamp]) => (await this.stampOf(uri)) !== stamp,
    );
    return (await Promise.all(changes)).includes(true);
  }

  private async stampOf(uri: string): Promise<string> {
    const { access, disk } = this.reach;
    const onDisk = disk && uri.startsWith("file:");
    return (
      access.openText?.(uri) ??
      (onDisk ? disk.stamp(uri).catch(() => "") : String(Math.floor(Date.now() / UNKNOWN_FOR)))
    );
  }

  /** The canonical URI, if that may be read. */
  private async admit(address: string): Promise<string> {
    const uri = canonical(address);
    if (!isLocal(uri, this.reach.home)) throw new Error("A query reads only local files.");
    if (!(await mayRead(this.reach.access, uri).catch(() => false)))
      throw new Error("In Restricted Mode, a query reads only files that are in the workspace.");
    this.stamps.set(uri, await this.stampOf(uri));
    return uri;
  }

  private async answer(want: Want): Promise<Omit<Supply, "want">> {
    if (want.kind === "dtd") return { dtd: await this.declarations(want) };
    if (want.kind === "list") return { uris: await this.collection(want.uri) };
    const { access, maxBytes } = this.reach;
    const uri = await this.admit(want.uri.replace(/#.*/s, ""));
    return { content: access.openText?.(uri) ?? (await access.read(uri, maxBytes)) };
  }

  private async declarations({
    uri,
    subset,
    publicId,
    systemId,
  }: Want & { kind: "dtd" }): Promise<Supply["dtd"]> {
    const base = uri.startsWith("untitled:") ? this.reach.home : canonical(uri);
    const resolver = new Resolver(this.files, this.reach.catalogs, this.reach.home);
    const external = asDtdFile(
      systemId === undefined
        ? undefined
        : await resolver.resolve({ location: systemId, publicId, base }),
    );
    const key = JSON.stringify([external?.uri, subset, subset && base]);
    const gathered =
      this.dtds.get(key) ??
      gatherDtd(subset, external, base, resolver.resolve).then(
        ({ declarations: { entities, attributes } }) => ({ entities, attributes }),
      );
    this.dtds.set(key, gathered);
    const dtd = await gathered;
    for (const file of resolver.consulted) await this.admit(file).catch(() => undefined);
    return dtd;
  }

  /** A folder's XML files. `?select=GLOB` and `recurse=yes` are as Saxon has them. */
  private async collection(address: string): Promise<string[]> {
    const [, path, query] = /^([^?]*)\??(.*)$/s.exec(address) ?? [];
    const asked = new Map(query.split(/[;&]/).map((pair) => pair.split("=") as [string, string]));
    const select = asked.get("select");
    const isChosen = select
      ? picomatch(decodeURIComponent(select))
      : (name: string) => isXmlName(name) === true && !/\.(?:dtd|ent)$/i.test(name);
    const walk = async (folder: string): Promise<string[]> => {
      const { disk } = this.reach;
      const uri = await this.admit(asFolder(folder));
      if (!disk || !uri.startsWith("file:"))
        throw new Error("Only a folder on disk can be a collection.");
      const found: string[][] = [];
      for (const name of (await disk.list(uri))
        .sort()
        .filter((each) => !/^\.|^node_modules\/$/.test(each))) {
        const inner = asFolder(folder) + encodeURIComponent(name.replace(/\/$/, ""));
        if (!name.endsWith("/")) found.push(isChosen(name) ? [inner] : []);
        else if (asked.get("recurse") === "yes") found.push(await walk(inner));
      }
      return found.flat();
    };
    return walk(path);
  }
}
