// Which of an element's old children is which of its new ones. The surest sign goes first, and each
// pair that it finds splits the rest into gaps that are paired apart.

import type { Part } from "./parts.js";

/** One side is absent for what was removed or added. */
export type Pair = readonly [Part | undefined, Part | undefined];

type Key = number | string | undefined;

const IDENTIFYING = /\}(?:id|key|name|code|include|ref|href|src|path|[\w-]*(?:id|key|name))$/i;

function identityOf({ name, attributes }: Part): Key {
  const own = attributes.find((each) => /\}id$/i.test(each.name));
  const all = own ? [own] : attributes.filter((each) => IDENTIFYING.test(each.name));
  return all.length === 0 ? undefined : name + all.map(({ hash }) => hash).join();
}

/** Such as a dependency's group and artifact. */
function innerIdentityOf({ name, children }: Part): Key {
  const named = children.filter((each) => IDENTIFYING.test(each.name));
  const all = named.length > 0 ? named : children.slice(0, 1);
  return all.length === 0 ? undefined : name + all.map(({ hash }) => hash).join();
}

const SIGNS: readonly { readonly keyOf: (part: Part) => Key; readonly mustBeUnique: boolean }[] = [
  { keyOf: ({ hash }) => hash, mustBeUnique: true },
  { keyOf: identityOf, mustBeUnique: true },
  { keyOf: innerIdentityOf, mustBeUnique: true },
  { keyOf: ({ hash }) => hash, mustBeUnique: false },
  { keyOf: ({ name }) => name, mustBeUnique: false },
];

function placesByKey(parts: readonly Part[], keyOf: (part: Part) => Key): Map<Key, number[]> {
  const places = new Map<Key, number[]>();
  for (const [at, part] of parts.entries()) {
    const key = keyOf(part);
    if (key !== undefined && !places.get(key)?.push(at)) places.set(key, [at]);
  }
  return places;
}

/** The most of these pairs of places that do not cross: the longest increasing subsequence. */
function uncrossed(links: [number, number][]): [number, number][] {
  links.sort(([one], [other]) => one - other);
  const tails: number[] = [];
  const before = links.map(([, place], at) => {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (links[tails[middle]][1] < place) low = middle + 1;
      else high = middle;
    }
    tails[low] = at;
    return tails[low - 1] ?? -1;
  });
  const kept: [number, number][] = [];
  for (let at = tails.at(-1) ?? -1; at >= 0; at = before[at]) kept.push(links[at]);
  return kept.reverse();
}

/** The pairs that are not alike, in order. */
export function* pairsOf(
  allOld: readonly Part[],
  allNew: readonly Part[],
  sign = 0,
): Generator<Pair> {
  const shorter = Math.min(allOld.length, allNew.length);
  let [head, tail] = [0, 0];
  while (head < shorter && allOld[head].hash === allNew[head].hash) head++;
  while (head + tail < shorter && allOld.at(-1 - tail)?.hash === allNew.at(-1 - tail)?.hash) tail++;
  const [old, fresh] = [allOld, allNew].map((all) => all.slice(head, all.length - tail));
  if (sign === SIGNS.length || old.length === 0 || fresh.length === 0) {
    for (const part of old) yield [part, undefined];
    for (const part of fresh) yield [undefined, part];
    return;
  }
  const { keyOf, mustBeUnique } = SIGNS[sign];
  const newPlaces = placesByKey(fresh, keyOf);
  const links = [...placesByKey(old, keyOf)].flatMap(([key, places]) => {
    const others = newPlaces.get(key) ?? [];
    if (mustBeUnique && (places.length > 1 || others.length > 1)) return [];
    return places.slice(0, others.length).map((place, at): [number, number] => [place, others[at]]);
  });
  let [from, to] = [0, 0];
  for (const [one, other] of uncrossed(links)) {
    if (one > from || other > to)
      yield* pairsOf(old.slice(from, one), fresh.slice(to, other), sign + 1);
    if (old[one].hash !== fresh[other].hash) yield [old[one], fresh[other]];
    [from, to] = [one + 1, other + 1];
  }
  yield* pairsOf(old.slice(from), fresh.slice(to), sign + 1);
}
