import type { NodeId } from "#core/tree";
import type { Name } from "../model/names.js";
import type { Content, Described, ElementRule, Shape, Term } from "../model/rules.js";
import type { Ids } from "./ids.js";
import type { Subject } from "./subject.js";

/** What may stand between an element's children. */
export const enum Holds {
  Anything,
  Elements,
  Value,
  Nothing,
}

/** An open element, or the document, as one schema language sees it. */
export abstract class Frame<Each extends Term = Term> {
  /** Where `content` stood before the last child. */
  previous: Content<Each> | undefined = undefined;
  /** Something in it has been reported, so that its value is not worth a second error. */
  isMarred = false;
  /** The text since the last child has been reported. */
  hasStrayText = false;
  /** By key, the elements that are known to be out of place, and so are not missing. */
  misplaced: Map<string, Name> | undefined = undefined;
  /** The keys of those that an error has called late, and that get no second one when they come. */
  late: Set<string> | undefined = undefined;
  recoveries = 0;

  constructor(
    readonly subject: Subject,
    readonly node: NodeId,
    public content: Content<Each>,
    readonly holds: Holds,
  ) {}

  abstract readonly shape: Shape | undefined;
  /** The element's declaration. */
  abstract readonly rule: Described | undefined;

  /** Checks a child's attributes. Without a frame for it, its content goes unchecked. */
  abstract open(child: NodeId, term: Each | undefined): Frame<Each> | undefined;

  /** Checks the text, and whatever else needs the whole element. */
  abstract close(): void;

  /** What a child that is out of place would match in its right one. */
  abstract termFor(name: Name): Each | undefined;

  /** Hears of text that is not blank, in an element that holds elements or nothing. */
  abstract text(node: NodeId): void;
}

export interface Grammar {
  /** A DTD does not. */
  readonly usesNamespaces: boolean;
  /** The elements that a wildcard may stand for. */
  readonly globals: Iterable<ElementRule>;
  /** Whether an element of this name is declared anywhere. */
  declares(name: Name): boolean;
  start(subject: Subject, ids: Ids): Frame;
}
