import { Lines, type Problem } from "#core/tree";
import { placeInStream, RecordCutter, type RecordText } from "./cutter.js";
import { decodedChunks } from "./decode.js";

/** The records that end in each chunk. A record may have up to `limit` characters. */
export async function* recordsIn(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  name: string,
  limit: number,
): AsyncGenerator<Iterable<RecordText>> {
  const cutter = new RecordCutter(name, limit);
  for await (const text of decodedChunks(chunks)) yield cutter.cut(text);
  cutter.end();
}

/** A problem of a record's text, at its place in the stream. */
export function faultIn(record: RecordText, { start, message }: Problem): SyntaxError {
  const { line, character } =
    placeInStream(record, new Lines(record.text).positionAt(start)) ?? record;
  return new SyntaxError(`Line ${line + 1}, column ${character + 1}: ${message}`);
}
