// What completion needs to know of a schema, be it XSD or a DTD.

import type { NodeId, Span, Store } from "#core/tree";
import type { SchemaFile } from "../loading/schema-file.js";
import type { AdvisedName, AdvisedValue } from "./advisor.js";
import type { ContentModel } from "./content-model.js";

/** Where something is declared. Without a file, it counts from the start of the internal subset. */
export interface Source extends Span {
  readonly file: SchemaFile | undefined;
}

export interface Declared extends AdvisedName {
  readonly source: Source;
}

export interface AttributeRule extends Declared {
  readonly isRequired: boolean;
  readonly values?: readonly AdvisedValue[];
}

export interface TypeRule {
  readonly attributes: readonly AttributeRule[];
  /** It has a wildcard for attributes, or is not declared at all. */
  readonly takesOtherAttributes: boolean;
  readonly children: ContentModel;
  readonly isEmpty: boolean;
  /** All that its text may be, if the schema lists that. */
  readonly values?: readonly AdvisedValue[];
}

export interface ElementRule extends Declared {
  /** Worked out on demand, since types refer to one another in circles. */
  type(): TypeRule;
}

export interface Grammar {
  /** The elements that need no parent to declare them, by `keyOf`. */
  readonly globals: ReadonlyMap<string, ElementRule>;
  /** Those that a document may start with. */
  roots(store: Store): readonly ElementRule[];
  /** The name of a node as this grammar sees it: a DTD knows nothing of namespaces. */
  nameOf(store: Store, node: NodeId): AdvisedName;
  /** The type that an element of the document asks for by name, in place of its declared one. */
  chosenType?(store: Store, element: NodeId): TypeRule | undefined;
}

export function keyOf({ name, namespace }: AdvisedName): string {
  return namespace ? `{${namespace}}${name}` : name;
}
