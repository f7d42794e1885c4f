// The variables and the loops around the part of an expression that is being compiled. A part that
// does not depend on the innermost loop is worked out again only when what it depends on changes.

import type { Definition } from "../functions/definition.js";
import { operandsOf, type BoundName, type Expr } from "../syntax/ast.js";
import { focusOf, Uses } from "../syntax/focus.js";
import type { Focus } from "../values/evaluation.js";
import { NodeItem, type Sequence } from "../values/items.js";
import { freeVariables } from "./analysis.js";
import type { Compiled, Run } from "./compiled.js";

interface Local {
  readonly key: string;
  /** The depth of the innermost loop that can change its value. */
  readonly level: number;
  readonly isSingle: boolean;
}

const ITEM = Uses.Node | Uses.Position | Uses.Size;

/** The state of what an expression depends on. */
export class Dependencies {
  constructor(
    private readonly slots: readonly number[],
    private readonly uses: number,
  ) {}

  snapshot(focus: Focus): unknown[] {
    return [...this.slots.map((slot) => focus.locals[slot]), ...this.ofFocus(focus)];
  }

  areAsIn(snapshot: readonly unknown[], focus: Focus): boolean {
    const { slots } = this;
    for (let at = 0; at < slots.length; at++) {
      const [then, now] = [snapshot[at] as Sequence, focus.locals[slots[at]]];
      if (then !== now && !(then.length === 1 && now.length === 1 && then.at(0) === now.at(0)))
        return false;
    }
    return (
      this.uses === 0 ||
      this.ofFocus(focus).every((part, at) => part === snapshot[slots.length + at])
    );
  }

  private ofFocus({ item, position, size }: Focus): unknown[] {
    if (this.uses & ITEM || !(item instanceof NodeItem)) return [item, position, size];
    const { tree, id } = item;
    return [tree, this.uses & Uses.Parent ? tree.parentOf(id) : tree.rootAt(id)];
  }
}

function remembered<Result>(run: Run<Result>, dependencies: Dependencies): Run<Result> {
  const fresh = (): { snapshot?: unknown[]; result?: Result } => ({});
  return (focus) => {
    const memory = focus.evaluation.kept(fresh, fresh);
    if (!memory.snapshot || !dependencies.areAsIn(memory.snapshot, focus)) {
      memory.result = run(focus);
      memory.snapshot = dependencies.snapshot(focus);
    }
    return memory.result as Result;
  };
}

export abstract class Loops {
  /** How many loops are around. */
  depth = 0;
  /** The names that the expression leaves to its caller. */
  readonly externals: BoundName[] = [];
  /** A variable's index here is its place in `Focus.locals`. */
  readonly locals: Local[] = [];
  /** Those that the host language adds, by `Q{uri}local`. */
  functions: ReadonlyMap<string, Definition> | undefined;
  /** The depth of the loop that sets the context item. */
  private focusLevel = 0;

  protected abstract compileAfresh(expr: Expr): Compiled;

  compile(expr: Expr): Compiled {
    const isTrivial = expr.type !== "step" && expr.type !== "call" && operandsOf(expr).length === 0;
    const level = this.depth === 0 || isTrivial ? this.depth : this.levelOf(expr);
    if (level >= this.depth) return this.compileAfresh(expr);
    const { all, one, test } = this.within(level, this.focusLevel, [], () =>
      this.compileAfresh(expr),
    );
    const dependencies = this.dependenciesOf(expr, focusOf(expr));
    return {
      all: remembered(all, dependencies),
      one: one && remembered(one, dependencies),
      test: test && remembered(test, dependencies),
    };
  }

  /** Compiles what runs once for each context item. */
  forEachItem<Result>(compile: () => Result): Result {
    return this.within(this.depth + 1, this.depth + 1, [], compile);
  }

  /** Compiles what runs once for each value of these variables. */
  forEachValue<Result>(
    names: readonly BoundName[],
    isSingle: boolean,
    compile: () => Result,
  ): Result {
    const level = this.depth + 1;
    return this.within(
      level,
      this.focusLevel,
      names.map(({ key }) => ({ key, level, isSingle })),
      compile,
    );
  }

  /** Compiles with a name for the value of an expression. */
  naming<Result>(
    { key }: BoundName,
    value: Expr,
    isSingle: boolean,
    compile: () => Result,
  ): Result {
    return this.within(
      this.depth,
      this.focusLevel,
      [{ key, level: this.levelOf(value), isSingle }],
      compile,
    );
  }

  slotOf(key: string): number {
    return this.locals.findLastIndex((local) => local.key === key);
  }

  dependenciesOf(expr: Expr, uses: number, except?: string): Dependencies {
    const slots = [...freeVariables(expr)]
      .filter((key) => key !== except)
      .map((key) => this.slotOf(key));
    return new Dependencies(
      slots.filter((slot) => slot >= 0),
      uses,
    );
  }

  private levelOf(expr: Expr): number {
    const uses = focusOf(expr);
    // Siblings follow each other, and share what depends on their parent.
    let level =
      uses & ITEM ? this.focusLevel : uses & Uses.Parent ? Math.max(this.focusLevel - 0.5, 0) : 0;
    for (const key of freeVariables(expr))
      level = Math.max(level, this.locals[this.slotOf(key)]?.level ?? 0);
    return level;
  }

  private within<Result>(
    depth: number,
    focusLevel: number,
    added: Local[],
    compile: () => Result,
  ): Result {
    const outer = [this.depth, this.focusLevel, this.locals.length];
    [this.depth, this.focusLevel] = [depth, focusLevel];
    this.locals.push(...added);
    const result = compile();
    [this.depth, this.focusLevel, this.locals.length] = outer;
    return result;
  }
}
