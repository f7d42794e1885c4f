import { encodeChunks, EncodingError } from "#core/encoding";
import { writeAtomically } from "#core/node";
import { printChunks, type FormatStyle } from "#core/print";
import { Id } from "#core/tree";
import { verbatimRoot } from "../formatting/obstacles.js";
import { Status, UsageError, type Command } from "./arguments.js";
import { complainOfProblems } from "./findings.js";
import { forEachInput, LIMIT_FLAGS, limitsFrom, STANDARD_INPUT, type Input } from "./inputs.js";
import { STYLE_FLAGS, styleFrom } from "./style-flags.js";
import { complain, print, safe, safeLine } from "./terminal.js";

type Mode = "print" | "write" | "check";

/** Stops at the first difference, so that a file which changes is not printed twice over. */
function differs(text: string, chunks: Iterable<string>): boolean {
  let at = 0;
  for (const chunk of chunks) {
    if (text.slice(at, (at += chunk.length)) !== chunk) return true;
  }
  return at !== text.length;
}

async function formatInput(
  input: Input,
  mode: Mode,
  indent: number,
  style: FormatStyle,
): Promise<Status> {
  const { file, store, storage, isDtd } = input;
  const status = isDtd ? Status.Fine : complainOfProblems(input);
  if (status !== Status.Fine) return status;
  const reason = isDtd || store.source.trim() === "" ? undefined : verbatimRoot(store, style);
  if (reason) complain(safeLine(`${file}: info: ${reason}`));
  const chunks = (): Iterable<string> =>
    isDtd ? [store.source] : printChunks(store, Id.Document, indent, style);

  if (mode === "print" && process.stdout.isTTY) {
    // A terminal takes UTF-8 whatever the file's encoding, and must not take commands from it.
    for (const chunk of chunks()) await print(safe(chunk.replace(/\r\n?/g, "\n")));
  } else if (mode === "print") {
    for (const bytes of encodeChunks(chunks(), storage)) await print(bytes);
  } else if (differs(store.source, chunks())) {
    if (mode === "write") await writeAtomically(file, encodeChunks(chunks(), storage));
    else await print(`${safeLine(file)}\n`);
    return mode === "write" ? Status.Fine : Status.Findings;
  }
  return Status.Fine;
}

export const format: Command = {
  usage: "[--write | --check] [--indent N|tab] [--minify] FILE...",
  summary: "Lays files out without changing their content, and prints them.",
  flags: {
    write: { help: "Change the files in place." },
    check: { help: "Change nothing, and name the files that would change." },
    minify: { help: "Drop the whitespace that only lays out markup." },
    ...STYLE_FLAGS,
    ...LIMIT_FLAGS,
  },

  run(args) {
    const paths = args.positionals;
    const mode = args.has("write") ? "write" : args.has("check") ? "check" : "print";
    if (args.has("write") && args.has("check"))
      throw new UsageError("Give --write or --check, not both.");
    if (mode === "write" && (paths.length === 0 || paths.includes(STANDARD_INPUT))) {
      throw new UsageError("--write needs files, and cannot change standard input.");
    }
    const style = styleFrom(args);
    return forEachInput(paths, limitsFrom(args), async (input) => {
      try {
        return await formatInput(input, mode, args.has("minify") ? -1 : 0, style);
      } catch (error) {
        if (!(error instanceof EncodingError)) throw error;
        complain(safeLine(`${input.file}: error: ${error.message}`));
        return Status.Findings;
      }
    });
  },
};
