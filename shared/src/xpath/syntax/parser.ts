// The grammar of XPath 1.0: https://www.w3.org/TR/xpath-10/#section-Expressions

import { XPathError } from "../error.js";
import { anyNodeOn, AXES, type Axis, type Expr, type Name, type NodeTest } from "./ast.js";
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

/** Each is alone on its level. */
const ASSOCIATIVE = ["or", "and", "|"];

/** A generated list of thousands of alternatives would be too deep as a chain. */
function balanced(operator: string, operands: readonly Expr[]): Expr {
  if (operands.length === 1) return operands[0];
  const middle = Math.ceil(operands.length / 2);
  const left = balanced(operator, operands.slice(0, middle));
  return { type: "binary", operator, left, right: balanced(operator, operands.slice(middle)) };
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
      if (!ASSOCIATIVE.includes(operator))
        left = { type: "binary", operator, left, right: operand() };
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
    if (this.scanner.take("-")) return { type: "negate", operand: this.unary() };
    return this.chain(["|"], () => this.path());
  }

  protected path(): Expr {
    const { scanner } = this;
    const steps: Expr[] = [];
    if (!scanner.sees("/")) steps.push(this.firstStep());
    else {
      steps.push({ type: "root" });
      if (this.takeLoneSlash()) return steps[0];
    }
    for (let slash; (slash = scanner.takeAny(["//", "/"]));) {
      if (slash === "//") steps.push(anyNodeOn("descendant-or-self"));
      steps.push(this.laterStep());
    }
    return steps.length === 1 ? steps[0] : { type: "path", steps };
  }

  private takeLoneSlash(): boolean {
    const { scanner } = this;
    if (scanner.sees("//")) return false;
    const start = scanner.at;
    scanner.expect("/");
    if (scanner.word === "" && !this.stepStarts.test(scanner.text.charAt(scanner.at))) return true;
    scanner.at = start;
    return false;
  }

  protected firstStep(): Expr {
    const primary = this.primary();
    return primary ? this.filter(primary) : this.step("an expression");
  }

  protected laterStep(): Expr {
    return this.step("a name or another step");
  }

  protected filter(base: Expr): Expr {
    const predicates = this.predicates();
    return predicates.length === 0 ? base : { type: "filter", base, predicates };
  }

  protected step(expected: string): Expr {
    const { scanner } = this;
    if (scanner.take("..")) return anyNodeOn("parent");
    if (scanner.take(".")) return anyNodeOn("self");
    const written = this.axis();
    const test = this.nodeTest() ?? scanner.fail(written ? "a name" : expected);
    const axis = written ?? (test.kind === "attribute" ? "attribute" : "child");
    return { type: "step", axis, test, predicates: this.predicates() };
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
    const name = this.scanner.takeName(true);
    return name && { kind: "name", name };
  }

  protected seesKindTest(): boolean {
    const { word } = this.scanner;
    return this.kindTests.includes(word) && this.scanner.seesAll(word, "(");
  }

  protected kindTest(): NodeTest {
    const { scanner } = this;
    const { word, at } = scanner;
    scanner.expect(word);
    scanner.expect("(");
    const test = this.kindTestBody(word, at);
    scanner.expect(")");
    return test;
  }

  protected kindTestBody(kind: string, start: number): NodeTest {
    if (kind === "processing-instruction") return { kind, target: this.scanner.takeString() };
    if (kind === "node" || kind === "text" || kind === "comment") return { kind };
    throw new XPathError(`${kind}() needs a schema, and queries run without one.`, start);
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
    const value = scanner.takeString();
    if (value !== undefined) return { type: "string", value };
    const text = scanner.takeNumber();
    if (text !== undefined) return { type: "number", value: Number(text), text };
    if (scanner.sees("$")) return { type: "variable", name: this.variableName() };
    if (scanner.take("(")) {
      const inner = this.expr();
      scanner.expect(")");
      return inner;
    }
    const name = this.takeNameBefore("(");
    return name && { type: "call", name, args: this.arguments() };
  }

  protected variableName(): Name {
    const start = this.scanner.at;
    this.scanner.expect("$");
    return { ...(this.scanner.takeName() ?? this.scanner.fail("a variable's name")), start };
  }

  /** A function's name, which only the token after it tells from an element's. */
  protected takeNameBefore(token: string): Name | undefined {
    const { scanner } = this;
    const start = scanner.at;
    if (this.seesKindTest()) return undefined;
    const name = scanner.takeName(true);
    if (name && name.local !== "*" && name.prefix !== "*" && scanner.sees(token)) return name;
    scanner.at = start;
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
