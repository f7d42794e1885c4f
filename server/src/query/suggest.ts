// What can follow a half-typed expression. The document is asked, with the path typed so far.

import type { Suggestion } from "#core/protocol";
import { isQualifiedName, Kind, type NodeId, type Store } from "#core/tree";
import { functionSignatures, XPathError } from "#core/xpath";
import { Namespaces } from "#core/xpath/model";
import { leadingValue } from "./describe.js";
import { evaluateIn, type Scope } from "./scope.js";
import { endsOperand, leadsToAttribute, tokensOf, type Token } from "./tokens.js";

const MOST_SUGGESTIONS = 50;
/** A longer value is prose, which nobody compares whole. */
const LONGEST_VALUE = 80;

/** How often each name or value occurs, in the order in which they first do. */
type Tally = ReadonlyMap<string, number>;

/** The latest tallies. The next letter of a name needs the same ones, and so does a Backspace. */
const remembered = new WeakMap<Store, Map<string, Tally>>();
const MOST_REMEMBERED = 8;

/**
 * The path that the tokens end in, from the context node: `//a[x and b/` gives `//a/b/`.
 * `end` is the offset where they stop.
 */
function openPath(expression: string, tokens: readonly Token[], end: number): string {
  const outer: { base: string; start: number }[] = [];
  let open = { base: "", start: 0 };
  const pathUpTo = (offset: number): string => {
    const own = expression.slice(open.start, offset).trim();
    return open.base === "" || own.startsWith("/") ? own : `${open.base}/${own}`;
  };
  for (const token of tokens) {
    if (token.text === "[" || token.text === "(") {
      outer.push(open);
      open = { base: token.text === "[" ? pathUpTo(token.start) : open.base, start: token.end };
    } else if (token.text === "]" || token.text === ")") {
      open = outer.pop() ?? open;
    } else if (token.kind === "operator" && token.text !== "!") {
      open = { base: open.base, start: token.end };
    }
  }
  return pathUpTo(end);
}

function nodesAt(scope: Scope, path: string): NodeId[] {
  try {
    return evaluateIn(scope, path).items.filter((item) => typeof item === "number");
  } catch (error) {
    // The path was cut out of a half-typed expression, and the query itself reports what is wrong.
    if (error instanceof XPathError) return [];
    throw error;
  }
}

/** Gives the name test that finds a node, which is not always its name as written. */
export function nameTests({ store, options }: Scope): (node: NodeId) => string {
  const namespaces = new Namespaces(store, options);
  const { defaultUri, strict, given } = namespaces;
  if (defaultUri === undefined && given.size === 1) return (node) => store.name(node);
  return (node) => {
    const name = store.name(node);
    const uri = namespaces.uriOf(node);
    const prefix = store.names.prefixText(store.nameId(node));
    const local = store.names.localText(store.nameId(node));
    const isPlain = store.kind(node) === Kind.Attribute || (defaultUri ?? uri) === uri;
    if (prefix === "" ? isPlain : (given.get(prefix) ?? (strict ? "" : uri)) === uri) return name;
    for (const [bound, boundUri] of given)
      if (bound && boundUri === uri) return `${bound}:${local}`;
    return `*[local-name()='${local}']`;
  };
}

