import type { AdvisedName } from "./advisor.js";
import { keyOf, type ElementRule } from "./grammar.js";

export interface Wildcard {
  accepts(namespace: string): boolean;
  /** It takes only elements that are declared. */
  readonly isStrict: boolean;
}

export type Term =
  | { readonly element: ElementRule }
  | { readonly wildcard: Wildcard }
  | { readonly group: "sequence" | "choice" | "all"; readonly items: readonly Particle[] };

export type Particle = Term & { readonly min: number; readonly max: number };

export const NO_CHILDREN: Particle = { group: "sequence", items: [], min: 1, max: 1 };
export const ANY_CHILDREN: Particle = {
  wildcard: { accepts: () => true, isStrict: false },
  min: 0,
  max: Infinity,
};

/** A required repeat is spelt out this often. Beyond that, fewer will do. */
const MAX_COPIES = 8;
/** Groups that refer to groups can double the size at each level. */
const MAX_STATES = 50_000;

/** A state of a Thompson automaton. One with a term takes a child; any other is a fork. */
interface State {
  readonly id: number;
  readonly element?: ElementRule;
  readonly wildcard?: Wildcard;
  readonly next: State[];
}

/** What may follow some children. */
export interface Expectation {
  /** In the schema's order. */
  readonly elements: readonly ElementRule[];
  readonly wildcards: readonly Wildcard[];
  readonly states: readonly State[];
  readonly successors: Map<string, Expectation | undefined>;
}

function mostOf(
  particle: Particle,
  known: Map<Particle, Map<string, number>>,
): Map<string, number> {
  let most = known.get(particle);
  if (most) return most;
  known.set(particle, (most = new Map<string, number>()));
  if ("element" in particle) most.set(keyOf(particle.element), particle.max);
  if (!("group" in particle)) return most;
  for (const item of particle.items) {
    for (const [key, count] of mostOf(item, known)) {
      const [before, added] = [most.get(key) ?? 0, count * particle.max];
      most.set(key, particle.group === "choice" ? Math.max(before, added) : before + added);
    }
  }
  return most;
}

/**
 * Tells which children may come next. It advises and does not validate: the automaton takes any
 * repeat to be endless and `all` to be a repeated choice, and `mostOf` then bounds each name.
 */
export class ContentModel {
  private readonly states: State[] = [];
  private readonly expectations = new Map<string, Expectation>();
  private first?: Expectation;
  private whole?: Expectation;
  private most?: Map<string, number>;

  constructor(private readonly particle: Particle) {}

  get start(): Expectation {
    return (this.first ??= this.expect([this.build(this.particle, this.add({ next: [] }))]));
  }

  /** What may follow `child`, or `undefined` if it is not expected. */
  after(before: Expectation, child: AdvisedName): Expectation | undefined {
    const key = keyOf(child);
    if (!before.successors.has(key)) before.successors.set(key, this.take(before.states, child));
    return before.successors.get(key);
  }

  /** The same, but a child that is out of place counts wherever it could stand. */
  afterAny(before: Expectation, child: AdvisedName): Expectation {
    return this.after(before, child) ?? this.after(this.anywhere(), child) ?? before;
  }

  /** The declaration that this model has for a child, in whichever place. */
  ruleFor(child: AdvisedName): ElementRule | undefined {
    const key = keyOf(child);
    return this.anywhere().elements.find((element) => keyOf(element) === key);
  }

  /** How many children of this name there may be. */
  limitOf(child: AdvisedName): number {
    return (this.most ??= mostOf(this.particle, new Map())).get(keyOf(child)) ?? Infinity;
  }

  private anywhere(): Expectation {
    return (this.whole ??= this.expect([...this.start.states, ...this.states]));
  }

  private take(states: readonly State[], child: AdvisedName): Expectation | undefined {
    const key = keyOf(child);
    const taking = states.filter(({ element, wildcard }) =>
      element ? keyOf(element) === key : wildcard?.accepts(child.namespace ?? ""),
    );
    return taking.length > 0 ? this.expect(taking.flatMap((state) => state.next)) : undefined;
  }

  private expect(from: readonly State[]): Expectation {
    const reached = new Set(from);
    for (const state of reached) {
      if (!state.element && !state.wildcard) for (const next of state.next) reached.add(next);
    }
    // States are built from the end backwards, so the highest id is the first in the schema.
    const states = [...reached]
      .filter((state) => state.element ?? state.wildcard)
      .sort((one, other) => other.id - one.id);
    const key = states.map((state) => state.id).join();
    let expectation = this.expectations.get(key);
    if (!expectation) {
      const elements = states.flatMap((state) => state.element ?? []);
      expectation = {
        states,
        elements: [...new Map(elements.map((element) => [keyOf(element), element])).values()],
        wildcards: states.flatMap((state) => state.wildcard ?? []),
        successors: new Map(),
      };
      this.expectations.set(key, expectation);
    }
    return expectation;
  }

  private add(state: Omit<State, "id">): State {
    const added = { ...state, id: this.states.length };
    this.states.push(added);
    return added;
  }

  /** The state from which `particle` is matched and `next` is reached. */
  private build(particle: Particle, next: State): State {
    if (particle.max === 0 || this.states.length > MAX_STATES) return next;
    const isAll = "group" in particle && particle.group === "all";
    const repeats = isAll || particle.max > Math.max(particle.min, 1) || particle.min > MAX_COPIES;
    const exit = repeats ? this.add({ next: [next] }) : next;
    let entry = this.buildOnce(particle, exit);
    if (repeats) exit.next.push(entry);
    for (let copy = 1; copy < Math.min(particle.min, MAX_COPIES); copy++) {
      entry = this.buildOnce(particle, entry);
    }
    return particle.min === 0 ? this.add({ next: [entry, next] }) : entry;
  }

  private buildOnce(term: Term, next: State): State {
    if ("element" in term) return this.add({ element: term.element, next: [next] });
    if ("wildcard" in term) return this.add({ wildcard: term.wildcard, next: [next] });
    if (term.group === "sequence") {
      return term.items.reduceRight((rest, item) => this.build(item, rest), next);
    }
    const items = term.items.filter((item) => item.max > 0).reverse();
    return this.add({ next: items.map((item) => this.build(item, next)) });
  }
}
