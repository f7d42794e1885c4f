// For an expression that finds nothing: a like one that does. Every guess is tried first.

import { Kind, type NodeId } from "#core/tree";
import { XPathError } from "#core/xpath";
import { isNode } from "#core/xpath/model";
import { evaluateIn, type Scope } from "./scope.js";
import { nameTests } from "./suggest.js";
import { leadsToAttribute, tokensOf, type Token } from "./tokens.js";

/** Each guess costs a query. */
const MOST_GUESSES = 8;

/** A name test, with its `@` or axis if it is an attribute's, and what else it might have meant. */
interface Doubt {
  readonly start: number;
  readonly end: number;
  /** The document has nothing of this name. */
  readonly isUnknown: boolean;
  readonly others: readonly string[];
}

function looseName(name: string): string {
  return name.slice(name.indexOf(":") + 1).toLowerCase();
}

/** The tests, such as `a:item` and `@Item`, of the nodes whose names are loosely these. */
function testsLike(scope: Scope, names: readonly Token[]): Map<string, Set<string>> {
  const { store } = scope;
  const tests = new Map(names.map(({ text }) => [looseName(text), new Set<string>()]));
  const byName = Array.from({ length: store.names.count }, (_, name) =>
    tests.get(looseName(store.names.text(name))),
  );
  const testOf = nameTests(scope);
  for (let node: NodeId = 0; node < store.count; node++) {
    const kind = store.kind(node);
    if (kind !== Kind.Element && kind !== Kind.Attribute) continue;
    const like = byName[store.nameId(node)];
    if (like && isNode(store, node)) like.add((kind === Kind.Element ? "" : "@") + testOf(node));
  }
  return tests;
}

function doubtsIn(scope: Scope, tokens: readonly Token[]): Doubt[] {
  const isName = ({ kind, text }: Token): boolean => kind === "name" && !text.includes("*");
  if (!tokens.some(isName)) return [];
  const tests = testsLike(scope, tokens.filter(isName));
  return tokens.flatMap((token, index) => {
    if (!isName(token)) return [];
    const lead = tokens[index - 1] as Token | undefined;
    const isAttribute = leadsToAttribute(lead);
    const written = (isAttribute ? "@" : "") + token.text;
    const like = [...(tests.get(looseName(token.text)) ?? [])];
    const sameKind = like.filter((test) => test.startsWith("@") === isAttribute);
    const otherKind = lead?.kind === "axis" ? [] : like.filter((test) => !sameKind.includes(test));
    return {
      start: lead && isAttribute ? lead.start : token.start,
      end: token.end,
      isUnknown: !like.includes(written),
      others: [...sameKind, ...otherKind].filter((test) => test !== written),
    };
  });
}

function* guessesFor(scope: Scope, expression: string): Generator<string> {
  const tokens = tokensOf(expression);
  const doubts = doubtsIn(scope, tokens);
  const mended = (chosen?: Doubt, other?: string): string =>
    doubts.reduceRight((text, doubt) => {
      const test = doubt === chosen ? other : doubt.isUnknown ? doubt.others[0] : undefined;
      return test ? text.slice(0, doubt.start) + test + text.slice(doubt.end) : text;
    }, expression);
  yield mended();
  // A path that is right, but not from where it starts.
  const [first] = tokens as (Token | undefined)[];
  if (first?.kind === "name" || first?.text === "@") yield `//${mended().trimStart()}`;
  for (const doubt of doubts) for (const other of doubt.others) yield mended(doubt, other);
  if (first?.text === "/") yield `/${mended().trimStart()}`;
}

/** Whether there is a node or a value other than `0`, `false`, `NaN` and the empty string. */
function findsSomething(scope: Scope, expression: string): boolean {
  try {
    const { items } = evaluateIn(scope, expression);
    const [only] = items;
    return items.length === 1 && typeof only === "object" && "value" in only
      ? Boolean(only.value)
      : items.length > 0;
  } catch (error) {
    if (error instanceof XPathError) return false;
    throw error;
  }
}

/** The expression with another letter case, prefix, `@` or start, if only that finds anything. */
export function nearMiss(scope: Scope, expression: string): string | undefined {
  const tried = new Set([expression]);
  for (const guess of guessesFor(scope, expression)) {
    if (tried.has(guess)) continue;
    // Only now, since most expressions have no guess and need not run again.
    if (tried.size === 1 && findsSomething(scope, expression)) return undefined;
    if (findsSomething(scope, guess)) return guess;
    if (tried.add(guess).size > MOST_GUESSES) break;
  }
  return undefined;
}
