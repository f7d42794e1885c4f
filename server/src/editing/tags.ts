// Which tag the cursor is in, and which end tags a half-typed document still lacks.

import { Flag, Id, Kind, type NodeId, type Span } from "../../../shared/src/tree/kinds.js";
import {
  endNameSpan,
  endTagStart,
  hasEndTag,
  nameSpan,
  startTagEnd,
} from "../../../shared/src/tree/spans.js";
import type { Store } from "../../../shared/src/tree/store.js";
import { nodeAt } from "../../../shared/src/tree/walk.js";

export interface Tag extends Span {
  readonly element: NodeId;
  readonly isEnd: boolean;
  readonly name: Span;
}

/** Whether a cursor is in the span or at one of its edges. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function textOf(store: Store, span: Span): string {
  return store.source.slice(span.start, span.end);
}

export function startTagOf(store: Store, element: NodeId): Tag {
  const [start, end] = [store.start(element), startTagEnd(store, element)];
  return { element, isEnd: false, start, end, name: nameSpan(store, element) };
}

export function endTagOf(store: Store, element: NodeId): Tag | undefined {
  const name = endNameSpan(store, element);
  if (!name) return undefined;
  return {
    element,
    isEnd: true,
    start: endTagStart(store, element),
    end: store.end(element),
    name,
  };
}

/** The start tag, and the end tag if there is one. */
export function tagsOf(store: Store, element: NodeId): Tag[] {
  const end = endTagOf(store, element);
  return end ? [startTagOf(store, element), end] : [startTagOf(store, element)];
}

/** The tag that the character at `offset` is part of. */
export function tagHolding(store: Store, offset: number): Tag | undefined {
  if (offset < 0) return undefined;
  let node = nodeAt(store, offset);
  if (store.kind(node) === Kind.Attribute) node = store.parent(node);
  if (store.kind(node) !== Kind.Element) return undefined;
  return tagsOf(store, node).find((tag) => tag.start <= offset && offset < tag.end);
}

/** The tag that a cursor is in or next to. Between two tags, it is the one that follows. */
export function tagAt(store: Store, offset: number): Tag | undefined {
  return tagHolding(store, offset) ?? tagHolding(store, offset - 1);
}

/** The tag whose name a cursor touches. */
export function tagNamedAt(store: Store, offset: number): Tag | undefined {
  const tag = tagHolding(store, offset - 1);
  return tag && touches(tag.name, offset) ? tag : undefined;
}

/** Whether a start tag has its `>` yet. */
export function isFinished(store: Store, element: NodeId): boolean {
  if (!store.has(element, Flag.Broken)) return true;
  const last = startTagEnd(store, element) - 1;
  return store.source[last] === ">" && nodeAt(store, last) === element;
}

/**
 * Whether an element has no end tag of its own. In `<a><a></a>` the parser may give the only end
 * tag to the inner element, though it was written for the outer one.
 */
export function lacksEndTag(store: Store, element: NodeId): boolean {
  const name = store.nameId(element);
  let at = element;
  while (hasEndTag(store, at) && store.nameId(store.parent(at)) === name) at = store.parent(at);
  return store.has(at, Flag.Unclosed);
}

/** The element that an end tag starting at `offset` should close, or `Id.None`. */
export function elementToClose(store: Store, offset: number): NodeId {
  const tag = tagHolding(store, offset);
  if (tag) return tag.isEnd ? tag.element : Id.None;
  // The parser guesses where an unclosed element ends, so that it may lie before the offset as
  // well as around it. One inside an element that has ended is out of reach.
  const node = nodeAt(store, offset);
  const parent = store.parent(node);
  let found: NodeId = Id.None;
  for (let at = node - 1; at > parent; at--) {
    if (store.kind(at) !== Kind.Element || store.has(at, Flag.Expanded)) continue;
    if (!store.has(at, Flag.Unclosed)) {
      if (found !== Id.None && store.end(at) > store.start(found)) found = Id.None;
    } else if (found === Id.None) found = at;
    if (found !== Id.None && store.parent(at) === parent) return found;
  }
  const isOpen = parent !== Id.None && store.kind(parent) === Kind.Element;
  return isOpen && lacksEndTag(store, parent) ? parent : Id.None;
}
