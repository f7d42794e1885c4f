// The standard functions that fontoxpath lacks, gets wrong, or runs in quadratic time.

import { Id, Kind, type NodeId } from "#core/tree";
import { kindOf, Numbering } from "#core/xpath/model";
import { DynamicError } from "../error.js";
import type { Scope } from "../scope.js";
import { FN_NAMESPACE } from "../syntax/ast.js";
import { idFinder } from "../v1/ids.js";
import { normalizeSpace } from "../v1/strings.js";
import { arrayOf, nodeOf, nodesOf, type Bridge, type Caller, type Results } from "./bridge.js";
import { formatDate } from "./format-date.js";
import { formatNumber } from "./format-number.js";
import { unknownFunction, wrongArity } from "./messages.js";
import { Pattern } from "./regex.js";
import { distinctValues, sortedPositions } from "./sequences.js";

const CODEPOINT_COLLATION = `${FN_NAMESPACE}/collation/codepoint`;

/** Writes a call. Each of `args` may stand in it once, outside any loop. */
type Write = (bridge: Caller, args: readonly string[]) => string;
type Definition = readonly [least: number, most: number, write: Write];

/** A string argument. Like fontoxpath's own functions, it takes a node but not two. */
const text = (arg: string): string => `concat(${arg}, "")`;

/** A function of strings. `make` runs once for each call in the expression. */
function ofStrings<T extends keyof Results>(
  type: T,
  make: () => (...args: string[]) => Results[T],
): Write {
  return (bridge, args) => bridge.call(type, args.map(text), make());
}

/** Keeps the last pattern, as it seldom changes from one call to the next. */
function patterns(): (pattern: string, flags?: string) => Pattern {
  let last: { pattern: string; flags: string; compiled: Pattern } | undefined;
  return (pattern, flags = "") => {
    if (last?.pattern !== pattern || last.flags !== flags) {
      last = { pattern, flags, compiled: new Pattern(pattern, flags) };
    }
    return last.compiled;
  };
}

const matches = ofStrings("boolean", () => {
  const compile = patterns();
  return (input, pattern, flags) => compile(pattern, flags).matches(input);
});

const replace = ofStrings("string", () => {
  const compile = patterns();
  return (input, pattern, by, flags) => compile(pattern, flags).replace(input, by);
});

const tokenize = ofStrings("strings", () => {
  const compile = patterns();
  return (input, pattern?: string, flags?: string) =>
    pattern === undefined ? tokensOf(input) : compile(pattern, flags).tokenize(input);
});

function tokensOf(input: string): string[] {
  return normalizeSpace(input).split(" ").filter(Boolean);
}

function normalizeUnicode(input: string, form = "NFC"): string {
  const name = form.trim().toUpperCase();
  if (/^(NFK?[CD])?$/.test(name)) return name === "" ? input : input.normalize(name);
  throw new Error(`"${form}" is not one of the forms NFC, NFD, NFKC and NFKD (FOCH0003).`);
}

function sort(isArray: boolean): Write {
  return (bridge, [input, collation = "()", key = "()"]) => {
    const check = bridge.call("boolean", [collation], (uri: unknown) => {
      if (uri === null || uri === CODEPOINT_COLLATION) return true;
      throw new Error("The only collation is that of code points: pass () (FOCH0002).");
    });
    const positions = sortedPositions(bridge, "$items", key === "()" ? "$member" : "$key($member)");
    const sorted = isArray
      ? `array:for-each(${arrayOf(positions)}, function($at) {$items($at)})`
      : `${positions} ! $items(.)`;
    const items = isArray ? input : arrayOf(input);
    return `let $items := ${items}, $key := ${key} return if (${check}) then ${sorted} else ()`;
  };
}

/** fontoxpath knows letters and Roman numerals, but ignores a picture of digits. */
const formatInteger: Write = (bridge, [value, picture]) =>
  `let $value := xs:integer(${value}), $picture := ${text(picture)} return ` +
  'if (exists($value) and matches($picture, "^[#,0-9]*[0-9]$")) ' +
  `then ${bridge.call("string", ["$value", "$picture"], formatNumber)} ` +
  "else format-integer($value, $picture)";

const forEachPair: Write = (_, [left, right, action]) =>
  `let $left := ${arrayOf(left)}, $right := ${arrayOf(right)}, $action := ${action} return ` +
  "for $at in 1 to min((array:size($left), array:size($right))) " +
  "return $action($left($at), $right($at))";

function dateFormatter(type: string): Definition {
  const write: Write = (bridge, [value, picture]) =>
    bridge.call(
      "string",
      [`xs:string(xs:${type}(${value}))`, text(picture)],
      (lexical: string | null, form: string) => lexical && formatDate(lexical, form),
    );
  return [2, 2, write];
}

const id: Write = (bridge, [lists, node = "."]) => {
  const find = idFinder(bridge.scope);
  const args = [arrayOf(`${lists} ! string()`), node];
  return bridge.call("nodes", args, (ids: string[], at) => find(ids, nodeOf(at, "in id()")));
};

function extremes(keeps: "innermost" | "outermost"): Write {
  return (bridge, [input]) =>
    bridge.call("nodes", [arrayOf(input)], (items: unknown[]) => {
      const { order } = bridge.scope;
      return order[keeps](order.sort(nodesOf(items, `in ${keeps}()`)));
    });
}

