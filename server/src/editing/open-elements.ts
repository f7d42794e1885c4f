// Which end tags a half-typed document still lacks.

import { nameTokenEnd } from "../../../shared/src/tree/characters.js";
import { Flag, Id, Kind, type NodeId } from "../../../shared/src/tree/kinds.js";
import { endTagStart, hasEndTag } from "../../../shared/src/tree/spans.js";
import type { Store } from "../../../shared/src/tree/store.js";
import { enclosingElement, nodeAt } from "../../../shared/src/tree/walk.js";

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

/**
 * Whether an end tag should be written for an element. The parser pairs the tags of a broken
 * document by guessing, so this also counts those of its name, but for an end tag at `ignored`.
 */
export function needsEndTag(store: Store, element: NodeId, ignored: number = Id.None): boolean {
  if (store.has(element, Flag.Unclosed)) return true;
  const { source } = store;
  const name = store.nameId(element);
  const opener = `</${store.name(element)}`;
  const endsOne = (at: number): boolean =>
    at !== ignored &&
    source.startsWith(opener, at) &&
    nameTokenEnd(source, at + "</".length) === at + opener.length;
  let surplus = 0;
  for (let node = 0; node < store.count; node++) {
    const kind = store.kind(node);
    if (kind === Kind.Unknown && endsOne(store.start(node))) surplus--;
    if (kind !== Kind.Element || store.has(node, Flag.SelfClosing | Flag.Expanded)) continue;
    // Only a loose end tag can differ from its start tag.
    if (node !== element && !store.has(node, Flag.Loose | Flag.Unclosed)) continue;
    if (store.nameId(node) === name) surplus++;
    if (hasEndTag(store, node) && endsOne(endTagStart(store, node))) surplus--;
  }
  return surplus > 0;
}

/** The last element before `offset` whose end tag has not come by then. */
function innermostOpen(store: Store, offset: number): NodeId {
  const node = nodeAt(store, offset);
  const around = enclosingElement(store, node);
  // The parser guesses where an unclosed element ends, so that it may lie before the offset as
  // well as around it. One inside an element that has ended is out of reach.
  let found: NodeId = Id.None;
  for (let at = node === around ? store.subtreeEnd(node) - 1 : node; at > around; at--) {
    if (store.kind(at) !== Kind.Element || store.has(at, Flag.Expanded)) continue;
    if (!store.has(at, Flag.Unclosed)) {
      if (found !== Id.None && store.end(at) > store.start(found)) found = Id.None;
    } else if (found === Id.None) found = at;
    if (found !== Id.None && store.parent(at) === around) return found;
  }
  return found === Id.None ? around : found;
}

/** The element that an end tag starting at `offset` should close, or `Id.None`. */
export function elementToClose(store: Store, offset: number): NodeId {
  const element = innermostOpen(store, offset);
  return element !== Id.None && needsEndTag(store, element, offset) ? element : Id.None;
}
