// The checks of a start tag that most tags can skip, and what the DTD adds to a tag.

import {
  Char,
  CharClass,
  Flag,
  Id,
  Kind,
  markupOf,
  nameSpan,
  normaliseLineEnds,
  valueOf,
  valueSpan,
  writtenValue,
  type AttributeDeclaration,
  type NodeId,
  type OwnMarkup,
} from "#core/tree";
import { collapseSpaces } from "./entities.js";
import { charge, resolveInValue } from "./expansion.js";
import type { Parser } from "./parser.js";
import { isEntityReference } from "./reference-syntax.js";
import { plainReference } from "./references.js";
import { fix, span } from "./reporter.js";

/** Checks an element's attribute values, names and namespaces, and applies the DTD's defaults. */
export function checkAttributes(parser: Parser, element: NodeId): void {
  const { store } = parser;
  let last: NodeId = Id.None;
  for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
    if (store.has(at, Flag.Encoded)) checkValue(parser, at);
    last = at;
  }
  const declared = parser.entities.attributeRules.get(store.name(element));
  if (declared) applyDeclarations(parser, element, last, declared);
  parser.names.checkRepeats(element);
  // An entity's elements get their namespaces from the place where it is used.
  if (!parser.isReplacement) parser.names.enter(element, parser.entities.attributeRules);
}

/** https://www.w3.org/TR/xml/#NT-AttValue */
function checkValue(parser: Parser, attribute: NodeId): void {
  const { text, classes, store } = parser;
  const { start, end } = valueSpan(store, attribute);
  let hasEntities = false;
  let hasLessThan = false;
  for (let at = start; at < end;) {
    const code = text.charCodeAt(at);
    if (classes[code] & CharClass.PlainValue) {
      at++;
    } else if (code === Char.AMPERSAND && isEntityReference(text, at)) {
      hasEntities = true;
      at++;
    } else if (code === Char.AMPERSAND) {
      at = plainReference(parser, at);
    } else {
      if (code === Char.LESS_THAN && !hasLessThan) reportLessThan(parser, at, end);
      hasLessThan ||= code === Char.LESS_THAN;
      at = parser.checkCharacter(at);
    }
  }
  if (!hasEntities && !parser.isReplacement) return;
  // What is not plain from the markup alone is worked out now, while the entities are at hand.
  const value = parser.entities.normalise(
    writtenValue(store, attribute),
    (name, offset) => resolveInValue(parser, name, start + offset),
    (piece) => (parser.isReplacement ? piece : normaliseLineEnds(piece, store.version)),
  );
  store.setOwnMarkup(attribute, { ...markupOf(store, attribute), value });
}

function reportLessThan(parser: Parser, at: number, end: number): void {
  const escaped = parser.text.slice(at, end).replaceAll("<", "&lt;");
  parser.report(
    "less-than-in-value",
    span(at, at + 1),
    '"<" is not allowed in an attribute value. Write "&lt;".',
    { fixes: [fix('Write "<" as "&lt;"', at, end, escaped)] },
  );
}

/** All uses of a default share one `OwnMarkup`. */
const defaultMarkups = new WeakMap<AttributeDeclaration, OwnMarkup>();

/** https://www.w3.org/TR/xml/#sec-attr-defaults, and the normalisation of tokenised types. */
function applyDeclarations(
  parser: Parser,
  element: NodeId,
  last: NodeId,
  declared: ReadonlyMap<string, AttributeDeclaration>,
): void {
  const { store } = parser;
  const written = new Set<string>();
  for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
    written.add(store.name(at));
    if ((declared.get(store.name(at))?.type ?? "CDATA") === "CDATA") continue;
    const value = collapseSpaces(valueOf(store, at));
    if (value !== valueOf(store, at)) store.setOwnMarkup(at, { ...markupOf(store, at), value });
  }
  const where = nameSpan(store, element);
  for (const declaration of parser.entities.defaultsOf(store.name(element))) {
    const { name, value = "" } = declaration;
    if (written.has(name)) continue;
    // Defaults multiply like entities: many of them on many elements make a small file huge.
    if (!charge(parser, name.length + value.length, where)) return;
    const flags = Kind.Attribute | Flag.Defaulted;
    const attribute = store.add(flags, store.names.intern(name), element, where.start, where.end);
    let own = defaultMarkups.get(declaration);
    if (!own) defaultMarkups.set(declaration, (own = { markup: "", value, extra: "" }));
    store.setOwnMarkup(attribute, own);
    if (last !== Id.None) store.setNextSibling(last, attribute);
    last = attribute;
  }
}
