// End tags that are not simply the one that is due. One that does not match is misspelt, or is
// stray, or closes an outer element. The next end tag, the likeness of the names and the
// indentation tell which.

import {
  Flag,
  Id,
  indentBefore,
  Kind,
  nameEnd,
  nameSpan,
  nameTokenEnd,
  type Fix,
  type NodeId,
  type Span,
} from "#core/tree";
import type { Parser } from "../parser.js";
import { excerpt, fix, span } from "../reporter.js";
import { areAlike } from "./likeness.js";
import { nextClosing, nextEndTag } from "./look-ahead.js";
import { closeSlashless } from "./lost-slash.js";
import { closeUnclosed } from "./unclosed.js";

interface EndTag extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  /** Its syntax is wrong, and that has been reported. */
  readonly isReported: boolean;
}

export function oddEndTag(parser: Parser, start: number): number {
  const { store } = parser;
  const tag = readEndTag(parser, start);
  const top = parser.parent;
  if (parser.depth === 0) return stray(parser, tag);
  if (tag.name !== store.name(top)) {
    const outer = openElementNamed(parser, tag.name);
    const verdict = judge(parser, tag, outer);
    if (verdict === "stray") return stray(parser, tag, outer);
    if (verdict === "misspelt") reportMisspelt(parser, tag);
    else closeUpTo(parser, outer);
  }
  store.addFlags(parser.parent, Flag.Loose);
  parser.close(tag.end);
  return tag.end;
}

function closeUpTo(parser: Parser, outer: NodeId): void {
  while (parser.parent !== outer) {
    if (parser.store.parent(parser.parent) === outer || !closeSlashless(parser))
      closeUnclosed(parser);
  }
}

function readEndTag(parser: Parser, start: number): EndTag {
  const { text, recovery, store } = parser;
  const nameStart = start + "</".length;
  let afterName = nameTokenEnd(text, nameStart);
  const make = (end: number, isReported: boolean, from = nameStart): EndTag => {
    const name = text.slice(from, afterName);
    return { start, end, name, nameSpan: span(from, afterName), isReported };
  };
  const next = parser.skipSpace(afterName);
  if (text[next] === ">") return make(next + 1, false);

  const close = recovery.tagEnd(text, next);
  const markup = recovery.find(text, "<", next);
  const isClosed = close >= 0 && close - next < 200;
  if (isClosed && !/[\r\n]/.test(text.slice(afterName, close))) {
    const from = afterName === nameStart ? next : nameStart;
    afterName = nameEnd(text, from);
    const tag = make(close + 1, true, from);
    const mended = `</${tag.name}>`;
    const message = `An end tag holds only its name. Write "${excerpt(mended)}".`;
    const fixes = [fix(`Write "${excerpt(mended)}"`, start, tag.end, mended)];
    parser.report("malformed-tag", tag, message, { fixes });
    return tag;
  }

  // In "</band more", the lost ">" has joined the name to the text.
  const due = store.name(parser.parent);
  if (due !== "" && text.startsWith(due, nameStart)) afterName = nameStart + due.length;
  const tag = make(afterName, true);
  const isLast = markup < 0 && parser.depth > 1;
  recovery.isCutShort ||= markup < 0;
  const mended = `</${due.startsWith(tag.name) ? due : tag.name}>`;
  parser.report(
    isLast ? "unexpected-end" : "unclosed-tag",
    tag,
    `The end tag is not finished${isLast ? ", and the file ends there" : ""}. Write "${excerpt(mended)}".`,
    { fixes: mended === "</>" ? [] : [fix(`Write "${excerpt(mended)}"`, start, tag.end, mended)] },
  );
  return tag;
}

function openElementNamed(parser: Parser, text: string): NodeId {
  const { store, recovery } = parser;
  const name = store.names.find(text);
  if (name === Id.None) return Id.None;
  const searched = recovery.notOpenBefore.get(name) ?? 1;
  for (let at = parser.parent; at >= searched; at = store.parent(at)) {
    if (store.nameId(at) === name) return at;
  }
  recovery.notOpenBefore.set(name, store.count);
  return Id.None;
}

/** Whether the end tag stands where that of `element` belongs: on its line, or under its start. */
function linesUp(parser: Parser, tag: EndTag, element: NodeId): boolean {
  const { text, store } = parser;
  const start = store.start(element);
  const indent = indentBefore(text, start);
  const own = indentBefore(text, tag.start);
  if (indent === undefined || own !== undefined) return indent !== undefined && own === indent;
  return tag.start - start < 2000 && !/[\r\n]/.test(text.slice(start, tag.start));
}

function judge(parser: Parser, tag: EndTag, outer: NodeId): "misspelt" | "stray" | "outer" {
  const { store, recovery } = parser;
  const top = parser.parent;
  const due = store.name(top);
  if (tag.name === "" && tag.isReported) return "stray";
  if (recovery.excused.has(top) && due.startsWith(tag.name) && outer === Id.None) return "misspelt";
  if (!recovery.spend(100)) return outer === Id.None ? "stray" : "outer";

  // Each reading predicts the next end tag. The document has no name, and predicts the end.
  const next = nextClosing(parser, tag.end);
  const ifMisspelt = store.name(store.parent(top));
  const isAlike = areAlike(tag.name, due);
  if (outer === Id.None) {
    if (next === undefined || (next === due && next === ifMisspelt)) {
      const isInline = indentBefore(parser.text, tag.start) === undefined && next === undefined;
      return isAlike || isInline || linesUp(parser, tag, top) ? "misspelt" : "stray";
    }
    return next === due ? "stray" : "misspelt";
  }
  if (next === undefined || next === store.name(store.parent(outer))) {
    const isOwn = linesUp(parser, tag, top) && !linesUp(parser, tag, outer);
    const canBeMisspelt = next === ifMisspelt || (next === undefined && isAlike);
    return canBeMisspelt && isOwn && !recovery.excused.has(top) ? "misspelt" : "outer";
  }
  return next === ifMisspelt ? "misspelt" : next === due ? "stray" : "outer";
}

