// The document that is being validated: its names and texts, and the problems found so far.

import { quoted, type Reading } from "#core/datatypes";
import { schemaProblem, type SchemaCode, type SchemaProblem } from "#core/schema/references";
import {
  declarationsInScope,
  findDeclaration,
  Flag,
  Id,
  Kind,
  lookUpPrefix,
  nameSpan,
  skipSpace,
  skipSpaceBack,
  spanOf,
  valueOf,
  valueSpan,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import { firstPiece, isCharacterData, Namespaces, nextPiece } from "#core/xpath/model";
import { nameOf, type Name } from "../model/names.js";
import { abridged } from "../model/wording.js";
import type { Doubts } from "./doubts.js";

const LONGEST_MARK = 1000;
const LONGEST_NAME = 100;

export interface Tree {
  readonly uri: string;
  readonly store: Store;
  readonly doubts: Doubts;
  /** What starts from this offset on was included from other files. */
  readonly ownLength: number;
}

export interface Circumstances {
  readonly usesNamespaces: boolean;
  /** With 0, nothing is reported, and the subject only serves to find the way. */
  readonly maxErrors: number;
  readonly isVersion11?: boolean;
  /** Their schemas could not be had, so nothing in them is called undeclared. */
  readonly lackedNamespaces?: ReadonlySet<unknown>;
  /** The document names schemas for several namespaces, and need not use any of them. */
  readonly mayHaveNoPayload?: boolean;
  /** The IDs of the book that the document is a part of. */
  readonly idsAround?: ReadonlySet<string>;
}

/** Ends a validation at the limit of errors. */
export class TooManyErrors extends Error {}

export class Subject {
  readonly uri: string;
  readonly store: Store;
  readonly doubts: Doubts;
  readonly usesNamespaces: boolean;
  readonly lackedNamespaces: ReadonlySet<unknown>;
  readonly mayHaveNoPayload: boolean;
  readonly problems: SchemaProblem[] = [];
  readonly idsAround: ReadonlySet<string> | undefined;
  /** A reference to an ID has been reported. */
  lacksIds = false;
  /** The elements that refer to an ID which the document does not have. */
  readonly dangling = new Set<NodeId>();
  private readonly ownLength: number;
  private readonly maxErrors: number;
  private readonly namespaces: Namespaces;
  /** By the store's id of a name: what it meant last, as an element's and as an attribute's. */
  private readonly elementNames: (Name | undefined)[] = [];
  private readonly attributeNames: (Name | undefined)[] = [];
  /** A name means the same everywhere, as in a document that binds prefixes only at its root. */
  private readonly namesAreFixed: boolean;
  private readingAt: NodeId = Id.None;
  private readonly sharedReading: Reading;

  constructor(tree: Tree, circumstances: Circumstances) {
    const { store } = tree;
    const { usesNamespaces, isVersion11 = true } = circumstances;
    this.uri = tree.uri;
    this.idsAround = circumstances.idsAround;
    this.usesNamespaces = usesNamespaces;
    this.maxErrors = circumstances.maxErrors;
    this.lackedNamespaces = circumstances.lackedNamespaces ?? new Set();
    this.mayHaveNoPayload = circumstances.mayHaveNoPayload ?? false;
    this.store = store;
    this.doubts = tree.doubts;
    this.ownLength = tree.ownLength;
    this.namespaces = new Namespaces(store, {});
    this.namesAreFixed = !usesNamespaces || !declaresBelowRoot(store);
    const resolvePrefix = (prefix: string): string | undefined =>
      (prefix !== "xmlns" && lookUpPrefix(store, this.readingAt, prefix)) ||
      (prefix === "" ? "" : undefined);
    this.sharedReading = { resolvePrefix, isVersion11 };
  }

  get isSilent(): boolean {
    return this.maxErrors === 0;
  }

  elementName(element: NodeId): Name {
    const known = this.elementNames[this.store.nameId(element)];
    return known && this.namesAreFixed ? known : this.lookUp(element, this.elementNames);
  }

  attributeName(attribute: NodeId): Name {
    const known = this.attributeNames[this.store.nameId(attribute)];
    return known && this.namesAreFixed ? known : this.lookUp(attribute, this.attributeNames);
  }

  private lookUp(node: NodeId, names: (Name | undefined)[]): Name {
    const { store } = this;
    const id = store.nameId(node);
    if (!this.usesNamespaces) return (names[id] = nameOf("", store.name(node)));
    const known = names[id];
    if (known?.uri === XMLNS_NAMESPACE) return known;
    const isDeclaration =
      !known && names === this.attributeNames && /^xmlns(?::|$)/.test(store.name(node));
    const uri = isDeclaration ? XMLNS_NAMESPACE : this.namespaces.uriOf(node);
    return known?.uri === uri ? known : (names[id] = nameOf(uri, store.names.localText(id)));
  }

  /** The parser has reported its prefix, so there is no telling what it means. */
  isUnbound(node: NodeId): boolean {
    const { names } = this.store;
    const prefix = names.prefixText(this.store.nameId(node));
    return this.usesNamespaces && prefix !== "" && lookUpPrefix(this.store, node, prefix) === "";
  }

  /** For the value of a node. It holds until the next call. */
  reading(node: NodeId): Reading {
    this.readingAt = node;
    return this.sharedReading;
  }

  /** An attribute's value, or the text that stands directly in an element. */
  textOf(node: NodeId): string {
    const { store } = this;
    if (store.kind(node) === Kind.Attribute) return valueOf(store, node);
    let text = "";
    for (let at = firstPiece(store, node); at !== Id.None; at = nextPiece(store, at))
      if (isCharacterData(store.kind(at))) text += valueOf(store, at);
    return text;
  }

  get hasIncludes(): boolean {
    return this.store.source.length > this.ownLength;
  }

  /** Messages never quote such a node, since a document can include any file. */
  isForeign(node: NodeId): boolean {
    return this.store.start(node) >= this.ownLength;
  }

  /** Whether an edit can change it. */
  isWritten(node: NodeId): boolean {
    return !this.isForeign(node) && !this.store.has(node, Flag.Expanded | Flag.Defaulted);
  }

  /** `<name>` or "the attribute name". */
  label(node: NodeId): string {
    const isAttribute = this.store.kind(node) === Kind.Attribute;
    if (this.store.kind(node) === Kind.Document) return "the document";
    if (this.isForeign(node)) return isAttribute ? "this attribute" : "this element";
    const name = abridged(this.store.name(node), LONGEST_NAME);
    return isAttribute ? `the attribute ${name}` : `<${name}>`;
  }

  /** A text that comes from the value of this node. */
  quote(node: NodeId, text: string): string {
    const { store } = this;
    let isForeign = this.isForeign(node);
    for (let at = firstPiece(store, node); at !== Id.None && !isForeign; at = nextPiece(store, at))
      isForeign = this.isForeign(at);
    return isForeign ? "the value" : quoted(text);
  }

  /** How a name is written at an element, or `undefined` if its namespace has no prefix there. */
  written({ uri, local }: Name, at: NodeId, isAttribute = false): string | undefined {
    const { store } = this;
    if (uri === XML_NAMESPACE) return `xml:${local}`;
    if (!this.usesNamespaces || (isAttribute && uri === "")) return local;
    const usual = findDeclaration(store, at, "");
    if (!isAttribute && uri === (usual === Id.None ? "" : valueOf(store, usual))) return local;
    for (const [prefix, declaration] of declarationsInScope(store, at)) {
      const fits = prefix !== "" && valueOf(store, declaration) === uri;
      if (fits && !this.isForeign(declaration)) return `${prefix}:${local}`;
    }
    return undefined;
  }

  nameSpan(node: NodeId): Span {
    return nameSpan(this.store, node);
  }

  /** The first line of a value or a text. Without one, the attribute or the element's name. */
  valueSpan(node: NodeId): Span {
    const { store } = this;
    const kind = store.kind(node);
    if (store.has(node, Flag.Expanded | Flag.Defaulted)) return spanOf(store, node);
    if (kind === Kind.Attribute) {
      const span = this.firstLine(valueSpan(store, node));
      return span.end > span.start ? span : this.firstLine(spanOf(store, node));
    }
    if (kind !== Kind.Element) return this.firstLine(spanOf(store, node));
    for (let at = firstPiece(store, node); at !== Id.None; at = nextPiece(store, at)) {
      if (isCharacterData(store.kind(at)) && !store.has(at, Flag.Blank)) return this.valueSpan(at);
    }
    return this.nameSpan(node);
  }

  firstLine(span: Span): Span {
    const { source } = this.store;
    const start = Math.min(skipSpace(source, span.start), span.end);
    const [line] = source.slice(start, Math.min(span.end, start + LONGEST_MARK)).split(/[\r\n]/, 1);
    return { start, end: Math.max(skipSpaceBack(source, start + line.length), start) };
  }

  report(
    code: SchemaCode,
    node: NodeId,
    span: Span,
    sentence: string,
    more: Partial<Pick<SchemaProblem, "fixes" | "severity" | "related">> = {},
  ): SchemaProblem {
    const message = this.entityAround(node) + sentence.replace(/^(?:this|the) /, capitalised);
    const problem = { ...schemaProblem(code, span, message), ...more };
    if (this.isSilent) return problem;
    if (this.problems.length >= this.maxErrors) throw new TooManyErrors();
    this.problems.push(problem);
    return problem;
  }

  private entityAround(node: NodeId): string {
    const { store } = this;
    let at = node;
    while (store.has(at, Flag.Expanded)) at = store.parent(at);
    const isInside = at !== node && store.kind(at) === Kind.Reference && !this.isForeign(at);
    return isInside ? `In &${store.name(at)};: ` : "";
  }
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function declaresBelowRoot(store: Store): boolean {
  // The names of declarations are "xmlns", or have that as their prefix.
  if (store.names.find("xmlns") === Id.None) return false;
  for (let node = 0; node < store.count; node++)
    if (store.has(node, Flag.Declares) && store.parent(node) !== Id.Document) return true;
  return false;
}
