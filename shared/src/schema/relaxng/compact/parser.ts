// Reads the compact syntax into the tags of the XML one: https://relaxng.org/compact-20021121.html

import { once } from "../../files/once.js";
import type { Fault, SchemaFile } from "../../files/schema-file.js";
import type { Tag } from "../../files/tag.js";
import { Preamble } from "./preamble.js";
import { CompactFault, type Token } from "./tokens.js";

const ASSIGNMENTS: Readonly<Record<string, string | undefined>> = {
  "=": undefined,
  "|=": "choice",
  "&=": "interleave",
};
const CONNECTORS: Readonly<Record<string, string>> = {
  ",": "group",
  "|": "choice",
  "&": "interleave",
};
const REPEATS: Readonly<Record<string, string>> = {
  "?": "optional",
  "*": "zeroOrMore",
  "+": "oneOrMore",
};
const RESERVED = ["datatypes", "default", "div", "include", "inherit", "namespace", "start"];

class Parser extends Preamble {
  topLevel(): Tag {
    const { tokens } = this;
    this.declarations();
    const start = tokens.at;
    this.annotations();
    const isGrammar =
      tokens.peek().kind === "end" ||
      tokens.sees(["div", "include"]) ||
      tokens.sees([...Object.keys(ASSIGNMENTS), "["], 1);
    tokens.at = start;
    const root = isGrammar ? this.components(this.tag("grammar", tokens.peek())) : this.pattern();
    return tokens.peek().kind === "end"
      ? root
      : tokens.fail(isGrammar ? "a definition" : "the end of the schema");
  }

  private components(container: Tag): Tag {
    const { tokens } = this;
    for (;;) {
      const annotations = this.annotations();
      if (tokens.peek().kind === "end" || tokens.sees("}")) return container.append(...annotations);
      container.append(this.component().append(...annotations));
    }
  }

  private braced(container: Tag): Tag {
    this.tokens.expect("{");
    this.components(container);
    this.tokens.expect("}");
    return container;
  }

  private component(): Tag {
    const { tokens } = this;
    if (tokens.sees("[", 1)) return this.annotationElement();
    if (tokens.sees("div")) return this.braced(this.tag("div", tokens.next()));
    if (tokens.take("include")) {
      const include = this.link("include");
      return tokens.sees("{") ? this.braced(include) : include;
    }
    const isStart = tokens.sees("start");
    const name = tokens.name("a definition");
    const combine = ASSIGNMENTS[(tokens.take(Object.keys(ASSIGNMENTS)) ?? tokens.fail('"="')).text];
    return this.tag(isStart ? "start" : "define", name, {
      name: isStart ? undefined : name.text,
      combine,
    }).append(this.pattern());
  }

  private link(name: string): Tag {
    const { tokens } = this;
    const href = tokens.literal();
    const prefix = tokens.take("inherit") && tokens.expect("=") && tokens.name("a prefix");
    return this.tag(name, href, {
      href: href.text,
      ns: prefix ? this.namespaceOf(prefix.text, prefix) : this.usualNamespace,
    });
  }

  private pattern(): Tag {
    const { tokens } = this;
    const first = this.particle();
    const connector = tokens.take(Object.keys(CONNECTORS));
    if (!connector) return first;
    const tag = this.tag(CONNECTORS[connector.text], connector).append(first);
    do tag.append(this.particle());
    while (tokens.take(connector.text));
    if (tokens.sees(Object.keys(CONNECTORS)))
      throw new CompactFault(
        `Put parentheses around the part with "${connector.text}" or that with this.`,
        tokens.peek(),
      );
    return tag;
  }

  private particle(): Tag {
    const primary = this.annotated(() => this.primary());
    const repeat = this.tokens.take(Object.keys(REPEATS));
    return repeat ? this.followed(this.tag(REPEATS[repeat.text], repeat).append(primary)) : primary;
  }

  private annotated(read: () => Tag): Tag {
    const annotations = this.annotations();
    return this.followed(read().append(...annotations));
  }

  private followed(tag: Tag): Tag {
    while (this.tokens.take(">>")) tag.append(this.annotationElement());
    return tag;
  }

