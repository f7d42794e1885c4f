// The element that an error is about: the places in it, and the words for its parts.

import {
  attributesOf,
  childrenOf,
  declarationsInScope,
  Flag,
  Id,
  Kind,
  namespaceOf,
  nameSpan,
  skipSpace,
  skipSpaceBack,
  spanOf,
  valueOf,
  valueSpan,
  XML_NAMESPACE,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import { schemaProblem, type SchemaCode, type SchemaProblem } from "../problems.js";
import { localNameOf } from "../references.js";

const MAX_QUOTED = 60;
/** The most choices that a message lists. */
const MAX_LISTED = 9;
const MAX_MARKED = 1000;

export function quoted(value: string): string {
  const start = value.slice(0, MAX_QUOTED).replace(/[\t\r\n]+ */g, " ");
  return `"${start}${value.length > MAX_QUOTED ? "…" : ""}"`;
}

/** "a, b or c". */
export function listed(choices: readonly string[]): string {
  if (choices.length > MAX_LISTED) return `${choices.slice(0, MAX_LISTED).join(", ")} or others`;
  const last = choices.at(-1) ?? "";
  return choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${last}` : last;
}

/** Splits libxml2's `{namespace}name`. */
export function splitName(expanded: string): [namespace: string, local: string] {
  const end = expanded.lastIndexOf("}");
  return [expanded.slice(1, Math.max(end, 1)), expanded.slice(end + 1)];
}

/** One element can have a thousand errors and far more children, so each search is made once. */
export class Subject {
  private firstText?: Span;
  private byLocalName?: Map<string, NodeId[]>;
  private scope?: Map<string, NodeId>;

  /** `node` is an element, or the entity reference that the element came from. */
  constructor(
    readonly store: Store,
    readonly node: NodeId,
    private readonly nameInEntity = "",
  ) {}

  get isReference(): boolean {
    return this.store.kind(this.node) === Kind.Reference;
  }

  get isRoot(): boolean {
    return this.store.parent(this.node) === Id.Document;
  }

  get tag(): string {
    return `<${this.isReference ? this.nameInEntity : this.store.name(this.node)}>`;
  }

  get name(): Span {
    return this.isReference ? spanOf(this.store, this.node) : nameSpan(this.store, this.node);
  }

  /** The first line of the first text that is not blank. */
  get text(): Span {
    return (this.firstText ??= this.findText());
  }

  private findText(): Span {
    const { store } = this;
    for (const child of this.isReference ? [] : childrenOf(store, this.node)) {
      const kind = store.kind(child);
      const isText = kind === Kind.Text || kind === Kind.Cdata || kind === Kind.Reference;
      if (isText && !store.has(child, Flag.Blank)) return this.firstLine(spanOf(store, child));
    }
    return this.name;
  }

  /** The written attributes with this name, which libxml2 gives with or without its prefix. */
  attributesNamed(name: string): NodeId[] {
    const { store } = this;
    const [namespace, local] = splitName(name);
    const all = (this.byLocalName ??= this.indexAttributes()).get(local.replace(/.*:/, "")) ?? [];
    const exact = all.filter((each) => store.name(each) === name);
    const loose = all.filter(
      (each) =>
        store.name(each) !== name && (namespace === "" || namespaceOf(store, each) === namespace),
    );
    return [...exact, ...loose];
  }

  private indexAttributes(): Map<string, NodeId[]> {
    const index = new Map<string, NodeId[]>();
    for (const each of attributesOf(this.store, this.node)) {
      if (this.store.has(each, Flag.Defaulted)) continue;
      const local = localNameOf(this.store, each);
      if (!index.get(local)?.push(each)) index.set(local, [each]);
    }
    return index;
  }

  attribute(name: string): NodeId | undefined {
    return this.attributesNamed(name)[0];
  }

  nameOf(attribute: NodeId | undefined): Span {
    return attribute === undefined ? this.name : nameSpan(this.store, attribute);
  }

  /** An empty value has nothing to mark, so its attribute is marked instead. */
  valueOf(attribute: NodeId | undefined): Span {
    if (attribute === undefined) return this.name;
    const span = this.firstLine(valueSpan(this.store, attribute));
    return span.end > span.start ? span : this.firstLine(spanOf(this.store, attribute));
  }

  /** What a key or an ID can be in: the written attributes, the text and the children's texts. */
  *leaves(): Generator<NodeId> {
    const { store, node } = this;
    for (const each of attributesOf(store, node)) if (!store.has(each, Flag.Defaulted)) yield each;
    for (const child of childrenOf(store, node)) {
      const text = store.kind(child) === Kind.Element ? store.firstChild(child) : child;
      if (text !== Id.None && store.kind(text) === Kind.Text) yield text;
    }
  }

  /** A leaf's value, and each word of it. */
  wordsOf(leaf: NodeId): Set<string> {
    const value = valueOf(this.store, leaf).trim();
    return new Set([value, ...value.split(" ")]);
  }

  /** The first leaf that is `value` or lists it. */
  holding(value: string): Span | undefined {
    for (const leaf of this.leaves()) {
      if (!this.wordsOf(leaf).has(value)) continue;
      const isAttribute = this.store.kind(leaf) === Kind.Attribute;
      return isAttribute ? this.valueOf(leaf) : this.firstLine(spanOf(this.store, leaf));
    }
    return undefined;
  }

  /** How `{namespace}name` would be written here. */
  written(expanded: string, isAttribute = false): string {
    const [namespace, local] = splitName(expanded);
    if (namespace === XML_NAMESPACE) return `xml:${local}`;
    this.scope ??= declarationsInScope(this.store, this.node);
    for (const [prefix, declaration] of this.scope) {
      if (valueOf(this.store, declaration) !== namespace || (isAttribute && !prefix)) continue;
      return prefix ? `${prefix}:${local}` : local;
    }
    return local;
  }

  problem(code: SchemaCode, span: Span, message: string): SchemaProblem {
    const lead = this.isReference ? `In &${this.store.name(this.node)};: ` : "";
    return schemaProblem(code, span, lead + message);
  }

  private firstLine(span: Span): Span {
    const { source } = this.store;
    const start = Math.min(skipSpace(source, span.start), span.end);
    const [line] = source.slice(start, Math.min(span.end, start + MAX_MARKED)).split(/[\r\n]/, 1);
    return { start, end: Math.max(skipSpaceBack(source, start + line.length), start) };
  }
}

/** Rewords a message, or gives `null` if it only echoes another error. */
export type Wording<Context> = readonly [
  RegExp,
  (context: Context, ...captures: string[]) => SchemaProblem | null,
];

export function applyWording<Context>(
  wordings: readonly Wording<Context>[],
  message: string,
  context: Context,
): SchemaProblem | null | undefined {
  for (const [pattern, word] of wordings) {
    const match = pattern.exec(message);
    if (match) return word(context, ...match.slice(1));
  }
  return undefined;
}

/** One of libxml2's messages as a sentence on one line, without namespaces. */
export function asSentence(message: string): string {
  const plain = message.replace(/(?<=['( ])\{[^{}\s']+\}(?=[\p{L}_*])/gu, "").replace(/\s+/g, " ");
  return plain.charAt(0).toUpperCase() + plain.slice(1).replace(/[ .]*$/, ".");
}
