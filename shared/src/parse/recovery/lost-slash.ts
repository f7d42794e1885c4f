import { firstChildOfKind, Flag, Id, Kind, nameSpan, skipSpaceBack, startTagEnd } from "#core/tree";
import type { Parser } from "../parser.js";
import { excerpt, fix, span } from "../reporter.js";
import { endAfter, indentWidth } from "./unclosed.js";

/**
 * In `<b>text<b>`, the second tag is an end tag that lost its "/". If the two innermost open
 * elements look like that, this closes both, with one error.
 */
export function closeSlashless(parser: Parser): boolean {
  const { store, recovery, parent: tag } = parser;
  const element = store.parent(tag);
  const name = store.name(tag);
  const start = store.start(tag);
  const end = start + name.length + "<>".length;
  if (store.nameId(element) !== store.nameId(tag) || parser.text[end - 1] !== ">") return false;
  const first = store.firstChild(tag);
  const hasText =
    first !== Id.None && store.kind(first) === Kind.Text && !store.has(first, Flag.Blank);
  const isEmpty = skipSpaceBack(parser.text, start) <= startTagEnd(store, element);
  const indent = indentWidth(store, start);
  const isInPlace = indent === undefined || indent === indentWidth(store, store.start(element));
  if (hasText || isEmpty || !isInPlace || !recovery.spend(10)) return false;
  const child = firstChildOfKind(store, tag, Kind.Element);
  const childIndent = child === Id.None ? 0 : (indentWidth(store, store.start(child)) ?? Infinity);
  if (indent !== undefined && childIndent > indent) return false;

  parser.close(end);
  endAfter(parser, tag, Id.None);
  store.setKindAndFlags(tag, Kind.Unknown);
  store.setName(tag, Id.None);
  store.hasSplitText = true;
  parser.close(end);
  endAfter(parser, element, tag);
  store.addFlags(element, Flag.Unclosed);
  const shown = excerpt(name);
  const message = `This opens a second <${shown}> where the first should end. Write </${shown}>.`;
  parser.report("mismatched-end-tag", span(start + 1, end - 1), message, {
    related: { ...nameSpan(store, element), message: `The start tag <${shown}> is here.` },
    fixes: [fix(`Change it to </${shown}>`, start + 1, start + 1, "/")],
  });
  return true;
}
