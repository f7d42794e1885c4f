import { isQualifiedName } from "#core/tree";
import { XPathError } from "#core/xpath";
import type { ResultItem } from "#core/xpath/model";
import { safeLine } from "../host/safe-text.js";
import { hintFor } from "../query/near-miss.js";
import { xpathOptionsOf } from "../query/settings.js";
import { Status, UsageError, type Command } from "./arguments.js";
import { complainOfProblems } from "./findings.js";
import { INPUT_FLAGS, Inputs, type Input, type Source } from "./inputs.js";
import { QueryFiles } from "./query-files.js";
import { QueryOutput, type Origin } from "./query-output.js";
import { recordsOf } from "./query-records.js";
import { complain } from "./terminal.js";
import { areSound, attempt, complainOfFault, optionsFrom, XPATH_FLAGS } from "./xpath-flags.js";

interface Answer {
  readonly items: readonly ResultItem[];
  readonly rows: readonly string[][];
}

class Run {
  readonly counts = { answered: 0, failed: 0, matches: 0 };
  private readonly files = new QueryFiles();

  constructor(
    private readonly expression: string,
    private readonly output: QueryOutput,
  ) {}

  async whole(input: Input): Promise<Status> {
    const { expression, files } = this;
    if (input.isDtd && input.isOneOfSeveral) return Status.Fine;
    const problems = complainOfProblems(input);
    const subject = await files.subjectOf(input);
    const scope = subject.scopeAt(undefined, xpathOptionsOf(input.settings));
    const origin = { ...input, subject, scope };
    const answer = await files.supplied(input, subject.sources, () => this.answerAt(origin));
    if (subject.warning) complain(safeLine(`${input.file}: warning: ${subject.warning}`));
    const matches = await this.take(origin, answer);
    await this.output.flush();
    const hint = matches || input.isOneOfSeveral ? undefined : hintFor(scope, expression);
    const offer = hint?.expression !== expression && `Did you mean ${hint?.expression}`;
    const said = ["xylem: Nothing matched.", hint?.reason, offer].filter(Boolean).join(" ");
    if (hint) complain(safeLine(said));
    return problems;
  }

  async byRecord(source: Source, name: string): Promise<Status> {
    let warning: string | undefined;
    let count = 0;
    try {
      const records = recordsOf(source, name);
      for await (const batch of records.batches) {
        for (const record of batch) {
          count++;
          const [origin, answer] = await this.files.supplied(source, records.sources, () => {
            const opened = records.open(record);
            return [opened, this.answerAt(opened)] as const;
          });
          if ((await this.take(origin, answer)) === undefined) return Status.Findings;
          warning ??= origin.subject.warning;
        }
        await this.output.flush();
      }
      if (count === 0 && !source.isOneOfSeveral)
        complain(safeLine(`xylem: There is no element <${name}>.`));
      return Status.Fine;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      await this.output.flush();
      complain(safeLine(`${source.file}: error: ${error.message} The rest was not read.`));
      return Status.Findings;
    } finally {
      if (warning) complain(safeLine(`${source.file}: warning: ${warning}`));
    }
  }

  private answerAt(origin: Origin): Answer | XPathError {
    const items = attempt(origin.scope, this.expression);
    return items instanceof XPathError ? items : { items, rows: this.output.rowsOf(origin, items) };
  }

  /** Gives the number of matches, unless the expression has failed. */
  private async take(origin: Origin, answer: Answer | XPathError): Promise<number | undefined> {
    const { counts } = this;
    if (answer instanceof XPathError) {
      counts.failed++;
      return void complainOfFault(`${origin.file}: `, this.expression, answer);
    }
    counts.answered++;
    counts.matches += answer.items.length;
    await this.output.add(origin, answer.items, answer.rows);
    return answer.items.length;
  }
}

export const query: Command = {
  usage: "[--json | --csv] [--each NAME] [--column NAME=EXPRESSION] EXPRESSION FILE...",
  summary: "Prints what an XPath expression matches.",
  flags: {
    json: { help: "Print one JSON array." },
    values: { help: "Print the text of elements, not their markup." },
    column: {
      value: "NAME=EXPRESSION",
      help: "Print a row for each match, with this column. May be repeated.",
    },
    csv: { help: "Print the rows as CSV, as without --json." },
    each: {
      value: "NAME",
      help: "Read record by record, with each element of this name as the context.",
    },
    ...XPATH_FLAGS,
    ...INPUT_FLAGS,
  },

  async run(args) {
    const [expression, ...paths] = args.positionals as [string?, ...string[]];
    if (expression === undefined) throw new UsageError("An XPath expression is missing.");
    const each = args.value("each");
    if (each !== undefined && !isQualifiedName(each))
      throw new UsageError(`--each takes an element's name, not "${each}".`);
    const asked = optionsFrom(args);
    const inputs = new Inputs(args, { xpath: asked });
    const output = new QueryOutput(args);
    if (!areSound([expression, ...output.columns.values()], asked)) return Status.Trouble;

    const run = new Run(expression, output);
    const status = await (each === undefined
      ? inputs.forEach(paths, (input) => run.whole(input))
      : inputs.forEachSource(paths, (source) => run.byRecord(source, each)));
    await output.end();
    const { answered, failed, matches } = run.counts;
    if (failed > 0 && answered === 0) return Status.Trouble;
    return Math.max(status, failed > 0 || matches === 0 ? Status.Findings : Status.Fine);
  },
};
