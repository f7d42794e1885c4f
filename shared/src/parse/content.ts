// The parser's main loop, and character data.

import { Char, CharClass, Flag, Id, Kind, nameEnd, standsAt } from "#core/tree";
import { cdataSection, comment, instruction, unknownMarkup } from "./delimited.js";
import { doctype } from "./dtd/doctype.js";
import { entityReference } from "./expansion.js";
import type { Parser } from "./parser.js";
import { readQuickly } from "./quick.js";
import { oddEndTag } from "./recovery/end-tag.js";
import { bareLessThan, oddStartTag } from "./recovery/start-tag.js";
import { closeAtEnd } from "./recovery/unclosed.js";
import { isEntityReference } from "./reference-syntax.js";
import { plainReference } from "./references.js";
import { fix, span } from "./reporter.js";

/** https://www.w3.org/TR/xml/#NT-content, from `at` to the end of the text. */
export function content(parser: Parser, at: number): void {
  contentUpTo(parser, at, parser.text.length);
  closeAtEnd(parser);
}

/** Reads what starts before `end`, and gives the offset after that. */
export function contentUpTo(parser: Parser, at: number, end: number): number {
  const { text } = parser;
  while (at < end && (at = readQuickly(parser, at, end)) < end) {
    if (text.charCodeAt(at) !== Char.LESS_THAN || at + 1 === text.length)
      at = characterData(parser, at);
    else if (text.charCodeAt(at + 1) === Char.SLASH) at = endTag(parser, at);
    else at = otherMarkup(parser, at);
  }
  return at;
}

function otherMarkup(parser: Parser, at: number): number {
  const { text } = parser;
  if (text.startsWith("<!--", at)) return comment(parser, at);
  if (text.startsWith("<![CDATA[", at)) return cdataSection(parser, at);
  if (text.startsWith("<?", at)) return instruction(parser, at);
  if (text.slice(at, at + 9).toUpperCase() === "<!DOCTYPE") return doctype(parser, at);
  if (text.startsWith("<!", at)) return unknownMarkup(parser, at);
  return startsMarkup(text, at) ? oddStartTag(parser, at) : characterData(parser, at);
}

function startsMarkup(text: string, lessThan: number): boolean {
  return /[/!?]/.test(text.charAt(lessThan + 1)) || nameEnd(text, lessThan + 1) > lessThan + 1;
}

/** https://www.w3.org/TR/xml/#NT-ETag. The name is only compared with the one that is due. */
function endTag(parser: Parser, at: number): number {
  if (parser.depth > 0) {
    const { text } = parser;
    const name = parser.store.name(parser.parent);
    const close = at + "</".length + name.length;
    if (
      close < text.length &&
      text.charCodeAt(close) === Char.GREATER_THAN &&
      standsAt(name, text, at + "</".length)
    ) {
      parser.close(close + 1);
      return close + 1;
    }
  }
  return oddEndTag(parser, at);
}

/** https://www.w3.org/TR/xml/#NT-CharData */
function characterData(parser: Parser, start: number): number {
  const { text, classes } = parser;
  let flags = Kind.Text | Flag.Blank;
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === Char.LESS_THAN && startsMarkup(text, at)) break;
    if (code === Char.AMPERSAND && isEntityReference(text, at)) {
      if (at > start) parser.append(flags, Id.None, start, at);
      return entityReference(parser, at);
    }
    const bits = classes[code];
    if (!(bits & CharClass.Space) || code > Char.SPACE) flags &= ~Flag.Blank;
    if (bits & CharClass.PlainText) {
      at++;
      // Nothing in a text that is no longer blank needs the checks above, until the next stop.
      if (!(flags & Flag.Blank)) {
        while (at < text.length && classes[text.charCodeAt(at)] & CharClass.PlainText) at++;
      }
    } else {
      if (code === Char.AMPERSAND || bits & CharClass.Space) flags |= Flag.Encoded;
      at = specialCharacter(parser, at);
    }
  }
  parser.append(flags, Id.None, start, at);
  return at;
}

function specialCharacter(parser: Parser, at: number): number {
  const code = parser.text.charCodeAt(at);
  if (code === Char.AMPERSAND) return plainReference(parser, at);
  if (code === Char.LESS_THAN) return bareLessThan(parser, at);
  if (code === Char.RIGHT_BRACKET && parser.text.startsWith("]]>", at)) {
    const message = '"]]>" is not allowed in text. Write "]]&gt;".';
    const fixes = [fix('Write ">" as "&gt;"', at + 2, at + 3, "&gt;")];
    parser.report("cdata-end-in-text", span(at, at + 3), message, { fixes });
  }
  return parser.checkCharacter(at);
}
