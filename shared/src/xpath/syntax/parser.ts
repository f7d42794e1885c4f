// The grammar of XPath 1.0: https://www.w3.org/TR/xpath-10/#section-Expressions

import { XPathError } from "../error.js";
import {
  anyNodeOn,
  AXES,
  binary,
  FN_NAMESPACE,
  writtenName,
  type Axis,
  type BoundName,
  type Expr,
  type Name,
  type NodeTest,
} from "./ast.js";
import { Scanner } from "./scanner.js";

/** From the loosest to the tightest. Where one operator starts another, the longer is first. */
const OPERATORS = [
  ["or"],
  ["and"],
  ["=", "!="],
  ["<=", "<", ">=", ">"],
  ["+", "-"],
  ["*", "div", "mod"],
];

const IMPLIED_AXES: Readonly<Partial<Record<NodeTest["kind"], Axis>>> = {
  attribute: "attribute",
  "namespace-node": "namespace",
};

/** Each is alone on its level. */
const ASSOCIATIVE = ["or", "and", "|"];

/** A generated list of thousands of alternatives would be too deep as a chain. */
function balanced(operator: string, operands: readonly Expr[]): Expr {
  if (operands.length === 1) return operands[0];
  const middle = Math.ceil(operands.length / 2);
  const left = balanced(operator, operands.slice(0, middle));
  return binary(operator, left, balanced(operator, operands.slice(middle)));
}

export class Parser {
  protected readonly kindTests: readonly string[] = [
    "node",
    "text",
    "comment",
    "processing-instruction",
  ];
  /** What, besides a name, may follow a leading `/`. */
  protected readonly stepStarts: RegExp = /[.@*]/;

  constructor(protected readonly scanner: Scanner) {}

  parse(): Expr {
    const { scanner } = this;
    if (scanner.isAtEnd) throw new XPathError("The expression is empty.", scanner.at, true);
    const expr = this.expr();
    if (!scanner.isAtEnd) scanner.fail("an operator or the end of the expression");
    return expr;
  }

  protected expr(): Expr {
    return this.operation(0);
  }

  protected argument(): Expr {
    return this.expr();
  }

  private operation(level: number): Expr {
    if (level === OPERATORS.length) return this.unary();
    return this.chain(OPERATORS[level], () => this.operation(level + 1));
  }

  /** Operands with left-associative operators between them. */
  protected chain(operators: readonly string[], operand: () => Expr): Expr {
    let left = operand();
    for (let operator; (operator = this.takeOperator(operators));) {
      if (!ASSOCIATIVE.includes(operator)) left = binary(operator, left, operand());
      else {
        const operands = [left, operand()];
        while (this.takeOperator(operators)) operands.push(operand());
        left = balanced(operator, operands);
      }
    }
    return left;
  }

  protected takeOperator(operators: readonly string[]): string | undefined {
    return this.scanner.takeAny(operators);
  }

  protected unary(): Expr {
    const { scanner } = this;
    const start = scanner.at;
    if (scanner.take("-"))
      return { type: "negate", operand: this.unary(), ...scanner.since(start) };
    return this.chain(["|"], () => this.path());
  }

  protected path(): Expr {
    const { scanner } = this;
    const start = scanner.at;
    const steps: Expr[] = [];
    if (!scanner.sees("/")) steps.push(this.firstStep());
    else {
      steps.push({ type: "root", start, end: start + 1 });
      if (this.takeLoneSlash()) return steps[0];
    }
    for (let slash; (slash = scanner.takeAny(["//", "/"]));) {
      if (slash === "//")
        steps.push(anyNodeOn("descendant-or-self", scanner.since(scanner.end - 2)));
      steps.push(this.laterStep());
    }
    return steps.length === 1 ? steps[0] : { type: "path", steps, ...scanner.since(start) };
  }

  private takeLoneSlash(): boolean {
    const { scanner } = this;
    if (scanner.sees("//")) return false;
    const back = scanner.mark();
    scanner.expect("/");
    if (scanner.word === "" && !this.stepStarts.test(scanner.text.charAt(scanner.at))) return true;
    back();
    return false;
  }

  protected firstStep(): Expr {
    const start = this.scanner.at;
    const primary = this.primary();
    return primary ? this.filter(primary, start) : this.step("an expression");
  }

  protected laterStep(): Expr {
    return this.step("a name or another step");
  }

