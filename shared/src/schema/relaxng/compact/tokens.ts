// https://relaxng.org/compact-20021121.html#lexical

import { nameEnd, type Span } from "#core/tree";

export interface Token extends Span {
  readonly kind: "name" | "literal" | "documentation" | "sign" | "end";
  /** A name may have a prefix, or be `prefix:*`. */
  readonly text: string;
  /** A name after a backslash, which is no keyword. */
  readonly isEscaped?: boolean;
}

export class CompactFault extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

const SPACE = /(?:[ \t\r\n\uFEFF]+|#(?!#)[^\r\n]*)*/y;
const DOCUMENTATION = /##+ ?([^\r\n]*)/y;
const LITERAL = /"""([^]*?)"""|'''([^]*?)'''|"([^"\r\n]*)"|'([^'\r\n]*)'/y;
const SIGN = /\|=|&=|>>|[={}()[\],|&?*+~-]/y;
const ESCAPE = /\\x+\{([0-9a-fA-F]{1,6})\}/y;

function unescaped(text: string): string {
  return text.replace(new RegExp(ESCAPE.source, "g"), (whole, digits: string) => {
    const code = parseInt(digits, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** A name may hold escapes, and ends in `:*` if it stands for a namespace. */
function endOfName(text: string, start: number): number {
  let end = nameEnd(text, start);
  for (let escape; (escape = matchAt(ESCAPE, text, end));)
    end =
      end + escape[0].length + (matchAt(/[\w.-]*/y, text, end + escape[0].length)?.[0].length ?? 0);
  return text[end - 1] === ":" && text[end] === "*" ? end + 1 : end;
}

function tokenAt(text: string, start: number): Token {
  const token = (kind: Token["kind"], match: RegExpExecArray, value: string): Token => ({
    kind,
    text: value,
    start,
    end: start + match[0].length,
  });
  const documentation = matchAt(DOCUMENTATION, text, start);
  if (documentation) return token("documentation", documentation, documentation[1]);
  const literal = matchAt(LITERAL, text, start);
  if (literal)
    return token("literal", literal, unescaped(literal.slice(1).join("").replace(/\r\n?/g, "\n")));
  const sign = matchAt(SIGN, text, start);
  if (sign) return token("sign", sign, sign[0]);
  const isEscaped = text[start] === "\\" && !matchAt(ESCAPE, text, start);
  const from = isEscaped ? start + 1 : start;
  const end = endOfName(text, from);
  if (end > from)
    return { kind: "name", text: unescaped(text.slice(from, end)), start, end, isEscaped };
  const message = /["']/.test(text[start])
    ? "The closing quote is missing."
    : "This character is not allowed here.";
  throw new CompactFault(message, { start, end: start + 1 });
}

export class Tokens {
  private readonly tokens: Token[] = [];
  at = 0;

  constructor(text: string) {
    for (let at = 0; ; at = this.tokens[this.tokens.length - 1].end) {
      at += matchAt(SPACE, text, at)?.[0].length ?? 0;
      if (at >= text.length) break;
      this.tokens.push(tokenAt(text, at));
    }
    const end = this.tokens.at(-1)?.end ?? 0;
    this.tokens.push({ kind: "end", text: "", start: Math.max(end - 1, 0), end });
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    return this.tokens[Math.min(this.at++, this.tokens.length - 1)];
  }

  /** Whether a sign or a keyword comes next. */
  sees(words: string | readonly string[], ahead = 0): boolean {
    const { kind, text, isEscaped } = this.peek(ahead);
    return (
      (kind === "sign" || (kind === "name" && !isEscaped)) &&
      (typeof words === "string" ? words === text : words.includes(text))
    );
  }

  take(words: string | readonly string[]): Token | undefined {
    return this.sees(words) ? this.next() : undefined;
  }

  expect(word: string): Token {
    return this.take(word) ?? this.fail(`"${word}"`);
  }

  name(what: string): Token {
    return this.peek().kind === "name" ? this.next() : this.fail(what);
  }

  /** With those that `~` joins to it. */
  literal(): Token {
    const first = this.peek().kind === "literal" ? this.next() : this.fail("a text in quotes");
    const token = { ...first };
    while (this.take("~"))
      token.text +=
        this.peek().kind === "literal" ? this.next().text : this.fail("a text in quotes");
    return token;
  }

  fail(expected: string): never {
    const token = this.peek();
    throw new CompactFault(
      `Expected ${expected} ${token.kind === "end" ? "after this" : "here"}.`,
      token,
    );
  }
}
