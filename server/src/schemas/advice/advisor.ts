// What a schema can tell completion, hover and definition. It is all plain data: names and text
// come unescaped, and the features turn them into snippets and Markdown.

import type { Location, ServerCapabilities } from "vscode-languageserver";
import type { NodeId, Span } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Context } from "../../host/feature.js";

export interface AdvisedName {
  /** A local name. Without `namespace`, as in a DTD, the name just as it is to be written. */
  readonly name: string;
  /** `""` is no namespace. Completion finds the prefix, and declares one if it must. */
  readonly namespace?: string;
  readonly documentation?: string;
}

export interface AdvisedValue {
  readonly value: string;
  readonly documentation?: string;
}

export interface AdvisedAttribute extends AdvisedName {
  readonly isRequired: boolean;
  /** All that it may hold, if the schema lists or fixes that. */
  readonly values?: readonly string[];
}

export interface AdvisedElement extends AdvisedName {
  readonly requiredAttributes: readonly AdvisedAttribute[];
  /** It may have no content, and so is written `<name/>`. */
  readonly isEmpty: boolean;
}

export interface AdvisedEntity {
  readonly name: string;
  readonly value?: string;
  readonly location?: Location;
}

export interface Description {
  readonly documentation?: string;
  readonly location?: Location;
}

/** A name that a schema or a stylesheet declares. */
export interface AdvisedSymbol {
  readonly span: Span;
  /** In all files. */
  readonly mentions: readonly (Location & { readonly isDeclaration: boolean })[];
  /** Why it cannot get this name, if it cannot. */
  refusalOf(name: string): string | undefined;
}

export interface AdvisedWords {
  /** What has been typed of one. */
  readonly span: Span;
  readonly words: readonly string[];
}

/**
 * A schema's answers about one version of a document. `undefined` means that the schema does not
 * say, and the features then go by the document alone. An empty list means that nothing is allowed.
 */
export interface Advice {
  /**
   * The elements that may start at `offset` in `parent`, which is `Id.Document` for the root. The
   * children that start before `offset` precede it; one that starts there is being typed.
   */
  elements(parent: NodeId, offset: number): readonly AdvisedElement[] | undefined;
  /** All attributes of an element, whether it has them already or not. */
  attributes(element: NodeId): readonly AdvisedAttribute[] | undefined;
  /** The values of an attribute, or of an element's text. */
  values(node: NodeId): readonly AdvisedValue[] | undefined;
  /** The declaration of an element or an attribute. */
  describe(node: NodeId): Description | undefined;
  /** The listed value that an attribute or an element has, or else the one that is this word of it. */
  describeValue(node: NodeId, word: string): Description | undefined;
  /** The general entities of an external DTD, by name. */
  readonly entities?: ReadonlyMap<string, AdvisedEntity>;
  /** Only where the document is itself a schema or a stylesheet. */
  symbolAt?(offset: number): AdvisedSymbol | undefined;
  /** Only for a schema that is not XML. */
  wordsAt?(offset: number): AdvisedWords;
}

/** Answers `undefined` for a document that has no usable schema. It never rejects. */
export type Advisor = (document: ParsedDocument) => Promise<Advice | undefined>;

export type AdvisedFeature = (context: Context, advisor: Advisor) => ServerCapabilities;
