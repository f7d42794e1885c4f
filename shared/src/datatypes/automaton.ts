// Regular expressions with counts, over characters or elements alike, matched by derivatives.
//
// A state is the set of things that may still follow, each with what is left of its counts. States
// are made when first reached, so nothing is unrolled and nothing backtracks.

export type Particle<Leaf> = { readonly min: number; readonly max: number } & (
  | { readonly leaf: Leaf }
  | { readonly group: "sequence" | "choice"; readonly parts: readonly Particle<Leaf>[] }
);

interface Node<Leaf> {
  readonly id: number;
  readonly leaf: Leaf | undefined;
  readonly isChoice: boolean;
  readonly parts: readonly Node<Leaf>[];
  /** It is 0 if one round can match nothing. */
  readonly min: number;
  readonly max: number;
}

/** What is still to match: further rounds of a node, or a sequence from its part at `index`. */
interface Rest<Leaf> {
  readonly node: Node<Leaf>;
  readonly index: number;
  readonly min: number;
  readonly max: number;
  readonly next: Rest<Leaf> | undefined;
}

const ROUNDS = -1;

/** A leaf that may come next, and what is left after it. */
export interface Edge<Leaf> {
  readonly leaf: Leaf;
  readonly rest: Rest<Leaf> | undefined;
}

interface Found<Leaf> {
  readonly edges: Edge<Leaf>[];
  steps: number;
}

/** A state that is not `isKept` must not be remembered, since counting can make millions. */
export type StateMaker<Leaf, State> = (
  edges: readonly Edge<Leaf>[],
  isFinal: boolean,
  isKept: boolean,
) => State;

const STATES_KEPT = 5000;
/** A step may leave an object behind, so these bound the memory. Only groups that multiply one another reach them. */
const STEPS_KEPT = 2_000_000;
const MOST_STEPS_A_STATE = 300_000;
/** How many of the rests before it a rest is tried against for merging. */
const MERGES_TRIED = 8;

export class Automaton<Leaf, State> {
  readonly start: State;
  private readonly states = new Map<string, State>();
  /** Groups are shared, and a chain of them may double at each link. */
  private readonly compiled = new Map<readonly Particle<Leaf>[], readonly Node<Leaf>[]>();
  private nodes = 0;
  private steps = 0;

  /** A `max` from `boundless` on counts as no bound, for a caller that has fewer items than that. */
  constructor(
    particle: Particle<Leaf>,
    private readonly make: StateMaker<Leaf, State>,
    private readonly boundless = Infinity,
  ) {
    const node = this.compile(particle);
    this.start = this.stateOf([
      { node, index: ROUNDS, min: node.min, max: node.max, next: undefined },
    ]);
  }

  /** The state after an item that the leaves of these edges all match. */
  follow(edges: readonly Edge<Leaf>[]): State {
    return this.stateOf(edges.length === 1 ? [edges[0].rest] : merged(edges));
  }

  private compile(particle: Particle<Leaf>): Node<Leaf> {
    const id = this.nodes++;
    const max = particle.max >= this.boundless ? Infinity : particle.max;
    if ("leaf" in particle)
      return { id, leaf: particle.leaf, isChoice: false, parts: [], min: particle.min, max };
    const parts =
      this.compiled.get(particle.parts) ?? particle.parts.map((part) => this.compile(part));
    this.compiled.set(particle.parts, parts);
    const isChoice = particle.group === "choice";
    const isOptional = ({ min }: Node<Leaf>): boolean => min === 0;
    const mayBeEmpty = isChoice ? parts.some(isOptional) : parts.every(isOptional);
    const hasLeaves = parts.some((part) => part.max > 0);
    return {
      id,
      leaf: undefined,
      isChoice,
      parts,
      min: mayBeEmpty ? 0 : particle.min,
      max: hasLeaves ? max : 0,
    };
  }

  private stateOf(rests: readonly (Rest<Leaf> | undefined)[]): State {
    const key = rests.map(keyOf).sort().join("|");
    let state = this.states.get(key);
    if (state !== undefined) return state;
    const found: Found<Leaf> = { edges: [], steps: 0 };
    const isFinal = rests.map((rest) => collect(rest, found)).includes(true);
    this.steps += found.steps;
    const isKept = this.states.size < STATES_KEPT && this.steps < STEPS_KEPT;
    state = this.make(found.edges, isFinal, isKept);
    if (isKept) this.states.set(key, state);
    return state;
  }
}

