// RELAX NG's patterns, and their derivatives: https://relaxng.org/jclark/derivative.html
//
// Equal patterns are one object. Every derivative is taken by a set of leaves, those that an
// element, an attribute or a text has matched, so that it can be remembered whatever the value was.

import type { Tag } from "../files/tag.js";
import type { SimpleType } from "../values/simple-type.js";
import type { NameClass } from "./name-classes.js";

export type Leaf =
  | {
      readonly kind: "element";
      readonly tag: Tag;
      readonly names: NameClass;
      readonly content: () => Pattern;
    }
  | {
      readonly kind: "attribute";
      readonly tag: Tag;
      readonly names: NameClass;
      readonly value: Pattern;
    }
  | {
      readonly kind: "data";
      readonly tag: Tag;
      readonly type: SimpleType;
      readonly except?: Pattern;
    }
  | {
      readonly kind: "value";
      readonly tag: Tag;
      readonly type: SimpleType;
      readonly identity: string;
    }
  | { readonly kind: "list"; readonly tag: Tag; readonly items: Pattern }
  | { readonly kind: "text" };

/** `as` is an element's content that is being matched, with that element as its second part. */
type Operator = "choice" | "group" | "interleave" | "oneOrMore" | "as";

export type Pattern = {
  readonly id: number;
  readonly isNullable: boolean;
  readonly hasAttributes: boolean;
  readonly parts: readonly Pattern[];
} & (Leaf | { readonly kind: Operator | "empty" | "notAllowed" });

export type Of<Kind extends Leaf["kind"]> = Extract<Pattern, { kind: Kind }>;

const BARE = { hasAttributes: false, parts: [] };
export const NOT_ALLOWED: Pattern = { kind: "notAllowed", id: 0, isNullable: false, ...BARE };
export const EMPTY: Pattern = { kind: "empty", id: 1, isNullable: true, ...BARE };
export const TEXT: Pattern = { kind: "text", id: 2, isNullable: true, ...BARE };

export class Patterns {
  private readonly known = new Map<string, Pattern>();
  private count = TEXT.id + 1;

  leaf(leaf: Leaf): Pattern {
    return {
      ...leaf,
      id: this.count++,
      isNullable: false,
      hasAttributes: leaf.kind === "attribute",
      parts: [],
    };
  }

  choice(patterns: readonly Pattern[]): Pattern {
    const possible = patterns.filter((each) => each !== NOT_ALLOWED);
    if (possible.length < 2) return possible.at(0) ?? NOT_ALLOWED;
    const parts = [
      ...new Set(possible.flatMap((each) => (each.kind === "choice" ? each.parts : each))),
    ];
    return parts.length === 1
      ? parts[0]
      : this.make(
          "choice",
          parts.sort((one, other) => one.id - other.id),
        );
  }

  /** As a balanced tree, of which a derivative changes only one branch. */
  join(kind: "group" | "interleave", patterns: readonly Pattern[]): Pattern {
    if (patterns.length < 2) return patterns.at(0) ?? EMPTY;
    const half = patterns.length >> 1;
    return this.pair(
      kind,
      this.join(kind, patterns.slice(0, half)),
      this.join(kind, patterns.slice(half)),
    );
  }

  oneOrMore(pattern: Pattern): Pattern {
    const isIdle = pattern.id <= TEXT.id || pattern.kind === "oneOrMore";
    return isIdle ? pattern : this.make("oneOrMore", [pattern]);
  }

  as(content: Pattern, element: Pattern): Pattern {
    return content === NOT_ALLOWED ? content : this.make("as", [content, element]);
  }

  /** What is left of a pattern after something that these leaves match. */
  derive(start: Pattern, matched: readonly Pattern[]): Pattern {
    const isAttribute = matched.at(0)?.kind === "attribute";
    const derive = remembering((pattern): Pattern => {
      if (isAttribute && !pattern.hasAttributes) return NOT_ALLOWED;
      const [first, second] = pattern.parts;
      switch (pattern.kind) {
        case "choice":
          return this.choice(pattern.parts.map(derive));
        case "group":
        case "interleave": {
          const inFirst = this.pair(pattern.kind, derive(first), second);
          if (isAttribute || pattern.kind === "interleave")
            return this.choice([inFirst, this.pair(pattern.kind, first, derive(second))]);
          return first.isNullable ? this.choice([inFirst, derive(second)]) : inFirst;
        }
        case "oneOrMore":
          return this.pair("group", derive(first), this.choice([pattern, EMPTY]));
        case "as":
          return this.as(derive(first), second);
        default:
          return !matched.includes(pattern) ? NOT_ALLOWED : pattern === TEXT ? TEXT : EMPTY;
      }
    });
    return derive(start);
  }

