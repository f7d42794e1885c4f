import { encodeChunks } from "#core/encoding";
import { printChunks, type FormatStyle } from "#core/print";
import { Id } from "#core/tree";
import { hintsFor } from "../diagnostics/hints.js";
import { obstacleIn, verbatimRoot } from "../formatting/obstacles.js";
import { askedStyle, firstOf, givesIndent } from "../formatting/style.js";
import { safeLine } from "../host/safe-text.js";
import type { Section } from "../host/section.js";
import { Status, UsageError, type Arguments, type Command } from "./arguments.js";
import { complainOfProblems, describe, rated } from "./findings.js";
import { INPUT_FLAGS, Inputs, type Input } from "./inputs.js";
import { checkWritable, complainOfEncoding, printFile, Rewriter } from "./rewriter.js";
import { formatSettingsFrom, STYLE_FLAGS } from "./style-flags.js";
import { complain, print } from "./terminal.js";

/** Stops at the first difference, so that a file which changes is not printed twice over. */
function differs(text: string, chunks: Iterable<string>): boolean {
  let at = 0;
  for (const chunk of chunks) {
    if (text.slice(at, (at += chunk.length)) !== chunk) return true;
  }
  return at !== text.length;
}

/** Says what keeps a part of a file from being laid out. */
function explain(input: Input, style: FormatStyle): void {
  const { file, store, settings } = input;
  const hints = hintsFor(input, settings).map((hint) => ({ ...hint, severity: "info" as const }));
  for (const hint of rated(input, hints)) complain(describe(input, hint));
  const reason = store.source.trim() === "" ? undefined : verbatimRoot(store, style);
  if (reason) complain(safeLine(`${file}: info: ${reason}`));
}

class Formatter {
  /** The files that `--check` would pass with their own indent. */
  otherwiseIndented = 0;
  /** Most files have the style of the one before. */
  private last?: { readonly settings: Section; readonly key: string; readonly style: FormatStyle };
  private readonly rewriter: Rewriter | undefined;

  constructor(
    private readonly args: Arguments,
    private readonly inputs: Inputs,
  ) {
    this.rewriter = args.has("write") ? new Rewriter() : undefined;
  }

  async format(input: Input): Promise<Status> {
    const { args, rewriter } = this;
    const { store } = input;
    const style = await this.styleOf(input);
    if (!style) return Status.Trouble;
    if (!input.isDtd && complainOfProblems(input) !== Status.Fine) return Status.Findings;
    // An error that is silenced is still in the way.
    const staysAsItIs = obstacleIn(input) !== undefined;
    if (!staysAsItIs) explain(input, style);
    const indent = args.has("minify") ? -1 : 0;
    const chunks = (asked = style): Iterable<string> =>
      staysAsItIs ? [store.source] : printChunks(store, Id.Document, indent, asked);

    if (!rewriter && !args.has("check")) await printFile(chunks(), input.storage);
    else if (!differs(store.source, chunks())) return Status.Fine;
    else if (rewriter) await rewriter.rewrite(input, encodeChunks(chunks(), input.storage));
    else {
      await print(`${safeLine(input.file)}\n`);
      const own = { ...style, detectIndent: true };
      if (!givesIndent(style) && !differs(store.source, chunks(own))) this.otherwiseIndented++;
      return Status.Findings;
    }
    return Status.Fine;
  }

  private async styleOf({ uri, settings }: Input): Promise<FormatStyle | undefined> {
    const { args, inputs } = this;
    const found = args.has("no-editorconfig")
      ? undefined
      : await inputs.project.editorConfigFor(uri);
    if (found && inputs.complainOf(found.faults)) return undefined;
    const shared = found && !args.has("minify") ? found.style : {};
    const key = JSON.stringify(shared);
    if (this.last?.settings !== settings || this.last.key !== key) {
      const asked = {
        ...askedStyle(settings),
        finalNewline: args.has("final-newline") || undefined,
      };
      this.last = { settings, key, style: firstOf(asked, shared) };
    }
    return this.last.style;
  }
}

export const format: Command = {
  usage: "[--write | --check] [--indent N|tab|auto] [--minify] FILE...",
  summary: "Lays files out without changing their content, and prints them.",
  flags: {
    write: { help: "Change the files in place." },
    check: { help: "Change nothing, and name the files that would change." },
    minify: { help: "Drop the whitespace that only lays out markup." },
    ...STYLE_FLAGS,
    ...INPUT_FLAGS,
  },

  async run(args) {
    const paths = args.positionals;
    if (args.has("write") && args.has("check"))
      throw new UsageError("Give --write or --check, not both.");
    if (args.has("write")) checkWritable(paths);
    const inputs = new Inputs(args, { format: formatSettingsFrom(args) });
    const formatter = new Formatter(args, inputs);
    const status = await inputs.forEach(paths, (input) =>
      formatter.format(input).catch((error: unknown) => complainOfEncoding(input, error)),
    );
    const count = formatter.otherwiseIndented;
    if (count > 0) {
      const files = count === 1 ? "1 file differs" : `${count} files differ`;
      complain(`xylem: ${files} only by an indent other than 2. --indent auto keeps a file's own.`);
    }
    return status;
  },
};
