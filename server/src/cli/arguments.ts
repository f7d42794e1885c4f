import { parseArgs } from "node:util";

/** The command was called wrongly. The exit status is 2. */
export class UsageError extends Error {}

export const enum Status {
  Fine,
  /** A file has errors, `--check` found a difference, or nothing matched. */
  Findings,
  /** Wrong usage, or a path that cannot be read or written. */
  Trouble,
}

export interface FlagDefinition {
  readonly help: string;
  /** How the help names the flag's value. A flag without one is a switch. Two words are two values. */
  readonly value?: string;
}

export interface Command {
  /** What follows the command's name in the usage line. */
  readonly usage: string;
  readonly summary: string;
  /** By long name, without the dashes. */
  readonly flags: Readonly<Record<string, FlagDefinition>>;
  run(args: Arguments): Promise<Status>;
}

/** `lineWidth` is the flag `--line-width`. */
export function flagName(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** `parseArgs` knows no flag with two values. The second ones are given by the place of their flag. */
function withoutSeconds(
  all: readonly string[],
  flags: Command["flags"],
): { args: string[]; seconds: Map<number, string | undefined> } {
  const args = [...all];
  const seconds = new Map<number, string | undefined>();
  for (let at = 0; at < args.length && args[at] !== "--"; at++) {
    const [, name = "", inline] = /^--([^=]+)(=?)/.exec(args[at]) ?? [];
    const value = Object.hasOwn(flags, name) ? flags[name].value : undefined;
    const flag = at;
    if (value && !inline) at++;
    if (value?.includes(" ")) seconds.set(flag, args.splice(at + 1, 1).at(0));
  }
  return { args, seconds };
}

export class Arguments {
  readonly positionals: string[] = [];
  readonly inOrder: { readonly name: string; readonly values: readonly string[] }[] = [];
  private readonly given = new Map<string, string[]>();

  constructor(all: string[], flags: Command["flags"]) {
    const { args, seconds } = withoutSeconds(all, flags);
    const typed = Object.entries(flags).map(([name, { value }]) => [
      name,
      { type: value ? "string" : "boolean" },
    ]);
    const options = Object.fromEntries(typed) as Record<string, { type: "string" | "boolean" }>;
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.positionals.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value } = token;
      if (!Object.hasOwn(flags, name)) {
        throw new UsageError(
          `There is no option ${args[token.index]}. Put "--" before an argument that starts with "-".`,
        );
      }
      if ((value === undefined) !== (flags[name].value === undefined)) {
        throw new UsageError(
          `${rawName} ${value === undefined ? `needs a value: ${flags[name].value}` : "takes no value"}.`,
        );
      }
      const second = seconds.get(token.index);
      if (flags[name].value?.includes(" ") && second === undefined)
        throw new UsageError(`${rawName} needs two values: ${flags[name].value}.`);
      this.inOrder.push({ name, values: [value ?? [], second ?? []].flat() });
      this.given.set(name, [...this.all(name), value ?? ""]);
    }
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** The values of a flag that may be repeated. */
  all(name: string): string[] {
    return this.given.get(name) ?? [];
  }

  /** The flag's last value. */
  value(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  wholeNumber(name: string, minimum: number): number | undefined {
    const value = this.value(name);
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= minimum) return Number(value);
    throw new UsageError(`--${name} must be a whole number, ${minimum} or more, not "${value}".`);
  }
}
