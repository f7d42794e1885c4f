import { CharClass, isQualifiedName, nameEnd, nameTokenEnd, type Span } from "#core/tree";
import type { ParseCode } from "../problems.js";
import { excerpt } from "../reporter.js";

/** Ends the reading of one declaration. The reader reports it and goes on with the next. */
export class DtdFault extends Error {
  constructor(
    message: string,
    /** In the text of the declaration. */
    readonly where?: Span,
    readonly code: ParseCode = "malformed-dtd",
  ) {
    super(message);
  }
}

/** Reads the tokens of a declaration in which no parameter entities are left. */
export class Cursor {
  constructor(
    readonly text: string,
    public at: number,
    private readonly classes: Uint8Array,
  ) {}

  /** Skips whitespace, and tells whether there was any. */
  space(): boolean {
    const start = this.at;
    while (this.classes[this.text.charCodeAt(this.at)] & CharClass.Space) this.at++;
    return this.at > start;
  }

  expectSpace(): void {
    if (!this.space()) this.fail("a space");
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.at);
  }

  take(token: string): boolean {
    if (!this.sees(token)) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) this.fail(`"${token}"`);
  }

  /** Takes the whole word here, if it is one of these. */
  keyword<Word extends string>(words: readonly Word[]): Word | undefined {
    const written = this.text.slice(this.at, nameTokenEnd(this.text, this.at + 1));
    const word = words.find((candidate) => candidate === written);
    this.at += word?.length ?? 0;
    return word;
  }

  /** The name of an element or an attribute. */
  qualifiedName(what: string): string {
    return this.name(what, isQualifiedName, "has a colon in the wrong place");
  }

  /** The name of an entity or a notation: https://www.w3.org/TR/xml-names/#Conformance */
  plainName(what: string): string {
    return this.name(what, (name) => !name.includes(":"), "has a colon, which is not allowed here");
  }

  nameToken(what: string): string {
    return this.upTo(nameTokenEnd(this.text, this.at), what);
  }

  seesLiteral(): boolean {
    return this.sees('"') || this.sees("'");
  }

  /** What stands between a pair of quotes. */
  literal(what: string): Span & { readonly text: string } {
    if (!this.seesLiteral()) this.fail(`${what} in quotes`);
    const start = this.at + 1;
    const end = this.text.indexOf(this.text[this.at], start);
    if (end < 0) {
      const message = `The closing quote of ${what} is missing. Add ${this.text[this.at]}.`;
      throw new DtdFault(message, { start: this.at, end: this.text.length }, "missing-quote");
    }
    this.at = end + 1;
    return { start, end, text: this.text.slice(start, end) };
  }

  fail(expected: string): never {
    const { text, at } = this;
    const end = Math.max(nameTokenEnd(text, at), at + 1);
    const found = text.slice(at, end).trim();
    if (found !== "" && found !== "<") {
      throw new DtdFault(`Expected ${expected} here, not "${excerpt(found)}".`, { start: at, end });
    }
    // Nothing is there to mark, so mark the end of what came before.
    const last = Math.max(text.slice(0, at).trimEnd().length, 1);
    throw new DtdFault(`Expected ${expected} after this.`, { start: last - 1, end: last });
  }

  private name(what: string, isSound: (name: string) => boolean, fault: string): string {
    const start = this.at;
    const name = this.upTo(nameEnd(this.text, start), what);
    if (isSound(name)) return name;
    throw new DtdFault(`"${excerpt(name)}" ${fault}.`, { start, end: this.at }, "invalid-name");
  }

  private upTo(end: number, what: string): string {
    if (end === this.at) this.fail(what);
    return this.text.slice(this.at, (this.at = end));
  }
}
