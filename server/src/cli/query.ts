import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { parseText } from "#core/parse";
import { Id, isName } from "#core/tree";
import { XPathError } from "#core/xpath";
import {
  kindOf,
  sourceSpanOf,
  stringValueOf,
  type ResultItem,
  type XPathOptions,
} from "#core/xpath/model";
import { isLocated, markupOf } from "../query/describe.js";
import { hintFor } from "../query/near-miss.js";
import { causeOf, evaluateIn, type Scope } from "../query/scope.js";
import { xpathOptionsOf } from "../query/settings.js";
import type { Subject } from "../query/subject.js";
import { safe, safeLine } from "../host/safe-text.js";
import { Status, UsageError, type Arguments, type Command } from "./arguments.js";
import { complainOfProblems, widthOf } from "./findings.js";
import { INPUT_FLAGS, Inputs, type Input } from "./inputs.js";
import { JsonArray } from "./json-array.js";
import { QueryFiles } from "./query-files.js";
import { complain, print } from "./terminal.js";

/** Characters gathered for one write. A write for each result would take most of the time. */
const BATCH = 65_536;
/** The control characters that XML 1.0 forbids, the escape character among them. */
// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f]/g;

function optionsFrom(args: Arguments): XPathOptions {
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

function attempt(scope: Scope, expression: string): readonly ResultItem[] | XPathError {
  try {
    return evaluateIn(scope, expression).items;
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
}

function complainOfFault(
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

/** A pipe gets every character that XML 1.0 allows as it is. A terminal gets none that it acts on. */
function printable(text: string): string {
  return process.stdout.isTTY ? safe(text.replaceAll("\r\n", "\n")) : text.replace(FORBIDDEN, safe);
}

async function printText(
  input: Input,
  subject: Subject,
  items: readonly ResultItem[],
  asValues: boolean,
): Promise<void> {
  const lead = input.isOneOfSeveral ? `${safeLine(input.file)}:` : "";
  let batch = "";
  for (const found of items) {
    const [{ store }, item] = subject.locate(found);
    const isValue = asValues || ["attribute", "namespace"].includes(kindOf(store, item));
    batch += `${lead}${(isValue ? stringValueOf : markupOf)(store, item)}\n`;
    if (batch.length < BATCH) continue;
    await print(printable(batch));
    batch = "";
  }
  await print(printable(batch));
}

async function printJson(
  json: JsonArray,
  input: Input,
  subject: Subject,
  items: readonly ResultItem[],
  options: XPathOptions,
): Promise<void> {
  const batch: object[] = [];
  let length = 0;
  for (const found of items) {
    const [home, item] = subject.locate(found);
    const { store, uri } = home;
    const file =
      home === subject || uri === undefined ? input.file : relative(".", fileURLToPath(uri));
    const value = stringValueOf(store, item);
    const path = isLocated(item) ? home.pathsFor(options).pathOf(item) : undefined;
    const span = sourceSpanOf(store, item);
    const start = span && uri ? home.rangeOf(span).start : undefined;
    const [line, column] = start ? [start.line + 1, start.character + 1] : [];
    batch.push({ file, kind: kindOf(store, item), value, path, line, column });
    if ((length += file.length + value.length + (path?.length ?? 0)) < BATCH) continue;
    await json.add(batch.splice(0));
    length = 0;
  }
  await json.add(batch);
}

export const query: Command = {
  usage: "[--json] [--ns PREFIX=URI] EXPRESSION FILE...",
  summary: "Prints what an XPath expression matches.",
  flags: {
    json: { help: "Print one JSON array." },
    values: { help: "Print the text of elements, not their markup." },
    ns: { value: "PREFIX=URI", help: "Bind a prefix. May be repeated." },
    "strict-namespaces": { help: "Let a name without a prefix match only in no namespace." },
    "xpath-version": { value: "1.0|3.1", help: "Force a version of XPath." },
    ...INPUT_FLAGS,
  },

  async run(args) {
    const [expression, ...paths] = args.positionals as [string?, ...string[]];
    if (expression === undefined) throw new UsageError("An XPath expression is missing.");
    const asked = optionsFrom(args);
    const inputs = new Inputs(args, { xpath: asked });
    // Tried on nothing first, so that a slip shows before a long read or a wait for standard input.
    const trial = attempt({ ...parseText(""), context: Id.Document, options: asked }, expression);
    if (trial instanceof XPathError && causeOf(trial) !== "evaluation") {
      complainOfFault("", expression, trial);
      return Status.Trouble;
    }

    const json = args.has("json") ? new JsonArray() : undefined;
    const files = new QueryFiles();
    const counts = { answered: 0, failed: 0, matches: 0 };
    const status = await inputs.forEach(paths, async (input) => {
      if (input.isDtd && input.isOneOfSeveral) return Status.Fine;
      const problems = complainOfProblems(input);
      const options = xpathOptionsOf(input.settings);
      const subject = await files.subjectOf(input);
      const scope = subject.scopeAt(undefined, options);
      const items = await files.supplied(input, subject.sources, () => attempt(scope, expression));
      if (subject.warning) complain(safeLine(`${input.file}: warning: ${subject.warning}`));
      if (items instanceof XPathError) {
        counts.failed++;
        complainOfFault(`${input.file}: `, expression, items);
      } else {
        counts.answered++;
        counts.matches += items.length;
        if (json) await printJson(json, input, subject, items, options);
        else await printText(input, subject, items, args.has("values"));
        if (items.length > 0) return problems;
      }
      const hint = input.isOneOfSeveral ? undefined : hintFor(scope, expression);
      const offer = hint?.expression !== expression && `Did you mean ${hint?.expression}`;
      const said = ["xylem: Nothing matched.", hint?.reason, offer].filter(Boolean).join(" ");
      if (hint) complain(safeLine(said));
      return problems;
    });
    await json?.end();
    if (counts.failed > 0 && counts.answered === 0) return Status.Trouble;
    const isWanting = counts.failed > 0 || counts.matches === 0;
    return Math.max(status, isWanting ? Status.Findings : Status.Fine);
  },
};
