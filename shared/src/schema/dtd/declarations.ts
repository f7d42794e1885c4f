// A DTD's declarations as rules.

import type { Particle } from "#core/datatypes";
import {
  indentBefore,
  isName,
  nameTokenEnd,
  type AttributeDeclaration,
  type ElementDeclaration,
  type Place,
} from "#core/tree";
import { lazy } from "../files/once.js";
import type { Source } from "../files/schema-file.js";
import { ContentModel, type Slot } from "../model/content-model.js";
import { nameOf, type Name } from "../model/names.js";
import type { AttributeRule, ElementRule, Shape, ValueRule } from "../model/rules.js";
import { abridged } from "../model/wording.js";
import { expecting, Mismatch } from "../values/simple-type.js";
import { Holds } from "../walk/frame.js";
import type { DtdSchema } from "./gather.js";

const LONGEST_MODEL_SHOWN = 300;
/** Rules of repeated signs, and the mark that DocBook puts before its descriptions. */
const DECORATION = /([=.*-])\1{3,}|^doc:/g;
const MODEL_TOKEN = /([(,|])|(\)|[^(),|?*+]+)([?*+]?)/g;

export function sourceOf({ files }: DtdSchema, { start, end, address }: Place): Source {
  return { start, end, file: files.get(address) };
}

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

function isNameToken(word: string): boolean {
  return word !== "" && nameTokenEnd(word, 0) === word.length;
}

export class DtdAttribute implements AttributeRule {
  readonly name: Name;
  readonly isRequired: boolean;
  readonly values: readonly ValueRule[] | undefined;
  /** The type of each word, such as `IDREF` for `IDREFS`. */
  readonly wordType: string;

  constructor(
    readonly declaration: AttributeDeclaration,
    readonly source: Source,
  ) {
    const { name, presence, value = "", type } = declaration;
    const values = presence === "#FIXED" ? [value] : declaration.values;
    this.name = nameOf("", name);
    this.isRequired = presence === "#REQUIRED";
    this.values = values.length > 0 ? values.map((each) => ({ value: each })) : undefined;
    this.wordType = type.replace(/IES$/, "Y").replace(/S$/, "");
  }

  get documentation(): string {
    const { type, presence, value, values } = this.declaration;
    const kind = type === "ENUMERATION" ? `One of ${values.join(", ")}` : `Type ${type}`;
    const use = {
      "#REQUIRED": "Required.",
      "#IMPLIED": "Optional.",
      "#FIXED": `Always "${value}".`,
      default: `The default is "${value}".`,
    }[presence];
    return `${kind}. ${use}`;
  }

  /** https://www.w3.org/TR/xml/#sec-attribute-types, for a normalised value. */
  mismatchOf(value: string): Mismatch | undefined {
    const { type, values } = this.declaration;
    if (type === "CDATA") return undefined;
    if (values.length > 0)
      return values.includes(value)
        ? undefined
        : expecting(values.map((each) => ({ value: each })));
    const words = type === this.wordType ? [value] : value.split(" ");
    const isSound = words.every(this.wordType === "NMTOKEN" ? isNameToken : isName);
    return isSound ? undefined : new Mismatch(`Expected a value of the type ${type}.`);
  }
}

export class DtdElement implements ElementRule, Slot<DtdElement> {
  readonly name: Name;
  readonly terms = [this];
  readonly source: Source | undefined;
  readonly holds: Holds;
  readonly attributes: ReadonlyMap<string, DtdAttribute>;
  /** Those that matter even when they are absent. */
  readonly implied: readonly DtdAttribute[];
  /** `ANY` has none. */
  readonly model: () => ContentModel<DtdElement> | undefined;

  /** A model may name an element that has no `declaration`. */
  constructor(
    name: string,
    readonly declaration: ElementDeclaration | undefined,
    schema: DtdSchema,
    named: (name: string) => DtdElement,
  ) {
    const model = declaration?.model ?? "ANY";
    const attributes = [...(schema.declarations.attributes.get(name)?.values() ?? [])].map(
      (each) => new DtdAttribute(each, sourceOf(schema, each.place)),
    );
    this.name = nameOf("", name);
    this.source = declaration && sourceOf(schema, declaration.place);
    this.holds =
      model === "EMPTY"
        ? Holds.Nothing
        : /^(?:ANY|\(#PCDATA)/.test(model)
          ? Holds.Anything
          : Holds.Elements;
    this.attributes = new Map(attributes.map((each) => [each.name.key, each]));
    this.implied = attributes.filter(({ declaration: { presence } }) => presence !== "#IMPLIED");
    this.model = lazy(() =>
      model === "ANY" ? undefined : new ContentModel(particleOf(model, named)),
    );
  }

  match({ key }: Name): this | undefined {
    return key === this.name.key ? this : undefined;
  }

  get shape(): Shape {
    const attributes = [...this.attributes.values()];
    return {
      attributes,
      takesOtherAttributes: !this.declaration,
      isEmpty: this.holds === Holds.Nothing,
    };
  }

  get documentation(): string | undefined {
    if (!this.declaration || !this.source) return undefined;
    const spaced = this.declaration.model.replaceAll(",", ", ").replaceAll("|", " | ");
    return [commentAbove(this.source), `Content: ${abridged(spaced, LONGEST_MODEL_SHOWN)}`]
      .filter(Boolean)
      .join("\n\n");
  }
}

function particleOf(model: string, named: (name: string) => DtdElement): Particle<DtdElement> {
  type Group = { group: "sequence" | "choice"; parts: Particle<DtdElement>[] };
  const open: Group[] = [{ group: "sequence", parts: [] }];
  for (const [, mark, word, repeat] of model === "EMPTY" ? [] : model.matchAll(MODEL_TOKEN)) {
    if (mark === "(") open.push({ group: "sequence", parts: [] });
    if (mark === "|") open[open.length - 1].group = "choice";
    if (mark || word === "#PCDATA") continue;
    const term = word === ")" ? (open.pop() as Group) : { leaf: named(word) };
    const min = repeat === "?" || repeat === "*" ? 0 : 1;
    const max = repeat === "*" || repeat === "+" ? Infinity : 1;
    open[open.length - 1].parts.push({ ...term, min, max });
  }
  return { ...open[0], min: 1, max: 1 };
}
