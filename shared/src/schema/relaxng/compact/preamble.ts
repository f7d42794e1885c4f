// The declarations at the top of a compact schema, and the annotations that use its prefixes.

import { RELAX_NG, type Span } from "#core/tree";
import type { SchemaFile } from "../../files/schema-file.js";
import { Tag, XML_PREFIX } from "../../files/tag.js";
import { keyOf } from "../../model/names.js";
import { XSD_DATATYPES } from "../compiler.js";
import { ANNOTATIONS } from "../describe.js";
import { CompactFault, Tokens, type Token } from "./tokens.js";

export class Preamble {
  protected readonly tokens: Tokens;
  protected readonly datatypes = new Map([["xsd", XSD_DATATYPES]]);
  /** Without one, it is that of the file which brings this one in. */
  protected usualNamespace: string | undefined = undefined;
  private readonly prefixes = new Map(XML_PREFIX);
  private readonly inheriting = new Set<string>();

  constructor(private readonly file: SchemaFile) {
    this.tokens = new Tokens(file.text);
  }

  protected declarations(): void {
    const { tokens } = this;
    for (;;) {
      const start = tokens.at;
      while (tokens.peek().kind === "documentation") tokens.next();
      const keyword = tokens.take(["namespace", "default", "datatypes"])?.text;
      if (!keyword) return void (tokens.at = start);
      if (keyword === "default") tokens.expect("namespace");
      const prefix =
        keyword === "default" && tokens.sees("=") ? undefined : tokens.name("a prefix").text;
      tokens.expect("=");
      const uri =
        keyword !== "datatypes" && tokens.take("inherit") ? undefined : tokens.literal().text;
      if (keyword === "default") this.usualNamespace = uri;
      if (prefix === undefined) continue;
      if (uri === undefined) this.inheriting.add(prefix);
      else (keyword === "datatypes" ? this.datatypes : this.prefixes).set(prefix, uri);
    }
  }

  /** It is `undefined` for a prefix that is declared as `inherit`. */
  protected namespaceOf(prefix: string, at: Span): string | undefined {
    if (this.prefixes.has(prefix) || this.inheriting.has(prefix)) return this.prefixes.get(prefix);
    throw new CompactFault(`The prefix "${prefix}" is not declared.`, at);
  }

  /** Its attributes all stand where it does. */
  protected tag(
    name: string,
    { start, end }: Span,
    attributes: Record<string, string | undefined> = {},
    uri = RELAX_NG,
  ): Tag {
    const tag = new Tag(uri, name, { file: this.file, start, end }, this.prefixes);
    for (const [key, value] of Object.entries(attributes))
      if (value !== undefined) tag.attributes.set(key, { start, end, value });
    return tag;
  }

  /** The `##` comments and the `[…]` before something. */
  protected annotations(): Tag[] {
    const { tokens } = this;
    const first = tokens.peek();
    const lines: string[] = [];
    while (tokens.peek().kind === "documentation") lines.push(tokens.next().text);
    const documentation =
      lines.length > 0
        ? [this.tag("documentation", first, {}, ANNOTATIONS).append(lines.join("\n"))]
        : [];
    return tokens.sees("[")
      ? [...documentation, ...this.bracketed(this.tag("", first)).children]
      : documentation;
  }

  protected annotationElement(): Tag {
    const name = this.tokens.name("the name of an annotation");
    const [uri, local] = this.expand(name);
    // One in RELAX NG's own namespace must not be taken for a pattern.
    return this.bracketed(this.tag(local, name, {}, uri === RELAX_NG ? ANNOTATIONS : uri));
  }

  private expand(name: Token): [uri: string, local: string] {
    const [local, prefix] = name.text.split(":").reverse() as [string, string?];
    return [prefix === undefined ? "" : (this.namespaceOf(prefix, name) ?? ""), local];
  }

  private bracketed(tag: Tag): Tag {
    const { tokens } = this;
    tokens.expect("[");
    while (!tokens.take("]")) {
      if (tokens.peek().kind === "literal") tag.append(tokens.literal().text);
      else if (tokens.peek().kind === "documentation") tokens.next();
      else if (!tokens.sees("=", 1)) tag.append(this.annotationElement());
      else {
        const key = keyOf(...this.expand(tokens.name("a name")));
        tokens.expect("=");
        const { start, end, text } = tokens.literal();
        tag.attributes.set(key, { start, end, value: text });
      }
    }
    return tag;
  }
}
