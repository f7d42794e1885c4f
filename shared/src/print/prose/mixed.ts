// What a document shows of itself: which of its elements hold text beside child elements.

import {
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  nextInSubtree,
  valueOf,
  type NameId,
  type NodeId,
  type Store,
} from "#core/tree";

export interface MixedContent {
  /** The names of the elements that hold words beside child elements. */
  readonly names: ReadonlySet<NameId>;
  /** The texts beside child elements that are too slight to be words, such as `-->`. */
  readonly scraps: readonly NodeId[];
}

const WORD = /[\p{L}\p{N}]/u;
/** A key that was pressed by accident, on a line of its own or at the end of one. */
const LONE_LETTER = /^\s*[a-z][ \t]*[\r\n]\s*$/;

const known = new WeakMap<Store, MixedContent & { root: NodeId; revision: number }>();

function survey(store: Store, root: NodeId): MixedContent {
  const names = new Set<NameId>();
  const scraps: NodeId[] = [];
  const hasElements = new Map<NodeId, boolean>();
  const look = (text: NodeId): void => {
    const parent = store.parent(text);
    if (store.nextSibling(text) === Id.None && store.firstChild(parent) === text) return;
    const name = store.nameId(parent);
    if (names.has(name) || store.kind(parent) !== Kind.Element) return;
    if (!hasElements.has(parent)) {
      hasElements.set(parent, firstChildOfKind(store, parent, Kind.Element) !== Id.None);
    }
    if (!hasElements.get(parent)) return;
    const value = valueOf(store, text);
    if (WORD.test(value) && !LONE_LETTER.test(value)) names.add(name);
    else scraps.push(text);
  };
  const visit = (node: NodeId): void => {
    const kind = store.kind(node);
    if ((kind === Kind.Text && !store.has(node, Flag.Blank)) || kind === Kind.Cdata) look(node);
  };
  if (store.inOrder && root === Id.Document) {
    for (let node = 1; node < store.count; node++) visit(node);
  } else {
    for (let node = root; node !== Id.None; node = nextInSubtree(store, node, root)) visit(node);
  }
  return { names, scraps };
}

/** Kept until the tree changes, so that printing its elements one by one takes one survey. */
export function mixedContentOf(store: Store, root: NodeId): MixedContent {
  let found = known.get(store);
  if (found?.root !== root || found.revision !== store.revision) {
    const { names, scraps } = survey(store, root);
    known.set(store, (found = { names, scraps, root, revision: store.revision }));
  }
  return found;
}
