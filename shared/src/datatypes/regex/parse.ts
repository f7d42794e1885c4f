// The regular expressions of XML Schema, and what XPath adds to them:
// https://www.w3.org/TR/xmlschema-2/#regexs and https://www.w3.org/TR/xpath-functions-31/#regex-syntax

import { quoted, ValueError } from "../error.js";
import { caseVariants, escaped, propertyClass, shorthandClass } from "./classes.js";

export type Pattern =
  /** `source` is a JavaScript expression for one character, under the `u` flag. */
  | { readonly kind: "character"; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | { readonly kind: "group"; readonly part: Pattern; readonly captures: boolean }
  | {
      readonly kind: "repeat";
      readonly part: Pattern;
      readonly min: number;
      readonly max: number;
      readonly isReluctant: boolean;
    }
  | { readonly kind: "start" | "end" }
  | { readonly kind: "reference"; readonly group: number };

export interface Dialect {
  /** With anchors, references, reluctant repeats and `(?:`. */
  readonly isXPath: boolean;
  readonly dotMatchesAll?: boolean;
  /** Letters and ranges get their other cases. Categories do not. */
  readonly addsCases?: boolean;
}

const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** XML Schema has no escapes for these, but real schemas use them, as libxml2 and .NET allow it. */
const TOLERATED = /[!"#$%,/:;=>@`~]/;

export class PatternParser {
  /** For each capturing group, from 1, the number of the one around it. */
  readonly parents: number[] = [0];
  private readonly open: number[] = [0];
  private readonly characters: string[];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    this.characters = [...text];
  }

  parse(): Pattern {
    const pattern = this.choice();
    return this.next === "" ? pattern : this.fail('a ")" has no "("');
  }

  private get next(): string {
    return this.peek(0);
  }

  private peek(ahead: number): string {
    return this.characters[this.at + ahead] ?? "";
  }

  private take(character: string): boolean {
    if (this.next !== character) return false;
    this.at++;
    return true;
  }

  /** The characters up to a closing brace, which is taken too. */
  private inBraces(): string {
    const end = this.characters.indexOf("}", this.at);
    if (!this.take("{") || end < 0) this.fail('"{" and "}" do not pair');
    const inside = this.characters.slice(this.at, end).join("");
    this.at = end + 1;
    return inside;
  }

  private fail(reason: string): never {
    throw new ValueError(
      "FORX0002",
      `The regular expression ${quoted(this.text)} is wrong: ${reason}.`,
    );
  }

  private choice(): Pattern {
    const branches: Pattern[] = [];
    do {
      const parts: Pattern[] = [];
      while (!["", "|", ")"].includes(this.next)) parts.push(this.piece());
      branches.push({ kind: "sequence", parts });
    } while (this.take("|"));
    return branches.length === 1 ? branches[0] : { kind: "choice", parts: branches };
  }

  private piece(): Pattern {
    const part = this.atom();
    const bounds = this.quantifier();
    if (!bounds) return part;
    const [min, max] = bounds;
    return { kind: "repeat", part, min, max, isReluctant: this.dialect.isXPath && this.take("?") };
  }

  private quantifier(): [min: number, max: number] | undefined {
    if (this.take("?")) return [0, 1];
    if (this.take("*")) return [0, Infinity];
    if (this.take("+")) return [1, Infinity];
    if (this.next !== "{") return undefined;
    const [, min, comma, max] =
      /^(\d+)(,?)(\d*)$/.exec(this.inBraces()) ?? this.fail("a count in braces is malformed");
    const most = comma === "" ? Number(min) : max === "" ? Infinity : Number(max);
    return most < Number(min) ? this.fail("a count's bounds are reversed") : [Number(min), most];
  }

  private atom(): Pattern {
    const { isXPath, dotMatchesAll } = this.dialect;
    const character = (source: string): Pattern => ({ kind: "character", source });
    if (this.take("(")) return this.group();
    if (this.take("[")) return character(this.bracketed());
    if (this.take(".")) return character(dotMatchesAll ? "[^]" : "[^\\n\\r]");
    if (isXPath && this.take("^")) return { kind: "start" };
    if (isXPath && this.take("$")) return { kind: "end" };
    if (isXPath && this.next === "\\" && /[1-9]/.test(this.peek(1))) return this.reference();
    if ("?*+{}]".includes(this.next)) this.fail(`"${this.next}" needs a backslash here`);
    const found = this.member();
    if (typeof found === "string") return character(`[${found}]`);
    const letters = this.range(found, found);
    return character(letters === escaped(found) ? letters : `[${letters}]`);
  }

  private group(): Pattern {
    const captures = !(this.dialect.isXPath && this.next === "?" && this.peek(1) === ":");
    if (captures) this.open.push(this.parents.push(this.open[this.open.length - 1]) - 1);
    else this.at += "?:".length;
    const part = this.choice();
    if (!this.take(")")) this.fail('a "(" is not closed');
    if (captures) this.open.pop();
    return { kind: "group", part, captures };
  }

  /** It has as many digits as make the number of a group that has begun. */
  private reference(): Pattern {
    let group = Number(this.peek(1));
    for (
      this.at += 2;
      /\d/.test(this.next) && Number(group + this.next) < this.parents.length;
      this.at++
    )
      group = Number(group + this.next);
    if (group >= this.parents.length || this.open.includes(group))
      this.fail(`\\${group} names no group that has ended`);
    return { kind: "reference", group };
  }

  /** One character, as its code point, or an escape that stands for a class. */
  private member(): number | string {
    if (!this.take("\\")) return this.characters[this.at++].codePointAt(0) ?? 0;
    const letter = this.next;
    this.at++;
    if (letter === "p" || letter === "P") {
      const name = this.inBraces();
      return propertyClass(name, letter === "P") ?? this.fail(`there is no class ${quoted(name)}`);
    }
    const isPlain =
      /[\\|.\-^?*+{}()[\]]/.test(letter) || (this.dialect.isXPath ? /\$/ : TOLERATED).test(letter);
    if (isPlain || letter in CONTROLS) return (CONTROLS[letter] ?? letter).charCodeAt(0);
    const shorthand = /[a-z]/i.test(letter) ? shorthandClass(letter) : undefined;
    return shorthand ?? this.fail(`"\\${letter}" is no escape`);
  }

  private range(first: number, last: number): string {
    const own = first === last ? escaped(first) : `${escaped(first)}-${escaped(last)}`;
    return this.dialect.addsCases ? own + caseVariants(first, last) : own;
  }

  /** After the `[`. */
  private bracketed(): string {
    const negation = this.take("^") ? "^" : "";
    let members = "";
    while (members === "" || (this.next !== "]" && this.next + this.peek(1) !== "-[")) {
      if (this.next === "") this.fail('a "[" is not closed');
      if ("[]".includes(this.next)) this.fail(`"${this.next}" needs a backslash here`);
      const isHyphen = this.next === "-";
      const first = this.member();
      if (this.dialect.isXPath && isHyphen && members !== "" && !this.endsGroupAt(0))
        this.fail('"-" needs a backslash here');
      if (typeof first === "string") members += first;
      else members += this.range(first, isHyphen ? first : this.rangeEnd(first));
    }
    const subtracted = this.take("-") && this.take("[") ? this.bracketed() : undefined;
    if (!this.take("]")) this.fail("a subtraction must end its class");
    const own = `[${negation}${members}]`;
    return subtracted === undefined ? own : `(?:(?!${subtracted})${own})`;
  }

  private endsGroupAt(ahead: number): boolean {
    return this.peek(ahead) === "]" || this.peek(ahead) + this.peek(ahead + 1) === "-[";
  }

  private rangeEnd(first: number): number {
    if (this.next !== "-" || this.endsGroupAt(0) || this.endsGroupAt(1)) return first;
    this.at++;
    const last = ["", "-"].includes(this.next) ? "" : this.member();
    return typeof last === "number" && last >= first
      ? last
      : this.fail("a range is malformed or reversed");
  }
}
