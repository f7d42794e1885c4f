// Which end tags a half-typed document still lacks.

import {
  enclosingElement,
  endTagStart,
  Flag,
  hasEndTag,
  Id,
  Kind,
  nameTokenEnd,
  nodeAt,
  type NodeId,
  type Store,
} from "#core/tree";

/**
 * Whether the tree shows that an element has no end tag of its own. In `<a><a></a>` the parser may
 * give the only end tag to the inner element, though it was written for the outer one.
 */
export function isUnclosed(store: Store, element: NodeId): boolean {
  const name = store.nameId(element);
  let at = element;
  while (hasEndTag(store, at) && store.nameId(store.parent(at)) === name) at = store.parent(at);
  return store.has(at, Flag.Unclosed);
}

/** The name in the end tag that starts at `offset`, if one does. */
function endNameAt({ source }: Store, offset: number): string | undefined {
  const start = offset + "</".length;
  return source.startsWith("</", offset)
    ? source.slice(start, nameTokenEnd(source, start))
    : undefined;
}

/** Kept, since a request may have thousands of cursors. */
const surpluses = new WeakMap<Store, Map<string, number>>();

/** For each name, how many more start tags than end tags the document has. */
export function surplusOf(store: Store): ReadonlyMap<string, number> {
  const known = surpluses.get(store);
  if (known) return known;
  const surplus = new Map<string, number>();
  const count = (name: string | undefined, change: number): void => {
    if (name !== undefined) surplus.set(name, (surplus.get(name) ?? 0) + change);
  };
  for (let node = 0; node < store.count; node++) {
    const kind = store.kind(node);
    if (kind === Kind.Unknown) count(endNameAt(store, store.start(node)), -1);
    if (kind !== Kind.Element || store.has(node, Flag.SelfClosing | Flag.Expanded)) continue;
    // Any other element has a pair of equal names.
    if (!store.has(node, Flag.Loose | Flag.Unclosed)) continue;
    count(store.name(node), 1);
    if (hasEndTag(store, node)) count(endNameAt(store, endTagStart(store, node)), -1);
  }
  surpluses.set(store, surplus);
  return surplus;
}

/**
 * Whether an end tag should be written for an element. The parser pairs the tags of a broken
 * document by guessing, so this also counts those of its name.
 */
export function needsEndTag(store: Store, element: NodeId): boolean {
  return store.has(element, Flag.Unclosed) || (surplusOf(store).get(store.name(element)) ?? 0) > 0;
}

/** The last element up to the node `last` that is still open there. `around` holds that place. */
function openAfter(store: Store, last: NodeId, around: NodeId): NodeId {
  // The parser guesses where an unclosed element ends, so that it may lie before the place as
  // well as around it. One inside an element that has ended is out of reach.
  let found: NodeId = Id.None;
  for (let at = last; at > around; at--) {
    if (store.kind(at) !== Kind.Element || store.has(at, Flag.Expanded)) continue;
    if (!store.has(at, Flag.Unclosed)) {
      if (found !== Id.None && store.end(at) > store.start(found)) found = Id.None;
    } else if (found === Id.None) found = at;
    if (found !== Id.None && store.parent(at) === around) return found;
  }
  return found === Id.None ? around : found;
}

/** The last element before `offset` whose end tag has not come by then. */
export function innermostOpen(store: Store, offset: number): NodeId {
  const node = nodeAt(store, offset);
  const around = enclosingElement(store, node);
  return openAfter(store, node === around ? store.subtreeEnd(node) - 1 : node, around);
}

/** The element that is innermost again once `element` has ended. */
export function openAround(store: Store, element: NodeId): NodeId {
  return openAfter(store, element - 1, enclosingElement(store, store.parent(element)));
}

/** The element that an end tag starting at `offset` should close, or `Id.None`. */
export function elementToClose(store: Store, offset: number): NodeId {
  const element = innermostOpen(store, offset);
  if (element === Id.None) return Id.None;
  // The end tag at the offset does not count, but it may already have the element's name.
  const isOwn = hasEndTag(store, element) && endTagStart(store, element) === offset;
  return isOwn || needsEndTag(store, element) ? element : Id.None;
}
