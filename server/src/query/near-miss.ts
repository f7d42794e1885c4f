// For an expression that finds nothing: a like one that does. Every guess at a name is tried first.

import type { Hint } from "#core/protocol";
import { editDistance, Kind, type NodeId } from "#core/tree";
import { XPathError } from "#core/xpath";
import { isNode } from "#core/xpath/model";
import { evaluateIn, type Scope } from "./scope.js";
import { slipIn } from "./slips.js";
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

/** The loose name of the document that is nearest to a typed one, which may be that name itself. */
function nearestName({ store: { names } }: Scope, typed: string): string {
  let [nearest, least] = [typed, Math.min(Math.floor(typed.length / 4), 2) + 1];
  for (let name = 0; name < names.count && least > 0; name++) {
    const known = looseName(names.text(name));
    const slips =
      Math.abs(known.length - typed.length) < least ? editDistance(typed, known) : least;
    if (slips < least) [nearest, least] = [known, slips];
  }
  return nearest;
}

/** The tests, such as `a:item` and `@Item`, of the nodes whose names are loosely these. */
function testsLike(scope: Scope, names: readonly string[]): Map<string, Set<string>> {
  const { store } = scope;
  const tests = new Map(names.map((name) => [name, new Set<string>()]));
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
  const meant = new Map(
    tokens.filter(isName).map(({ text }) => [text, nearestName(scope, looseName(text))]),
  );
  const tests = testsLike(scope, [...meant.values()]);
  return tokens.flatMap((token, index) => {
    if (!isName(token)) return [];
    const lead = tokens[index - 1] as Token | undefined;
    const isAttribute = leadsToAttribute(lead);
    const written = (isAttribute ? "@" : "") + token.text;
    const like = [...(tests.get(meant.get(token.text) ?? "") ?? [])];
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

/** `[scope=test]` compares with a child named `test`. */
function withQuotedValues(expression: string): string {
  const bare =
    /("[^"]*"|'[^']*')|(?<=[^<>:]=\s*)([\p{L}\d_][\p{L}\d_.:/-]*)(?=\s*(?:[\])]|$)|\s+(?:and|or)\s)/gu;
  return expression.replace(bare, (whole, _, value?: string) =>
    value === undefined || !Number.isNaN(Number(value)) ? whole : `'${value}'`,
  );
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
  yield withQuotedValues(expression);
  // A path that is right, but not from where it starts.
  const [first] = tokens as (Token | undefined)[];
  if (first?.kind === "name" || first?.text === "@") yield `//${mended().trimStart()}`;
  for (const doubt of doubts) for (const other of doubt.others) yield mended(doubt, other);
  if (first?.text === "/") yield `/${mended().trimStart()}`;
}

/** `finds` is whether there is a node or a value other than `0`, `false`, `NaN` and `""`. */
function outcomeOf(scope: Scope, expression: string): { finds: boolean; version?: string } {
  try {
    const { items, version } = evaluateIn(scope, expression);
    const [only] = items;
    const isValue = items.length === 1 && typeof only === "object" && "value" in only;
    return { finds: isValue ? Boolean(only.value) : items.length > 0, version };
  } catch (error) {
    if (error instanceof XPathError) return { finds: false };
    throw error;
  }
}

/** The expression with another spelling, prefix, `@`, start or quotes, if that finds anything. */
function nearMiss(scope: Scope, expression: string, isVain: () => boolean): string | undefined {
  const tried = new Set([expression]);
  for (const guess of guessesFor(scope, expression)) {
    if (tried.has(guess)) continue;
    // Only now, since most expressions have no guess and need not run again.
    if (tried.size === 1 && !isVain()) return undefined;
    if (outcomeOf(scope, guess).finds) return guess;
    if (tried.add(guess).size > MOST_GUESSES) break;
  }
  return undefined;
}

export function hintFor(scope: Scope, expression: string): Hint | undefined {
  let slip = slipIn(scope, expression, true);
  if (slip) {
    const { finds, version } = outcomeOf(scope, expression);
    if (finds) return undefined;
    slip = slipIn(scope, expression, version !== "3.1");
  }
  const mended = slip?.expression ?? expression;
  const near = nearMiss(scope, mended, () => !outcomeOf(scope, mended).finds);
  return near === undefined ? slip : { ...slip, expression: near };
}
