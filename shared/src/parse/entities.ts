// What a document's general entities stand for. Each is worked out once, on first use, and knows
// its full size, so that a bomb is refused before anything is built from it.

import {
  childrenOf,
  decodeReferences,
  ENTITY_GROWTH,
  Id,
  Kind,
  PREDEFINED_ENTITIES,
  whitespaceToSpaces,
  writtenValue,
  type AttributeDeclaration,
  type Dtd,
  type Limits,
  type Problem,
  type Store,
  type XmlVersion,
} from "#core/tree";
import type { ParseCode } from "./problems.js";
import { characterOf, characterReferenceEnd, namedReferenceEnd } from "./reference-syntax.js";
import { excerpt } from "./reporter.js";

export interface Expansion {
  /** In characters, with all that it refers to. */
  readonly size: number;
  /** How many entities deep it goes. */
  readonly height: number;
  /** Its whole value, if it holds no markup. */
  readonly text?: string;
  /** Else its nodes, in which references are not expanded. */
  readonly nodes?: Store;
}

export interface Fault {
  readonly code: ParseCode;
  readonly message: string;
}

/** `undefined` is an entity that we do not read, which is no fault. */
export type Resolution = Expansion | Fault | undefined;

/** Parses a replacement text as content. It is passed in because content refers to entities. */
export type ReplacementParser = (text: string) => {
  readonly store: Store;
  readonly expanded: number;
  readonly problem: Problem | undefined;
};

/** All that a DOCTYPE declares, in its `subset` and in the files that it names, if those can be had. */
export type Declarations = (
  doctype: Pick<Dtd, "publicId" | "systemId">,
  subset: string,
) => Pick<Dtd, "entities" | "attributes"> | undefined;

/** Entities are resolved by recursion, so a raised limit still stops short of the stack's end. */
const DEEPEST_ENTITY = 256;

/** The further normalisation of attributes that are not CDATA. */
export function collapseSpaces(value: string): string {
  return value.replace(/ +/g, " ").replace(/^ | $/g, "");
}

export class Entities {
  version: XmlVersion = "1.0";
  standalone = false;
  /** The text is part of a larger whole, which may declare any entity. */
  isPart = false;
  dtd: Dtd | undefined;
  declarations: Declarations | undefined;
  /** Entities that only a parameter entity declares, which a standalone document may not use. */
  readonly indirect = new Set<string>();
  /** By element: the declared attributes, where any has a default or a tokenised type. */
  readonly attributeRules = new Map<string, ReadonlyMap<string, AttributeDeclaration>>();
  readonly maxCharacters: number;
  readonly maxDepth: number;
  /** The faults that have been reported, as a broken entity is one fault however often it is used. */
  readonly reported = new Set<string>();
  private readonly defaults = new Map<string, readonly AttributeDeclaration[]>();
  private readonly known = {
    content: new Map<string, Resolution>(),
    value: new Map<string, Resolution>(),
  };
  /** The entities being resolved, outermost first, each with the greatest height found inside it. */
  private readonly active: { readonly name: string; height: number }[] = [];

  constructor(
    limits: Limits,
    sourceLength: number,
    private readonly parseReplacement: ReplacementParser,
  ) {
    this.maxCharacters = Math.max(limits.entityCharacters, sourceLength * ENTITY_GROWTH);
    this.maxDepth = Math.min(limits.entityDepth, DEEPEST_ENTITY);
  }

  get tooLarge(): Fault {
    const message = `Entities expand past the limit of ${this.maxCharacters} characters. Raise the entity characters limit to read on.`;
    return { code: "limit-entity-characters", message };
  }

  get tooDeep(): Fault {
    const message = `Entities nest deeper than the limit of ${this.maxDepth}. Raise the entity depth limit to read on.`;
    return { code: "limit-entity-depth", message };
  }

  /** The DTD is complete. What its defaults resolved early may resolve differently now. */
  finishDtd(dtd: Dtd): void {
    this.known.value.clear();
    for (const [element, attributes] of dtd.attributes) {
      const all = [...attributes.values()];
      const defaults = all.filter(({ value }) => value !== undefined);
      if (defaults.length === 0 && all.every(({ type }) => type === "CDATA")) continue;
      this.attributeRules.set(element, attributes);
      this.defaults.set(element, defaults);
    }
  }

  defaultsOf(element: string): readonly AttributeDeclaration[] {
    return this.defaults.get(element) ?? [];
  }

