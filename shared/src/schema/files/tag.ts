// A schema's elements as plain objects. Schemas are small and are read in every direction, and
// RELAX NG's compact syntax makes the same tree without any XML.

import { rootElementOf } from "#core/schema/references";
import {
  attributesOf,
  declaredPrefix,
  Flag,
  Id,
  Kind,
  nameSpan,
  valueOf,
  valueSpan,
  XML_NAMESPACE,
  type NodeId,
  type Span,
} from "#core/tree";
import { firstPiece, isCharacterData, nextPiece } from "#core/xpath/model";
import { keyOf, nameOf, type Name } from "../model/names.js";
import { once } from "./once.js";
import { rebased } from "./resolve.js";
import type { SchemaFile, Source } from "./schema-file.js";

export type Prefixes = ReadonlyMap<string, string>;

export const XML_PREFIX: Prefixes = new Map([["xml", XML_NAMESPACE]]);

export interface Written extends Span {
  readonly value: string;
}

export class Tag {
  parent: Tag | undefined = undefined;
  readonly children: Tag[] = [];
  /** The children, and the text between them. */
  readonly content: (Tag | string)[] = [];

  constructor(
    readonly uri: string,
    readonly name: string,
    /** Its name in the file. Copies share this object. */
    readonly source: Source & { readonly file: SchemaFile },
    readonly prefixes: Prefixes,
    /** By `keyOf`, without the declarations of namespaces. */
    readonly attributes = new Map<string, Written>(),
  ) {}

  append(...items: readonly (Tag | string)[]): this {
    for (const item of items) {
      this.content.push(item);
      if (typeof item === "string") continue;
      this.children.push(item);
      item.parent = this;
    }
    return this;
  }

  /** A copy without the descendants that `keeps` refuses. */
  copy(keeps: (tag: Tag) => boolean = () => true): Tag {
    const copy = new Tag(this.uri, this.name, this.source, this.prefixes, this.attributes);
    for (const item of this.content) {
      if (typeof item === "string") copy.append(item);
      else if (keeps(item)) copy.append(item.copy(keeps));
    }
    return copy;
  }

  get root(): Tag {
    return this.parent?.root ?? this;
  }

  get text(): string {
    return this.content.map((item) => (typeof item === "string" ? item : item.text)).join("");
  }

  /** Without that of its children. */
  get ownText(): string {
    return this.content.filter((item) => typeof item === "string").join("");
  }

  get baseUri(): string {
    const outer = this.parent?.source.file === this.source.file ? this.parent : undefined;
    return rebased(outer?.baseUri ?? this.source.file.uri, this.raw(keyOf(XML_NAMESPACE, "base")));
  }

  /** An attribute's value as it is. */
  raw(attribute: string): string | undefined {
    return this.attributes.get(attribute)?.value;
  }

  /** An attribute's value without the whitespace around it. */
  get(attribute: string): string | undefined {
    return this.raw(attribute)?.trim();
  }

  words(attribute: string): string[] | undefined {
    return this.raw(attribute)
      ?.split(/[ \t\r\n]+/)
      .filter(Boolean);
  }

  /** The first child in its own namespace that has one of these names. */
  child(...names: readonly string[]): Tag | undefined {
    return this.children.find(({ uri, name }) => uri === this.uri && names.includes(name));
  }

  all(...names: readonly string[]): Tag[] {
    return this.children.filter(({ uri, name }) => uri === this.uri && names.includes(name));
  }

  /** In document order, this one first. */
  descendants(found: Tag[] = []): Tag[] {
    found.push(this);
    for (const child of this.children) child.descendants(found);
    return found;
  }

  /** What a qualified name means here. Without a prefix it is in the namespace `usual`. */
  expand(qualified: string, usual: string): Name | undefined {
    const colon = qualified.indexOf(":");
    const uri = colon < 0 ? usual : this.prefixes.get(qualified.slice(0, colon));
    return uri === undefined ? undefined : nameOf(uri, qualified.slice(colon + 1));
  }

  /** Where an attribute's value is, or else the tag's name. */
  at(attribute: string): Source {
    const { start, end } = this.attributes.get(attribute) ?? this.source;
    return start < end ? { file: this.source.file, start, end } : this.source;
  }
}

function tagAt(file: SchemaFile, node: NodeId, outer: Prefixes): Tag {
  const { store } = file.parsed;
  const { names } = store;
  let prefixes = outer;
  if (store.has(node, Flag.Declares)) {
    const own = new Map(outer);
    for (const attribute of attributesOf(store, node)) {
      const prefix = declaredPrefix(store.name(attribute));
      if (prefix !== undefined) own.set(prefix, valueOf(store, attribute));
    }
    prefixes = own;
  }
  const name = store.nameId(node);
  const { start, end } = nameSpan(store, node);
  const uri = prefixes.get(names.prefixText(name)) ?? "";
  const tag = new Tag(uri, names.localText(name), { file, start, end }, prefixes);
  for (let at = store.firstAttribute(node); at !== Id.None; at = store.nextSibling(at)) {
    if (declaredPrefix(store.name(at)) !== undefined) continue;
    const prefix = names.prefixText(store.nameId(at));
    const key = keyOf(
      prefix && (prefixes.get(prefix) ?? prefix),
      names.localText(store.nameId(at)),
    );
    const span = store.has(at, Flag.Expanded | Flag.Defaulted) ? tag.source : valueSpan(store, at);
    tag.attributes.set(key, { start: span.start, end: span.end, value: valueOf(store, at) });
  }
  for (let at = firstPiece(store, node); at !== Id.None; at = nextPiece(store, at)) {
    if (store.kind(at) === Kind.Element) tag.append(tagAt(file, at, prefixes));
    else if (isCharacterData(store.kind(at))) tag.append(valueOf(store, at));
  }
  return tag;
}

/** The root of a file whose `kind` is one of the XML languages. */
export const rootTagOf = once((file: SchemaFile) =>
  tagAt(file, rootElementOf(file.parsed.store), XML_PREFIX),
);

/** As plain text: paragraphs stay, and other line breaks go. */
export function documentationIn(tags: readonly Tag[]): string | undefined {
  const paragraphs = tags.flatMap(({ text }) => text.split(/\n\s*\n/));
  const tidy = paragraphs.map((paragraph) => paragraph.replace(/\s+/g, " ").trim());
  return tidy.filter(Boolean).join("\n\n") || undefined;
}
