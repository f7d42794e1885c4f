// What the commands that take XPath share.

import { parseText } from "#core/parse";
import { Id, isName } from "#core/tree";
import { XPathError } from "#core/xpath";
import type { ResultItem, XPathOptions } from "#core/xpath/model";
import { safe, safeLine } from "../host/safe-text.js";
import { causeOf, evaluateIn, type Scope } from "../query/scope.js";
import { UsageError, type Arguments, type FlagDefinition } from "./arguments.js";
import { widthOf } from "./findings.js";
import { complain } from "./terminal.js";

export const XPATH_FLAGS: Record<string, FlagDefinition> = {
  ns: { value: "PREFIX=URI", help: "Bind a prefix. May be repeated." },
  "strict-namespaces": { help: "Let a name without a prefix match only in no namespace." },
  "xpath-version": { value: "1.0|3.1", help: "Force a version of XPath." },
};

export function optionsFrom(args: Arguments): XPathOptions {
  const bindings = args.all("ns").map((binding): [string, string] => {
    const [, prefix, uri] = /^([^=:]*)=(.+)$/s.exec(binding) ?? [];
    if (uri !== undefined && (prefix === "" || isName(prefix))) return [prefix, uri];
    throw new UsageError(`--ns must be PREFIX=URI, not "${binding}".`);
  });
  const version = args.value("xpath-version");
  if (version !== undefined && version !== "1.0" && version !== "3.1") {
    throw new UsageError(`--xpath-version must be 1.0 or 3.1, not "${version}".`);
  }
  const strictNamespaces = args.has("strict-namespaces") || undefined;
  return { namespaces: Object.fromEntries(bindings), strictNamespaces, version };
}

export function attempt(scope: Scope, expression: string): readonly ResultItem[] | XPathError {
  try {
    return evaluateIn(scope, expression).items;
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
}

export function complainOfFault(
  place: string,
  expression: string,
  { offset, end, message }: XPathError,
): void {
  const shown = safe(expression.replace(/\s/g, " "));
  const pointer =
    " ".repeat(widthOf(shown.slice(0, offset))) +
    "^".repeat(widthOf(shown.slice(offset, end)) || 1);
  complain([safeLine(`xylem: ${place}${message}`), shown, pointer].join("\n    "));
}

/** Tries them on nothing, so that a slip shows before a long read or a wait for standard input. */
export function areSound(expressions: readonly string[], options: XPathOptions): boolean {
  return expressions.every((expression) => {
    const trial = attempt({ ...parseText(""), context: Id.Document, options }, expression);
    const isSlip = trial instanceof XPathError && causeOf(trial) !== "evaluation";
    if (isSlip) complainOfFault("", expression, trial);
    return !isSlip;
  });
}