function tally(nodes: readonly NodeId[], keyOf: (node: NodeId) => string): Tally {
  const counts = new Map<string, number>();
  for (const node of nodes) {
    const key = keyOf(node);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

/** What starts with the typed text, or failing that what contains it. Letter case does not count. */
function matching(counts: Tally, typed: string): [string, number][] {
  const wanted = typed.toLowerCase();
  const starting: [string, number][] = [];
  const containing: [string, number][] = [];
  for (const entry of counts) {
    const at = entry[0].toLowerCase().indexOf(wanted);
    if (at === 0) starting.push(entry);
    else if (at > 0) containing.push(entry);
    if (starting.length === MOST_SUGGESTIONS) break;
  }
  return starting.length > 0 ? starting : containing.slice(0, MOST_SUGGESTIONS);
}

/** Those whose name starts with what is typed, with or without its prefix. */
function functions(typed: string, head: string): Suggestion[] {
  const wanted = typed.toLowerCase().replace(/^fn:/, "");
  return functionSignatures()
    .filter(({ name }) =>
      [name, name.replace(/^.*:/, "")].some((each) => each.toLowerCase().startsWith(wanted)),
    )
    .sort(
      (one, other) =>
        Number(one.name.includes(":")) - Number(other.name.includes(":")) ||
        (one.name < other.name ? -1 : 1),
    )
    .map(({ name, signature }) => ({
      kind: "function",
      label: name,
      count: 0,
      signature: signature.slice(name.length),
      expression: `${head}${name}(${signature.startsWith("()", name.length) ? ")" : ""}`,
    }));
}

class Suggester {
  private readonly tokens: Token[];
  private readonly tallies: Map<string, Tally>;

  constructor(
    private readonly scope: Scope,
    private readonly expression: string,
  ) {
    this.tokens = tokensOf(expression);
    this.tallies = remembered.get(scope.store) ?? new Map<string, Tally>();
    remembered.set(scope.store, this.tallies);
  }

  suggest(): Suggestion[] {
    const { tokens, expression } = this;
    const last = tokens.at(-1);
    if (!last) return this.names("//", "", "//");
    if (/^("[^"]*|'[^']*)$/.test(last.text)) return this.values(last);
    const isInName = last.kind === "name" && last.end === expression.length;
    const before = isInName ? tokens.slice(0, -1) : tokens;
    const isInOperator = last.kind === "operator" && /[a-z]$/i.test(expression);
    if (isInOperator || endsOperand(before.at(-1))) return [];
    const start = isInName ? last.start : expression.length;
    const path = openPath(expression, before, start);
    const [typed, head, lead] = [
      expression.slice(start),
      expression.slice(0, start),
      before.at(-1),
    ];
    const names = this.names(path, typed, head, lead);
    // After a slash a function is rare, and after `@` or an axis there can be none.
    const isStep =
      lead?.kind === "axis" ||
      lead?.text === "@" ||
      lead?.text === "//" ||
      (lead?.text === "/" && (names.length > 0 || this.isChild(path, typed)));
    return typed === "" || isStep ? names : [...names, ...functions(typed, head)];
  }

  private isChild(path: string, name: string): boolean {
    return this.tallyAt("names", `${path}*`, nameTests(this.scope)).has(name);
  }

  private names(path: string, typed: string, head: string, lead?: Token): Suggestion[] {
    const offer = (kind: "element" | "attribute", mark: string): Suggestion[] =>
      matching(this.tallyAt("names", `${path}${mark}*`, nameTests(this.scope)), typed)
        .filter(([name]) => name !== typed && (isQualifiedName(name) || name.startsWith("*")))
        .map(([name, count]) => ({
          kind,
          label: kind === "attribute" ? `@${name}` : name,
          count,
          expression: head + mark + name,
        }));
    if (leadsToAttribute(lead)) return offer("attribute", "");
    const elements = offer("element", "");
    return lead?.kind === "axis" ? elements : [...elements, ...offer("attribute", "@")];
  }

  /** The values that the left side of a comparison has, for the open string on its right. */
  private values(literal: Token): Suggestion[] {
    const { tokens, expression } = this;
    const operator = tokens.at(-2);
    if (!operator || !["=", "!=", "eq", "ne"].includes(operator.text)) return [];
    const path = openPath(expression, tokens.slice(0, -2), operator.start);
    const valueAt = (node: NodeId): string =>
      leadingValue(this.scope.store, node, LONGEST_VALUE + 2);
    const quote = literal.text[0];
    const isOpen = (mark: string, closer: string): boolean =>
      tokens.filter(({ text }) => text === mark).length >
      tokens.filter(({ text }) => text === closer).length;
    const closer = quote + (isOpen("[", "]") && !isOpen("(", ")") ? "]" : "");
    return matching(this.tallyAt("values", path, valueAt), literal.text.slice(1))
      .filter(([value]) => value.length <= LONGEST_VALUE && value.trim() !== "")
      .filter(([value]) => !value.includes(quote) && !/[\t\n\r]/.test(value))
      .map(([value, count]) => ({
        kind: "value",
        label: value,
        count,
        expression: expression.slice(0, literal.start) + quote + value + closer,
      }));
  }

  private tallyAt(what: string, path: string, keyOf: (node: NodeId) => string): Tally {
    const { scope, tallies } = this;
    const key = JSON.stringify([
      what,
      path,
      scope.context,
      { ...scope.options, resources: undefined },
    ]);
    // What depends on other files may have been counted before they were supplied.
    const isOwn = !/doc|collection|unparsed-text/.test(path);
    const counts = (isOwn ? tallies.get(key) : undefined) ?? tally(nodesAt(scope, path), keyOf);
    tallies.delete(key);
    tallies.set(key, counts);
    if (tallies.size > MOST_REMEMBERED) tallies.delete([...tallies.keys()][0]);
    return counts;
  }
}

export function suggest(scope: Scope, expression: string): Suggestion[] {
  return new Suggester(scope, expression).suggest();
}
