// https://www.w3.org/TR/xpath-10/#corelib

import { normalizeSpace } from "#core/datatypes";
import { Id, type NodeId } from "#core/tree";
import { idFinder } from "../ids.js";
import type { Scope } from "../scope.js";
import * as strings from "../strings.js";
import { writtenName, type Name } from "../syntax/ast.js";
import {
  asBoolean,
  asNodes,
  asNumber,
  asString,
  boolean,
  listed,
  NotVersion1,
  number,
  string,
  type Compiled,
  type NodeSet,
  type Run,
} from "./compiled.js";
import { stringToNumber } from "./numbers.js";

export const CONTEXT_NODE: NodeSet = {
  type: "nodes",
  all: (node) => [node],
  first: (node) => node,
  count: () => 1,
  some: (test) => test,
  isSmall: true,
};

/** The arguments of a call, converted. One that is left out is the context node. */
class Arguments {
  constructor(
    readonly scope: Scope,
    private readonly name: Name,
    readonly values: readonly Compiled[],
  ) {}

  nodes(): NodeSet {
    return asNodes(this.values[0] ?? CONTEXT_NODE, `in ${this.name.local}()`, this.name);
  }

  string(index = 0): Run<string> {
    return asString(this.scope, this.values[index] ?? CONTEXT_NODE);
  }

  number(index = 0): Run<number> {
    return asNumber(this.scope, this.values[index] ?? CONTEXT_NODE);
  }
}

type Compile = (args: Arguments) => Compiled;
type Definition = readonly [least: number, most: number, compile: Compile];

function map<A, T>(a: Run<A>, apply: (a: A) => T): Run<T> {
  return (node, position, size) => apply(a(node, position, size));
}

function ofTwoStrings<T>(args: Arguments, apply: (a: string, b: string) => T): Run<T> {
  const [a, b] = [args.string(0), args.string(1)];
  return (node, position, size) => apply(a(node, position, size), b(node, position, size));
}

function ofFirstNode(part: "nameOf" | "localNameOf" | "uriOf"): Compile {
  return (args) =>
    string(map(args.nodes().first, (node) => (node === Id.None ? "" : args.scope[part](node))));
}

const FUNCTIONS: Readonly<Record<string, Definition>> = {
  last: [0, 0, () => number((_node, _position, size) => size)],
  position: [0, 0, () => number((_node, position) => position)],
  count: [1, 1, (args) => number(args.nodes().count)],
  id: [1, 1, id],
  "local-name": [0, 1, ofFirstNode("localNameOf")],
  "namespace-uri": [0, 1, ofFirstNode("uriOf")],
  name: [0, 1, ofFirstNode("nameOf")],
  string: [0, 1, (args) => string(args.string())],
  concat: [2, Infinity, concat],
  "starts-with": [2, 2, (args) => boolean(ofTwoStrings(args, (a, b) => a.startsWith(b)))],
  contains: [2, 2, (args) => boolean(ofTwoStrings(args, (a, b) => a.includes(b)))],
  "substring-before": [2, 2, (args) => string(ofTwoStrings(args, strings.substringBefore))],
  "substring-after": [2, 2, (args) => string(ofTwoStrings(args, strings.substringAfter))],
  substring: [2, 3, substring],
  "string-length": [0, 1, (args) => number(map(args.string(), strings.stringLength))],
  "normalize-space": [0, 1, (args) => string(map(args.string(), normalizeSpace))],
  translate: [3, 3, translate],
  boolean: [1, 1, ({ values }) => boolean(asBoolean(values[0]))],
  not: [1, 1, ({ values }) => boolean(map(asBoolean(values[0]), (value) => !value))],
  true: [0, 0, () => boolean(() => true)],
  false: [0, 0, () => boolean(() => false)],
  lang: [1, 1, lang],
  number: [0, 1, (args) => number(args.number())],
  sum: [1, 1, sum],
  floor: [1, 1, (args) => number(map(args.number(), Math.floor))],
  ceiling: [1, 1, (args) => number(map(args.number(), Math.ceil))],
  round: [1, 1, (args) => number(map(args.number(), Math.round))],
};

export function compileCall(scope: Scope, name: Name, values: readonly Compiled[]): Compiled {
  const written = writtenName(name);
  if (!Object.hasOwn(FUNCTIONS, written)) {
    throw new NotVersion1("XPST0017", `XPath 1.0 has no function ${written}().`, name);
  }
  const [least, most, compile] = FUNCTIONS[written];
  if (values.length < least || values.length > most) {
    const count = values.length === 1 ? "1 argument" : `${values.length} arguments`;
    throw new NotVersion1("XPST0017", `In XPath 1.0, ${written}() does not take ${count}.`, name);
  }
  return compile(new Arguments(scope, name, values));
}

function id(args: Arguments): Compiled {
  const { scope } = args;
  const [value] = args.values;
  const find = idFinder(scope);
  const lists =
    value.type === "nodes"
      ? map(value.all, (nodes) => nodes.map((node) => scope.valueOf(node)))
      : map(args.string(), (list) => [list]);
  return listed((node, position, size) => find(lists(node, position, size), node));
}

function concat(args: Arguments): Compiled {
  const parts = args.values.map((_, index) => args.string(index));
  return string((node, position, size) => {
    let text = "";
    for (const part of parts) text += part(node, position, size);
    return text;
  });
}

function substring(args: Arguments): Compiled {
  const [text, start] = [args.string(0), args.number(1)];
  const length = args.values.length > 2 ? args.number(2) : undefined;
  return string((node, at, size) =>
    strings.substring(text(node, at, size), start(node, at, size), length?.(node, at, size)),
  );
}

function translate(args: Arguments): Compiled {
  const [text, from, to] = [args.string(0), args.string(1), args.string(2)];
  const apply = strings.translator();
  return string((node, at, size) =>
    apply(text(node, at, size), from(node, at, size), to(node, at, size)),
  );
}

function lang(args: Arguments): Compiled {
  const wanted = args.string();
  return boolean((node, position, size) =>
    args.scope.isInLanguage(node, wanted(node, position, size)),
  );
}

function sum(args: Arguments): Compiled {
  const add = (total: number, node: NodeId): number =>
    total + stringToNumber(args.scope.valueOf(node));
  return number(map(args.nodes().all, (nodes) => nodes.reduce(add, 0)));
}