function prefixesAt(scope: Scope, item: unknown): readonly NodeId[] {
  const element = nodeOf(item, "to read prefixes from");
  if (scope.store.kind(element) === Kind.Element) return scope.namespaceNodes.of(element);
  throw new Error("Only an element has prefixes in scope (XPTY0004).");
}

/** https://www.w3.org/TR/xpath-functions-31/#func-path */
const path: Write = (bridge, [input = "."]) => {
  const { scope } = bridge;
  const testOf = (node: NodeId): string => {
    const kind = kindOf(scope.store, node);
    const expanded = `Q{${scope.uriOf(node)}}${scope.localNameOf(node)}`;
    if (kind === "attribute") return `@${expanded.replace(/^Q\{\}/, "")}`;
    return kind === "element" ? expanded : `${kind}(${scope.nameOf(node)})`;
  };
  const numbering = new Numbering(scope.store, testOf);
  return bridge.call("string", [input], (item: unknown) => {
    if (item === null) return null;
    let steps = "";
    let at = nodeOf(item, "in path()");
    for (; scope.parentOf(at) !== Id.None; at = scope.parentOf(at)) {
      steps = `/${testOf(at)}${scope.isAttached(at) ? "" : numbering.indexOf(at) || "[1]"}${steps}`;
    }
    if (kindOf(scope.store, at) === "document") return steps || "/";
    return `Q{${FN_NAMESPACE}}root()${steps}`;
  });
};

const FUNCTIONS: Readonly<Record<string, Definition>> = {
  matches: [2, 3, matches],
  replace: [3, 4, replace],
  tokenize: [1, 3, tokenize],
  "normalize-space": [
    0,
    1,
    (bridge, [input = "."]) => bridge.call("string", [text(input)], normalizeSpace),
  ],
  "normalize-unicode": [1, 2, ofStrings("string", () => normalizeUnicode)],
  "string-to-codepoints": [
    1,
    1,
    ofStrings("integers", () => (input) => Array.from(input, (one) => one.codePointAt(0) ?? 0)),
  ],
  "contains-token": [
    2,
    2,
    (bridge, [lists, token]) =>
      bridge.call(
        "boolean",
        [arrayOf(`${lists} ! string()`), text(token)],
        (inputs: string[], wanted: string) =>
          inputs.some((input) => tokensOf(input).includes(normalizeSpace(wanted))),
      ),
  ],
  "format-number": [
    2,
    2,
    (bridge, [value, picture]) =>
      bridge.call("string", [`number(${value})`, text(picture)], formatNumber),
  ],
  "format-integer": [2, 2, formatInteger],
  "format-date": dateFormatter("date"),
  "format-time": dateFormatter("time"),
  "format-dateTime": dateFormatter("dateTime"),
  "for-each-pair": [3, 3, forEachPair],
  sort: [1, 3, sort(false)],
  "array:sort": [1, 3, sort(true)],
  "distinct-values": [1, 1, (bridge, [input]) => distinctValues(bridge, input)],
  id: [1, 2, id],
  "element-with-id": [1, 2, id],
  innermost: [1, 1, extremes("innermost")],
  outermost: [1, 1, extremes("outermost")],
  path: [0, 1, path],
  "in-scope-prefixes": [
    1,
    1,
    (bridge, args) =>
      bridge.call("strings", args, (item) =>
        prefixesAt(bridge.scope, item).map((node) => bridge.scope.nameOf(node)),
      ),
  ],
  "namespace-uri-for-prefix": [
    2,
    2,
    ({ call, scope }, [prefix, element]) =>
      call("string", [text(prefix), element], (wanted: string, item) => {
        const found = prefixesAt(scope, item).find((node) => scope.nameOf(node) === wanted);
        return found === undefined ? null : scope.valueOf(found);
      }),
  ],
};

const READS_OUTSIDE = /^(doc(ument|-available)?$|json-doc$|(uri-)?collection$|unparsed-text)/;

/** The XPath for a call of `Q{uri}local`, if it is one of ours. Its errors point at `offset`. */
export function addedFunction(
  bridge: Bridge,
  expanded: string,
  offset: number,
  args: readonly string[],
): string | undefined {
  const name = expanded
    .replace(`Q{${FN_NAMESPACE}}`, "")
    .replace(`Q{${FN_NAMESPACE}/array}`, "array:");
  if (READS_OUTSIDE.test(name)) {
    throw unknownFunction(name, offset, ": a query reads only its own document");
  }
  // fontoxpath has the name, but no serializer behind it.
  if (name === "serialize") throw unknownFunction(name, offset);
  if (!Object.hasOwn(FUNCTIONS, name)) return undefined;
  const [least, most, write] = FUNCTIONS[name];
  if (args.length < least || args.length > most) throw wrongArity(name, args.length, offset);
  const call: Bridge["call"] = (type, values, callback) =>
    bridge.call(type, values, (...given) => {
      try {
        return callback(...given);
      } catch (error) {
        throw new DynamicError((error as Error).message.replace(/[\r\n]+/g, " "), offset);
      }
    });
  return write({ call, scope: bridge.scope }, args);
}
