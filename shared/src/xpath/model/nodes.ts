// XPath's data model as a view of the store: https://www.w3.org/TR/xpath-10/#data-model
//
// The "pieces" of a parent are its children with each entity reference replaced by its expansion.
// Axes walk pieces, and `isNode` tells which of them XPath sees. Text that is written as several
// pieces is one node, and the first piece that is not empty stands for it.

import {
  declaredPrefix,
  Flag,
  Id,
  Kind,
  stringValue,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";

export function parentOf(store: Store, node: NodeId): NodeId {
  let parent = store.parent(node);
  while (isTransparent(store, parent)) parent = store.parent(parent);
  return parent;
}

/** A detached reference is the root of its expansion, and so has to be seen. */
function isTransparent(store: Store, node: NodeId): boolean {
  return node !== Id.None && store.kind(node) === Kind.Reference && store.parent(node) !== Id.None;
}

export function firstPiece(store: Store, parent: NodeId): NodeId {
  return enterForwards(store, store.firstChild(parent));
}

export function nextPiece(store: Store, piece: NodeId): NodeId {
  let next = store.nextSibling(piece);
  while (next === Id.None && isTransparent(store, store.parent(piece))) {
    piece = store.parent(piece);
    next = store.nextSibling(piece);
  }
  return enterForwards(store, next);
}

/** A reference without an expansion stays, as a piece that is no node. */
function enterForwards(store: Store, node: NodeId): NodeId {
  while (node !== Id.None && store.kind(node) === Kind.Reference) {
    const child = store.firstChild(node);
    if (child === Id.None) break;
    node = child;
  }
  return node;
}

export function lastPiece(store: Store, parent: NodeId): NodeId {
  return enterBackwards(store, store.lastChild(parent));
}

export function previousPiece(store: Store, piece: NodeId): NodeId {
  let previous = store.previousSibling(piece);
  while (previous === Id.None && isTransparent(store, store.parent(piece))) {
    piece = store.parent(piece);
    previous = store.previousSibling(piece);
  }
  return enterBackwards(store, previous);
}

function enterBackwards(store: Store, node: NodeId): NodeId {
  while (node !== Id.None && store.kind(node) === Kind.Reference) {
    const child = store.lastChild(node);
    if (child === Id.None) break;
    node = child;
  }
  return node;
}

export function isCharacterData(kind: Kind): boolean {
  return kind === Kind.Text || kind === Kind.Cdata;
}

/** Whether a piece of this kind ends the text before it. */
function endsText(kind: Kind): boolean {
  return kind === Kind.Element || kind === Kind.Comment || kind === Kind.Instruction;
}

/** Every text is one piece that is not empty, as in most documents that were only parsed. */
function hasWholeTexts(store: Store): boolean {
  return !store.hasSplitText && store.revision === 0 && store.inOrder;
}

function holdsText(store: Store, piece: NodeId): boolean {
  const kind = store.kind(piece);
  if (kind === Kind.Text && !store.has(piece, Flag.OwnMarkup)) return true;
  return isCharacterData(kind) && valueOf(store, piece) !== "";
}

/** The nearest piece in one direction that holds more of the same text, or `Id.None`. */
function adjoiningText(store: Store, piece: NodeId, step: typeof nextPiece): NodeId {
  for (let at = step(store, piece); at !== Id.None; at = step(store, at)) {
    if (endsText(store.kind(at))) break;
    if (holdsText(store, at)) return at;
  }
  return Id.None;
}

/** Whether the piece stands for a text node. There is none outside the root element. */
export function isTextNode(store: Store, piece: NodeId): boolean {
  if (!isCharacterData(store.kind(piece))) return false;
  const parent = parentOf(store, piece);
  if (parent !== Id.None && store.kind(parent) === Kind.Document) return false;
  if (hasWholeTexts(store)) return true;
  return holdsText(store, piece) && adjoiningText(store, piece, previousPiece) === Id.None;
}

/** The piece that holds the end of a text node. */
export function lastPieceOfText(store: Store, text: NodeId): NodeId {
  if (hasWholeTexts(store)) return text;
  return farthestText(store, text, nextPiece);
}

function farthestText(store: Store, piece: NodeId, step: typeof nextPiece): NodeId {
  for (let at = piece; at !== Id.None; at = adjoiningText(store, at, step)) piece = at;
  return piece;
}

/** Whether XPath sees this node of the store. */
export function isNode(store: Store, node: NodeId): boolean {
  const kind = store.kind(node);
  if (endsText(kind)) return true;
  const parent = store.parent(node);
  if (parent === Id.None) return true;
  if (kind !== Kind.Attribute) return isTextNode(store, node);
  if (store.kind(parent) !== Kind.Element) return false;
  return !store.has(parent, Flag.Declares) || declaredPrefix(store.name(node)) === undefined;
}

/**
 * The XPath node that a node of the store is or is part of. It is `Id.None` for what the data model
 * lacks: the declaration, the DOCTYPE, `xmlns` attributes, unknown markup, text outside the root.
 */
export function xpathNodeOf(store: Store, node: NodeId): NodeId {
  if (isNode(store, node)) return node;
  let piece = enterForwards(store, node);
  const kind = store.kind(piece);
  if (endsText(kind)) return piece;
  if (!isCharacterData(kind) && kind !== Kind.Reference) return Id.None;
  piece = farthestText(store, piece, previousPiece);
  if (!holdsText(store, piece)) piece = adjoiningText(store, piece, nextPiece);
  return piece !== Id.None && isTextNode(store, piece) ? piece : Id.None;
}

/** `xpathNodeOf`, or else the nearest XPath node around. */
export function nearestXPathNode(store: Store, node: NodeId): NodeId {
  let found = xpathNodeOf(store, node);
  while (found === Id.None) {
    node = parentOf(store, node);
    found = xpathNodeOf(store, node);
  }
  return found;
}

export function nodeValue(store: Store, node: NodeId): string {
  const kind = store.kind(node);
  if (kind === Kind.Attribute) return valueOf(store, node);
  if (store.inOrder && (kind === Kind.Element || kind === Kind.Document)) {
    return textInside(store, node);
  }
  if (!isCharacterData(kind)) return stringValue(store, node);
  if (hasWholeTexts(store)) return valueOf(store, node);
  let text = "";
  for (let at = node; at !== Id.None; at = adjoiningText(store, at, nextPiece)) {
    text += valueOf(store, at);
  }
  return text;
}

/** `stringValue` over a run of ids, which is about twice as fast as following the links. */
function textInside(store: Store, node: NodeId): string {
  const outside = store.kind(node) === Kind.Document ? node : Id.None;
  // Most elements that are asked hold one text and nothing else.
  const first = node + 1;
  const isOneText = outside === Id.None && first < store.count && store.kind(first) === Kind.Text;
  if (isOneText && store.parent(first) === node && store.nextSibling(first) === Id.None)
    return valueOf(store, first);
  const end = store.subtreeEnd(node);
  let text = "";
  for (let at = node + 1; at < end; at++) {
    if (isCharacterData(store.kind(at)) && store.parent(at) !== outside) text += valueOf(store, at);
  }
  return text;
}

/** What a user must know of a tree whose values hold references as they are written. */
export function unknownEntityWarning({ dtd }: Store): string | undefined {
  const names = [...(dtd?.unknownEntities ?? [])].map((name) => `&${name.slice(0, 40)};`);
  if (names.length === 0) return undefined;
  const listed =
    names.slice(0, 3).join(" ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
  return `Values keep ${listed} as written: no DTD that was read has the text.`;
}
