// `xylem query --each`: a file of any size, as a series of small documents.

import { createReadStream } from "node:fs";
import { parseText } from "#core/parse";
import { decodedChunks, placeInStream, RecordCutter, type RecordText } from "#core/records";
import { Lines, nodeAt, type Limits } from "#core/tree";
import { limitsOf } from "../host/limits.js";
import { xpathOptionsOf } from "../query/settings.js";
import { Subject } from "../query/subject.js";
import type { Source } from "./inputs.js";
import type { Origin } from "./query-output.js";

function subjectOf(record: RecordText, uri: string, limits: Limits): Subject {
  const parsed = parseText(record.text, { limits });
  const problem = parsed.problems.at(0);
  if (!problem) return new Subject(uri, parsed);
  const { line, character } =
    placeInStream(record, new Lines(record.text).positionAt(problem.start)) ?? record;
  const place = `Line ${line + 1}, column ${character + 1}`;
  throw new SyntaxError(`${place}: ${problem.message}`);
}

/** The records of each chunk that is read. The first fault in the file is a `SyntaxError`. */
export async function* recordsOf(
  { file, path, uri, stats, settings, isOneOfSeveral }: Source,
  name: string,
): AsyncGenerator<Iterable<Origin>> {
  const limits = limitsOf(settings);
  const options = { baseUri: uri, ...xpathOptionsOf(settings) };
  const cutter = new RecordCutter(name, limits.fileBytes);
  function* recordsIn(chunk: string): Generator<Origin> {
    for (const record of cutter.cut(chunk)) {
      const subject = subjectOf(record, uri, limits);
      const scope = { store: subject.store, context: nodeAt(subject.store, record.start), options };
      yield {
        file,
        isOneOfSeveral,
        subject,
        scope,
        placeOf: (position) => placeInStream(record, position),
      };
    }
  }
  for await (const chunk of decodedChunks(stats ? createReadStream(path) : process.stdin))
    yield recordsIn(chunk);
  cutter.end();
}
