import { differences, type Difference } from "#core/compare";
import { Kind, spanOf, type NodeId } from "#core/tree";
import { stringValueOf } from "#core/xpath/model";
import { safeLine } from "../host/safe-text.js";
import { markupOf } from "../query/describe.js";
import type { Subject } from "../query/subject.js";
import { Status, UsageError, type Command } from "./arguments.js";
import { isSound } from "./findings.js";
import { INPUT_FLAGS, Inputs } from "./inputs.js";
import { JsonArray } from "./json-array.js";
import { QueryFiles } from "./query-files.js";
import { complain, print } from "./terminal.js";

const SHOWN = 100;
/** How much of what two values start with is shown before the place where they part. */
const LEAD = 30;

interface Side {
  readonly path: string;
  readonly line: number;
  /** An element's or a DOCTYPE's markup, or another node's value. */
  readonly value: string;
}

interface Entry {
  readonly kind: Difference["kind"];
  readonly path: string;
  readonly old: Side | null;
  readonly new: Side | null;
}

function sideOf(subject: Subject, node: NodeId | undefined): Side | null {
  if (node === undefined) return null;
  const { store } = subject;
  const span = spanOf(store, node);
  const line = subject.rangeOf(span).start.line + 1;
  if (store.kind(node) === Kind.Doctype)
    return { path: "/", line, value: store.source.slice(span.start, span.end) };
  const value = (store.kind(node) === Kind.Element ? markupOf : stringValueOf)(store, node);
  return { path: subject.pathsFor({}).pathOf(node), line, value };
}

function textOf({ kind, path, old, new: fresh }: Entry): string {
  let same = 0;
  while (old && fresh && same < old.value.length && old.value[same] === fresh.value[same]) same++;
  const from = kind === "changed" && same > SHOWN - LEAD ? same - LEAD : 0;
  const shown = (sign: string, side: Side | null): string[] => {
    if (!side) return [];
    const part = side.value
      .slice(from, from + SHOWN)
      .replaceAll("\n", "\\n")
      .replaceAll("\r", "\\r")
      .replaceAll("\t", "\\t");
    return [
      `  ${sign} ${side.line}: ${from > 0 ? "…" : ""}${part}${side.value.length > from + SHOWN ? "…" : ""}`,
    ];
  };
  const lines =
    kind === "moved"
      ? [`moved ${old?.path} to ${path}`]
      : [`${kind} ${path}`, ...shown("-", old), ...shown("+", fresh)];
  return lines.map((line) => `${safeLine(line)}\n`).join("");
}

export const diff: Command = {
  usage: "[--json] OLD NEW",
  summary: "Prints how the content of two files differs.",
  flags: { json: { help: "Print one JSON array." }, ...INPUT_FLAGS },

  async run(args) {
    if (args.positionals.length !== 2) throw new UsageError("Give two files.");
    const files = new QueryFiles();
    const subjects: Subject[] = [];
    for (const name of args.positionals) {
      const status = await new Inputs(args, {}).forEach([name], async (input) => {
        if (input.isOneOfSeveral || input.isDtd)
          throw new Error("Only two documents can be compared.");
        const subject = await files.subjectOf(input);
        if (subject.warning) complain(safeLine(`${input.file}: warning: ${subject.warning}`));
        subjects.push(subject);
        return isSound(input) && !subject.doubt ? Status.Fine : Status.Findings;
      });
      // Status 1 would say that they differ.
      if (status !== Status.Fine) return Status.Trouble;
    }
    if (subjects.length !== 2) throw new UsageError("Give two files.");
    const json = args.has("json") ? new JsonArray() : undefined;
    const found = differences(subjects[0].store, subjects[1].store);
    for (const each of found) {
      const [old, fresh] = [sideOf(subjects[0], each.old), sideOf(subjects[1], each.new)];
      const entry = { kind: each.kind, path: (fresh ?? old)?.path ?? "/", old, new: fresh };
      await (json ? json.add([entry]) : print(textOf(entry)));
    }
    await json?.end();
    return found.length > 0 ? Status.Findings : Status.Fine;
  },
};
