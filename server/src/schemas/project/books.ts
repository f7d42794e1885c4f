// A chapter may link to any ID of a book that includes it.

import { parseText } from "#core/parse";
import { baseAt, isIdAttribute } from "#core/schema";
import { includesIn } from "#core/schema/references";
import { attributeValue, valueOf, XINCLUDE } from "#core/tree";
import { resolveLocation } from "../../host/uris.js";
import type { Shelf } from "./files.js";

export interface Includer {
  readonly uri: string;
  readonly includes: readonly string[];
}

export function includerOf(uri: string, text: string): Includer {
  const { store } = parseText(text.includes(XINCLUDE) ? text : "");
  const includes = includesIn(store).flatMap((include) => {
    const href = attributeValue(store, include, "href");
    const isXml = attributeValue(store, include, "parse") !== "text";
    return (href && isXml && resolveLocation(href, baseAt(store, include, uri))) || [];
  });
  return { uri, includes };
}

/** The IDs in the other files of each book that includes this one. */
export async function idsAround(
  shelf: Shelf,
  all: readonly Includer[],
  uri: string,
): Promise<string[]> {
  const files = new Set([uri]);
  for (const file of files)
    for (const outer of all) if (outer.includes.includes(file)) files.add(outer.uri);
  const byUri = new Map(all.map((each) => [each.uri, each.includes]));
  for (const file of files.size > 1 ? files : [])
    for (const inner of byUri.get(file) ?? []) if (byUri.has(inner)) files.add(inner);
  files.delete(uri);
  const ids: string[] = [];
  for (const file of files) {
    const { store } = parseText((await shelf.read(file)) ?? "");
    for (let node = 0; node < store.count; node++)
      if (isIdAttribute(store, node)) ids.push(valueOf(store, node).trim());
  }
  return ids;
}
