// What XPath 3.1 adds to the grammar: https://www.w3.org/TR/xpath-31/#id-grammar
//
// fontoxpath has a parser too, but it cannot say where a fault is or that the text only ends too
// early, and its paths have to be taken apart to be fast.

import { XPathError } from "../error.js";
import type { Binding, Expr, Name, NodeTest, Part } from "./ast.js";
import { Parser } from "./parser.js";
import { Scanner } from "./scanner.js";

const COMPARISONS = "= != <= << < >= >> > eq ne lt le gt ge is".split(" ");
/** Operators that start with a shorter one, which binds tighter and so is looked for first. */
const LONGER: Readonly<Record<string, string>> = { "|": "||", "!": "!=" };
const NAME_OF_OPERAND: Name = { start: 0, prefix: "", local: "" };

interface SequenceType {
  readonly parts: readonly Part[];
  /** A kind test. `parts` says only `node()` for it, since names follow our namespace rules. */
  readonly test?: NodeTest;
}

function syntax(...parts: Part[]): Expr {
  return { type: "syntax", parts };
}

function withCommas(items: readonly (readonly Part[])[]): Part[] {
  return items.flatMap((item, index) => (index === 0 ? item : [", ", ...item]));
}

function bind(keyword: Binding["keyword"], value: Expr, body: (variable: Expr) => Expr): Expr {
  const name = NAME_OF_OPERAND;
  return { type: "binding", keyword, name, value, body: body({ type: "variable", name }) };
}

function instanceOf(operand: Expr, { parts, test }: SequenceType): Expr {
  if (parts[0] === "empty-sequence(") {
    return { type: "call", name: { ...NAME_OF_OPERAND, local: "empty" }, args: [operand] };
  }
  const fits = (value: Expr): Expr => ({
    type: "syntax",
    parts: [value, " instance of ", ...parts],
    isBoolean: true,
  });
  if (!test) return fits(operand);
  const self: Expr = { type: "step", axis: "self", test, predicates: [] };
  return bind("let", operand, (value) => ({
    type: "binary",
    operator: "and",
    left: fits(value),
    right: bind("every", value, (node) => ({ type: "path", steps: [node, self] })),
  }));
}

