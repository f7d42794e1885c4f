import {
  indentBefore,
  type AttributeDeclaration,
  type ElementDeclaration,
  type NodeId,
  type Place,
  type Store,
} from "#core/tree";
import type { DtdSchema } from "../loading/dtd-schema.js";
import type { SchemaFile } from "../loading/schema-file.js";
import { once } from "../once.js";
import type { AdvisedName } from "./advisor.js";
import { ContentModel, NO_CHILDREN, type Particle, type Term } from "./content-model.js";
import type { AttributeRule, ElementRule, Grammar, Source, TypeRule } from "./grammar.js";

const MAX_MODEL_SHOWN = 300;
/** Rules of repeated signs, and the mark that DocBook puts before its descriptions. */
const DECORATION = /([=.*-])\1{3,}|^doc:/g;
const MODEL_TOKEN = /([(,|])|(\)|[^(),|?*+]+)([?*+]?)/g;

/** The comment on the lines just above a declaration, which is how DTDs are documented. */
function commentAbove({ file, start }: Source): string | undefined {
  const text = file?.text ?? "";
  const declaration = text.lastIndexOf("<!", start);
  const indent = indentBefore(text, declaration);
  if (!file || indent === undefined) return undefined;
  const end = /-->[ \t]*\r?\n[ \t]*$/.exec(text.slice(Math.max(declaration - 80, 0), declaration));
  const opener = end ? text.lastIndexOf("<!--", declaration - 1) : -1;
  // One that is indented further, or shares a line, is a remark on the declaration before it.
  if (!end || indentBefore(text, opener) !== indent) return undefined;
  const comment = text.slice(opener + "<!--".length, declaration - end[0].length);
  const words = comment.replace(DECORATION, "").replace(/\s+/g, " ");
  return words.trim() || undefined;
}

export class DtdGrammar implements Grammar {
  static readonly of = once((schema: DtdSchema) => new DtdGrammar(schema));

  readonly globals = new Map<string, ElementRule>();
  private readonly files = new Map<string | undefined, SchemaFile>();

  constructor(readonly schema: DtdSchema) {
    for (const file of [schema.external, ...schema.modules.values()]) {
      if (file) this.files.set(file.uri, file);
    }
    for (const declaration of schema.declarations.elements.values()) {
      this.globals.set(declaration.name, this.elementRule(declaration));
    }
  }

  roots(store: Store): readonly ElementRule[] {
    const named = this.globals.get(store.dtd?.name ?? "");
    return named ? [named] : [...this.globals.values()];
  }

  nameOf(store: Store, node: NodeId): AdvisedName {
    return { name: store.name(node) };
  }

  sourceOf({ start, end, address }: Place): Source {
    return { start, end, file: this.files.get(address) };
  }

  private elementRule(declaration: ElementDeclaration): ElementRule {
    const { name, model, place } = declaration;
    const source = this.sourceOf(place);
    const spaced = model.replaceAll(",", ", ").replaceAll("|", " | ");
    const shown = spaced.length > MAX_MODEL_SHOWN ? `${spaced.slice(0, MAX_MODEL_SHOWN)}…` : spaced;
    const documentation = [commentAbove(source), `Content: ${shown}`].filter(Boolean).join("\n\n");
    let type: TypeRule | undefined;
    return { name, source, documentation, type: () => (type ??= this.typeRule(declaration)) };
  }

  private typeRule({ name, model }: ElementDeclaration): TypeRule {
    const attributes = this.schema.declarations.attributes.get(name)?.values() ?? [];
    return {
      attributes: [...attributes].map((attribute) => this.attributeRule(attribute)),
      takesOtherAttributes: false,
      children: new ContentModel(this.particleOf(model)),
      isEmpty: model === "EMPTY",
    };
  }

  private attributeRule(declaration: AttributeDeclaration): AttributeRule {
    const { name, place, type, presence, value } = declaration;
    const values = presence === "#FIXED" ? [value ?? ""] : declaration.values;
    const kind =
      type === "ENUMERATION" ? `One of ${declaration.values.join(", ")}` : `Type ${type}`;
    const use = {
      "#REQUIRED": "Required.",
      "#IMPLIED": "Optional.",
      "#FIXED": `Always "${value}".`,
      default: `The default is "${value}".`,
    }[presence];
    return {
      name,
      source: this.sourceOf(place),
      documentation: `${kind}. ${use}`,
      isRequired: presence === "#REQUIRED",
      values: values.length > 0 ? values.map((each) => ({ value: each })) : undefined,
    };
  }

  private particleOf(model: string): Particle {
    if (model === "EMPTY") return NO_CHILDREN;
    if (model === "ANY") {
      const items = [...this.globals.values()].map((element) => ({ element, min: 1, max: 1 }));
      return { group: "choice", items, min: 0, max: Infinity };
    }
    const open: { group: "sequence" | "choice"; items: Particle[] }[] = [
      { group: "sequence", items: [] },
    ];
    for (const [, mark, word, repeat] of model.matchAll(MODEL_TOKEN)) {
      if (mark === "(") open.push({ group: "sequence", items: [] });
      if (mark === "|") open[open.length - 1].group = "choice";
      if (mark || word === "#PCDATA") continue;
      const term: Term | undefined = word === ")" ? open.pop() : { element: this.named(word) };
      const min = repeat === "?" || repeat === "*" ? 0 : 1;
      const max = repeat === "*" || repeat === "+" ? Infinity : 1;
      if (term) open.at(-1)?.items.push({ ...term, min, max });
    }
    return open[0]?.items[0] ?? NO_CHILDREN;
  }

  /** A model may name an element that the DTD never declares. */
  private named(name: string): ElementRule {
    const place = { start: 0, end: 0 };
    return this.globals.get(name) ?? this.elementRule({ name, place, model: "ANY" });
  }
}
