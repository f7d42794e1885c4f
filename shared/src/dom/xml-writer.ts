import { declaredPrefix, Kind, type XmlVersion } from "#core/tree";
import { refuseOuterText } from "./edit/nesting-rules.js";
import { XmlError } from "./error.js";
import {
  checkAttribute,
  checkDeclarationField,
  checkName,
  isBlank,
  markupForAttribute,
  markupForLeaf,
  stringOf,
  versionNamed,
} from "./markup/from-values.js";
import type { XmlValue } from "./types.js";

/** Where an `XmlWriter` writes, and how. */
export interface WriterOptions {
  /** Takes each piece as it is written. Without a sink, `toString` gives the whole. */
  readonly sink?: (piece: string) => void;
  /** One level of indentation, such as `"  "`. Without it there is no layout. */
  readonly indent?: string;
}

/** Writes XML without a tree. What could not be read back throws, and writes nothing. */
export class XmlWriter {
  readonly #sink: (piece: string) => void;
  readonly #indent: string | undefined;
  /** The open elements. Once one holds text, a line break in it would be content. */
  readonly #open: { tag: string; holdsText: boolean; uris: ReadonlyMap<string, string> }[] = [];
  /** The attributes so far, while a start tag is unfinished. */
  #attributes: Set<string> | undefined;
  #version: XmlVersion = "1.0";
  #isEmpty = true;
  #output = "";

  /** Makes a writer that has written nothing yet. */
  constructor({ sink, indent }: WriterOptions = {}) {
    if (indent !== undefined && !isBlank(String(indent))) {
      throw new RangeError('The option "indent" must be whitespace, such as "  ".');
    }
    this.#sink = sink ?? ((piece) => (this.#output += piece));
    this.#indent = indent;
  }

  /** Writes the declaration, which must come first. A field that is `""` is left out. */
  declaration(version = "1.0", encoding = "UTF-8", standalone = ""): this {
    if (!this.#isEmpty) throw new XmlError("Nothing can come before the declaration.");
    let markup = "<?xml";
    for (const [name, value] of Object.entries({ version, encoding, standalone })) {
      if (value === "" && name !== "version") continue;
      checkDeclarationField(name, value);
      markup += ` ${name}="${value}"`;
    }
    this.#version = versionNamed(version);
    return this.#writeNode(`${markup}?>`);
  }

  /** Starts an element. */
  open(tag: string): this {
    checkName(Kind.Element, tag);
    this.#writeNode(`<${tag}`);
    const { holdsText = false, uris = new Map<string, string>() } = this.#open.at(-1) ?? {};
    this.#open.push({ tag, holdsText, uris });
    this.#attributes = new Set();
    return this;
  }

  /** Adds an attribute to the element that has just been opened. */
  attribute(name: string, value: XmlValue): this {
    if (!this.#attributes)
      throw new XmlError("An attribute must follow open or another attribute.");
    if (this.#attributes.has(name)) throw new XmlError(`The element already has "${name}".`);
    const text = stringOf(value);
    checkAttribute(name, text, this.#version);
    if (name.includes(":")) this.#checkNamesakes([...this.#attributes, name], text);
    this.#attributes.add(name);
    this.#sink(` ${markupForAttribute(name, text).markup}`);
    return this;
  }

  /** Writes text, with escaping. */
  text(value: XmlValue): this {
    return this.#writeText(this.#markupFor(Kind.Text, value));
  }

  /** Writes a CDATA section. */
  cdata(value: string): this {
    return this.#writeText(this.#markupFor(Kind.Cdata, value));
  }

  /** Writes a comment. */
  comment(text: string): this {
    return this.#writeNode(this.#markupFor(Kind.Comment, text));
  }

  /** Writes a processing instruction. */
  instruction(target: string, text = ""): this {
    checkName(Kind.Instruction, target);
    return this.#writeNode(this.#markupFor(Kind.Instruction, text, target));
  }

  /** Ends the innermost open element. */
  close(): this {
    const element = this.#open.pop();
    if (!element) throw new XmlError("There is no open element to close.");
    const lead = element.holdsText ? "" : this.#newLine();
    this.#sink(this.#attributes ? "/>" : `${lead}</${element.tag}>`);
    this.#attributes = undefined;
    return this;
  }

  /** All that has been written, with end tags for what is still open; `""` if it went to a sink. */
  toString(): string {
    const ends = (this.#output === "" ? [] : this.#open).map(({ tag, holdsText }, depth) =>
      this.#attributes && depth === this.#open.length - 1
        ? "/>"
        : `${holdsText ? "" : this.#newLine(depth)}</${tag}>`,
    );
    return this.#output + ends.reverse().join("");
  }

  /** The last of `names` is new, and has this value. */
  #checkNamesakes(names: readonly string[], value: string): void {
    const element = this.#open[this.#open.length - 1];
    const declared = declaredPrefix(names[names.length - 1]);
    const uris = declared ? new Map(element.uris).set(declared, value) : element.uris;
    const expanded = names.map((name) =>
      name.replace(/^[^:]+(?=:)/, (prefix) =>
        uris.has(prefix) ? `{${uris.get(prefix)}}` : prefix,
      ),
    );
    if (new Set(expanded).size < names.length)
      throw new XmlError("Two prefixes of one namespace would give the same attribute twice.");
    element.uris = uris;
  }

  #markupFor(kind: Kind, value: XmlValue, target = ""): string {
    return markupForLeaf(kind, target, stringOf(value), this.#version).markup;
  }

  #newLine(depth = this.#open.length): string {
    return this.#indent === undefined ? "" : `\n${this.#indent.repeat(depth)}`;
  }

  #writeNode(markup: string): this {
    const hasOwnLine = !this.#isEmpty && !this.#open.at(-1)?.holdsText;
    return this.#write((hasOwnLine ? this.#newLine() : "") + markup);
  }

  #writeText(markup: string): this {
    const element = this.#open.at(-1);
    if (element) element.holdsText = true;
    else if (!isBlank(markup)) refuseOuterText();
    return this.#write(markup);
  }

  #write(markup: string): this {
    this.#sink(this.#attributes ? `>${markup}` : markup);
    this.#attributes = undefined;
    this.#isEmpty = false;
    return this;
  }
}