class Parser3 extends Parser {
  protected override readonly kindTests = [
    ...["node", "text", "comment", "processing-instruction", "element", "attribute"],
    ...["document-node", "namespace-node", "schema-element", "schema-attribute"],
  ];
  protected override readonly stepStarts = /[.@*($"'\d]/;

  protected override expr(): Expr {
    const items = [this.single()];
    while (this.scanner.take(",")) items.push(this.single());
    return items.length === 1 ? items[0] : syntax(...withCommas(items.map((item) => [item])));
  }

  protected override argument(): Expr {
    const { scanner } = this;
    if (!scanner.seesAll("?", ",") && !scanner.seesAll("?", ")")) return this.single();
    scanner.expect("?");
    return { type: "placeholder" };
  }

  private single(): Expr {
    const { scanner } = this;
    for (const keyword of ["for", "let", "some", "every"] as const) {
      if (scanner.seesAll(keyword, "$") && scanner.take(keyword)) return this.binding(keyword);
    }
    if (!scanner.seesAll("if", "(")) {
      return this.chain(["or"], () => this.chain(["and"], () => this.comparison()));
    }
    scanner.expect("if");
    const condition = this.enclosed("(", ")");
    scanner.expect("then");
    const then = this.single();
    scanner.expect("else");
    return syntax("if (", condition, ") then ", then, " else ", this.single());
  }

  private binding(keyword: Binding["keyword"]): Expr {
    const { scanner } = this;
    const name = this.variableName();
    scanner.expect(keyword === "let" ? ":=" : "in");
    const value = this.single();
    const goesOn = scanner.take(",");
    if (!goesOn) scanner.expect(keyword === "for" || keyword === "let" ? "return" : "satisfies");
    const body = goesOn ? this.binding(keyword) : this.single();
    return { type: "binding", keyword, name, value, body };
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
    return operator ? { type: "binary", operator, left, right: operand() } : left;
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
    let expr = this.arrows();
    for (const keyword of ["cast", "castable"]) {
      if (!scanner.take(keyword)) continue;
      scanner.expect("as");
      const parts = [expr, ` ${keyword} as `, this.typeName(), scanner.take("?") ? "?" : ""];
      expr = { type: "syntax", parts, isBoolean: keyword === "castable" };
    }
    if (scanner.take("treat")) {
      scanner.expect("as");
      const type = this.sequenceType();
      const failure = `error(xs:QName("XPDY0050"), "The value is not of the type it is treated as.")`;
      expr = bind("let", expr, (value) =>
        syntax("if (", instanceOf(value, type), ") then ", value, ` else ${failure}`),
      );
    }
    if (!scanner.take("instance")) return expr;
    scanner.expect("of");
    return instanceOf(expr, this.sequenceType());
  }

  private arrows(): Expr {
    let expr = this.unary();
    while (this.scanner.take("=>")) {
      const name = this.scanner.takeName();
      if (name) expr = { type: "call", name, args: [expr, ...this.arguments()] };
      else expr = this.dynamicCall(this.primary() ?? this.scanner.fail("a function"), expr);
    }
    return expr;
  }

  private dynamicCall(callee: Expr, ...first: Expr[]): Expr {
    const args = [...first, ...this.arguments()];
    return syntax(callee, "(", ...withCommas(args.map((arg) => [arg])), ")");
  }

  protected override unary(): Expr {
    if (this.scanner.take("-")) return { type: "negate", operand: this.unary() };
    if (this.scanner.take("+")) return syntax("+", this.unary());
    return this.chain(["!"], () => this.path());
  }

  protected override laterStep(): Expr {
    const primary = this.primary();
    return primary ? this.filter(primary) : super.laterStep();
  }

  protected override step(expected: string): Expr {
    const step = super.step(expected);
    return step.type === "step" && this.scanner.sees("[")
      ? { ...step, predicates: this.predicates() }
      : step;
  }

  protected override filter(base: Expr): Expr {
    for (;;) {
      if (this.scanner.sees("[")) base = super.filter(base);
      else if (this.scanner.sees("(")) base = this.dynamicCall(base);
      else if (this.scanner.take("?")) base = syntax(base, "?", this.key());
      else return base;
    }
  }

  private key(): Part {
    const { scanner } = this;
    if (scanner.sees("(")) return this.enclosed("(", ")");
    const word = scanner.takeAny(["*", scanner.word].filter(Boolean));
    return word ?? scanner.takeNumber() ?? scanner.fail("a key");
  }

  private enclosed(open: string, close: string): Expr {
    this.scanner.expect(open);
    const inner = this.scanner.sees(close) ? syntax() : this.expr();
    this.scanner.expect(close);
    return inner;
  }

  protected override primary(): Expr | undefined {
    const { scanner } = this;
    if (scanner.sees("(")) return this.enclosed("(", ")");
    if (scanner.take("?")) return syntax("?", this.key());
    if (scanner.sees("[")) {
      return syntax("[", ...withCommas(this.list("[", "]", () => [this.single()])), "]");
    }
    if (scanner.seesAll("array", "{") && scanner.take("array")) {
      return syntax("array {", this.enclosed("{", "}"), "}");
    }
    if (scanner.seesAll("map", "{") && scanner.take("map")) {
      return syntax("map {", ...withCommas(this.list("{", "}", () => this.entry())), "}");
    }
    if (scanner.seesAll("function", "(") && scanner.take("function")) return this.inlineFunction();
    const name = this.takeNameBefore("#");
    if (name && scanner.take("#")) {
      const arity = Number(scanner.takeNumber() ?? scanner.fail("the number of arguments"));
      return { type: "function-reference", name, arity };
    }
    const primary = super.primary();
    if (primary || scanner.sees("..")) return primary;
    return scanner.take(".") ? { type: "context" } : undefined;
  }

  private entry(): Part[] {
    const key = this.single();
    this.scanner.expect(":");
    return [key, ": ", this.single()];
  }

  private inlineFunction(): Expr {
    const type = (): Part[] =>
      this.scanner.take("as") ? [" as ", ...this.sequenceType().parts] : [];
    const parameters = this.list("(", ")", () => ({ name: this.variableName(), type: type() }));
    return { type: "function", parameters, result: type(), body: this.enclosed("{", "}") };
  }

  protected override kindTestBody(kind: string, start: number): NodeTest {
    const { scanner } = this;
    if (kind === "namespace-node") return { kind };
    if (kind === "document-node") {
      return { kind, element: scanner.seesAll("element", "(") ? this.kindTest() : undefined };
    }
    if (kind === "processing-instruction") {
      return { kind, target: scanner.takeString()?.trim() ?? scanner.takeName()?.local };
    }
    if (kind !== "element" && kind !== "attribute") return super.kindTestBody(kind, start);
    const name = scanner.takeName(true);
    if (!scanner.sees(",")) return { kind, name };
    throw new XPathError(
      "A test of a type needs a schema, and queries run without one.",
      scanner.at,
    );
  }

  private typeName(): Name {
    return this.scanner.takeName() ?? this.scanner.fail("a type");
  }

  private sequenceType(): SequenceType {
    const { parts, test } = this.itemType();
    return { parts: [...parts, this.scanner.takeAny(["?", "*", "+"]) ?? ""], test };
  }

  private itemType(): SequenceType {
    const { scanner } = this;
    if (this.seesKindTest()) return { parts: ["node()"], test: this.kindTest() };
    if (scanner.take("(")) {
      const inner = this.itemType();
      scanner.expect(")");
      return inner;
    }
    const name = this.typeName();
    if (!scanner.sees("(")) return { parts: [name] };
    const inner = this.list("(", ")", () =>
      scanner.take("*") ? ["*"] : this.sequenceType().parts,
    );
    const hasResult = name.local === "function" && inner[0]?.[0] !== "*" && scanner.take("as");
    const result = hasResult ? [" as ", ...this.sequenceType().parts] : [];
    return { parts: [`${name.local}(`, ...withCommas(inner), ")", ...result] };
  }
}

export function parseVersion3(expression: string): Expr {
  return new Parser3(new Scanner(expression, "3.1")).parse();
}
