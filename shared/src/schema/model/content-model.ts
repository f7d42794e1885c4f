// The children of an element as XSD and DTDs describe them: sequences and choices, with counts.

import { Automaton, type Edge, type Particle } from "#core/datatypes";
import type { Name } from "./names.js";
import { isElementRule, type Content, type Move, type Term } from "./rules.js";

/** One place in a content model. */
export interface Slot<Each extends Term> {
  /** All that may stand there, such as an element and those that substitute for it. */
  readonly terms: readonly Each[];
  match(name: Name): Each | undefined;
}

/** A count from here on would cost a state for each child. */
const LARGE_COUNT = 1000;
/** A wildcard meets any number of names. */
export const MOVES_KEPT = 2000;

/** Where an element and a wildcard both match, the element wins, as in XSD 1.1. */
export function matching<Each extends Term, Holder>(
  holders: readonly Holder[],
  match: (holder: Holder) => Each | undefined,
): { term: Each; holders: Holder[] } | undefined {
  const found = holders.filter((holder) => match(holder) !== undefined);
  const named = found.filter((holder) => isElementRule(match(holder) as Each));
  const chosen = named.length > 0 ? named : found;
  return chosen.length > 0 ? { term: match(chosen[0]) as Each, holders: chosen } : undefined;
}

class State<Each extends Term> implements Content<Each> {
  private moves: Map<string, Move<Each>> | undefined = undefined;
  private terms: Each[] | undefined = undefined;

  constructor(
    private readonly follow: (edges: readonly Edge<Slot<Each>>[]) => State<Each>,
    private readonly edges: readonly Edge<Slot<Each>>[],
    readonly isComplete: boolean,
    private readonly isKept: boolean,
  ) {}

  get expected(): readonly Each[] {
    return (this.terms ??= [...new Set(this.edges.flatMap(({ leaf }) => leaf.terms))]);
  }

  after(name: Name): Move<Each> | undefined {
    return this.moves?.get(name.key) ?? this.learn(name);
  }

  private learn(name: Name): Move<Each> | undefined {
    const found = matching(this.edges, ({ leaf }) => leaf.match(name));
    if (!found) return undefined;
    const move = { term: found.term, next: this.follow(found.holders) };
    if (this.isKept && move.next.isKept && (this.moves ??= new Map()).size < MOVES_KEPT)
      this.moves.set(name.key, move);
    return move;
  }
}

/** Every particle in one, itself too. A shared group comes once. */
export function particlesIn<Leaf>(particle: Particle<Leaf>): Particle<Leaf>[] {
  const found = new Set([particle]);
  for (const each of found) if ("parts" in each) for (const part of each.parts) found.add(part);
  return [...found];
}

export class ContentModel<Each extends Term> {
  /** The least of the large counts, or `Infinity`. */
  readonly largeCount: number;
  private readonly slots: Slot<Each>[];
  private exact: Content<Each> | undefined = undefined;
  private relaxed: Content<Each> | undefined = undefined;

  constructor(private readonly particle: Particle<Slot<Each>>) {
    const particles = particlesIn(particle);
    this.slots = particles.flatMap((each) => ("leaf" in each ? each.leaf : []));
    this.largeCount = particles.reduce(
      (least, { max }) => (max >= LARGE_COUNT ? Math.min(least, max) : least),
      Infinity,
    );
  }

  get start(): Content<Each> {
    return (this.exact ??= this.build(Infinity));
  }

  /** For an element with fewer children than `largeCount`, which need not be counted. */
  get uncounted(): Content<Each> {
    return (this.relaxed ??= this.build(this.largeCount));
  }

  /** What a child of this name matches at any place. */
  termFor(name: Name): Each | undefined {
    return matching(this.slots, (slot) => slot.match(name))?.term;
  }

  private build(boundless: number): Content<Each> {
    const follow = (edges: readonly Edge<Slot<Each>>[]): State<Each> => automaton.follow(edges);
    const automaton = new Automaton<Slot<Each>, State<Each>>(
      this.particle,
      (edges, isFinal, isKept) => new State(follow, edges, isFinal, isKept),
      boundless,
    );
    return automaton.start;
  }
}
