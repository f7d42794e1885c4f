// One slip, such as a leftover "-->", makes an element of pure data hold text, and so freezes it.

import {
  childrenOf,
  Flag,
  Id,
  indentBefore,
  Kind,
  skipSpace,
  skipSpaceBack,
  XSLT,
  namespaceOf,
  firstChildOfKind,
  type NodeId,
  type Problem,
  type Store,
} from "#core/tree";
import { Content, ContentKinds, isCharacterData } from "../content-kinds.js";
import { resolveStyle } from "../settings.js";
import type { FormatStyle } from "../style.js";
import { mixedContentOf } from "./mixed.js";
import { Roles } from "./roles.js";

const LEFTOVER = /^(?:-{1,2}>|[/?]?>{1,2})$/;
const INVISIBLE = /^[\s\u200b-\u200f\u2060]+$/;
/** Any other character might be meant, like the sign in a sum or a full stop. */
const KEYSTROKE = /^[!-~]$/;
const FEWEST_CHILDREN_AROUND_A_KEYSTROKE = 3;
const MOST_REPORTED = 100;

/** How many child elements there are, if each starts a line and `text` is all the text. */
function dataAround(store: Store, text: NodeId): number {
  let count = 0;
  for (const child of childrenOf(store, store.parent(text))) {
    const kind = store.kind(child);
    if (child !== text && isCharacterData(kind) && !store.has(child, Flag.Blank)) return 0;
    if (kind !== Kind.Element) continue;
    const start = store.start(child);
    const followsText = store.end(text) === start && /[\r\n]/.test(markupOf(store, text));
    if (!followsText && indentBefore(store.source, start) === undefined) return 0;
    count++;
  }
  return count;
}

function markupOf(store: Store, text: NodeId): string {
  return store.source.slice(store.start(text), store.end(text));
}

function problemAt(store: Store, text: NodeId, start: number, end: number): Problem {
  const { source } = store;
  const stray = source.slice(start, end);
  const code = stray.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  const shown = INVISIBLE.test(stray) ? `invisible character U+${code}` : `"${stray}"`;
  // On a line of its own, the line goes with it.
  const indent = indentBefore(source, start);
  const rest = /^[ \t]*(?:\r\n?|\n)/.exec(source.slice(end, store.end(text)))?.[0];
  const removal =
    indent !== undefined && rest !== undefined
      ? { start: start - indent.length, end: end + rest.length }
      : { start, end };
  return {
    code: "stray-text",
    message: `The ${shown} is the only text among these elements, and keeps them from being formatted.`,
    structural: false,
    start,
    end,
    fixes: [{ title: `Remove the ${shown}`, edits: [{ ...removal, text: "" }] }],
  };
}

/** The stray characters of a parsed document. */
export function strayText(store: Store, style?: FormatStyle): Problem[] {
  const { names, scraps } = mixedContentOf(store, Id.Document);
  // In a stylesheet, a lone character is output.
  const root = firstChildOfKind(store, Id.Document, Kind.Element);
  if (scraps.length === 0 || namespaceOf(store, root) === XSLT) return [];
  const kinds = new ContentKinds(store, resolveStyle(style), Id.Document);
  const roles = new Roles(store);
  const isProse = (element: NodeId): boolean =>
    names.has(store.nameId(element)) || kinds.marked(element) !== Content.Block;
  const problems: Problem[] = [];
  let judged: NodeId = Id.None;
  for (const text of scraps) {
    const parent = store.parent(text);
    if (parent === judged || store.kind(text) !== Kind.Text) continue;
    if (store.has(text, Flag.Expanded)) continue;
    judged = parent;
    const start = skipSpace(store.source, store.start(text));
    const end = skipSpaceBack(store.source, store.end(text));
    const stray = store.source.slice(start, end);
    const isLeftover = LEFTOVER.test(stray) || INVISIBLE.test(stray);
    if (!isLeftover && (names.size > 0 || !KEYSTROKE.test(stray))) continue;
    if (stray !== "-->" && roles.of(parent)) continue;
    if (dataAround(store, text) < (isLeftover ? 1 : FEWEST_CHILDREN_AROUND_A_KEYSTROKE)) continue;
    let around = parent;
    while (around !== Id.Document && !isProse(around)) around = store.parent(around);
    if (around !== Id.Document) continue;
    // A problem stays on one line.
    problems.push(problemAt(store, text, start, start + stray.search(/[\r\n]|$/)));
    if (problems.length === MOST_REPORTED) break;
  }
  return problems;
}