function keyOf<Leaf>(rest: Rest<Leaf> | undefined): string {
  let key = ":";
  for (let at = rest; at; at = at.next) key += `${at.node.id} ${at.index} ${at.min} ${at.max},`;
  return key;
}

/** Adds the edges that a rest starts with, and tells whether it may match nothing. */
function collect<Leaf>(rest: Rest<Leaf> | undefined, found: Found<Leaf>): boolean {
  for (let at = rest; at; at = at.next) {
    if (at.index === ROUNDS) enter(at.node, at.min, at.max, at.next, found);
    if (at.index === ROUNDS ? at.min > 0 : !enterSequence(at.node, at.index, at.next, found))
      return false;
  }
  return true;
}

function enter<Leaf>(
  node: Node<Leaf>,
  min: number,
  max: number,
  next: Rest<Leaf> | undefined,
  found: Found<Leaf>,
): void {
  if (max === 0) return;
  if (++found.steps > MOST_STEPS_A_STATE)
    throw new RangeError("An expression has too many alternatives.");
  const rest =
    max > 1 ? { node, index: ROUNDS, min: Math.max(min - 1, 0), max: max - 1, next } : next;
  if (node.leaf !== undefined) found.edges.push({ leaf: node.leaf, rest });
  else if (!node.isChoice) enterSequence(node, 0, rest, found);
  else for (const part of node.parts) enter(part, part.min, part.max, rest, found);
}

function enterSequence<Leaf>(
  node: Node<Leaf>,
  from: number,
  next: Rest<Leaf> | undefined,
  found: Found<Leaf>,
): boolean {
  const { parts } = node;
  for (let index = from; index < parts.length; index++) {
    const part = parts[index];
    const rest = index + 1 < parts.length ? { node, index: index + 1, min: 0, max: 0, next } : next;
    enter(part, part.min, part.max, rest, found);
    if (part.min > 0) return false;
  }
  return true;
}

/** Without merging, a count inside a count would leave a rest for each way to share the items. */
function merged<Leaf>(edges: readonly Edge<Leaf>[]): (Rest<Leaf> | undefined)[] {
  const rests: Rest<Leaf>[] = [];
  const distinct = new Map(edges.map(({ rest }) => [keyOf(rest), rest]));
  for (let rest of distinct.values()) {
    if (!rest) continue;
    const first = Math.max(rests.length - MERGES_TRIED, 0);
    for (let at = rests.length - 1; at >= first; at--) {
      const both: Rest<Leaf> | undefined = union(rests[at], rest);
      if (both) rests.splice(at, 1);
      rest = both ?? rest;
    }
    rests.push(rest);
  }
  return distinct.has(keyOf(undefined)) ? [undefined, ...rests] : rests;
}

/** One rest that matches just what these two do, if there is one. */
function union<Leaf>(one: Rest<Leaf>, other: Rest<Leaf>): Rest<Leaf> | undefined {
  let [holdsOther, holdsOne, differences, touch] = [true, true, 0, true];
  let [left, right]: (Rest<Leaf> | undefined)[] = [one, other];
  for (; left && right; left = left.next, right = right.next) {
    if (left.node !== right.node || left.index !== right.index) return undefined;
    if (left.min === right.min && left.max === right.max) continue;
    differences++;
    holdsOther &&= left.min <= right.min && left.max >= right.max;
    holdsOne &&= right.min <= left.min && right.max >= left.max;
    touch = left.min <= right.max + 1 && right.min <= left.max + 1;
  }
  if (left || right) return undefined;
  if (holdsOther || holdsOne) return holdsOther ? one : other;
  return differences === 1 && touch ? widened(one, other) : undefined;
}

function widened<Leaf>(one: Rest<Leaf>, other: Rest<Leaf>): Rest<Leaf> {
  const next = one.next && other.next && widened(one.next, other.next);
  return { ...one, min: Math.min(one.min, other.min), max: Math.max(one.max, other.max), next };
}