  /** What a reference stands for in content, or in an attribute value. */
  resolve(name: string, place: "content" | "value"): Resolution {
    const known = this.known[place];
    const { active } = this;
    let resolution = known.get(name);
    if (!known.has(name)) {
      if (active.some((outer) => outer.name === name)) {
        return invalid(`The entity "${excerpt(name)}" refers to itself. Break the circle.`);
      }
      if (active.length >= this.maxDepth) return this.tooDeep;
      active.push({ name, height: 0 });
      resolution = this.work(name, place);
      active.pop();
      known.set(name, resolution);
    }
    if (!resolution || "code" in resolution) return resolution;
    if (active.length + resolution.height > this.maxDepth) return this.tooDeep;
    const outer = active.at(-1);
    if (outer) outer.height = Math.max(outer.height, resolution.height);
    return resolution;
  }

  /** https://www.w3.org/TR/xml/#AVNormalize, for a value whose syntax has been checked. */
  normalise(
    written: string,
    entity: (name: string, offset: number) => string,
    lineEnds = (piece: string): string => piece,
  ): string {
    const plain = (piece: string): string => decodeReferences(whitespaceToSpaces(lineEnds(piece)));
    let value = "";
    let done = 0;
    for (let at = written.indexOf("&"); at >= 0; at = written.indexOf("&", at + 1)) {
      const end = namedReferenceEnd(written, at);
      const name = written.slice(at + 1, end - 1);
      if (end === at || PREDEFINED_ENTITIES.has(name)) continue;
      value += plain(written.slice(done, at)) + entity(name, at);
      done = end;
    }
    return value + plain(written.slice(done));
  }

  /** The value of a text that is to be part of an attribute's, or why it cannot be. */
  attributeText(written: string): string | Fault {
    if (written.includes("<")) return invalid('"<" is not allowed in an attribute value.');
    for (let at = written.indexOf("&"); at >= 0; at = written.indexOf("&", at + 1)) {
      if (namedReferenceEnd(written, at) > at) continue;
      const reference = written.slice(at, characterReferenceEnd(written, at));
      if (reference === "") return invalid('A bare "&" is not allowed. Write "&amp;".');
      if (characterOf(reference, this.version) === undefined) {
        return invalid(`"${excerpt(reference)}" names a character that is not allowed.`);
      }
    }
    let fault: Fault | undefined;
    let size = 0;
    const value = this.normalise(written, (name) => {
      const inner = this.resolve(name, "value");
      if (inner && "code" in inner) fault ??= inner;
      else if ((size += inner?.size ?? 0) > this.maxCharacters) fault ??= this.tooLarge;
      else if (inner) return inner.text ?? "";
      else return (this.dtd?.unknownEntities.add(name), `&${name};`);
      return "";
    });
    return fault ?? value;
  }

  private work(name: string, place: "content" | "value"): Resolution {
    const entity = this.dtd?.entities.get(name);
    const shown = `"${excerpt(name)}"`;
    // https://www.w3.org/TR/xml/#wf-entdeclared
    if (!entity || (this.standalone && this.indirect.has(name))) {
      if (this.isPart || (this.dtd?.mayDeclareMore && !this.standalone)) return undefined;
      const message = `The entity ${shown} is not declared. Declare it in the DOCTYPE, or write "&" as "&amp;".`;
      return { code: "undeclared-entity", message };
    }
    if (entity.notation !== undefined) {
      return invalid(`The entity ${shown} is not XML, so it can only be named in an attribute.`);
    }
    if (entity.value === undefined) {
      if (place === "content" || entity.systemId === undefined) return undefined;
      return invalid(`The external entity ${shown} cannot be used in an attribute value.`);
    }
    const found = place === "value" ? this.inValue(entity.value) : this.inContent(entity.value);
    if (!("code" in found)) return { ...found, height: (this.active.at(-1)?.height ?? 0) + 1 };
    if (found.code.startsWith("limit-") || found.message.startsWith(INSIDE)) return found;
    return invalid(`${INSIDE} ${shown}: ${found.message}`);
  }

  private inValue(replacement: string): Omit<Expansion, "height"> | Fault {
    const text = this.attributeText(replacement);
    return typeof text === "string" ? { text, size: text.length } : text;
  }

  private inContent(replacement: string): Omit<Expansion, "height"> | Fault {
    if (!/[<&\]]/.test(replacement)) return { text: replacement, size: replacement.length };
    const { store, expanded, problem } = this.parseReplacement(replacement);
    if (problem) return { code: problem.code as ParseCode, message: problem.message };
    let text = "";
    for (const child of childrenOf(store, Id.Document)) {
      const kind = store.kind(child);
      const inner = kind === Kind.Reference ? this.known.content.get(store.name(child)) : undefined;
      if (kind === Kind.Text) text += decodeReferences(writtenValue(store, child));
      else if (inner && "text" in inner) text += inner.text;
      else return { nodes: store, size: replacement.length + expanded };
    }
    return { text, size: text.length };
  }
}

const INSIDE = "In the entity";

function invalid(message: string): Fault {
  return { code: "invalid-entity", message };
}
