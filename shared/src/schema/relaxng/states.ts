// A pattern with all that has been worked out about what may follow it.

import { lazy, once } from "../files/once.js";
import type { Source } from "../files/schema-file.js";
import { MOVES_KEPT } from "../model/content-model.js";
import type { Name } from "../model/names.js";
import type { Content, ElementRule, Move, Shape, Wildcard } from "../model/rules.js";
import { describe, shapeOf } from "./describe.js";
import { hasName, inRange, type NameRange } from "./name-classes.js";
import {
  EMPTY,
  leavesOf,
  NOT_ALLOWED,
  TEXT,
  type Of,
  type Pattern,
  type Patterns,
} from "./patterns.js";

export type RngTerm = Opening | Wildcard;

export class States {
  readonly of = once((pattern: Pattern): State => new State(pattern, this));

  constructor(readonly patterns: Patterns) {}
}

/** An element's name with all the patterns that it may match. Its content decides between them. */
export class Opening implements ElementRule {
  readonly inside = lazy((): State => {
    const { patterns } = this.states;
    const [first] = this.elements;
    const all = (): Pattern[] =>
      this.elements.map((element) => patterns.as(element.content(), element));
    return this.states.of(this.elements.length === 1 ? first.content() : patterns.choice(all()));
  });

  constructor(
    readonly name: Name,
    readonly elements: readonly Of<"element">[],
    private readonly states: States,
    /** Where in its parent it stands, unless it is out of place. */
    readonly from?: State,
  ) {}

  get source(): Source | undefined {
    return describe(this.elements[0].tag).source;
  }

  get documentation(): string | undefined {
    return describe(this.elements[0].tag).documentation;
  }

  get shape(): Shape {
    return this.inside().shape();
  }
}

function wildcardOf(range: NameRange): Wildcard {
  const { uri, except } = range;
  const description =
    uri === undefined
      ? except
        ? `an element of another ${except.ranges.length > 0 ? "namespace" : "name"}`
        : "any element"
      : `an element in ${uri || "no namespace"}`;
  return { description, isStrict: false, accepts: (name) => inRange(range, name) };
}

export class State implements Content<RngTerm> {
  readonly isComplete: boolean;
  readonly shape = lazy(() => shapeOf(this.pattern));
  /** After the start tag, which is `NOT_ALLOWED` if an attribute is missing. */
  readonly closed = lazy(() =>
    this.states.of(this.states.patterns.withoutAttributes(this.pattern, NOT_ALLOWED)),
  );
  readonly forgiven = lazy(() =>
    this.states.of(this.states.patterns.withoutAttributes(this.pattern, EMPTY)),
  );
  /** The leaves that a text may match here. */
  readonly texts = lazy(() =>
    this.next().filter(({ kind }) => kind !== "element" && kind !== "attribute"),
  );
  readonly takesOnlyText = lazy(() => this.texts().every((leaf) => leaf === TEXT));
  readonly anywhere = lazy(() => leavesOf(this.pattern, true));
  private readonly next = lazy(() => leavesOf(this.pattern, false));
  private readonly elements = lazy(() =>
    this.next().filter(
      (leaf): leaf is Of<"element"> => leaf.kind === "element" && leaf.content() !== NOT_ALLOWED,
    ),
  );
  private readonly moves = new Map<string, Move<RngTerm>>();
  private readonly attributes = new Map<string, readonly Of<"attribute">[]>();
  private readonly derivatives = new Map<number | string, State>();

  constructor(
    readonly pattern: Pattern,
    private readonly states: States,
  ) {
    this.isComplete = pattern.isNullable;
  }

  get expected(): RngTerm[] {
    const classes = this.elements().map(({ names }) => names);
    const named = classes
      .flatMap(({ names }) => names)
      .flatMap((name) => this.after(name)?.term ?? []);
    return [...new Set(named), ...classes.flatMap(({ ranges }) => ranges.map(wildcardOf))];
  }

  after(name: Name): Move<RngTerm> | undefined {
    const known = this.moves.get(name.key);
    if (known) return known;
    const elements = this.elements().filter(({ names }) => hasName(names, name));
    if (elements.length === 0) return undefined;
    const move = {
      term: new Opening(name, elements, this.states, this),
      next: this.derive(elements),
    };
    if (this.moves.size < MOVES_KEPT) this.moves.set(name.key, move);
    return move;
  }

  attributesNamed(name: Name): readonly Of<"attribute">[] {
    let found = this.attributes.get(name.key);
    if (found) return found;
    found = this.anywhere().filter(
      (leaf): leaf is Of<"attribute"> => leaf.kind === "attribute" && hasName(leaf.names, name),
    );
    if (this.attributes.size < MOVES_KEPT) this.attributes.set(name.key, found);
    return found;
  }

  derive(matched: readonly Pattern[]): State {
    const key = matched.length === 1 ? matched[0].id : matched.map(({ id }) => id).join();
    let state = this.derivatives.get(key);
    if (!state)
      this.derivatives.set(
        key,
        (state = this.states.of(this.states.patterns.derive(this.pattern, matched))),
      );
    return state;
  }
}
