// XPath counts code points, where JavaScript counts UTF-16 units.

import { inStretches } from "#core/datatypes";
import { isPairAt } from "#core/tree";

const SURROGATE = /[\ud800-\udfff]/;

export function stringLength(text: string): number {
  let { length } = text;
  if (SURROGATE.test(text))
    for (let at = 0; at < text.length; at++) if (isPairAt(text, at)) length--;
  return length;
}

/** The offset that lies so many code points after `at`. */
function after(text: string, at: number, count: number): number {
  for (; count > 0 && at < text.length; count--) at += isPairAt(text, at) ? 2 : 1;
  return at;
}

/** https://www.w3.org/TR/xpath-10/#function-substring */
export function substring(text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const from = Math.max(first, 1) - 1;
  const to = length === undefined ? Infinity : first + Math.round(length) - 1;
  if (!(from < to)) return "";
  if (!SURROGATE.test(text)) return text.slice(from, to);
  const offset = after(text, 0, from);
  return text.slice(offset, after(text, offset, to - from));
}

export function substringBefore(text: string, mark: string): string {
  return text.slice(0, Math.max(text.indexOf(mark), 0));
}

export function substringAfter(text: string, mark: string): string {
  const at = text.indexOf(mark);
  return at < 0 ? "" : text.slice(at + mark.length);
}

/** Makes a `translate` that keeps its table, as the last two arguments seldom change. */
export function translator(): (text: string, from: string, to: string) => string {
  let known = { from: "", to: "", table: new Map<string, string>() };
  return (text, from, to) => {
    if (from !== known.from || to !== known.to) {
      const replacements = Array.from(to);
      const pairs = Array.from(from, (key, index) => [key, replacements[index] ?? ""] as const);
      // Reversed, so that the first of a repeated character wins.
      known = { from, to, table: new Map(pairs.reverse()) };
    }
    const { table } = known;
    if (text.length > 4096)
      return inStretches(text, (part) =>
        Array.from(part, (each) => table.get(each) ?? each).join(""),
      );
    let result = "";
    for (const character of text) result += table.get(character) ?? character;
    return result;
  };
}
