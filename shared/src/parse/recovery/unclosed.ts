// Elements without an end tag. By the time that shows, their later siblings have been read as
// their children, so the tree is mended in place. That changes links only, and ids stay in order.

import {
  columnAfter,
  endTagStart,
  Flag,
  hasEndTag,
  Id,
  indentBefore,
  Kind,
  markupOf,
  nameEnd,
  nameSpan,
  skipSpaceBack,
  startTagEnd,
  type NodeId,
  type Store,
} from "#core/tree";
import type { Parser } from "../parser.js";
import { excerpt, fix, span } from "../reporter.js";

const TAB_SIZE = 8;

export function indentWidth(store: Store, offset: number): number | undefined {
  const indent = indentBefore(store.source, offset);
  return indent === undefined ? undefined : columnAfter(indent, TAB_SIZE);
}

/** Closes the innermost open element, whose end tag has not come, and reports the culprit. */
export function closeUnclosed(parser: Parser): void {
  const { store, recovery } = parser;
  const element = parser.parent;
  const lastChild = parser.last;
  if (!recovery.spend(10)) {
    const end = lastChild === Id.None ? startTagEnd(store, element) : store.end(lastChild);
    store.addFlags(element, Flag.Unclosed);
    parser.close(end);
    return reportUnclosed(parser, element, false);
  }

  parser.close(store.start(element));
  let culprit = element;
  for (let thief; (thief = findThief(parser, culprit)) !== Id.None; culprit = thief) {
    endAfter(parser, culprit, thief);
    store.addFlags(culprit, Flag.Loose);
  }
  const last = lastOwnChild(parser, culprit);
  endAfter(parser, culprit, last);
  store.addFlags(culprit, Flag.Unclosed);
  if (last !== Id.None && store.kind(last) === Kind.Text) dropLayout(store, last);
  const isBlock = last !== Id.None && indentBefore(parser.text, store.start(last)) !== undefined;
  reportUnclosed(parser, culprit, isBlock);
}

/** The line break after an unclosed element's text is layout. It stays in the markup only. */
function dropLayout(store: Store, text: NodeId): void {
  const own = markupOf(store, text);
  const { value } = own;
  const end = skipSpaceBack(value, value.length);
  if (value.includes("\n", end)) store.setOwnMarkup(text, { ...own, value: value.slice(0, end) });
}

/** A child of the same name that took the end tag of `element`, and so lacks its own. */
function findThief(parser: Parser, element: NodeId): NodeId {
  const { store, recovery } = parser;
  if (recovery.excused.has(element)) return Id.None;
  const indent = indentWidth(store, store.start(element));
  for (let at = store.firstChild(element); at !== Id.None; at = store.nextSibling(at)) {
    recovery.spend(1);
    if (store.nameId(at) !== store.nameId(element) || !hasEndTag(store, at)) continue;
    if (recovery.excused.has(at)) return at;
    if (indent === undefined) continue;
    // One that starts in line with the element is its sibling, so the element ended before it.
    if (indentWidth(store, store.start(at)) === indent) break;
    if (indentWidth(store, endTagStart(store, at)) === indent) return at;
  }
  return Id.None;
}

/** The last child that the author meant to be inside `element`. */
function lastOwnChild(parser: Parser, element: NodeId): NodeId {
  const { store } = parser;
  const parent = store.parent(element);
  const isRoot = parent === Id.Document && store.kind(parent) === Kind.Document;
  const indent = indentWidth(store, store.start(element));
  const isIndented = indent !== undefined && indent !== indentWidth(store, store.start(parent));
  let last: NodeId = Id.None;
  let lastText: NodeId = Id.None;
  for (let at = store.firstChild(element); at !== Id.None; at = store.nextSibling(at)) {
    if (store.has(at, Flag.Blank)) continue;
    const kind = store.kind(at);
    if (kind === Kind.Text || kind === Kind.Cdata || kind === Kind.Reference) {
      lastText = at;
    } else if (!isRoot && isIndented) {
      if ((indentWidth(store, store.start(at)) ?? Infinity) <= indent) return last;
    } else if (!isRoot && store.nameId(at) === store.nameId(element)) {
      break;
    }
    last = at;
  }
  // With no indentation to go by, an element that starts with its only text held just that.
  const isField = !isRoot && !isIndented && lastText === store.firstChild(element);
  return isField && lastText !== Id.None ? lastText : last;
}

