import ignore, { type Ignore } from "ignore";

interface Layer {
  readonly rules: Ignore;
  /** The path from the rules' folder to the current one, with the final slash. */
  readonly prefix: string;
}

/** The `.gitignore` files that hold in one folder. The deepest that speaks of a name decides. */
export class IgnoreRules {
  constructor(private readonly layers: readonly Layer[] = []) {}

  /** With the rules of a file in this folder. */
  adding(text: string): IgnoreRules {
    const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
    return new IgnoreRules([{ rules, prefix: "" }, ...this.layers]);
  }

  /** For a folder in this one. Rules that ignore the folder were overruled, and no longer count. */
  entering(name: string): IgnoreRules {
    const inner = this.layers.map(({ rules, prefix }) => ({ rules, prefix: `${prefix}${name}/` }));
    return new IgnoreRules(inner.filter(({ rules, prefix }) => !rules.ignores(prefix)));
  }

  ignores(name: string, isFolder: boolean): boolean {
    for (const { rules, prefix } of this.layers) {
      const { ignored, unignored } = rules.test(prefix + name + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
