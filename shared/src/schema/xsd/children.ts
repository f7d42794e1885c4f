// The children that a complex type allows, with what XSD adds to sequences and choices: `xs:all`
// and open content.

import { once } from "../files/once.js";
import {
  ContentModel,
  matching,
  MOVES_KEPT,
  particlesIn,
  type Slot,
} from "../model/content-model.js";
import type { Name } from "../model/names.js";
import {
  isElementRule,
  NO_CHILDREN,
  repeating,
  type Content,
  type ElementRule,
  type Move,
} from "../model/rules.js";
import {
  ElementDeclaration,
  type ComplexType,
  type OpenContent,
  type XsdParticle,
  type XsdTerm,
} from "./components.js";
import { XsdWildcard } from "./wildcards.js";

/** The orders of a large `xs:all` are too many to keep. */
const ALL_STATES_KEPT = 2000;

interface Member {
  readonly leaf: Slot<XsdTerm>;
  readonly min: number;
  readonly max: number;
}

interface All {
  readonly members: readonly Member[];
  readonly isOptional: boolean;
  readonly states: Map<string, AllState>;
}

class AllState implements Content<XsdTerm> {
  readonly isComplete: boolean;
  private readonly moves = new Map<string, Move<XsdTerm>>();

  constructor(
    private readonly all: All,
    /** Of each member so far. */
    private readonly counts: readonly number[],
  ) {
    this.isComplete =
      all.members.every(({ min }, at) => counts[at] >= min) ||
      (all.isOptional && !counts.some(Boolean));
  }

  private get free(): Member[] {
    return this.all.members.filter(({ max }, at) => this.counts[at] < max);
  }

  get expected(): XsdTerm[] {
    return this.free.flatMap(({ leaf }) => leaf.terms);
  }

  get lacking(): ElementRule[] | undefined {
    const short = this.all.members.filter(({ min }, at) => this.counts[at] < min);
    const terms = short.map(({ leaf }) => leaf.terms.at(0));
    return terms.every((term) => term instanceof ElementDeclaration) ? terms : undefined;
  }

  after(name: Name): Move<XsdTerm> | undefined {
    const known = this.moves.get(name.key);
    if (known) return known;
    const { all } = this;
    const found = matching(this.free, ({ leaf }) => leaf.match(name));
    if (!found) return undefined;
    const [member] = found.holders;
    const at = all.members.indexOf(member);
    // Past its minimum, a member without a bound need not be counted.
    const most = member.max === Infinity ? Math.max(member.min, 1) : member.max;
    const counts = this.counts.with(at, Math.min(this.counts[at] + 1, most));
    const key = counts.join();
    const move = { term: found.term, next: all.states.get(key) ?? new AllState(all, counts) };
    if (all.states.size < ALL_STATES_KEPT) all.states.set(key, move.next);
    if (all.states.has(key) && this.moves.size < MOVES_KEPT) this.moves.set(name.key, move);
    return move;
  }
}

function opened(start: Content<XsdTerm>, { isSuffix, wildcard }: OpenContent): Content<XsdTerm> {
  const suffix = repeating(wildcard);
  const around = once((inner: Content<XsdTerm>): Content<XsdTerm> => {
    const isOpen = !isSuffix || inner.isComplete;
    return {
      isComplete: inner.isComplete,
      get expected() {
        return isOpen ? [...inner.expected, wildcard] : inner.expected;
      },
      get lacking() {
        return inner.lacking;
      },
      after(name) {
        const move = inner.after(name);
        if (move) return { term: move.term, next: around(move.next) };
        return isOpen && wildcard.accepts(name)
          ? { term: wildcard, next: isSuffix ? suffix : this }
          : undefined;
      },
    };
  });
  return around(start);
}

export function declarationsIn(particle: XsdParticle | undefined): ElementDeclaration[] {
  const particles = particle ? particlesIn(particle) : [];
  return particles.flatMap((each) =>
    "leaf" in each && each.leaf instanceof ElementDeclaration ? each.leaf : [],
  );
}

/** Gives `##definedSibling` its meaning, which depends on the type that uses the wildcard. */
function withSiblingsRefused({
  particle,
  open,
}: ComplexType): Pick<ComplexType, "particle" | "open"> {
  const isAffected = (slot: Slot<XsdTerm>): slot is XsdWildcard =>
    slot instanceof XsdWildcard && slot.constraint.refusesSiblings === true;
  const slots = (particle ? particlesIn(particle) : []).flatMap((each) =>
    "leaf" in each ? each.leaf : [],
  );
  if (!particle || ![...slots, open?.wildcard ?? []].flat().some(isAffected))
    return { particle, open };
  const names = declarationsIn(particle).flatMap((each) =>
    [...each.substitutes.values()].map(({ name }) => name),
  );
  const bound = <Each extends Slot<XsdTerm>>(slot: Each): Each | XsdWildcard =>
    isAffected(slot) ? slot.refusing(names) : slot;
  const change = (each: XsdParticle): XsdParticle =>
    "leaf" in each
      ? { ...each, leaf: bound(each.leaf) }
      : { ...each, parts: each.parts.map(change) };
  return { particle: change(particle), open: open && { ...open, wildcard: bound(open.wildcard) } };
}

export class Children {
  readonly start: Content<XsdTerm>;
  /** An element with fewer children than this may take `uncounted`, which is quicker. */
  readonly largeCount: number;
  readonly uncounted: Content<XsdTerm>;
  private readonly model: ContentModel<XsdTerm> | undefined;

  constructor(type: ComplexType) {
    const { particle, open } = withSiblingsRefused(type);
    const model = (this.model = particle && new ContentModel(particle));
    const whole = (content: Content<XsdTerm>): Content<XsdTerm> =>
      open ? opened(content, open) : content;
    if (particle?.isAll && "parts" in particle) {
      const members = particle.parts.filter((part) => "leaf" in part);
      const all = { members, isOptional: particle.min === 0, states: new Map<string, AllState>() };
      this.start = this.uncounted = whole(
        new AllState(
          all,
          members.map(() => 0),
        ),
      );
      this.largeCount = Infinity;
      return;
    }
    this.start = whole(model?.start ?? NO_CHILDREN);
    this.largeCount = model?.largeCount ?? Infinity;
    this.uncounted = model && this.largeCount < Infinity ? whole(model.uncounted) : this.start;
  }

  /** What a child of this name is declared as, at any place. */
  declarationOf(name: Name): ElementDeclaration | undefined {
    const term = this.model?.termFor(name);
    return term && isElementRule(term) ? term : undefined;
  }
}
