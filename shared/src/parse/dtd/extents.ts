// Where the parts of a DTD end, found without reading their grammar.

import type { Recovery } from "../recovery/recovery.js";

/** The end of the declaration at `start`: after its ">", or before the markup that cuts it off. */
export function declarationEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    if (character === ">") return at + 1;
    if (character === "<" || character === "]") return at;
    if (character !== '"' && character !== "'") continue;
    const close = text.indexOf(character, at + 1);
    if (close < 0) return at + 1;
    at = close;
  }
  return text.length;
}

/** Where to go on after the faulty declaration at `start`. */
export function resumeAfterFault(recovery: Recovery, text: string, start: number): number {
  if (text[start] === "%")
    return start + text.slice(start, start + 200).search(/(?<=;)|(?<!^)[\s<\]]|$/);
  const end = declarationEnd(text, start);
  if (!recovery.spend(end - start)) return text.length;
  // A lost quote makes the declaration seem to run on, so a line that starts another one ends it.
  const nextLine = text.slice(start, end).search(/[\r\n][ \t]*(?:<!|\]\s*>)/);
  if (nextLine >= 0) return start + nextLine;
  if (text[end - 1] === ">" || /^(?:<|\]\s*>)/.test(text.slice(end, end + 20))) return end;
  const rest = /[^<>\]]*(?:\](?!\s*>)[^<>\]]*)*>?/y;
  rest.lastIndex = end;
  return rest.test(text) ? rest.lastIndex : end;
}

/** https://www.w3.org/TR/xml/#NT-ignoreSectContents: the offset after its "]]>", or -1. */
export function ignoredSectionEnd(text: string, from: number): number {
  const delimiter = /<!\[|\]\]>/g;
  delimiter.lastIndex = from;
  let depth = 1;
  for (let found = delimiter.exec(text); found; found = delimiter.exec(text)) {
    depth += found[0] === "]]>" ? -1 : 1;
    if (depth === 0) return delimiter.lastIndex;
  }
  return -1;
}
