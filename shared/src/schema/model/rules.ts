// What every schema language compiles to. Validation, completion, hover, definition and quick
// fixes all ask these, so they cannot disagree.

import type { Source } from "../files/schema-file.js";
import type { Name } from "./names.js";

export interface Described {
  readonly source?: Source;
  readonly documentation?: string;
}

export interface ValueRule extends Described {
  readonly value: string;
}

export interface AttributeRule extends Described {
  readonly name: Name;
  readonly isRequired: boolean;
  /** All that it may hold, if the schema lists or fixes that. */
  readonly values?: readonly ValueRule[];
}

/** What an element may have, apart from its children. */
export interface Shape {
  readonly attributes: readonly AttributeRule[];
  /** It has a wildcard for attributes, or is not declared at all. */
  readonly takesOtherAttributes: boolean;
  readonly isEmpty: boolean;
  /** All that its text may be, if the schema lists that. */
  readonly values?: readonly ValueRule[];
}

export const ANY_SHAPE: Shape = { attributes: [], takesOtherAttributes: true, isEmpty: false };

export interface ElementRule extends Described {
  readonly name: Name;
  readonly shape: Shape;
}

export interface Wildcard {
  /** Such as "any element", for a message. */
  readonly description: string;
  /** What it accepts must be declared. */
  readonly isStrict: boolean;
  accepts(name: Name): boolean;
}

export type Term = ElementRule | Wildcard;

export function isElementRule<Each extends Term>(term: Each): term is Extract<Each, ElementRule> {
  return "name" in term;
}

export interface Move<Each extends Term = Term> {
  /** What the element matches. */
  readonly term: Each;
  readonly next: Content<Each>;
}

/** A place among an element's children. It never changes, so it can be tried out and kept. */
export interface Content<Each extends Term = Term> {
  /** The element may end here. */
  readonly isComplete: boolean;
  readonly expected: readonly Each[];
  /** The elements that would complete it, where there are too many orders to search for them. */
  readonly lacking?: readonly ElementRule[];
  after(name: Name): Move<Each> | undefined;
}

export const NO_CHILDREN: Content<never> = {
  isComplete: true,
  expected: [],
  after: () => undefined,
};

/** Any number of what a wildcard accepts. */
export function repeating<Each extends Wildcard>(term: Each): Content<Each> {
  const next: Content<Each> = {
    isComplete: true,
    expected: [term],
    after: (name) => (term.accepts(name) ? move : undefined),
  };
  const move = { term, next };
  return next;
}

/** Exactly one element, as a document has. */
export function oneOf<Each extends ElementRule>(rules: ReadonlyMap<string, Each>): Content<Each> {
  return {
    isComplete: false,
    get expected() {
      return [...rules.values()];
    },
    after({ key }) {
      const term = rules.get(key);
      return term && { term, next: NO_CHILDREN };
    },
  };
}