function reportMisspelt(parser: Parser, tag: EndTag): void {
  const { store } = parser;
  const element = parser.parent;
  const due = store.name(element);
  if (tag.isReported || parser.recovery.excused.has(element)) return;
  const start = nameSpan(store, element);
  // A slip in the start tag's prefix has its error already.
  if (areAlike(due, tag.name) && parser.reporter.hasWithin(start)) {
    return parser.reporter.doubt(start);
  }

  const end = tag.name === "" ? tag : tag.nameSpan;
  const [opened, closed] = [`<${excerpt(due)}>`, `</${excerpt(tag.name)}>`];
  const { nameSpan: written } = tag;
  const toStart = fix(`Change the end tag to </${excerpt(due)}>`, written.start, written.end, due);
  const toEnd = fix(
    `Change the start tag to <${excerpt(tag.name)}>`,
    start.start,
    start.end,
    tag.name,
  );
  if (isStartAtFault(parser, tag)) {
    const message = `The start tag ${opened} does not match its end tag ${closed}. Write <${excerpt(tag.name)}>.`;
    const related = { ...end, message: `The end tag ${closed} is here.` };
    parser.report("mismatched-end-tag", start, message, { related, fixes: [toEnd, toStart] });
  } else {
    const message = `The end tag ${closed} does not match the start tag ${opened}. Write </${excerpt(due)}>.`;
    const related = { ...start, message: `The start tag ${opened} is here.` };
    const fixes = nameEnd(tag.name, 0) > 0 ? [toStart, toEnd] : [toStart];
    parser.report("mismatched-end-tag", end, message, { related, fixes });
  }
}

/** The names are alike, and the DTD or another element has the end tag's but not the start tag's. */
function isStartAtFault(parser: Parser, tag: EndTag): boolean {
  const { store, text, recovery } = parser;
  const element = parser.parent;
  const due = store.name(element);
  if (!areAlike(due, tag.name) || !recovery.spend(text.length / 20)) return false;
  const isKnown = (name: string): boolean =>
    store.dtd?.name === name ||
    store.dtd?.elements.has(name) ||
    text.includes(`</${name}>`, tag.end) ||
    text.lastIndexOf(`</${name}>`, tag.start - 1) >= 0;
  return isKnown(tag.name) && !isKnown(due);
}

/** For `<b><i></b></i>`: the end tags up to that of `outer` are all there, in the wrong order. */
function swapWithNext(parser: Parser, tag: EndTag, outer: NodeId): Fix[] | undefined {
  const { store } = parser;
  const places = [tag.nameSpan];
  const names: string[] = [];
  for (let open = parser.parent, from = tag.end; open !== outer; open = store.parent(open)) {
    const next = nextEndTag(parser, from);
    if (next?.name !== store.name(open)) return undefined;
    places.push(span(next.at, (from = next.at + next.name.length)));
    names.push(next.name);
  }
  // If the outer element has another end tag, this one is simply too many.
  const after = nextClosing(parser, places[places.length - 1].end);
  if (after === tag.name && store.name(store.parent(outer)) !== tag.name) return undefined;
  const edits = [...names, tag.name].map((text, index) => ({ ...places[index], text }));
  const [own, last] = [excerpt(tag.name), excerpt(names[names.length - 1])];
  const title =
    names.length > 1 ? `Move </${own}> after </${last}>` : `Swap </${own}> and </${last}>`;
  return [{ title, edits }];
}

/** Keeps an end tag that closes nothing as unknown markup. `outer` is an open element of its name. */
function stray(parser: Parser, tag: EndTag, outer: NodeId = Id.None): number {
  const { store, recovery, parent: top } = parser;
  store.hasSplitText = true;
  parser.append(Kind.Unknown, Id.None, tag.start, tag.end);
  // A bare "</" is an end tag being typed; crossed tags are one fault, not also an unclosed element.
  if (tag.name === "") recovery.excused.add(top);
  if (outer !== Id.None) recovery.excused.add(outer);
  if (tag.isReported) return tag.end;

  const name = excerpt(tag.name);
  const open = excerpt(store.name(top));
  const message =
    outer === Id.None
      ? `The end tag </${name}> has no start tag. Remove it, or add <${name}> before it.`
      : `The end tag </${name}> comes while <${open}> is still open. Close <${open}> first, or remove it.`;
  const removal = fix(`Remove </${name}>`, tag.start, tag.end, "");
  parser.report("stray-end-tag", tag.name === "" ? tag : tag.nameSpan, message, {
    related:
      parser.depth > 0
        ? { ...nameSpan(store, top), message: `The open element is <${open}>.` }
        : undefined,
    fixes: outer === Id.None ? [removal] : (swapWithNext(parser, tag, outer) ?? [removal]),
  });
  return tag.end;
}
