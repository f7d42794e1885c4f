// Start tags that are written correctly. At the first surprise, recovery/start-tag.ts reads the
// tag again with care, so nothing here reports a syntax error.

import { Char, CharClass, Flag, HASH_SEED, hashStep, Id, Kind, type NodeId } from "#core/tree";
import { checkAttributes } from "./attributes.js";
import type { Parser } from "./parser.js";
import { oddStartTag } from "./recovery/start-tag.js";
import { tooDeep } from "./recovery/unclosed.js";

/**
 * https://www.w3.org/TR/xml/#NT-STag and #NT-EmptyElemTag. This is one long function because a
 * scan yields an offset, a hash and flags, and only locals hold those without an allocation.
 */
export function startTag(parser: Parser, start: number): number {
  if (parser.depth >= parser.limits.depth) return tooDeep(parser, start);
  const { text, classes, store, names } = parser;
  // With a character in hand at every step, one test against `last` guards each read.
  const last = text.length - 1;
  let at = start + 1;
  let code = text.charCodeAt(at);
  let hash = HASH_SEED;
  while (classes[code] & CharClass.Name && at < last) {
    hash = hashStep(hash, code);
    code = text.charCodeAt(++at);
  }
  const name = store.names.internHashed(text, start + 1, at, hash);
  const before = parser.last;
  const element = parser.append(Kind.Element, name, start, start);
  let needsChecks = !names.isSettled(name);
  let flags = 0;
  let previous: NodeId = Id.None;

  while (code !== Char.GREATER_THAN) {
    const gap = at;
    if (code === Char.SPACE && at < last) code = text.charCodeAt(++at);
    while (classes[code] & CharClass.Space && at < last) {
      flags |= Flag.Loose;
      code = text.charCodeAt(++at);
    }
    if (code === Char.GREATER_THAN) {
      flags |= Flag.Loose;
      break;
    }
    if (code === Char.SLASH && at < last && text.charCodeAt(at + 1) === Char.GREATER_THAN) {
      flags |= Flag.SelfClosing;
      at++;
      break;
    }
    if (at === gap || !(classes[code] & CharClass.NameStart)) {
      return oddStartTag(parser, element, before);
    }

    // https://www.w3.org/TR/xml/#NT-Attribute
    const nameStart = at;
    hash = HASH_SEED;
    while (classes[code] & CharClass.Name && at < last) {
      hash = hashStep(hash, code);
      code = text.charCodeAt(++at);
    }
    const quote = at < last ? text.charCodeAt(at + 1) : 0;
    if (code !== Char.EQUALS || (quote !== Char.QUOTE && quote !== Char.APOSTROPHE)) {
      return oddStartTag(parser, element, before);
    }
    const attributeName = store.names.internHashed(text, nameStart, at, hash);
    let kindAndFlags: number = Kind.Attribute;
    for (at += '="'.length; at < last; at++) {
      code = text.charCodeAt(at);
      if (classes[code] & CharClass.PlainValue) continue;
      if (code === quote || code === Char.LESS_THAN) break;
      if (code !== Char.QUOTE && code !== Char.APOSTROPHE) kindAndFlags |= Flag.Encoded;
    }
    if (at >= last || code !== quote) return oddStartTag(parser, element, before);
    code = text.charCodeAt(++at);

    const attribute = store.add(kindAndFlags, attributeName, element, nameStart, at);
    if (previous !== Id.None) store.setNextSibling(previous, attribute);
    previous = attribute;
    if (!names.isSettledAndNew(attributeName, element) || kindAndFlags & Flag.Encoded) {
      needsChecks = true;
    }
  }

  store.addFlags(element, flags);
  if (needsChecks) checkAttributes(parser, element);
  parser.open(element);
  if (flags & Flag.SelfClosing) parser.close(at + 1);
  return at + 1;
}
