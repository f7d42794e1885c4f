// The variables of an expression as it is written for fontoxpath.

import { Id } from "#core/tree";
import type { Item, Variable } from "#core/xpath/model";
import { operandsOf, writtenName, type Expr, type Name } from "../syntax/ast.js";
import type { Bridge } from "./bridge.js";

interface Local {
  readonly written: string;
  /** Its name for fontoxpath, which clashes with no other. */
  readonly alias: string;
}

export class Variables {
  private readonly locals: Local[] = [];
  private aliases = 0;

  constructor(private readonly bridge: Bridge) {}

  /** How many local variables are in scope. */
  get depth(): number {
    return this.locals.length;
  }

  newAlias(): string {
    return `$v${this.aliases++}`;
  }

  /** Writes with these names in scope, and is given their aliases. */
  with(names: readonly Name[], write: (aliases: string[]) => string): string {
    const added = names.map((name) => ({ written: writtenName(name), alias: this.newAlias() }));
    this.locals.push(...added);
    const text = write(added.map(({ alias }) => alias));
    this.locals.length -= added.length;
    return text;
  }

  reference(name: Name): string {
    const written = writtenName(name);
    const local = this.locals.findLast((candidate) => candidate.written === written);
    return local?.alias ?? this.valueOf(this.bridge.scope.variable(name));
  }

  /** Whether an expression may use a variable that was bound after the first `depth`. */
  usesNewerThan(depth: number, expr: Expr): boolean {
    if (expr.type !== "variable") {
      return operandsOf(expr).some((operand) => this.usesNewerThan(depth, operand));
    }
    const written = writtenName(expr.name);
    return this.locals.findLastIndex((local) => local.written === written) >= depth;
  }

  string(text: string): string {
    // In a literal, fontoxpath would turn a carriage return into a line feed.
    if (text.includes("\r")) return this.bridge.call("string", [], () => text);
    return `"${text.replaceAll('"', '""')}"`;
  }

  private valueOf(value: Variable): string {
    if (typeof value === "string") return this.string(value);
    if (typeof value === "boolean") return `${value}()`;
    if (typeof value !== "number") return this.sequence(value);
    if (Number.isSafeInteger(value)) return `(${value})`;
    return `xs:double("${String(value).replace("Infinity", "INF")}")`;
  }

  private sequence(items: readonly Item[]): string {
    const { bridge } = this;
    const nodes = items.map((item) => bridge.scope.nodeOf(item));
    if (!nodes.includes(Id.None)) return bridge.call("nodes", [], () => nodes);
    const each = items.map((item) =>
      typeof item === "object" && "value" in item
        ? this.valueOf(item.value)
        : this.sequence([item]),
    );
    return `(${each.join(", ")})`;
  }
}
