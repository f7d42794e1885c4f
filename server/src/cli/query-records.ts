// `xylem query --each`: a file of any size, as a series of small documents.

import { createReadStream } from "node:fs";
import { faultIn, placeInStream, recordsIn, type RecordText } from "#core/records";
import { nodeAt } from "#core/tree";
import { limitsOf } from "../host/limits.js";
import { xpathOptionsOf } from "../query/settings.js";
import { Sources } from "../query/sources.js";
import { Subject } from "../query/subject.js";
import type { Source } from "./inputs.js";
import type { Origin } from "./query-output.js";

export interface Records {
  /** The records of each chunk that is read. A fault between them is a `SyntaxError`. */
  readonly batches: AsyncIterable<Iterable<RecordText>>;
  /** The DTD and the other files, which all records share. */
  readonly sources: Sources;
  /** A fault in the record is a `SyntaxError`. */
  open(record: RecordText): Origin;
}

export function recordsOf(source: Source, name: string): Records {
  const { file, path, uri, stats, settings, isOneOfSeveral } = source;
  const limits = limitsOf(settings);
  const sources = new Sources(limits);
  const options = { baseUri: uri, resources: sources, ...xpathOptionsOf(settings) };
  return {
    batches: recordsIn(stats ? createReadStream(path) : process.stdin, name, limits.fileBytes),
    sources,
    open(record) {
      const parsed = sources.parse(uri, record.text);
      if (parsed.problems.length > 0) throw faultIn(record, parsed.problems[0]);
      const subject = new Subject(uri, parsed, sources);
      const scope = { store: subject.store, context: nodeAt(subject.store, record.start), options };
      const placeOf: Origin["placeOf"] = (position) => placeInStream(record, position);
      return { file, isOneOfSeveral, subject, scope, placeOf };
    },
  };
}