  private between(opener: string, read: () => Tag, closer: string): Tag {
    this.tokens.expect(opener);
    const tag = read();
    this.tokens.expect(closer);
    return tag;
  }

  private primary(): Tag {
    const { tokens } = this;
    const token = tokens.peek();
    const body = (): Tag => this.between("{", () => this.pattern(), "}");
    if (tokens.sees("(")) return this.between("(", () => this.pattern(), ")");
    if (token.kind === "literal") return this.tag("value", token).append(tokens.literal().text);
    if (tokens.take(["element", "attribute"])) {
      const names = this.nameClass(token.text === "element" ? this.usualNamespace : "");
      return this.tag(token.text, names.source).append(names, body());
    }
    if (tokens.take(["list", "mixed"])) return this.tag(token.text, token).append(body());
    if (tokens.take(["empty", "text", "notAllowed"])) return this.tag(token.text, token);
    if (tokens.take("grammar")) return this.braced(this.tag("grammar", token));
    if (tokens.take("external")) return this.link("externalRef");
    if (tokens.sees(["string", "token"]) || (token.kind === "name" && token.text.includes(":")))
      return this.typed(tokens.next());
    const isParent = tokens.take("parent") !== undefined;
    const name = tokens.sees(RESERVED) ? tokens.fail("a pattern") : tokens.name("a pattern");
    return this.tag(isParent ? "parentRef" : "ref", name, { name: name.text });
  }

  private typed(name: Token): Tag {
    const { tokens } = this;
    const [type, prefix] = name.text.split(":").reverse() as [string, string?];
    const datatypeLibrary = prefix === undefined ? "" : this.datatypes.get(prefix);
    if (datatypeLibrary === undefined)
      throw new CompactFault(`The prefix "${prefix}" is not declared for datatypes.`, name);
    if (tokens.peek().kind === "literal")
      return this.tag("value", tokens.peek(), {
        type,
        datatypeLibrary,
        ns: this.usualNamespace,
      }).append(tokens.literal().text);
    const data = this.tag("data", name, { type, datatypeLibrary });
    for (const opener = tokens.take("{"); opener && !tokens.take("}");) {
      this.annotations();
      const parameter = tokens.name("a parameter");
      tokens.expect("=");
      data.append(
        this.tag("param", parameter, { name: parameter.text }).append(tokens.literal().text),
      );
    }
    const minus = tokens.take("-");
    return minus
      ? data.append(this.tag("except", minus).append(this.annotated(() => this.primary())))
      : data;
  }

  private nameClass(usual: string | undefined): Tag {
    const { tokens } = this;
    const one = (): Tag => this.annotated(() => this.simpleNameClass(usual));
    const first = one();
    if (!tokens.sees("|")) return first;
    const choice = this.tag("choice", first.source).append(first);
    while (tokens.take("|")) choice.append(one());
    return choice;
  }

  private simpleNameClass(usual: string | undefined): Tag {
    const { tokens } = this;
    if (tokens.sees("(")) return this.between("(", () => this.nameClass(usual), ")");
    const token = tokens.take("*") ?? tokens.name("a name");
    const [local, prefix] = token.text.split(":").reverse() as [string, string?];
    const ns = prefix === undefined ? usual : this.namespaceOf(prefix, token);
    if (local !== "*") return this.tag("name", token, { ns }).append(local);
    const range =
      prefix === undefined ? this.tag("anyName", token) : this.tag("nsName", token, { ns });
    const minus = tokens.take("-");
    return minus
      ? range.append(
          this.tag("except", minus).append(this.annotated(() => this.simpleNameClass(usual))),
        )
      : range;
  }
}

export const readCompact = once((file: SchemaFile): Tag | Fault => {
  try {
    return new Parser(file).topLevel();
  } catch (error) {
    if (error instanceof RangeError)
      return { source: { file, start: 0, end: 0 }, message: "The schema is nested too deeply." };
    if (!(error instanceof CompactFault)) throw error;
    return {
      source: { file, start: error.span.start, end: error.span.end },
      message: error.message,
    };
  }
});
