// Reads text and tags that are written in the usual way, which is nearly all of any document. At a
// surprise in their syntax it stops, and content.ts reads that one thing with care.

import {
  Char,
  characterClasses,
  CharClass,
  Flag,
  Id,
  Kind,
  PREDEFINED_ENTITIES,
  type NodeId,
} from "#core/tree";
import { checkAttributes } from "./attributes.js";
import type { Parser } from "./parser.js";
import { createWindow } from "./window.js";

const PREDEFINED = [...PREDEFINED_ENTITIES.keys()].map((name) =>
  Array.from(`&${name};`, (character) => character.charCodeAt(0)),
);

/** Gives the offset of the first thing that it has not read. It reads nothing from `end` on. */
export const readQuickly = createReader();

/** The arrays are constants of a closure, so that V8 builds their addresses into the code. */
function createReader(): (parser: Parser, at: number, end: number) => number {
  const { units, fill, intern, repeats } = createWindow();
  // The characters on which the versions of XML differ are surprises in both.
  const classes = characterClasses("1.0").slice().fill(0, 0x7f, 0xa0);
  classes[Char.LINE_SEPARATOR] = 0;
  /** All parsers share the window. `stop` is the index at which the last surprise came. */
  const held = { serial: 0, base: 0, length: 0, stop: 0 };

  function read(parser: Parser, at: number, end: number): number {
    const { text, serial } = parser;
    const isInside = held.serial === serial && at >= held.base && at < held.base + held.length;
    for (let needsFill = !isInside; ; needsFill = true) {
      if (needsFill) {
        held.serial = serial;
        held.base = at;
        held.length = fill(text, at, end);
      }
      const { base, length } = held;
      at = base + readWindow(parser, at - base);
      // What the window's end has cut gets a window of its own.
      const wasCut = held.stop >= length - 1 && base + length < end && at > base;
      if (!wasCut && held.serial === serial) return at;
    }
  }

  /**
   * https://www.w3.org/TR/xml/#NT-CharData, #NT-STag, #NT-EmptyElemTag and #NT-ETag. This is one long
   * function because only locals hold its state without a load at each step.
   */
  function readWindow(parser: Parser, at: number): number {
    const { base } = held;
    const { text, store, names, serial } = parser;
    const deepest = parser.limits.depth;
    let start = at;
    reading: for (; ; start = at) {
      let code = units[at];
      if (code !== Char.LESS_THAN) {
        let flags: number = Kind.Text | Flag.Blank;
        while (
          code === Char.SPACE ||
          code === Char.LINE_FEED ||
          code === Char.TAB ||
          code === Char.CARRIAGE_RETURN
        ) {
          if (code === Char.CARRIAGE_RETURN) flags |= Flag.Encoded;
          code = units[++at];
        }
        while (code !== Char.LESS_THAN) {
          flags &= ~Flag.Blank;
          while (classes[code] & CharClass.PlainText) code = units[++at];
          if (code === Char.LESS_THAN) break;
          const length = code === Char.CARRIAGE_RETURN ? 1 : predefinedLength(at);
          if (length === 0) break reading;
          flags |= Flag.Encoded;
          code = units[(at += length)];
        }
        const next = units[at + 1];
        if (next !== Char.SLASH && !(classes[next] & CharClass.NameStart)) break;
        parser.append(flags, Id.None, base + start, base + at);
        start = at;
      }

      code = units[++at];
      if (code === Char.SLASH) {
        if (parser.depth === 0) break;
        const { parent } = parser;
        const { length } = store.name(parent);
        const opener = store.start(parent) - base;
        const close = at + 1 + length;
        if (opener < 0 || close >= held.length || units[close] !== Char.GREATER_THAN) break;
        if (!repeats(opener + 1, at + 1, length)) break;
        parser.close(base + (at = close + 1));
        continue;
      }

      if (!(classes[code] & CharClass.NameStart) || parser.depth >= deepest) break;
      do code = units[++at];
      while (classes[code] & CharClass.Name);
      if (code === 0) break;
      const name = intern(store.names, base, start + 1, at, text);
      const element = store.add(Kind.Element, name, parser.parent, base + start, base + start);
      let needsChecks = !names.isSettled(name);
      let flags = 0;
      let previous: NodeId = Id.None;
      while (code !== Char.GREATER_THAN) {
        const gap = at;
        if (code === Char.SPACE) code = units[++at];
        while (classes[code] & CharClass.Space) {
          flags |= Flag.Loose;
          code = units[++at];
        }
        if (code === Char.GREATER_THAN) {
          flags |= Flag.Loose;
          break;
        }
        if (code === Char.SLASH && units[at + 1] === Char.GREATER_THAN) {
          flags |= Flag.SelfClosing;
          at++;
          break;
        }

        // https://www.w3.org/TR/xml/#NT-Attribute
        const nameStart = at;
        const isNamed = at > gap && classes[code] & CharClass.NameStart;
        while (classes[code] & CharClass.Name) code = units[++at];
        const quote = units[at + 1];
        if (
          !isNamed ||
          code !== Char.EQUALS ||
          (quote !== Char.QUOTE && quote !== Char.APOSTROPHE)
        ) {
          store.count = element;
          break reading;
        }
        const attributeName = intern(store.names, base, nameStart, at, text);
        let kindAndFlags: number = Kind.Attribute;
        for (at++; ;) {
          do code = units[++at];
          while (classes[code] & CharClass.PlainValue);
          if (code === quote) break;
          if (code === Char.LESS_THAN || code === 0) {
            store.count = element;
            break reading;
          }
          if (code !== Char.QUOTE && code !== Char.APOSTROPHE) kindAndFlags |= Flag.Encoded;
        }
        code = units[++at];
        const attribute = store.add(
          kindAndFlags,
          attributeName,
          element,
          base + nameStart,
          base + at,
        );
        if (previous !== Id.None) store.setNextSibling(previous, attribute);
        previous = attribute;
        if (!names.isSettledAndNew(attributeName, element) || kindAndFlags & Flag.Encoded)
          needsChecks = true;
      }
      at++;
      if (parser.last !== Id.None) store.setNextSibling(parser.last, element);
      if (flags) store.addFlags(element, flags);
      if (needsChecks) checkAttributes(parser, element);
      parser.open(element);
      if (flags & Flag.SelfClosing) parser.close(base + at);
      // An entity in a value has been read by another parser.
      if (needsChecks && held.serial !== serial) return at;
    }
    held.stop = at;
    return start;
  }

  /** The length of a reference to a predefined entity at this index, or 0. */
  function predefinedLength(at: number): number {
    for (const reference of PREDEFINED) {
      let length = 0;
      while (length < reference.length && units[at + length] === reference[length]) length++;
      if (length === reference.length) return length;
    }
    return 0;
  }

  return read;
}
