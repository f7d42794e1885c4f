// The errors of an `&` in text or in a value.

import { nameTokenEnd } from "#core/tree";
import type { Parser } from "./parser.js";
import { characterOf, characterReferenceEnd, namedReferenceEnd } from "./reference-syntax.js";
import { excerpt, fix, span } from "./reporter.js";

/** Checks an `&` that does not start a reference to a declared entity, and steps over it. */
export function plainReference(parser: Parser, at: number): number {
  const { text } = parser;
  const { version } = parser.entities;
  const namedEnd = namedReferenceEnd(text, at);
  if (namedEnd > at) return namedEnd;
  const end = characterReferenceEnd(text, at);
  if (end === at) {
    // A reference that the end of the file cuts off is reported with the elements left open.
    const isCut =
      parser.depth > 0 && nameTokenEnd(text, at + (text[at + 1] === "#" ? 2 : 1)) === text.length;
    if (!isCut) reportBareAmpersand(parser, at);
    return at + 1;
  }
  const reference = text.slice(at, end);
  if (characterOf(reference, version) === undefined) {
    parser.report(
      "invalid-character-reference",
      span(at, end),
      `"${excerpt(reference)}" names a character that is not allowed in XML ${version}. Remove it.`,
      { fixes: [fix("Remove the reference", at, end, "")] },
    );
  }
  return end;
}

function reportBareAmpersand(parser: Parser, at: number): void {
  const escape = fix('Write "&" as "&amp;"', at, at + 1, "&amp;");
  const begun = /^&(?:(?:lt|gt|amp|apos|quot)\b(?!=)|#[0-9]+\b|#x[0-9a-fA-F]+\b)/.exec(
    parser.text.slice(at, at + 12),
  );
  if (begun) {
    const end = at + begun[0].length;
    const fixes = [fix('Add ";"', end, end, ";"), escape];
    const message = `The reference "${begun[0]}" is not finished. Add ";".`;
    parser.report("bare-ampersand", span(at, end), message, { fixes });
  } else {
    const message = 'A bare "&" is not allowed. Write "&amp;".';
    parser.report("bare-ampersand", span(at, at + 1), message, { fixes: [escape] });
  }
}
