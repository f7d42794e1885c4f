// Whole results as text: for the clipboard, and as a document of their own.

import type { ExportForm } from "#core/protocol";
import {
  attributesOf,
  declarationsInScope,
  endTag,
  firstChildOfKind,
  Flag,
  Id,
  indentBefore,
  Kind,
  startTag,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import { kindOf, stringValueOf, type Item } from "#core/xpath/model";
import { isLocated, markupOf } from "./describe.js";
import { attributeMarkup, escapeMarkup } from "./escape.js";
import { ExportLines } from "./results-document.js";
import { evaluateIn, type Scope } from "./scope.js";
import type { Subject } from "./subject.js";

/** A start tag that needs no DTD: references expanded and defaults written out. */
function plainStartTag(store: Store, element: NodeId): string {
  const attributes = [...attributesOf(store, element)];
  const needsDtd = (at: NodeId): boolean =>
    store.has(at, Flag.Defaulted | Flag.OwnMarkup | Flag.Encoded);
  if (!attributes.some(needsDtd)) return startTag(store, element);
  const written = attributes.map((at) => ` ${attributeMarkup(store.name(at), valueOf(store, at))}`);
  return `<${store.name(element)}${written.join("")}${store.has(element, Flag.SelfClosing) ? "/>" : ">"}`;
}

/** An element's markup with what the DTD supplies written out. */
function expandedMarkup(store: Store, element: NodeId): string {
  const pieces: string[] = [];
  for (let at = element; ; at = store.nextSibling(at)) {
    for (; ; at = store.firstChild(at)) {
      const kind = store.kind(at);
      const isLeaf = store.firstChild(at) === Id.None;
      if (kind === Kind.Element) pieces.push(plainStartTag(store, at));
      else if (kind === Kind.Text) pieces.push(escapeMarkup(valueOf(store, at)));
      else if (kind === Kind.Cdata) pieces.push(`<![CDATA[${valueOf(store, at)}]]>`);
      else if (isLeaf) pieces.push(markupOf(store, at));
      if (isLeaf) break;
    }
    for (; ; at = store.parent(at)) {
      if (store.kind(at) === Kind.Element) pieces.push(endTag(store, at));
      if (at === element) return pieces.join("");
      if (store.nextSibling(at) !== Id.None) break;
    }
  }
}

/** An element that means the same outside its document: with the namespaces that it inherits. */
function standalone(store: Store, element: NodeId): string {
  const markup = store.dtd ? expandedMarkup(store, element) : markupOf(store, element);
  const inherited = [...declarationsInScope(store, element)]
    .filter(
      ([prefix, at]) => store.parent(at) !== element && markup.includes(prefix && `${prefix}:`),
    )
    .map(([, at]) => ` ${attributeMarkup(store.name(at), valueOf(store, at))}`);
  const nameEnd = "<".length + store.name(element).length;
  return markup.slice(0, nameEnd) + inherited.join("") + markup.slice(nameEnd);
}

function asContent(store: Store, item: Item): string {
  const kind = kindOf(store, item);
  let name = typeof item === "object" && item.kind === "namespace" ? item.prefix : undefined;
  if (typeof item === "number") {
    if (kind === "comment" || kind === "processing-instruction")
      return `  ${markupOf(store, item)}`;
    const element = kind === "document" ? firstChildOfKind(store, item, Kind.Element) : item;
    if (element !== Id.None && store.kind(element) === Kind.Element) {
      const markup = standalone(store, element);
      // Its inner lines keep their indentation, since that is content. The first is put in line.
      const indent = markup.includes("\n") && indentBefore(store.source, store.start(element));
      return (typeof indent === "string" ? indent : "  ") + markup;
    }
    if (kind === "attribute") name = store.name(item);
  }
  const label = name === undefined ? "" : ` ${attributeMarkup("name", name)}`;
  return `  <${kind}${label}>${escapeMarkup(stringValueOf(store, item))}</${kind}>`;
}

/** One document's share of an export, each item on a new line. */
export function exportItems(
  subject: Subject,
  scope: Scope,
  request: { readonly expression: string; readonly form: ExportForm; readonly index?: number },
): string[] {
  const { expression, form, index } = request;
  const { items } = evaluateIn(scope, expression);
  const text = new ExportLines();
  for (const found of index === undefined ? items : items.slice(index, index + 1)) {
    const [home, item] = subject.locate(found);
    const { store } = home;
    if (form === "values") text.add(stringValueOf(store, item));
    else if (form === "document") text.add(asContent(store, item));
    else if (isLocated(item)) text.add(home.pathsFor(scope.options).pathOf(item));
  }
  return text.lines;
}
