// What is being typed at the cursor, and which text a completion replaces.

import {
  Flag,
  Id,
  Kind,
  nameSpan,
  nameTokenEnd,
  nodeAt,
  skipSpaceBack,
  spanOf,
  startTagEnd,
  valueSpan,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import { trimmed } from "../layout.js";
import { nameTokenStart } from "../reference-at.js";
import { isFinished, tagHolding, touches } from "../tag-at.js";

/** After `<`. There is no `element` until a name has begun. */
export interface AtElementName {
  readonly kind: "element-name";
  readonly parent: NodeId;
  readonly element: NodeId;
}

/** In a start tag. There is no `attribute` until a name has begun. */
export interface AtAttributeName {
  readonly kind: "attribute-name";
  readonly element: NodeId;
  readonly attribute: NodeId;
}

export interface AtAttributeValue {
  readonly kind: "attribute-value";
  readonly attribute: NodeId;
  /** `""` if the value has none yet. */
  readonly quote: string;
}

/** `markup` is after `<!` or `<?`, and `end-tag` after `</`. */
export interface InContent {
  readonly kind: "content" | "markup" | "end-tag" | "entity";
  readonly parent: NodeId;
}

export type Cursor<Place = AtElementName | AtAttributeName | AtAttributeValue | InContent> =
  Place & {
    readonly span: Span;
  };

/** The longest opener that is typed before a snippet takes over. */
const LONGEST_OPENER = "<?xml-stylesheet".length;

function wordAt(text: string, offset: number): Span {
  return { start: nameTokenStart(text, offset), end: nameTokenEnd(text, offset) };
}

function entityAt(store: Store, node: NodeId, offset: number): Cursor | undefined {
  const { source } = store;
  const start = nameTokenStart(source, offset);
  if (source[start - 1] !== "&") return undefined;
  const end = nameTokenEnd(source, offset);
  // Letters after the cursor are the reference's only if a semicolon ends them.
  const span = { start: start - 1, end: source[end] === ";" ? end + 1 : offset };
  return { kind: "entity", parent: store.parent(node), span };
}

function inAttribute(store: Store, attribute: NodeId, offset: number): Cursor | undefined {
  const name = nameSpan(store, attribute);
  if (offset <= name.end) {
    return { kind: "attribute-name", element: store.parent(attribute), attribute, span: name };
  }
  const value = valueSpan(store, attribute);
  if (!touches(value, offset)) return undefined;
  const opener = store.source[value.start - 1];
  const quote = opener === '"' || opener === "'" ? opener : "";
  // Where a value with no closing quote ends is a guess, so nothing after the cursor is replaced.
  const span =
    quote === "" || store.source[value.end] === quote ? value : { start: value.start, end: offset };
  return entityAt(store, attribute, offset) ?? { kind: "attribute-value", attribute, quote, span };
}

/** The element or declaration in whose start tag the cursor follows whitespace, or `Id.None`. */
function tagWithRoomAt(store: Store, offset: number): NodeId {
  const last = skipSpaceBack(store.source, offset);
  if (last === offset || last === 0) return Id.None;
  let node = nodeAt(store, last - 1);
  if (store.kind(node) === Kind.Attribute) node = store.parent(node);
  const kind = store.kind(node);
  if (kind !== Kind.Element && kind !== Kind.Declaration) return Id.None;
  const end = startTagEnd(store, node);
  // A tag without its `>` may end before the whitespace.
  return offset < end || (last <= end && !isFinished(store, node)) ? node : Id.None;
}

function markupAt(store: Store, node: NodeId, offset: number): Cursor | undefined {
  const { source } = store;
  const typed = /<(?:!-?|!\[?[A-Z]*|\?[a-z-]*)$/i.exec(
    source.slice(Math.max(0, offset - LONGEST_OPENER), offset),
  );
  if (!typed) return undefined;
  const start = offset - typed[0].length;
  const kind = store.kind(node);
  const isBegun = kind === Kind.Unknown || store.has(node, Flag.Unclosed | Flag.Broken);
  if (kind !== Kind.Text && !(isBegun && store.start(node) === start)) return undefined;
  // The editor has closed the bracket of `<![`.
  const end = typed[0].includes("[") && source[offset] === "]" ? offset + 1 : offset;
  return { kind: "markup", parent: store.parent(node), span: { start, end } };
}

function inText(store: Store, node: NodeId, offset: number): Cursor {
  const parent = store.parent(node);
  if (store.source[offset - 1] === "<") {
    return { kind: "element-name", parent, element: Id.None, span: { start: offset, end: offset } };
  }
  const words = trimmed(store.source, spanOf(store, node));
  const span = touches(words, offset) ? words : { start: offset, end: offset };
  return entityAt(store, node, offset) ?? { kind: "content", parent, span };
}

export function cursorAt(store: Store, offset: number): Cursor | undefined {
  const { source } = store;
  const here = { start: offset, end: offset };
  const node = offset === 0 ? Id.Document : nodeAt(store, offset - 1);
  const kind = store.kind(node);
  if (node === Id.Document) return { kind: "content", parent: node, span: here };
  if (kind === Kind.Attribute) return inAttribute(store, node, offset);

  const word = wordAt(source, offset);
  const roomy = tagWithRoomAt(store, offset);
  if (roomy !== Id.None) {
    const attribute = word.end > offset ? nodeAt(store, offset) : Id.None;
    if (attribute !== Id.None && store.kind(attribute) === Kind.Attribute)
      return inAttribute(store, attribute, offset);
    return { kind: "attribute-name", element: roomy, attribute: Id.None, span: here };
  }
  const markup = markupAt(store, node, offset);
  if (markup) return markup;
  if (kind === Kind.Text) return inText(store, node, offset);

  const parent = store.parent(node);
  if ((kind === Kind.Element || kind === Kind.Unknown) && source.endsWith("</", word.start)) {
    const end = source[word.end] === ">" ? word.end + 1 : word.end;
    return { kind: "end-tag", parent, span: { start: word.start - "</".length, end } };
  }
  const tag = tagHolding(store, offset - 1);
  if (tag && !tag.isEnd) {
    if (touches(tag.name, offset)) {
      // What follows the cursor in an unfinished tag was there before, as text.
      const span = isFinished(store, node) ? tag.name : { start: tag.name.start, end: offset };
      return { kind: "element-name", parent, element: node, span };
    }
    if (offset === tag.end && !store.has(node, Flag.SelfClosing)) {
      return isFinished(store, node) ? { kind: "content", parent: node, span: here } : undefined;
    }
  }
  if (offset < store.end(node))
    return kind === Kind.Reference ? entityAt(store, node, offset) : undefined;
  return store.has(node, Flag.Unclosed) ? undefined : { kind: "content", parent, span: here };
}
