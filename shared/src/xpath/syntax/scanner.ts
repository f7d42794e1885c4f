import { normalizeSpace } from "#core/datatypes";
import { nameEnd, skipSpace, XMLNS_NAMESPACE, type Span } from "#core/tree";
import type { XPathVersion } from "#core/xpath/model";
import { staticError, XPathError } from "../error.js";
import type { Name } from "./ast.js";

const NUMBERS = {
  "1.0": /\d+(?:\.\d*)?|\.\d+/y,
  "3.1": /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y,
};

/** An expression that stops inside one of these is still being typed. */
const LONG_TOKENS = (
  "and or div mod idiv union intersect except instance treat castable cast eq ne lt le gt ge is " +
  "to of as in then else return satisfies :: := Q{"
).split(" ");

/** Habits from other languages and from word processors. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^[\u2018-\u201d]/, "A string needs straight quotes."],
  [/^(&&|AND\b)/, 'Write "and".'],
  [/^OR\b/, 'Write "or".'],
];

/**
 * Reads tokens as the parser asks for them, since only the grammar can tell the operators `*` and
 * `div` from names. It always stands at the start of a token.
 */
export class Scanner {
  at = 0;
  /** Where the last token that was taken ends. */
  end = 0;

  constructor(
    readonly text: string,
    private readonly version: XPathVersion,
  ) {
    this.moveTo(0);
  }

  get isAtEnd(): boolean {
    return this.at === this.text.length;
  }

  /** From `start` to the end of the last token. */
  since(start: number): Span {
    return { start, end: this.end };
  }

  /** Gives a function that comes back here. */
  mark(): () => void {
    const { at, end } = this;
    return () => void Object.assign(this, { at, end });
  }

  moveTo(offset: number): void {
    this.end = offset;
    this.at = skipSpace(this.text, offset);
    while (this.version === "3.1" && this.text.startsWith("(:", this.at)) {
      this.at = skipSpace(this.text, this.commentEnd());
    }
  }

  private commentEnd(): number {
    const delimiters = /\(:|:\)/g;
    delimiters.lastIndex = this.at;
    let depth = 0;
    for (let found; (found = delimiters.exec(this.text));) {
      depth += found[0] === "(:" ? 1 : -1;
      if (depth === 0) return delimiters.lastIndex;
    }
    throw new XPathError('This comment is not closed: add ":)".', this.at, true);
  }

  /** A word has to be whole: `or` is not seen in `order`. */
  sees(token: string): boolean {
    if (!this.text.startsWith(token, this.at)) return false;
    const wordEnd = this.wordEnd(this.at);
    return wordEnd === this.at || wordEnd === this.at + token.length;
  }

  seesAll(...tokens: string[]): boolean {
    if (!this.sees(tokens[0])) return false;
    const back = this.mark();
    const found = tokens.every((token) => this.take(token));
    back();
    return found;
  }

  take(token: string): boolean {
    const found = this.sees(token);
    if (found) this.moveTo(this.at + token.length);
    return found;
  }

  takeAny(tokens: readonly string[]): string | undefined {
    return tokens.find((token) => this.take(token));
  }

  expect(token: string): void {
    if (!this.take(token)) this.fail(`"${token}"`);
  }

  /** The end of the name without a colon that starts at `start`. */
  private wordEnd(start: number): number {
    const name = this.text.slice(start, nameEnd(this.text, start));
    const colon = name.indexOf(":");
    return start + (colon < 0 ? name.length : colon);
  }

  /** The name without a colon that stands here, or `""`. */
  get word(): string {
    return this.text.slice(this.at, this.wordEnd(this.at));
  }

  /** A qualified name, or one with wildcards: `*`, `p:*`, and in 3.1 `*:a` and `Q{uri}*`. */
  takeName(wildcards = false): Name | undefined {
    const { text, at: start } = this;
    const partAt = (at: number): string =>
      wildcards && text[at] === "*" ? "*" : text.slice(at, this.wordEnd(at));
    if (this.version === "3.1" && text.startsWith("Q{", start)) {
      const close = text.indexOf("}", start);
      if (close < 0) throw new XPathError('This URI is not closed: add "}".', start, true);
      const local = partAt(close + 1);
      this.moveTo(close + 1 + local.length);
      if (local === "") this.fail("a name");
      const uri = normalizeSpace(text.slice(start + "Q{".length, close));
      if (uri === XMLNS_NAMESPACE)
        throw staticError("XQST0070", "No name can be in this namespace.", this.since(start));
      if (uri.includes("{")) throw new XPathError('A URI cannot hold "{".', start);
      return { ...this.since(start), prefix: "", local, uri };
    }
    const first = partAt(start);
    if (first === "") return undefined;
    const colon = start + first.length;
    const second = text[colon] === ":" ? partAt(colon + 1) : "";
    if (second === "" || (first === "*" && (second === "*" || this.version === "1.0"))) {
      this.moveTo(colon);
      return { ...this.since(start), prefix: first === "*" ? "*" : "", local: first };
    }
    this.moveTo(colon + 1 + second.length);
    return { ...this.since(start), prefix: first, local: second };
  }

  takeNumber(): string | undefined {
    const pattern = NUMBERS[this.version];
    pattern.lastIndex = this.at;
    const number = pattern.exec(this.text)?.[0];
    if (number === undefined) return undefined;
    const end = pattern.lastIndex;
    this.moveTo(end);
    if (this.version === "3.1" && this.wordEnd(end) > end) this.fail("a space after the number");
    return number;
  }

  takeString(): string | undefined {
    const { text, at: start } = this;
    const quote = text[start];
    if (quote !== '"' && quote !== "'") return undefined;
    let end = text.indexOf(quote, start + 1);
    while (this.version === "3.1" && end >= 0 && text[end + 1] === quote) {
      end = text.indexOf(quote, end + 2);
    }
    if (end < 0) throw new XPathError(`This string is not closed: add ${quote}.`, start, true);
    this.moveTo(end + 1);
    return text.slice(start + 1, end).replaceAll(quote + quote, quote);
  }

  fail(expected: string): never {
    if (this.isAtEnd) {
      throw new XPathError(`The expression ends too early: expected ${expected}.`, this.at, true);
    }
    const rest = this.text.slice(this.at);
    const [character] = rest;
    const hint = HINTS.find(([slip]) => slip.test(rest))?.[1];
    throw new XPathError(
      `Expected ${expected}, but found "${this.word || character}".${hint ? ` ${hint}` : ""}`,
      this.at,
      LONG_TOKENS.some((token) => token !== rest && token.startsWith(rest)),
      "XPST0003",
      this.at + (this.word || character).length,
    );
  }
}
