// `xylem query --each`: a file of any size, as a series of small documents.

import { createReadStream } from "node:fs";
import { parseText } from "#core/parse";
import type { Position } from "#core/protocol";
import { decodedChunks, RecordCutter, type RecordText } from "#core/records";
import { Lines, nodeAt, type Limits } from "#core/tree";
import { limitsOf } from "../host/limits.js";
import { xpathOptionsOf } from "../query/settings.js";
import { Subject } from "../query/subject.js";
import type { Source } from "./inputs.js";
import type { Origin } from "./query-output.js";

/** An ancestor is in no line of the record, and has no place. */
function placeIn({ text, start, line, character }: RecordText, position: Position): Position {
  const first = new Lines(text).positionAt(start);
  const [down, right] = [position.line - first.line, position.character - first.character];
  if (down < 0 || (down === 0 && right < 0)) return { line: -1, character: -1 };
  return { line: line + down, character: down === 0 ? character + right : position.character };
}

function subjectOf(record: RecordText, uri: string, limits: Limits): Subject {
  const parsed = parseText(record.text, { limits });
  const problem = parsed.problems.at(0);
  if (!problem) return new Subject(uri, parsed);
  const { line, character } = placeIn(record, new Lines(record.text).positionAt(problem.start));
  const place =
    line < 0 ? `Before line ${record.line + 1}` : `Line ${line + 1}, column ${character + 1}`;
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
        placeOf: (position) => placeIn(record, position),
      };
    }
  }
  for await (const chunk of decodedChunks(stats ? createReadStream(path) : process.stdin))
    yield recordsIn(chunk);
  cutter.end();
}
