// What XPath 3.1 adds to the grammar: https://www.w3.org/TR/xpath-31/#id-grammar

import { Atomic, Decimal, double, integerFrom, XS, type Value } from "#core/datatypes";
import { staticError } from "../error.js";
import {
  ANY_ITEMS,
  binary,
  FN_NAMESPACE,
  writtenName,
  type Binding,
  type BoundName,
  type Expr,
  type Name,
  type SequenceType,
} from "./ast.js";
import { Scanner } from "./scanner.js";
import { TypeParser } from "./type-parser.js";

const COMPARISONS = "= != <= << < >= >> > eq ne lt le gt ge is".split(" ");
/** Operators that start with a shorter one, which binds tighter and so is looked for first. */
const LONGER: Readonly<Record<string, string>> = { "|": "||", "!": "!=" };
/** Besides the kind tests, no function may have these names. */
const RESERVED = "array empty-sequence function if item map switch typeswitch".split(" ");

function numberOf(text: string): Value {
  if (/e/i.test(text)) return double(Number(text));
  return text.includes(".") ? new Atomic(XS.decimal, new Decimal(text)) : integerFrom(text);
}

class Parser3 extends TypeParser {
  protected override readonly stepStarts = /[.@*($"'\d[?]/;

  override parse(): Expr {
    const expr = super.parse();
    if (this.fault) throw this.fault;
    return expr;
  }

  protected override expr(): Expr {
    const start = this.scanner.at;
    const operands = [this.single()];
    while (this.scanner.take(",")) operands.push(this.single());
    return operands.length === 1
      ? operands[0]
      : { type: "sequence", operands, ...this.scanner.since(start) };
  }

  protected override argument(): Expr {
    const { scanner } = this;
    const start = scanner.at;
    if (!scanner.seesAll("?", ",") && !scanner.seesAll("?", ")")) return this.single();
    scanner.expect("?");
    return { type: "placeholder", ...scanner.since(start) };
  }

  private single(): Expr {
    const { scanner } = this;
    const start = scanner.at;
    for (const keyword of ["for", "let", "some", "every"] as const) {
      if (scanner.seesAll(keyword, "$") && scanner.take(keyword))
        return this.binding(keyword, start);
    }
    if (!scanner.seesAll("if", "(")) {
      return this.chain(["or"], () => this.chain(["and"], () => this.comparison()));
    }
    scanner.expect("if");
    scanner.expect("(");
    const operands = [this.expr()];
    scanner.expect(")");
    for (const keyword of ["then", "else"]) {
      scanner.expect(keyword);
      operands.push(this.single());
    }
    return { type: "if", operands, ...scanner.since(start) };
  }

  private binding(keyword: Binding["keyword"], start: number): Expr {
    const { scanner } = this;
    const name = this.variableName();
    scanner.expect(keyword === "let" ? ":=" : "in");
    const value = this.single();
    const goesOn = scanner.take(",");
    if (!goesOn) scanner.expect(keyword === "for" || keyword === "let" ? "return" : "satisfies");
    const body = goesOn ? this.binding(keyword, scanner.at) : this.single();
    return { type: "binding", keyword, name, value, body, ...scanner.since(start) };
  }

  protected override takeOperator(operators: readonly string[]): string | undefined {
    const { scanner } = this;
    const found = operators.find(
      (operator) =>
        !(operator in LONGER && scanner.sees(LONGER[operator])) && scanner.take(operator),
    );
    return found === "union" ? "|" : found;
  }

  /** An operator that does not chain. */
  private pair(operators: readonly string[], operand: () => Expr): Expr {
    const left = operand();
    const operator = this.takeOperator(operators);
    return operator ? binary(operator, left, operand()) : left;
  }

  private comparison(): Expr {
    const intersection = (): Expr => this.chain(["intersect", "except"], () => this.typed());
    const union = (): Expr => this.chain(["|", "union"], intersection);
    const product = (): Expr => this.chain(["*", "div", "idiv", "mod"], union);
    const range = (): Expr => this.pair(["to"], () => this.chain(["+", "-"], product));
    return this.pair(COMPARISONS, () => this.chain(["||"], range));
  }

  private typed(): Expr {
    const { scanner } = this;
    const start = scanner.at;
    let operand = this.arrows();
    for (const type of ["cast", "castable"] as const) {
      if (!scanner.take(type)) continue;
      scanner.expect("as");
      operand = {
        type,
        operand,
        as: this.castTarget(),
        allowsEmpty: scanner.take("?"),
        ...scanner.since(start),
      };
    }
    for (const type of ["treat", "instance"] as const) {
      if (!scanner.take(type)) continue;
      scanner.expect(type === "treat" ? "as" : "of");
      operand = { type, operand, as: this.sequenceType(), ...scanner.since(start) };
    }
    return operand;
  }

  private arrows(): Expr {
    const { scanner } = this;
    const start = scanner.at;
    let expr = this.unary();
    while (scanner.take("=>")) {
      const name = scanner.takeName();
      const callee = name
        ? undefined
        : scanner.sees("$") || scanner.sees("(")
          ? this.primary()
          : undefined;
      if (!name && !callee) scanner.fail("a function");
      const rest = { args: [expr, ...this.arguments()], ...scanner.since(start) };
      if (name) expr = { type: "call", name: this.resolved(name, FN_NAMESPACE), ...rest };
      else if (callee) expr = { type: "apply", callee, ...rest };
    }
    return expr;
  }

  protected override unary(): Expr {
    const { scanner } = this;
    const start = scanner.at;
    const sign = scanner.takeAny(["-", "+"]);
    if (!sign) return this.chain(["!"], () => this.path());
    return {
      type: sign === "-" ? "negate" : "plus",
      operand: this.unary(),
      ...scanner.since(start),
    };
  }

  protected override laterStep(): Expr {
    const start = this.scanner.at;
    const primary = this.primary();
    return primary ? this.filter(primary, start) : super.laterStep();
  }

  protected override step(expected: string): Expr {
    const step = super.step(expected);
    return step.type === "step" && this.scanner.sees("[")
      ? { ...step, predicates: this.predicates(), end: this.scanner.end }
      : step;
  }

  protected override filter(base: Expr, start: number): Expr {
    const { scanner } = this;
    for (;;) {
      if (scanner.sees("[")) base = super.filter(base, start);
      else if (scanner.sees("("))
        base = { type: "apply", callee: base, args: this.arguments(), ...scanner.since(start) };
      else if (scanner.take("?"))
        base = { type: "lookup", base, key: this.key(), ...scanner.since(start) };
      else return base;
    }
  }

  private key(): Expr | undefined {
    const { scanner } = this;
    const { at: start, word } = scanner;
    if (scanner.take("*")) return undefined;
    if (word !== "" && scanner.take(word))
      return { type: "string", value: word, ...scanner.since(start) };
    const isKey = scanner.sees("(") || /^\d+(?![\d.eE])/.test(scanner.text.slice(start));
    return isKey ? this.primary() : scanner.fail("a key");
  }

  private enclosed(open: string, close: string): Expr {
    const { scanner } = this;
    const start = scanner.at;
    scanner.expect(open);
    const inner = scanner.sees(close) ? undefined : this.expr();
    scanner.expect(close);
    return inner ?? { type: "sequence", operands: [], ...scanner.since(start) };
  }

  protected override primary(): Expr | undefined {
    const { scanner } = this;
    const start = scanner.at;
    const takes = (word: string, opener: string): boolean =>
      scanner.seesAll(word, opener) && scanner.take(word);
    if (scanner.sees("(")) return this.enclosed("(", ")");
    const number = scanner.takeNumber();
    if (number)
      return {
        type: "number",
        value: Number(number),
        typed: numberOf(number),
        ...scanner.since(start),
      };
    if (scanner.take("?")) {
      const base: Expr = { type: "context", ...scanner.since(start) };
      return { type: "lookup", base, key: this.key(), ...scanner.since(start) };
    }
    if (scanner.sees("["))
      return {
        type: "array",
        operands: this.list("[", "]", () => this.single()),
        ...scanner.since(start),
      };
    if (takes("array", "{"))
      return { type: "array-of", operand: this.enclosed("{", "}"), ...scanner.since(start) };
    if (takes("map", "{"))
      return {
        type: "map",
        operands: this.list("{", "}", () => this.entry()).flat(),
        ...scanner.since(start),
      };
    if (takes("function", "(")) return this.inlineFunction(start);
    const name = this.takeNameBefore("#");
    if (name && scanner.take("#")) {
      const digits = scanner.takeNumber() ?? "";
      const arity = /^\d+$/.test(digits) ? Number(digits) : scanner.fail("the number of arguments");
      return {
        type: "function-reference",
        name: this.bound(name, FN_NAMESPACE),
        arity,
        ...scanner.since(start),
      };
    }
    const primary = super.primary();
    if (primary || scanner.sees("..")) return primary;
    return scanner.take(".") ? { type: "context", ...scanner.since(start) } : undefined;
  }

  protected override takeNameBefore(token: string): Name | undefined {
    const name = super.takeNameBefore(token);
    if (!name) return undefined;
    const written = writtenName(name);
    if (RESERVED.includes(written) || this.kindTests.includes(written))
      throw staticError("XPST0003", `"${written}" cannot be the name of a function.`, name);
    return this.resolved(name, FN_NAMESPACE);
  }

  private entry(): Expr[] {
    const key = this.single();
    this.scanner.expect(":");
    return [key, this.single()];
  }

  private inlineFunction(start: number): Expr {
    const { scanner } = this;
    const names: BoundName[] = [];
    const type = (): SequenceType => (scanner.take("as") ? this.sequenceType() : ANY_ITEMS);
    const parameters = this.list("(", ")", () => {
      const name = this.variableName();
      if (names.some(({ key }) => key === name.key))
        this.note("XQST0039", `Two parameters are named $${writtenName(name)}.`, name);
      names.push(name);
      return type();
    });
    const signature = { parameters, result: type() };
    return {
      type: "function",
      names,
      signature,
      body: this.enclosed("{", "}"),
      ...scanner.since(start),
    };
  }
}

export interface Syntax {
  readonly expr: Expr;
  /** The names of elements and attributes whose prefixes `namespaces` does not bind. */
  readonly prefixed: readonly Name[];
}

export function parseVersion3(expression: string, namespaces: ReadonlyMap<string, string>): Syntax {
  const parser = new Parser3(new Scanner(expression, "3.1"), namespaces);
  return { expr: parser.parse(), prefixed: parser.prefixed };
}
