// Where the parts of a parsed node stand in the source. They are found again on demand, which is
// cheaper than storing them for every node. None of this applies to nodes made or expanded.

import { Char, nameEnd, nameTokenEnd, skipSpace } from "./characters.js";
import { Flag, Id, Kind, type NodeId, type Span } from "./kinds.js";
import type { Store } from "./store.js";

export function spanOf(store: Store, node: NodeId): Span {
  return { start: store.start(node), end: store.end(node) };
}

/** The name of an element's start tag, an attribute, a reference or an instruction. */
export function nameSpan(store: Store, node: NodeId): Span {
  if (store.has(node, Flag.Expanded | Flag.Defaulted)) return spanOf(store, node);
  const kind = store.kind(node);
  const opener = kind === Kind.Element || kind === Kind.Reference ? "<".length : "<?".length;
  const start = store.start(node) + (kind === Kind.Attribute ? 0 : opener);
  const end = nameEnd(store.source, start);
  // In a tag that lost its ">", the name may run straight into the text.
  const isCut = kind !== Kind.Attribute && store.has(node, Flag.Broken);
  return { start, end: isCut ? Math.min(end, store.brokenTagEnd(node)) : end };
}

/** An attribute's value without its quotes. It is empty if the attribute has none. */
export function valueSpan(store: Store, attribute: NodeId): Span {
  const { source } = store;
  const end = store.end(attribute);
  let start = skipSpace(source, nameEnd(source, store.start(attribute)));
  if (start < end && source.charCodeAt(start) === Char.EQUALS) start = skipSpace(source, start + 1);
  if (start >= end) return { start: end, end };
  const first = source.charCodeAt(start);
  if (!store.has(attribute, Flag.Broken)) {
    return { start: source.indexOf(source[end - 1], start) + 1, end: end - 1 };
  }
  const isQuote = (code: number): boolean => code === Char.QUOTE || code === Char.APOSTROPHE;
  if (isQuote(first)) start++;
  return { start, end: end > start && isQuote(source.charCodeAt(end - 1)) ? end - 1 : end };
}

/** Where the last attribute that was written in a start tag ends, or else the tag's name. */
export function attributesEnd(store: Store, node: NodeId): number {
  // The parser put an element's attributes right after it, and changes never move a cell.
  let last = node;
  while (isWrittenAttribute(store, last + 1)) last++;
  return last === node ? nameSpan(store, node).end : store.end(last);
}

function isWrittenAttribute(store: Store, node: NodeId): boolean {
  return (
    node < store.count &&
    store.kind(node) === Kind.Attribute &&
    store.start(node) !== Id.None &&
    !store.has(node, Flag.Defaulted)
  );
}

/** The offset after the start tag of an element, or after a declaration. */
export function startTagEnd(store: Store, node: NodeId): number {
  if (store.has(node, Flag.Broken)) return store.brokenTagEnd(node);
  if (store.has(node, Flag.SelfClosing | Flag.Expanded)) return store.end(node);
  return store.source.indexOf(">", attributesEnd(store, node)) + 1;
}

/** Where an element's end tag starts. Without one, that is where the element ends. */
export function endTagStart(store: Store, element: NodeId): number {
  const end = store.end(element);
  return hasEndTag(store, element) ? store.source.lastIndexOf("<", end - 1) : end;
}

export function hasEndTag(store: Store, node: NodeId): boolean {
  return (
    store.kind(node) === Kind.Element &&
    !store.has(node, Flag.SelfClosing | Flag.Unclosed | Flag.Expanded)
  );
}

/** The name in an element's end tag, which may be misspelt or empty. */
export function endNameSpan(store: Store, element: NodeId): Span | undefined {
  if (!hasEndTag(store, element)) return undefined;
  const start = endTagStart(store, element) + "</".length;
  return { start, end: Math.min(nameTokenEnd(store.source, start), store.end(element)) };
}
