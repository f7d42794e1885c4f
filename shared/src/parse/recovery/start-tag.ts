// Start tags that the quick reader gave up on: those with faults, and those with rare forms
// such as a space around "=" or a name beyond U+FFFF.

import { Flag, Id, Kind, nameEnd, type NodeId } from "#core/tree";
import { checkAttributes } from "../attributes.js";
import type { Parser } from "../parser.js";
import { fix, span } from "../reporter.js";
import { readTagWithCare } from "./tag-reader.js";
import { tooDeep } from "./unclosed.js";

export function bareLessThan(parser: Parser, at: number): number {
  const fixes = [fix('Write "<" as "&lt;"', at, at + 1, "&lt;")];
  const message = 'A bare "<" is not allowed. Write "&lt;", or put a name after it to start a tag.';
  parser.report("bare-less-than", span(at, at + 1), message, { fixes });
  parser.recovery.isCutShort ||= at + 1 === parser.text.length;
  return at + 1;
}

export function oddStartTag(parser: Parser, start: number): number {
  if (parser.depth >= parser.limits.depth) return tooDeep(parser, start);
  const { store, text, last: before } = parser;
  const element = parser.append(Kind.Element, Id.None, start, start);
  let afterName = nameEnd(text, start + 1);

  const next = parser.recovery.find(text, "<", afterName);
  const rest = text.slice(afterName, next < 0 ? text.length : next);
  if (next >= 0 && !rest.includes(">") && text.startsWith("</", next)) {
    const written = text.slice(start + 1, afterName);
    const closing = text.slice(next + 2, nameEnd(text, next + 2));
    if (closing !== "" && written.startsWith(closing) && !/=\s*["']/.test(rest)) {
      // In "<bbold</b>", the lost ">" has joined the name to the text.
      if (closing !== store.name(parser.parent) || closing === written) {
        afterName = start + 1 + closing.length;
      }
    } else if (closing === store.name(parser.parent) && isComparison(parser, before, rest)) {
      store.setKindAndFlags(element, Kind.Text);
      store.setName(element, Id.None);
      store.setEnd(element, start + 1);
      store.hasSplitText = true;
      return bareLessThan(parser, start);
    }
  }

  store.setName(element, store.names.internSlice(text, start + 1, afterName));
  const { end, isSelfClosing, isFinished } = readTagWithCare(parser, element, afterName);
  store.addFlags(element, isSelfClosing ? Flag.Loose | Flag.SelfClosing : Flag.Loose);
  if (isFinished) {
    checkAttributes(parser, element);
  } else {
    // Its name may have run into the text, and whether it has content is anyone's guess.
    parser.names.bind(element);
    parser.recovery.excused.add(element);
  }
  parser.open(element);
  if (isSelfClosing) parser.close(end);
  return end;
}

/** Whether "<name" goes on from text and has no attributes, as in `<if>x<y</if>`. */
function isComparison(parser: Parser, before: NodeId, rest: string): boolean {
  const { store } = parser;
  if (before === Id.None || store.kind(before) !== Kind.Text) return false;
  return !store.has(before, Flag.Blank) && !/=\s*["']/.test(rest);
}
