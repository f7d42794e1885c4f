// XPath's regular expressions, run as JavaScript's:
// https://www.w3.org/TR/xpath-functions-31/#regex-syntax

import { characterClasses, CharClass } from "#core/tree";

const SPACE = "\\t\\n\\r ";
const unicode = (code: number): string => `\\u{${code.toString(16)}}`;

/** The characters of names, as ranges. */
function rangesOf(wanted: CharClass): string {
  const classes = characterClasses("1.0");
  let ranges = `${unicode(0x10000)}-${unicode(0xeffff)}`;
  for (let code = 1; code < classes.length; code++) {
    const isIn = classes[code] & wanted;
    if (isIn !== (classes[code - 1] & wanted))
      ranges += isIn ? unicode(code) : `-${unicode(code - 1)}`;
  }
  return ranges;
}

/** The escapes that mean something else in JavaScript, as what goes between `[` and `]`. */
function classEscape(letter: string): string | undefined {
  if (letter === "s") return SPACE;
  if (letter === "d") return "\\p{Nd}";
  if (letter === "w") return "\\p{L}\\p{M}\\p{N}\\p{S}";
  if (letter === "i") return rangesOf(CharClass.NameStart);
  return letter === "c" ? rangesOf(CharClass.Name) : undefined;
}

function literal(character: string): string {
  return /\w/.test(character) ? character : unicode(character.codePointAt(0) ?? 0);
}

/** It writes for the `v` flag, whose classes nest and subtract as those of XML Schema do. */
function translate(pattern: string, flags: string): string {
  let depth = 0;
  const tokens = /\\[pP]\{[^}]*\}|\\.|-?\[\^?|-\]|./gsu;
  return pattern.replace(tokens, (token, offset: number) => {
    if (token.length > 1 && token.startsWith("\\")) return translateEscape(token);
    if (/^-?\[/.test(token)) {
      if (depth++ === 0) return token.replace("[", "[[");
      if (!token.startsWith("-")) throw new SyntaxError('a "[" in a class needs a backslash');
      return `]--[[${token.slice("-[".length)}`;
    }
    if (depth === 0) return translateOutsideClass(token, flags);
    if (token.endsWith("]")) {
      depth--;
      const isAfterSubtraction = pattern[offset - 1] === "]" && pattern[offset - 2] !== "\\";
      return (token === "-]" ? literal("-") : "") + (isAfterSubtraction ? "]" : "]]");
    }
    const isRange = token === "-" && !/(?<!\\)\[\^?$/.test(pattern.slice(0, offset));
    return isRange ? token : literal(token);
  });
}

function translateEscape(token: string): string {
  const letter = token.slice(1);
  const members = classEscape(letter.toLowerCase());
  if (members) return letter === letter.toLowerCase() ? `[${members}]` : `[^${members}]`;
  // JavaScript has no blocks. The script of the same name is the nearest that it has.
  if (/^[pP]\{Is/.test(letter)) {
    if (letter.endsWith("{IsBasicLatin}")) return `\\${letter[0]}{ASCII}`;
    return token.replace("{Is", "{Script=");
  }
  return /^\w/.test(letter) ? token : literal(letter);
}

function translateOutsideClass(token: string, flags: string): string {
  if (flags.includes("x") && /[\t\n\r ]/.test(token)) return "";
  if (token === ".") return flags.includes("s") ? "[\\s\\S]" : "[^\\n\\r]";
  if (token === "^" && flags.includes("m")) return "(?:^|(?<=\\n)(?!$))";
  if (token === "$" && flags.includes("m")) return "(?:(?=\\n)|$(?<!\\n))";
  return token;
}

export class Pattern {
  private readonly regex: RegExp;

  constructor(
    pattern: string,
    private readonly flags: string,
  ) {
    const unknown = /[^smixq]/u.exec(flags)?.[0];
    if (unknown)
      throw new Error(`"${unknown}" is not one of the flags s, m, i, x and q (FORX0001).`);
    try {
      const source = flags.includes("q")
        ? Array.from(pattern, literal).join("")
        : translate(pattern, flags);
      this.regex = new RegExp(source, flags.includes("i") ? "giv" : "gv");
    } catch (error) {
      const reason = (error as Error).message.split(": ").pop()?.toLowerCase();
      throw new Error(`The regular expression "${pattern}" is wrong: ${reason} (FORX0002).`, {
        cause: error,
      });
    }
  }

  matches(text: string): boolean {
    return text.search(this.regex) >= 0;
  }

  replace(text: string, replacement: string): string {
    const isLiteral = this.flags.includes("q");
    if (!isLiteral && /[\\$]/.test(replacement.replace(/\\[\\$]|\$\d/g, ""))) {
      throw new Error('In a replacement, write "\\$" for "$" and "\\\\" for "\\" (FORX0004).');
    }
    let result = "";
    let end = 0;
    for (const match of this.matchesIn(text)) {
      result += text.slice(end, match.index) + (isLiteral ? replacement : fill(replacement, match));
      end = match.index + match[0].length;
    }
    return result + text.slice(end);
  }

  tokenize(text: string): string[] {
    const tokens: string[] = [];
    let end = 0;
    for (const match of this.matchesIn(text)) {
      tokens.push(text.slice(end, match.index));
      end = match.index + match[0].length;
    }
    return text === "" ? [] : [...tokens, text.slice(end)];
  }

  private matchesIn(text: string): Iterable<RegExpExecArray> {
    if (this.matches("")) {
      throw new Error("The regular expression must not match the empty string (FORX0003).");
    }
    return text.matchAll(this.regex);
  }
}

/** In `$12`, the 2 is a plain digit unless there are twelve groups. */
function fill(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\\(.)|\$(\d+)/g, (_, escaped?: string, digits = "") => {
    if (escaped !== undefined) return escaped;
    const number = digits as string;
    let length = number.length;
    while (length > 1 && Number(number.slice(0, length)) >= match.length) length--;
    return (match[Number(number.slice(0, length))] ?? "") + number.slice(length);
  });
}
