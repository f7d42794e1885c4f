// https://www.oasis-open.org/committees/download.php/14809/xml-catalogs.html

import { CATALOG_NAMESPACE, once, type SchemaFile } from "#core/schema";
import { localNameOf } from "#core/schema/references";
import { attributeValue, Id, Kind, namespaceOf, type NodeId, type Store } from "#core/tree";
import { resolveLocation } from "../../host/uris.js";

/**
 * Tools disagree on whether a schema's location is a system id or a URI, and so do the catalogs
 * written for them. Here both are an `address`, and either kind of entry matches.
 */
export type Identifier = "public" | "address";

type Action = "exact" | "rewrite" | "suffix" | "delegate" | "next";
type Syntax = readonly [Identifier | undefined, Action, matchAttribute: string, target: string];

const ENTRY_SYNTAX = new Map<string, Syntax>([
  ["public", ["public", "exact", "publicId", "uri"]],
  ["system", ["address", "exact", "systemId", "uri"]],
  ["uri", ["address", "exact", "name", "uri"]],
  ["rewriteSystem", ["address", "rewrite", "systemIdStartString", "rewritePrefix"]],
  ["rewriteURI", ["address", "rewrite", "uriStartString", "rewritePrefix"]],
  ["systemSuffix", ["address", "suffix", "systemIdSuffix", "uri"]],
  ["uriSuffix", ["address", "suffix", "uriSuffix", "uri"]],
  ["delegatePublic", ["public", "delegate", "publicIdStartString", "catalog"]],
  ["delegateSystem", ["address", "delegate", "systemIdStartString", "catalog"]],
  ["delegateURI", ["address", "delegate", "uriStartString", "catalog"]],
  ["nextCatalog", [undefined, "next", "", "catalog"]],
]);

interface Entry {
  readonly identifier: Identifier | undefined;
  readonly action: Action;
  readonly match: string;
  readonly target: string;
  readonly base: string;
}

function normalise(id: string): string {
  return id.trim().replace(/\s+/g, " ");
}

function baseAt(store: Store, node: NodeId, uri: string): string {
  const bases: string[] = [];
  for (let at = node; at !== Id.Document; at = store.parent(at)) {
    const base = attributeValue(store, at, "xml:base");
    if (base !== undefined) bases.unshift(base);
  }
  return bases.reduce((outer, base) => resolveLocation(base, outer) ?? outer, uri);
}

/** The longest match first, which is the order in which the standard tries them. */
function readEntries(file: SchemaFile): Entry[] {
  const { store } = file.parsed;
  const entries: Entry[] = [];
  for (let node = 0; node < store.count; node++) {
    const syntax = store.kind(node) === Kind.Element && ENTRY_SYNTAX.get(localNameOf(store, node));
    if (!syntax || namespaceOf(store, node) !== CATALOG_NAMESPACE) continue;
    const [identifier, action, matchAttribute, targetAttribute] = syntax;
    const match = action === "next" ? "" : attributeValue(store, node, matchAttribute);
    const target = attributeValue(store, node, targetAttribute);
    if (match === undefined || target === undefined) continue;
    const base = baseAt(store, node, file.uri);
    entries.push({ identifier, action, match: normalise(match), target, base });
  }
  return entries.sort((one, other) => other.match.length - one.match.length);
}

const entriesOf = once(readEntries);

/** The URI that the catalogs give for an id. `open` yields nothing for a catalog that is unusable. */
export async function lookUpInCatalogs(
  catalogs: readonly string[],
  identifier: Identifier,
  writtenId: string,
  open: (uri: string) => Promise<SchemaFile | undefined>,
): Promise<string | undefined> {
  const id = normalise(writtenId);
  const seen = new Set<string>();
  const pending = [...catalogs];
  for (let uri = pending.shift(); uri !== undefined; uri = pending.shift()) {
    const file = seen.has(uri) ? undefined : await open(uri);
    seen.add(uri);
    if (!file) continue;
    const entries = entriesOf(file);
    const all = (action: Action, matches: (match: string) => boolean): Entry[] =>
      entries.filter(
        (entry) =>
          entry.action === action &&
          (entry.identifier ?? identifier) === identifier &&
          matches(entry.match),
      );
    const starts = (match: string): boolean => id.startsWith(match);
    const found =
      all("exact", (match) => match === id).at(0) ??
      all("rewrite", starts).at(0) ??
      all("suffix", (match) => id.endsWith(match)).at(0);
    if (found) {
      const rest = found.action === "rewrite" ? id.slice(found.match.length) : "";
      return resolveLocation(found.target + rest, found.base);
    }
    const further = [...all("delegate", starts), ...all("next", starts)];
    pending.unshift(...further.flatMap((entry) => resolveLocation(entry.target, entry.base) ?? []));
  }
  return undefined;
}
