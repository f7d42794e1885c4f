// Which tag the cursor is in.

import {
  endNameSpan,
  endTagStart,
  Flag,
  Kind,
  nameSpan,
  nodeAt,
  startTagEnd,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";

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

/** The same, but a cursor between a tag and other content is in that content. */
export function tagMeantAt(store: Store, offset: number): Tag | undefined {
  const tag = tagAt(store, offset);
  if (!tag || (tag.start < offset && offset < tag.end)) return tag;
  const outside = store.source.charAt(offset === tag.start ? offset - 1 : offset);
  return outside.trim() === "" ? tag : undefined;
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
