// The markup of a node, piece by piece, whether it comes from the source or from an `OwnMarkup`.
//
// An element without `Flag.OwnMarkup` is one slice of the source. So whoever changes a node must
// first give it and each of its ancestors an `OwnMarkup`, from `markupOf`.

import { Flag, Id, Kind, type NodeId } from "./kinds.js";
import { attributesEnd, endTagStart, nameSpan, startTagEnd } from "./spans.js";
import type { OwnMarkup, Store } from "./store.js";
import { valueOf } from "./values.js";

/** Whether the node's markup is a start tag with attributes. */
export function hasTag(kind: Kind): boolean {
  return kind === Kind.Element || kind === Kind.Declaration;
}

/** The whole markup of a leaf or a reference, or an attribute's `name="value"`. */
export function leafMarkup(store: Store, node: NodeId): string {
  if (store.has(node, Flag.OwnMarkup)) return store.ownMarkup(node).markup;
  return store.source.slice(store.start(node), store.end(node));
}

/** What separates an attribute from the name or the attribute before it. */
export function attributeLead(store: Store, attribute: NodeId): string {
  if (store.has(attribute, Flag.OwnMarkup)) return store.ownMarkup(attribute).extra;
  const before = attribute - 1;
  const isFirst = store.kind(before) !== Kind.Attribute;
  const start = isFirst ? nameSpan(store, before).end : store.end(before);
  return store.source.slice(start, store.start(attribute));
}

/** What follows the last attribute of a start tag: `>`, ` />`, `?>`. */
export function tagClose(store: Store, node: NodeId): string {
  if (store.has(node, Flag.OwnMarkup)) return store.ownMarkup(node).markup;
  return store.source.slice(attributesEnd(store, node), startTagEnd(store, node));
}

export function startTag(store: Store, node: NodeId): string {
  if (!store.has(node, Flag.OwnMarkup)) {
    return store.source.slice(store.start(node), startTagEnd(store, node));
  }
  let tag = (store.kind(node) === Kind.Declaration ? "<?" : "<") + store.name(node);
  for (let at = store.firstAttribute(node); at !== Id.None; at = store.nextSibling(at)) {
    tag += attributeLead(store, at) + leafMarkup(store, at);
  }
  return tag + tagClose(store, node);
}

/** An element's end tag, or `""` if it has none. */
export function endTag(store: Store, element: NodeId): string {
  if (store.has(element, Flag.OwnMarkup)) return store.ownMarkup(element).extra;
  return store.source.slice(endTagStart(store, element), store.end(element));
}

/** How the node is written now, in a form that needs neither its source nor its store. */
export function markupOf(store: Store, node: NodeId): OwnMarkup {
  if (store.has(node, Flag.OwnMarkup)) return store.ownMarkup(node);
  const kind = store.kind(node);
  if (kind === Kind.Document || kind === Kind.Fragment) return { markup: "", value: "", extra: "" };
  if (hasTag(kind)) return tagsOf(store, node);
  return {
    markup: leafMarkup(store, node),
    value: valueOf(store, node),
    extra: kind === Kind.Attribute ? attributeLead(store, node) : "",
  };
}

/** By store and name. Nearly all elements of a name end their tags alike, and can share one record. */
const lastTags = new WeakMap<Store, OwnMarkup[]>();

function tagsOf(store: Store, node: NodeId): OwnMarkup {
  const [markup, extra] = [tagClose(store, node), endTag(store, node)];
  let known = lastTags.get(store);
  if (!known) lastTags.set(store, (known = []));
  const last = known[store.nameId(node)] as OwnMarkup | undefined;
  if (last?.markup === markup && last.extra === extra) return last;
  return (known[store.nameId(node)] = { markup, value: "", extra });
}
