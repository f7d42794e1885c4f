// Siblings of one name that would read the same get whatever tells them apart: an attribute, or
// the text or an attribute of a child.

import {
  attributesOf,
  childElementsOf,
  declaredPrefix,
  Flag,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import { firstWords, isGenerated, short, wordsOf } from "./words.js";

const MOST_ADDED = 2;
const CHILDREN_SEARCHED = 8;
/** What comes first in an element is most often what names it, so it wins unless it does far worse. */
const GOOD_ENOUGH = 0.6;
/** What a line number or a generated id is worth against words. */
const NUMBERS = 0.4;

/** Each thing that might tell an element apart, by where it is found. */
function traitsOf(store: Store, element: NodeId): Map<string, string> {
  const traits = new Map<string, string>();
  const add = (key: string, value: string): void => {
    if (value !== "" && !traits.has(key)) traits.set(key, value);
  };
  const addAttributes = (owner: NodeId, path: string): void => {
    for (const attribute of attributesOf(store, owner)) {
      const name = store.name(attribute);
      if (!store.has(attribute, Flag.Defaulted) && declaredPrefix(name) === undefined)
        add(`${path}@${name}`, short(valueOf(store, attribute)));
    }
  };
  addAttributes(element, "");
  const children: NodeId[] = [];
  for (const child of childElementsOf(store, element)) {
    if (children.push(child) === CHILDREN_SEARCHED) break;
  }
  for (const child of children) add(store.name(child), wordsOf(store, child));
  for (const child of children) addAttributes(child, store.name(child));
  if (children.length > 0) {
    add(".", firstWords(store, element));
    add("*", store.name(children[0]));
  }
  return traits;
}

/** The labels, with more said of those elements that need it. */
export function tellApart(store: Store, elements: readonly NodeId[], given: string[]): string[] {
  if (elements.length < 2) return given;
  const labels = [...given];
  const words = elements.map((element) => wordsOf(store, element));
  const reading = (at: number): string => `${labels[at]}\n${words[at]}`;
  const traits: Map<string, string>[] = [];
  for (let added = 0; added < MOST_ADDED; added++) {
    const counts = new Map<string, number>();
    for (const at of labels.keys()) counts.set(reading(at), (counts.get(reading(at)) ?? 0) + 1);
    const alike = [...labels.keys()].filter((at) => (counts.get(reading(at)) ?? 0) > 1);
    const known = new Set(alike.map(reading)).size;
    const candidates = new Map<string, { readings: Set<string>; count: number; numbers: number }>();
    for (const at of alike) {
      for (const [key, value] of (traits[at] ??= traitsOf(store, elements[at]))) {
        const candidate = candidates.get(key) ?? { readings: new Set(), count: 0, numbers: 0 };
        candidates.set(key, candidate);
        candidate.readings.add(`${reading(at)}\n${value}`);
        candidate.count++;
        if (isGenerated(value)) candidate.numbers++;
      }
    }
    const scores = [...candidates].map(([key, { readings, count, numbers }]) => {
      // Those that lack the trait differ from the others by that.
      const gain = readings.size + Math.min(alike.length - count, known) - known;
      return { key, score: gain * (numbers * 2 > count ? NUMBERS : 1) };
    });
    const best = scores.reduce((most, { score }) => Math.max(most, score), 0);
    const chosen = scores.find(({ score }) => score > 0 && score >= best * GOOD_ENOUGH);
    if (!chosen) break;
    for (const at of alike) labels[at] = `${labels[at]} ${traits[at].get(chosen.key) ?? ""}`.trim();
  }
  return labels;
}
