// XPath's regular expressions, run by JavaScript's engine.

import { quoted, ValueError } from "../error.js";
import { escaped } from "./classes.js";
import { PatternParser, type Pattern } from "./parse.js";

export interface Regex {
  /** Global, so its `lastIndex` must be set before `exec` or `test`. */
  readonly native: RegExp;
  /** For each capturing group, from 1, the number of the one around it. */
  readonly parents: readonly number[];
}

const LONGEST_PATTERN = 1_000_000;
/** What a Unicode category counts for. The engine writes each use of one out. */
const CATEGORY_LENGTH = 100;

function checkLength(source: string): void {
  const categories = source.split(/\\p\{/i, LONGEST_PATTERN).length - 1;
  if (source.length + categories * CATEGORY_LENGTH <= LONGEST_PATTERN) return;
  const message =
    "A regular expression, with its classes written out, passes the limit of a million characters.";
  throw new ValueError("XPDY0130", message);
}

function sourceOf(pattern: Pattern, isMultiline: boolean): string {
  const inner = (part: Pattern): string => sourceOf(part, isMultiline);
  switch (pattern.kind) {
    case "character":
      return pattern.source;
    case "sequence":
      return pattern.parts.map(inner).join("");
    case "choice":
      return pattern.parts.map(inner).join("|");
    case "group":
      return `(${pattern.captures ? "" : "?:"}${inner(pattern.part)})`;
    case "repeat": {
      const { part, min, max, isReluctant } = pattern;
      const count = `${BigInt(min)},${max === Infinity ? "" : BigInt(max)}`;
      return `(?:${inner(part)}){${count}}${isReluctant ? "?" : ""}`;
    }
    // Only a line feed ends a line, and the last one starts none.
    case "start":
      return isMultiline ? "(?:^|(?<=\\n)(?!$))" : "^";
    case "end":
      return isMultiline ? "(?:(?=\\n)|(?<!\\n)$)" : "$";
    case "reference":
      return `(?:\\${pattern.group})`;
  }
}

/** The `x` flag leaves the whitespace in a class. */
function withoutWhitespace(text: string): string {
  let [result, depth, isEscaped] = ["", 0, false];
  for (const character of text) {
    if (depth === 0 && /[ \t\r\n]/.test(character)) continue;
    if (!isEscaped) depth += character === "[" ? 1 : character === "]" ? -1 : 0;
    isEscaped = !isEscaped && character === "\\";
    result += character;
  }
  return result;
}

export function compileRegex(text: string, flags: string): Regex {
  checkLength(text);
  const stranger = /[^smixq]/u.exec(flags)?.[0];
  if (stranger !== undefined)
    throw new ValueError(
      "FORX0001",
      `${quoted(stranger)} is not one of the flags s, m, i, x and q.`,
    );
  const ignoresCase = flags.includes("i");
  if (flags.includes("q")) {
    const source = Array.from(text, (character) => escaped(character.codePointAt(0) ?? 0)).join("");
    return { native: new RegExp(source, ignoresCase ? "gui" : "gu"), parents: [0] };
  }
  // JavaScript's own flag would let `\p{Lu}` match small letters.
  const addsCases = ignoresCase && /\\p/i.test(text);
  const dialect = { isXPath: true, dotMatchesAll: flags.includes("s"), addsCases };
  const parser = new PatternParser(flags.includes("x") ? withoutWhitespace(text) : text, dialect);
  const source = sourceOf(parser.parse(), flags.includes("m"));
  checkLength(source);
  return {
    native: new RegExp(source, ignoresCase && !addsCases ? "gui" : "gu"),
    parents: parser.parents,
  };
}
