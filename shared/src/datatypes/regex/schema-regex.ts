// The patterns of XML Schema. They run on an automaton, so none can take exponential time.

import { Automaton, type Edge, type Particle } from "../automaton.js";
import { PatternParser, type Pattern } from "./parse.js";

/** The code points whose moves a state keeps in an array. */
const ASCII = 128;

interface State {
  readonly edges: readonly Edge<RegExp>[];
  readonly isFinal: boolean;
  readonly isKept: boolean;
  readonly ascii: (State | undefined)[];
  readonly others: Map<number, State>;
}

/** `leaves` are shared, as a class such as `\w` is slow to compile. */
function particleOf(pattern: Pattern, leaves = new Map<string, RegExp>()): Particle<RegExp> {
  const inner = (part: Pattern): Particle<RegExp> => particleOf(part, leaves);
  switch (pattern.kind) {
    case "character": {
      const leaf = leaves.get(pattern.source) ?? new RegExp(`^${pattern.source}`, "u");
      leaves.set(pattern.source, leaf);
      return { leaf, min: 1, max: 1 };
    }
    case "sequence":
    case "choice":
      return { group: pattern.kind, parts: pattern.parts.map(inner), min: 1, max: 1 };
    case "group":
      return inner(pattern.part);
    case "repeat": {
      const { part, min, max } = pattern;
      return { group: "sequence", parts: [inner(part)], min, max };
    }
    default:
      throw new Error(`Only XPath has the pattern "${pattern.kind}".`);
  }
}

function matcherOf(pattern: Pattern): (text: string) => boolean {
  const automaton = new Automaton<RegExp, State>(particleOf(pattern), (edges, isFinal, isKept) => ({
    edges,
    isFinal,
    isKept,
    ascii: new Array<State | undefined>(isKept ? ASCII : 0),
    others: new Map(),
  }));
  const learn = (state: State, code: number): State => {
    const character = String.fromCodePoint(code);
    const next = automaton.follow(state.edges.filter(({ leaf }) => leaf.test(character)));
    if (next.isKept && code < ASCII) state.ascii[code] = next;
    else if (next.isKept) state.others.set(code, next);
    return next;
  };
  return (text) => {
    let state = automaton.start;
    for (let at = 0; at < text.length; at++) {
      if (state.edges.length === 0) return false;
      const code = text.codePointAt(at) as number;
      if (code > 0xffff) at++;
      state = (code < ASCII ? state.ascii[code] : state.others.get(code)) ?? learn(state, code);
    }
    return state.isFinal;
  };
}

/** A test of whole texts. It throws a `ValueError` if the pattern is wrong. */
export function compilePattern(source: string): (text: string) => boolean {
  const pattern = new PatternParser(source, { isXPath: false }).parse();
  // Most of a large schema's patterns are never used.
  let matches: ((text: string) => boolean) | undefined;
  return (text) => (matches ??= matcherOf(pattern))(text);
}
