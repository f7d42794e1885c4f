// The short texts that the outline shows of a node.

import { excerpt } from "#core/parse";
import {
  childrenOf,
  Flag,
  Id,
  Kind,
  nextInSubtree,
  skipSpace,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";

/** More than is shown, since whitespace takes no room. */
const ENOUGH = 500;
/** So that an element full of empty ones is not searched to its end. */
const NODES_SEARCHED = 200;

export function short(text: string): string {
  const start = skipSpace(text, 0);
  return excerpt(
    text
      .slice(start, start + ENOUGH)
      .replace(/\s+/g, " ")
      .trim(),
  );
}

/** The first words in an element, at any depth. */
export function firstWords(store: Store, element: NodeId): string {
  let text = "";
  let at = nextInSubtree(store, element, element);
  for (let count = 0; at !== Id.None && count < NODES_SEARCHED && text.length < ENOUGH; count++) {
    const kind = store.kind(at);
    if (store.has(at, Flag.Blank)) text += " ";
    else if (kind === Kind.Text || kind === Kind.Cdata) text += valueOf(store, at);
    at = nextInSubtree(store, at, element);
  }
  return short(text);
}

/** The same, if it holds text itself. One that only holds other elements has no words. */
export function wordsOf(store: Store, element: NodeId): string {
  let count = 0;
  for (const child of childrenOf(store, element)) {
    const kind = store.kind(child);
    const isText = kind === Kind.Text || kind === Kind.Cdata || kind === Kind.Reference;
    if (isText && !store.has(child, Flag.Blank)) return firstWords(store, element);
    if (++count === NODES_SEARCHED) break;
  }
  return "";
}

/** Whether a value looks made by a program or a counter, as `d0e142`, `sec-2.1` and a GUID do. */
export function isGenerated(value: string): boolean {
  return (
    /\d/.test(value) && (/\d{4}|^[a-z]{0,8}[\d._-]+$/i.test(value) || !/\p{L}{4}/u.test(value))
  );
}