  /** At the end of a start tag, with `absent` in place of each attribute that has not come. */
  withoutAttributes(start: Pattern, absent: Pattern): Pattern {
    const change = remembering((pattern): Pattern => {
      if (!pattern.hasAttributes) return pattern;
      const parts = pattern.parts.map(change);
      if (pattern.kind === "choice") return this.choice(parts);
      if (pattern.kind === "group" || pattern.kind === "interleave")
        return this.pair(pattern.kind, parts[0], parts[1]);
      if (pattern.kind === "as") return this.as(parts[0], parts[1]);
      return pattern.kind === "oneOrMore" ? this.oneOrMore(parts[0]) : absent;
    });
    return change(start);
  }

  private pair(kind: "group" | "interleave", first: Pattern, second: Pattern): Pattern {
    if (first === NOT_ALLOWED || second === NOT_ALLOWED) return NOT_ALLOWED;
    if (first === EMPTY || second === EMPTY) return first === EMPTY ? second : first;
    return this.make(kind, [first, second]);
  }

  private make(kind: Operator, parts: readonly Pattern[]): Pattern {
    const key = kind + parts.map(({ id }) => id).join();
    let pattern = this.known.get(key);
    if (pattern) return pattern;
    const live = kind === "as" ? parts.slice(0, 1) : parts;
    const isNullable = live[kind === "choice" ? "some" : "every"]((each) => each.isNullable);
    pattern = {
      kind,
      id: this.count++,
      isNullable,
      hasAttributes: live.some((each) => each.hasAttributes),
      parts,
    };
    this.known.set(key, pattern);
    return pattern;
  }
}

/** Patterns share their parts, so a plain recursion could take exponential time. */
function remembering(work: (pattern: Pattern) => Pattern): (pattern: Pattern) => Pattern {
  const known = new Map<Pattern, Pattern>();
  return (pattern) => {
    let result = known.get(pattern);
    if (!result) known.set(pattern, (result = work(pattern)));
    return result;
  };
}

/** The leaves that may match next, or with `isAnywhere` at any time, in the order of the schema. */
export function leavesOf(start: Pattern, isAnywhere: boolean): Pattern[] {
  const seen = new Set<Pattern>();
  const leaves: Pattern[] = [];
  const visit = (pattern: Pattern): void => {
    if (seen.size === seen.add(pattern).size) return;
    const { kind, parts } = pattern;
    if (parts.length === 0) leaves.push(pattern);
    const isFirstOnly = kind === "as" || (kind === "group" && !isAnywhere && !parts[0].isNullable);
    for (const part of isFirstOnly ? [parts[0]] : parts) visit(part);
  };
  visit(start);
  return leaves.filter((leaf) => leaf !== EMPTY && leaf !== NOT_ALLOWED);
}

/** The attributes that a pattern cannot do without. Of each inner list, one would do. */
export function requiredAttributes(start: Pattern): Of<"attribute">[][] {
  const known = new Map<Pattern, Of<"attribute">[][]>();
  const required = (pattern: Pattern): Of<"attribute">[][] => {
    if (!pattern.hasAttributes) return [];
    if (pattern.kind === "attribute") return [[pattern]];
    let lists = known.get(pattern);
    if (lists) return lists;
    const each = pattern.parts.map(required);
    lists = pattern.kind === "choice" ? ofAlternatives(each) : [...new Set(each.flat())];
    known.set(pattern, lists);
    return lists;
  };
  return required(start);
}

function ofAlternatives(alternatives: Of<"attribute">[][][]): Of<"attribute">[][] {
  if (alternatives.some((lists) => lists.length === 0)) return [];
  const keyOf = (list: Of<"attribute">[]): string =>
    list.map(({ names }) => names.names.map(({ key }) => key)).join();
  const common = alternatives[0].filter((list) =>
    alternatives.every((lists) => lists.some((other) => keyOf(other) === keyOf(list))),
  );
  return common.length > 0 ? common : [[...new Set(alternatives.flatMap(([first]) => first))]];
}