/** Ends `element` after its child `last`, and makes the children after that its siblings. */
export function endAfter(parser: Parser, element: NodeId, last: NodeId): void {
  const { store } = parser;
  const first = last === Id.None ? store.firstChild(element) : store.nextSibling(last);
  store.setEnd(element, last === Id.None ? startTagEnd(store, element) : store.end(last));
  if (first === Id.None) return;
  let tail = first;
  for (let at = first; at !== Id.None; at = store.nextSibling(at)) {
    store.setParent((tail = at), store.parent(element));
    parser.recovery.spend(1);
  }
  store.setNextSibling(tail, store.nextSibling(element));
  store.setNextSibling(element, first);
  if (last !== Id.None) store.setNextSibling(last, Id.None);
  if (parser.last === element) parser.last = tail;
}

function reportUnclosed(parser: Parser, element: NodeId, isBlock: boolean): void {
  const { store, text } = parser;
  if (parser.recovery.excused.has(element)) return;
  const name = store.name(element);
  const at = skipSpaceBack(text, store.end(element));
  const lead = isBlock ? store.lineBreak + (indentBefore(text, store.start(element)) ?? "") : "";
  const fixes = [fix(`Close <${excerpt(name)}>`, at, at, `${lead}</${name}>`)];
  if (store.firstChild(element) === Id.None) {
    fixes.push(fix(`Make it empty: <${excerpt(name)}/>`, at - 1, at - 1, "/"));
  }
  const message = `The element <${excerpt(name)}> is not closed. Add </${excerpt(name)}>.`;
  parser.report("unclosed-element", nameSpan(store, element), message, { fixes });
}

/** Closes what is open at the end of the text. Several open elements are one fault: it was cut. */
export function closeAtEnd(parser: Parser): void {
  const { store, recovery } = parser;
  const open: NodeId[] = [];
  for (let at = parser.parent; at !== Id.Document; at = store.parent(at)) {
    if (!recovery.excused.has(at)) open.push(at);
  }
  if (!recovery.isCutShort && open.length <= 1) {
    while (parser.depth > 0) closeUnclosed(parser);
    return;
  }
  if (!recovery.isCutShort) reportCutShort(parser, open);
  else if (parser.depth > 0) parser.reporter.doubt(span(0, parser.text.length));
  while (parser.depth > 0) {
    store.addFlags(parser.parent, Flag.Unclosed);
    parser.close(parser.text.length);
  }
}

function reportCutShort(parser: Parser, open: readonly NodeId[]): void {
  const { store, text } = parser;
  const end = skipSpaceBack(text, text.length);
  const innermost = nameSpan(store, open[0]);
  const lineStart = Math.max(text.lastIndexOf("\n", end - 1), text.lastIndexOf("\r", end - 1)) + 1;
  const lastMarkup = Math.max(text.lastIndexOf("<", end - 1), parser.skipSpace(lineStart));
  const tags = open.map((element) => `</${store.name(element)}>`).join("");
  const name = excerpt(store.name(open[0]));
  parser.report(
    "unexpected-end",
    innermost.start >= lineStart ? innermost : span(lastMarkup, end),
    `The file ends inside <${name}>, with ${open.length} elements open. If it is complete, add ${excerpt(tags)}.`,
    {
      related: { ...innermost, message: `<${name}> starts here.` },
      fixes: [fix("Close the open elements", end, end, tags)],
    },
  );
}

export function depthMessage(parser: Parser): string {
  return `Elements nest deeper than the limit of ${parser.limits.depth}. Raise the depth limit to read on.`;
}

/** Stops at the depth limit. The rest of the text is kept as one unknown node. */
export function tooDeep(parser: Parser, start: number): number {
  const { text } = parser;
  parser.append(Kind.Unknown, Id.None, start, text.length);
  parser.report("limit-depth", span(start, nameEnd(text, start + 1)), depthMessage(parser));
  parser.store.hasSplitText = parser.recovery.isCutShort = true;
  return text.length;
}