  protected filter(base: Expr, start: number): Expr {
    const predicates = this.predicates();
    return predicates.length === 0
      ? base
      : { type: "filter", base, predicates, ...this.scanner.since(start) };
  }

  protected step(expected: string): Expr {
    const { scanner } = this;
    const start = scanner.at;
    if (scanner.take("..")) return anyNodeOn("parent", scanner.since(start));
    if (scanner.take(".")) return anyNodeOn("self", scanner.since(start));
    const written = this.axis();
    const test = this.nodeTest() ?? scanner.fail(written ? "a name" : expected);
    const axis = written ?? IMPLIED_AXES[test.kind] ?? "child";
    return { type: "step", axis, test, predicates: this.predicates(), ...scanner.since(start) };
  }

  private axis(): Axis | undefined {
    const { scanner } = this;
    if (scanner.take("@")) return "attribute";
    const { word, at } = scanner;
    if (word === "" || !scanner.seesAll(word, "::")) return undefined;
    const axis = AXES.find((name) => name === word);
    if (!axis) throw new XPathError(`There is no axis "${word}".`, at);
    scanner.expect(axis);
    scanner.expect("::");
    return axis;
  }

  private nodeTest(): NodeTest | undefined {
    if (this.seesKindTest()) return this.kindTest();
    const name = this.testedName();
    return name && { kind: "name", name };
  }

  /** The name of an element or an attribute. */
  protected testedName(): Name | undefined {
    return this.scanner.takeName(true);
  }

  /** `usual` is the namespace of a name without a prefix. */
  protected bound(name: Name, usual: string): BoundName {
    return { ...name, key: name.prefix === "" ? `Q{${usual}}${name.local}` : writtenName(name) };
  }

  protected seesKindTest(): boolean {
    const { word } = this.scanner;
    return this.kindTests.includes(word) && this.scanner.seesAll(word, "(");
  }

  protected kindTest(): NodeTest {
    const { scanner } = this;
    const { word } = scanner;
    scanner.expect(word);
    scanner.expect("(");
    const test = this.kindTestBody(word);
    scanner.expect(")");
    return test;
  }

  protected kindTestBody(kind: string): NodeTest {
    if (kind === "processing-instruction") return { kind, target: this.scanner.takeString() };
    return { kind: kind as "node" | "text" | "comment" };
  }

  protected predicates(): Expr[] {
    const predicates: Expr[] = [];
    while (this.scanner.take("[")) {
      predicates.push(this.expr());
      this.scanner.expect("]");
    }
    return predicates;
  }

  protected primary(): Expr | undefined {
    const { scanner } = this;
    const start = scanner.at;
    const value = scanner.takeString();
    if (value !== undefined) return { type: "string", value, ...scanner.since(start) };
    const text = scanner.takeNumber();
    if (text !== undefined) return { type: "number", value: Number(text), ...scanner.since(start) };
    if (scanner.sees("$"))
      return { type: "variable", name: this.variableName(), ...scanner.since(start) };
    if (scanner.take("(")) {
      const inner = this.expr();
      scanner.expect(")");
      return inner;
    }
    const name = this.takeNameBefore("(");
    if (!name) return undefined;
    return {
      type: "call",
      name: this.bound(name, FN_NAMESPACE),
      args: this.arguments(),
      ...scanner.since(start),
    };
  }

  protected variableName(): BoundName {
    const start = this.scanner.at;
    this.scanner.expect("$");
    return this.bound(
      { ...(this.scanner.takeName() ?? this.scanner.fail("a variable's name")), start },
      "",
    );
  }

  /** A function's name, which only the token after it tells from an element's. */
  protected takeNameBefore(token: string): Name | undefined {
    const { scanner } = this;
    const back = scanner.mark();
    if (this.seesKindTest()) return undefined;
    const name = scanner.takeName(true);
    if (name && name.local !== "*" && name.prefix !== "*" && scanner.sees(token)) return name;
    back();
    return undefined;
  }

  protected arguments(): Expr[] {
    return this.list("(", ")", () => this.argument());
  }

  /** Items with commas between them. */
  protected list<T>(open: string, close: string, item: () => T): T[] {
    const { scanner } = this;
    const items: T[] = [];
    scanner.expect(open);
    if (scanner.take(close)) return items;
    do items.push(item());
    while (scanner.take(","));
    if (!scanner.take(close)) scanner.fail(`"," or "${close}"`);
    return items;
  }
}

export function parseVersion1(expression: string): Expr {
  return new Parser(new Scanner(expression, "1.0")).parse();
}
