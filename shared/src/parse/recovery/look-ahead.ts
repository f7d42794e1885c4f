import { nameEnd } from "#core/tree";
import type { Parser } from "../parser.js";

/** How far ahead to look. Beyond that, names and indentation have to decide alone. */
const REACH = 100_000;

const SECTIONS = [
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<?", "?>"],
];
const REST_OF_TAG = /(?:[^<>"']+(?=[<>"'])|"[^"<]*"|'[^'<]*'){0,200}?>/y;

/**
 * The name in the next end tag after `from` that has no start tag after `from`: the element that
 * the author holds to be open there. `""` if the text ends first, and `undefined` if we cannot tell.
 */
export function nextClosing(parser: Parser, from: number): string | undefined {
  return nextEndTag(parser, from)?.name;
}

/** The same, with the offset of the name. */
export function nextEndTag(parser: Parser, from: number): { name: string; at: number } | undefined {
  if (!parser.recovery.spend(0)) return undefined;
  const text = parser.text.slice(from, from + REACH);
  const open: string[] = [];
  let at = text.indexOf("<");
  try {
    for (; at >= 0; at = text.indexOf("<", at + 1)) {
      const section = SECTIONS.find(([opener]) => text.startsWith(opener, at));
      if (section) {
        if ((at = text.indexOf(section[1], at)) < 0) return undefined;
        continue;
      }
      const isEnd = text[at + 1] === "/";
      const start = at + (isEnd ? 2 : 1);
      const name = text.slice(start, nameEnd(text, start));
      if (name === "") continue;
      REST_OF_TAG.lastIndex = start + name.length;
      if (!REST_OF_TAG.test(text)) return undefined;
      if (isEnd && open.length === 0) return { name, at: from + start };
      if (isEnd && open.pop() !== name) return undefined;
      if (!isEnd && text[REST_OF_TAG.lastIndex - 2] !== "/") open.push(name);
    }
    return from + text.length === parser.text.length
      ? { name: "", at: from + text.length }
      : undefined;
  } finally {
    parser.recovery.spend(100 + (at < 0 ? text.length : at));
  }
}
