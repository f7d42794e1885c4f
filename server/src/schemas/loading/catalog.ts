// OASIS XML Catalogs 1.1: https://www.oasis-open.org/committees/download.php/14809/xml-catalogs.html

import { CATALOG_NAMESPACE, once, type SchemaFile } from "#core/schema";
import { localNameOf } from "#core/schema/references";
import { attributeValue, Id, Kind, namespaceOf, type NodeId, type Store } from "#core/tree";
import { resolveLocation } from "../../host/uris.js";

/**
 * Tools disagree on whether a schema's location is a system id or a URI, and so do the catalogs
 * written for them. Here both are an `address`, and either kind of entry matches.
 */
export interface Identifiers {
  readonly address?: string;
  readonly public?: string;
}

type Action = "exact" | "rewrite" | "suffix" | "delegate" | "next";
type Syntax = readonly [
  keyof Identifiers | undefined,
  Action,
  matchAttribute: string,
  target: string,
];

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

const PUBLIC_URN = /^urn:publicid:/i;
const UNWRAPPED: Readonly<Record<string, string>> = { "+": " ", ":": "//", ";": "::" };

interface Entry {
  readonly identifier: keyof Identifiers | undefined;
  readonly action: Action;
  readonly match: string;
  /** Absolute. */
  readonly target: string;
  /** It is under `prefer="system"`, and so only for a public id that comes alone. */
  readonly isLastResort: boolean;
}

function normalPublic(id: string): string {
  const plain = PUBLIC_URN.test(id)
    ? id
        .replace(PUBLIC_URN, "")
        .replace(
          /[+:;]|%(?:2[BF3357]|3[ABF])/gi,
          (each) => UNWRAPPED[each] ?? decodeURIComponent(each),
        )
    : id;
  return plain.trim().replace(/\s+/g, " ");
}

function normalAddress(address: string): string {
  const escaped = (text: string): string =>
    [...new TextEncoder().encode(text)]
      .map((byte) => `%${byte.toString(16).padStart(2, "0")}`)
      .join("");
  return address
    .trim()
    .replace(/[^!-~]+|["<>\\^`{|}]/g, escaped)
    .replace(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase());
}

function inherited(store: Store, node: NodeId, name: string): string[] {
  const values: string[] = [];
  for (let at = node; at !== Id.Document; at = store.parent(at))
    values.unshift(...[attributeValue(store, at, name) ?? []].flat());
  return values;
}

/** The longest match first, which is the order in which the standard tries them. */
const entriesOf = once((file: SchemaFile): Entry[] => {
  const { store } = file.parsed;
  const entries: Entry[] = [];
  for (let node = 0; node < store.count; node++) {
    const syntax = store.kind(node) === Kind.Element && ENTRY_SYNTAX.get(localNameOf(store, node));
    if (!syntax || namespaceOf(store, node) !== CATALOG_NAMESPACE) continue;
    const [identifier, action, matchAttribute, targetAttribute] = syntax;
    const match = action === "next" ? "" : attributeValue(store, node, matchAttribute);
    const written = attributeValue(store, node, targetAttribute);
    const base = inherited(store, node, "xml:base").reduce(
      (outer, each) => resolveLocation(each, outer) ?? outer,
      file.uri,
    );
    const target = written === undefined ? undefined : resolveLocation(written, base);
    if (match === undefined || target === undefined) continue;
    const isLastResort =
      identifier === "public" && inherited(store, node, "prefer").at(-1) === "system";
    entries.push({
      identifier,
      action,
      match: (identifier === "public" ? normalPublic : normalAddress)(match),
      target,
      isLastResort,
    });
  }
  return entries.sort((one, other) => other.match.length - one.match.length);
});

/** `open` yields nothing for a catalog that is unusable. */
type Open = (uri: string) => Promise<SchemaFile | undefined>;

async function search(
  catalogs: readonly string[],
  ids: Identifiers,
  open: Open,
  seen: Set<string>,
): Promise<string | undefined> {
  const pending = [...catalogs];
  for (let uri = pending.shift(); uri !== undefined; uri = pending.shift()) {
    const file =
      seen.size < seen.add(JSON.stringify([uri, ids])).size ? await open(uri) : undefined;
    const entries = file ? entriesOf(file) : [];
    for (const identifier of ["address", "public"] as const) {
      const id = ids[identifier];
      if (id === undefined) continue;
      const own = entries.filter(
        (entry) =>
          entry.identifier === identifier && !(entry.isLastResort && ids.address !== undefined),
      );
      const all = (action: Action): Entry[] =>
        own.filter(
          ({ action: its, match }) =>
            its === action &&
            (action === "exact"
              ? id === match
              : action === "suffix"
                ? id.endsWith(match)
                : id.startsWith(match)),
        );
      const found = all("exact").at(0) ?? all("rewrite").at(0) ?? all("suffix").at(0);
      if (found)
        return resolveLocation(
          found.target + (found.action === "rewrite" ? id.slice(found.match.length) : ""),
          found.target,
        );
      const delegates = all("delegate").map(({ target }) => target);
      // What the delegates do not know, no other catalog is asked.
      if (delegates.length > 0) return search(delegates, { [identifier]: id }, open, seen);
    }
    pending.unshift(
      ...entries.filter(({ action }) => action === "next").map(({ target }) => target),
    );
  }
  return undefined;
}

/** The URI that the catalogs give. */
export function lookUpInCatalogs(
  catalogs: readonly string[],
  { address, public: publicId }: Identifiers,
  open: Open,
): Promise<string | undefined> {
  const isWrapped = address !== undefined && PUBLIC_URN.test(address);
  const id = publicId ?? (isWrapped ? address : undefined);
  const ids = {
    address: address === undefined || isWrapped ? undefined : normalAddress(address),
    public: id === undefined ? undefined : normalPublic(id),
  };
  return search(catalogs, ids, open, new Set());
}
