// What nodes mean, as the XML specification has it, worked out from what was written.

import { skipSpace } from "./characters.js";
import { Flag, Id, Kind, type NodeId } from "./kinds.js";
import type { NameId } from "./names.js";
import { decodeReferences, normaliseLineEnds, whitespaceToSpaces } from "./references.js";
import { nameSpan, valueSpan } from "./spans.js";
import type { Store } from "./store.js";
import { nextInSubtree } from "./walk.js";

/** What a leaf holds between its delimiters, exactly as written. */
export function writtenValue(store: Store, node: NodeId): string {
  const { source } = store;
  const start = store.start(node);
  const end = store.end(node);
  const before = (closer: string): number =>
    store.has(node, Flag.Unclosed) ? end : end - closer.length;
  switch (store.kind(node)) {
    case Kind.Text:
    case Kind.Unknown:
      return source.slice(start, end);
    case Kind.Cdata:
      return source.slice(start + "<![CDATA[".length, before("]]>"));
    case Kind.Comment:
      return source.slice(start + "<!--".length, before("-->"));
    case Kind.Instruction:
      return source.slice(skipSpace(source, nameSpan(store, node).end), before("?>"));
    case Kind.Attribute: {
      const span = valueSpan(store, node);
      return source.slice(span.start, span.end);
    }
    default:
      return "";
  }
}

/** The value of an attribute, text, CDATA section, comment or instruction; `""` for other nodes. */
export function valueOf(store: Store, node: NodeId): string {
  if (!store.has(node, Flag.OwnMarkup | Flag.Encoded | Flag.Broken)) {
    // The two commonest cases of a query, without a look at anything but the node's own cells.
    const kind = store.kind(node);
    if (kind === Kind.Text) return store.source.slice(store.start(node), store.end(node));
    if (kind === Kind.Attribute && !store.has(node, Flag.Loose)) {
      const start = store.start(node) + store.name(node).length + '="'.length;
      return store.source.slice(start, store.end(node) - 1);
    }
  }
  if (store.has(node, Flag.OwnMarkup)) return store.ownMarkup(node).value;
  const text = normaliseLineEnds(writtenValue(store, node), store.version);
  const kind = store.kind(node);
  if (kind === Kind.Attribute) return decodeReferences(whitespaceToSpaces(text));
  return kind === Kind.Text ? decodeReferences(text) : text;
}

/** XPath's string value: all the character data inside an element, or a leaf's own value. */
export function stringValue(store: Store, node: NodeId): string {
  const kind = store.kind(node);
  const isRoot = kind === Kind.Document;
  if (!isRoot && kind !== Kind.Element && kind !== Kind.Reference && kind !== Kind.Fragment) {
    return valueOf(store, node);
  }
  let text = "";
  for (let at = store.firstChild(node); at !== Id.None; at = nextInSubtree(store, at, node)) {
    const inner = store.kind(at);
    if (inner !== Kind.Text && inner !== Kind.Cdata) continue;
    // Whitespace around the root element is layout that the data model does not have.
    if (!isRoot || store.parent(at) !== node) text += valueOf(store, at);
  }
  return text;
}

/** An element's or a declaration's attribute with this qualified name, or `Id.None`. */
export function findAttribute(store: Store, node: NodeId, name: string): NodeId {
  if (store.firstAttribute(node) === Id.None) return Id.None;
  return attributeNamed(store, node, store.names.find(name));
}

/** The same for a name that has been looked up. */
export function attributeNamed(store: Store, node: NodeId, name: NameId): NodeId {
  let at = store.firstAttribute(node);
  while (at !== Id.None && store.nameId(at) !== name) at = store.nextSibling(at);
  return at;
}

export function attributeValue(store: Store, node: NodeId, name: string): string | undefined {
  const attribute = findAttribute(store, node, name);
  return attribute === Id.None ? undefined : valueOf(store, attribute);
}
