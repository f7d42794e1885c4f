// fontoxpath works out every part of a predicate again for each item, which makes
// `//a[@n = max(//a/@n)]` quadratic. So what stays the same is moved in front of the loop.

import type { Expr } from "../syntax/ast.js";
import { focusOf, Uses } from "../syntax/focus.js";
import type { Variables } from "./variables.js";

/** An expression that repeats a part of itself. */
export interface Loop {
  /** How many local variables are bound outside it. */
  readonly depth: number;
  /** If its items are siblings, the XPath for one of them. */
  readonly sibling: string | undefined;
  /** The `let`s to put before it. */
  hoisted: string;
  /** The part that repeats is being written. */
  isRepeating: boolean;
}

export class Loops {
  /** The outermost first. */
  private open: Loop[] = [];

  constructor(
    private readonly variables: Variables,
    private readonly hasOneRoot: boolean,
  ) {}

  within(write: () => string, sibling?: string): string {
    const loop: Loop = { depth: this.variables.depth, sibling, hoisted: "", isRepeating: false };
    this.open.push(loop);
    const text = write();
    this.open.pop();
    return loop.hoisted + text;
  }

  /** Writes the part that the innermost loop repeats. */
  repeating(write: () => string): string {
    const loop = this.open[this.open.length - 1];
    loop.isRepeating = true;
    const text = write();
    loop.isRepeating = false;
    return text;
  }

  /** Whether the expression's value can differ from one context item to the next. */
  needsFocus(expr: Expr): boolean {
    return this.focusOf(expr) !== Uses.Nothing;
  }

  private focusOf(expr: Expr): number {
    return focusOf(expr) & ~(this.hasOneRoot ? Uses.Root : Uses.Nothing);
  }

  /** The outermost loop in which the expression has the same value each time. */
  invariantIn(expr: Expr): Loop | undefined {
    const repeating = this.open.filter((loop) => loop.isRepeating);
    if (repeating.length === 0) return undefined;
    const uses = this.focusOf(expr);
    return repeating.find((loop) => {
      const sharesParent = loop.sibling !== undefined && loop === repeating.at(-1);
      const isSame = uses === Uses.Nothing || (uses === Uses.Parent && sharesParent);
      return isSame && !this.variables.usesNewerThan(loop.depth, expr);
    });
  }

  /** Binds a value before the loop, and gives its variable. */
  hoist(loop: Loop, write: () => string): string {
    const { open } = this;
    this.open = open.slice(0, open.indexOf(loop));
    // A loop further out has another context, so `..` must not be moved on into it.
    if (loop.sibling) this.open = this.open.map((outer) => ({ ...outer, isRepeating: false }));
    const value = loop.sibling ? `${loop.sibling} ! (${write()})` : write();
    this.open = open;
    const alias = this.variables.newAlias();
    // The `for` makes it lazy, so that a branch which is never taken cannot fail.
    loop.hoisted += `let ${alias} := (for $once in 1 return ${value}) return `;
    return alias;
  }
}
