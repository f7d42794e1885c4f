// A built-in function is one entry in the table of its family: its signature, and its body.
//
// In a signature, square brackets hold what may be left out, and `= .` says that the context item
// then stands in. A body gets a parameter of one item as that item or `undefined`: a string as a
// string, and a double or a required integer as a number. It returns the same way.

import { FN_NAMESPACE, STANDARD_PREFIXES, type SequenceType } from "../syntax/ast.js";
import { Scanner } from "../syntax/scanner.js";
import { TypeParser } from "../syntax/type-parser.js";
import type { Focus } from "../values/evaluation.js";

export type Family = Readonly<Record<string, (this: Focus, ...args: never[]) => unknown>>;

const types = new Map<string, SequenceType>();

/** The type that a text starts with. */
export function typeFrom(text: string): SequenceType {
  const type =
    types.get(text) ?? new TypeParser(new Scanner(text, "3.1"), STANDARD_PREFIXES).sequenceType();
  types.set(text, type);
  return type;
}

/** `Q{uri}local`, for a name as a signature writes it. */
export function keyOf(name: string): string {
  const [local, prefix = "fn"] = name.split(":").reverse();
  return `Q{${STANDARD_PREFIXES.get(prefix)}}${local}`;
}

export class Definition {
  readonly name: string;
  readonly prefix: string;
  readonly local: string;
  readonly uri: string;
  readonly result: SequenceType;
  readonly body: (this: Focus, ...args: unknown[]) => unknown;
  private readonly parameters: SequenceType[];
  private readonly arities: number[];
  private readonly fallback: string | undefined;

  constructor(
    readonly written: string,
    body: Family[string],
  ) {
    const [, name, list, result] = /^([^(]+)\((.*)\) as (.*)$/.exec(written) ?? [];
    [this.local, this.prefix = "fn"] = (this.name = name).split(":").reverse();
    this.uri = STANDARD_PREFIXES.get(this.prefix) ?? FN_NAMESPACE;
    this.result = typeFrom(result);
    this.body = body as Definition["body"];
    const count = (text: string): number => text.split("$").length - 1;
    this.parameters = list
      .split(/\$[\w-]+ as /)
      .slice(1)
      .map(typeFrom);
    this.arities = [...list.matchAll(/\[|$/g)].map(({ index }) => count(list.slice(0, index)));
    this.fallback = /= (\.|string\(\.\))\]/.exec(list)?.[1];
  }

  takes(arity: number): boolean {
    return (
      this.arities.includes(arity) ||
      (this.written.includes("...") && arity > this.parameters.length)
    );
  }

  parameter(index: number): SequenceType {
    return this.parameters[Math.min(index, this.parameters.length - 1)];
  }

  /** What stands in for the last parameter, if a call leaves it out. */
  defaultFor(arity: number): string | undefined {
    return arity < this.parameters.length ? this.fallback : undefined;
  }
}
