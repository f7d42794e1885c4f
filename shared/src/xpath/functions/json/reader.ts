// JSON as it is written. `JSON.parse` would lose the spelling of numbers and repeated keys.

import { fail } from "../../error.js";
import { joined, replaced, spend } from "../../values/limits.js";

/** A string is as written between its quotes. */
export type Json =
  | { readonly kind: "string" | "number" | "boolean" | "null"; readonly text: string }
  | { readonly kind: "array"; readonly members: readonly Json[] }
  | { readonly kind: "map"; readonly entries: readonly (readonly [key: string, value: Json])[] };

const SPACE = /[ \t\r\n]*/y;
const WORD = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
// eslint-disable-next-line no-control-regex
const PIECE = /[^"\\\0-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

class Reader {
  private at = 0;

  constructor(private readonly text: string) {}

  whole(): Json {
    const value = this.value();
    this.match(SPACE);
    return this.at === this.text.length ? value : this.refuse("the end");
  }

  private refuse(expected: string): never {
    return fail(
      "FOJS0001",
      `The text is not JSON: expected ${expected} at character ${this.at + 1}.`,
    );
  }

  private match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.at);
    if (pattern.test(this.text)) this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private take(mark: string): boolean {
    this.match(SPACE);
    const isThere = this.text[this.at] === mark;
    if (isThere) this.at++;
    return isThere;
  }

  private list<Part>(closer: string, read: () => Part): Part[] {
    const parts: Part[] = [];
    if (this.take(closer)) return parts;
    do parts.push(read());
    while (this.take(","));
    return this.take(closer) ? parts : this.refuse(`"," or "${closer}"`);
  }

  /** After the opening quote. */
  private string(): string {
    const start = this.at;
    while (this.text[this.at] !== '"')
      if (this.match(PIECE) === "") this.refuse("the end of a string");
    return this.text.slice(start, this.at++);
  }

  private entry(): [string, Json] {
    const key = this.take('"') ? this.string() : this.refuse("a key");
    return [key, this.take(":") ? this.value() : this.refuse('":"')];
  }

  private value(): Json {
    spend(4);
    if (this.take('"')) return { kind: "string", text: this.string() };
    if (this.take("[")) return { kind: "array", members: this.list("]", () => this.value()) };
    if (this.take("{")) return { kind: "map", entries: this.list("}", () => this.entry()) };
    const text = this.match(WORD) || this.refuse("a value");
    return { kind: text === "null" ? "null" : /^[tf]/.test(text) ? "boolean" : "number", text };
  }
}

export function readJson(text: string): Json {
  return new Reader(text.replace(/^\uFEFF/, "")).whole();
}

const SHORT: Readonly<Record<string, string>> = {
  "\b": "b",
  "\f": "f",
  "\n": "n",
  "\r": "r",
  "\t": "t",
  '"': '"',
  "\\": "\\",
  "/": "/",
};

/** The escape for one UTF-16 unit. */
export function escapeUnit(unit: string): string {
  return `\\${SHORT[unit] ?? `u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`}`;
}

/** A text as it stands between quotes. */
export function escapeJson(text: string): string {
  // eslint-disable-next-line no-control-regex
  return replaced(text, /["\\/\0-\x1f\x7f-\x9f]/g, escapeUnit);
}

export function unescapeJson(written: string): string {
  return written.includes("\\") ? (JSON.parse(`"${written}"`) as string) : written;
}

/** An array or an object. With a `margin`, each part has a line of its own. */
export function jsonList(
  [open, close]: string,
  parts: readonly string[],
  margin: string | undefined,
): string {
  if (margin === undefined || parts.length === 0) return open + joined(parts, ",") + close;
  return `${open}\n${margin}  ${joined(parts, `,\n${margin}  `)}\n${margin}${close}`;
}
