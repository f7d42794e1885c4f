// A chapter may link to any ID of a book that includes it. So when it lacks an ID, the project is
// searched for such books.

import { parseText } from "#core/parse";
import { baseAt, isIdAttribute, SchemaFile, type Resolve } from "#core/schema";
import { includesIn } from "#core/schema/references";
import { attributeValue, valueOf, XINCLUDE, type Store } from "#core/tree";
import { resolveLocation } from "../host/uris.js";
import { isXmlName } from "../project/xml-files.js";
import { filesIn, projectOf, type Shelf } from "./loading/project-files.js";

/** The search of a project ends after this many characters. */
const MOST_READ = 100_000_000;
const AT_ONCE = 32;

/** For each file, those that include it. */
type Includers = ReadonlyMap<string, readonly string[]>;

function includedBy(uri: string, store: Store): string[] {
  return includesIn(store).flatMap((include) => {
    const href = attributeValue(store, include, "href");
    const isXml = attributeValue(store, include, "parse") !== "text";
    return (href && isXml && resolveLocation(href, baseAt(store, include, uri))) || [];
  });
}

export class Books {
  private readonly projects = new Map<
    string,
    { readonly at: number; readonly includers: Promise<Includers> }
  >();

  /** What is known of a project is used for `lifetime` milliseconds. */
  constructor(
    private readonly shelf: Shelf,
    private readonly lifetime: number,
  ) {}

  /** The IDs in the other files of each book that includes this one. */
  async idsAround(uri: string, homes: readonly string[], resolve: Resolve): Promise<Set<string>> {
    const includers = await this.includersIn(await projectOf(this.shelf, uri, homes));
    const files = new Set(includers.get(uri));
    for (const file of files) for (const outer of includers.get(file) ?? []) files.add(outer);
    const ids = new Set<string>();
    for (const location of files) {
      const file = location === uri ? undefined : await resolve({ location, base: uri });
      if (!(file instanceof SchemaFile)) continue;
      const { store } = file.parsed;
      for (let node = 0; node < store.count; node++)
        if (isIdAttribute(store, node)) ids.add(valueOf(store, node).trim());
      for (const inner of includedBy(location, store)) files.add(inner);
    }
    return ids;
  }

  private includersIn(project: string): Promise<Includers> {
    const known = this.projects.get(project);
    if (known && Date.now() - known.at < this.lifetime) return known.includers;
    const includers = this.search(project);
    this.projects.set(project, { at: Date.now(), includers });
    return includers;
  }

  private async search(project: string): Promise<Includers> {
    const includers = new Map<string, string[]>();
    const files = await filesIn(this.shelf, project, (name) => isXmlName(name) === true);
    let read = 0;
    const look = async (uri: string): Promise<void> => {
      const text = (await this.shelf.read(uri)) ?? "";
      read += text.length;
      for (const inner of text.includes(XINCLUDE) ? includedBy(uri, parseText(text).store) : [])
        if (!includers.get(inner)?.push(uri)) includers.set(inner, [uri]);
    };
    for (let at = 0; at < files.length && read < MOST_READ; at += AT_ONCE)
      await Promise.all(files.slice(at, at + AT_ONCE).map(look));
    return includers;
  }
}
