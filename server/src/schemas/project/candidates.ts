// Which of a project's schemas a reference may mean, and which may bring in a given one.

import { SchemaFile, type Request } from "#core/schema";
import { localNameOf, rootElementOf } from "#core/schema/references";
import { attributeValue, childElementsOf } from "#core/tree";
import { fileNameOf } from "../../host/uris.js";
import type { Shelf } from "./files.js";

const ENDINGS = "xsd|rng|rnc|sch|dtd|mod|ent|xslt?";
export const SCHEMA_NAME = new RegExp(`\\.(?:${ENDINGS})$`, "i");
const MENTION = new RegExp(`\\.(?:${ENDINGS})(?=["'#:])`, "gi");
const LONGEST_NAME = 200;

export interface Listed {
  readonly uri: string;
  readonly name: string;
  readonly namespace: string | undefined;
  /** The names of the files that its text mentions. */
  readonly mentions: readonly string[];
}

export function listingOf(uri: string, text: string): Listed {
  const mentions = [...text.matchAll(MENTION)].map(({ 0: ending, index }) => {
    const before = text.slice(Math.max(index - LONGEST_NAME, 0), index);
    return (
      before
        .slice(Math.max(...[...`"'/\\:`].map((sign) => before.lastIndexOf(sign))) + 1)
        .replaceAll("%20", " ") + ending
    );
  });
  const name = fileNameOf(uri);
  const namespace = /\.xsd$/i.test(name)
    ? (/\stargetNamespace\s*=\s*(["'])(.*?)\1/.exec(text)?.[2] ?? "")
    : undefined;
  return { uri, name, namespace, mentions: [...new Set(mentions)] };
}

/** How many of a location's last parts a path ends with. `Magento_Shop` counts as `magento/shop`. */
function likenessOf(location: string, uri: string): number {
  const squashed = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, "");
  const path = squashed(decodeURIComponent(uri));
  const parts = location
    .split(/[/\\:_]/)
    .map(squashed)
    .filter(Boolean);
  let count = 0;
  while (count < parts.length && path.endsWith(parts.slice(-1 - count).join(""))) count++;
  return count;
}

function declares(file: SchemaFile, name: string): boolean {
  const { store } = file.parsed;
  return [...childElementsOf(store, rootElementOf(store))].some(
    (child) =>
      localNameOf(store, child) === "element" && attributeValue(store, child, "name") === name,
  );
}

/** Those that fit best. Of several with the same text, only the first is given. */
export async function candidatesFor(
  shelf: Shelf,
  all: readonly Listed[],
  { location, namespace, root }: Request,
): Promise<string[]> {
  const path = location?.replace(/[?#].*/s, "") ?? "";
  const isNamed = ({ name }: Listed): boolean =>
    name === path.replace(/.*[/\\:]/s, "").replaceAll("%20", " ");
  const inNamespace = all.filter((each) => namespace === undefined || each.namespace === namespace);
  const named = inNamespace.filter(isNamed);
  const best = Math.max(...named.map(({ uri }) => likenessOf(path, uri)));
  // A file that another of its namespace includes is only a part of the schema.
  const whole = (): Listed[] =>
    inNamespace.filter(
      ({ name }) =>
        !inNamespace.some((other) => other.name !== name && other.mentions.includes(name)),
    );
  const fitting =
    named.length > 0
      ? named.filter(({ uri }) => likenessOf(path, uri) === best)
      : namespace
        ? whole()
        : [];
  const files = new Map<string, SchemaFile>();
  for (const { uri } of fitting) {
    const file = new SchemaFile(uri, (await shelf.read(uri)) ?? "");
    const isSchema =
      namespace === undefined
        ? file.kind !== "other"
        : file.kind === "xsd" && file.targetNamespace === namespace;
    const key = file.text.replace(/\s+/g, " ");
    if (
      isSchema &&
      !files.has(key) &&
      (!root || declares(file, root.name) || /<([\w.-]+:)?include\s/.test(file.text))
    )
      files.set(key, file);
  }
  return [...files.values()].map(({ uri }) => uri);
}

/** The files that mention this one's name, and those that mention theirs. The outermost come first. */
export function usersOf(all: readonly Listed[], uri: string): string[] {
  const users = new Map([[uri, fileNameOf(uri)]]);
  const searched = new Set<string>();
  for (const name of users.values()) {
    if (searched.size === searched.add(name).size) continue;
    for (const each of all)
      if (each.mentions.includes(name) && !users.has(each.uri)) users.set(each.uri, each.name);
  }
  return [...users.keys()].slice(1).reverse();
}
