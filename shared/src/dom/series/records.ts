import { recordsIn, type RecordText } from "#core/records";
import { resolveLimits } from "#core/tree";
import { parse, throwFirstError } from "../parse.js";
import type { ParseOptions } from "../types.js";
import type { XmlNode } from "../xml-node.js";

function recordOf(record: RecordText, options: ParseOptions): XmlNode {
  const document = parse(record.text, { limits: options.limits, whitespace: options.whitespace });
  document.editable.origin = record;
  throwFirstError(document);
  return document.nodeAt(record.start) as XmlNode;
}

/**
 * Gives each element with this name from a document of any size, in a small tree of its own. That
 * has the DOCTYPE and the ancestors, but none of their other children. The first fault throws.
 */
export async function* parseRecords(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  name: string,
  options: Pick<ParseOptions, "limits" | "whitespace"> = {},
): AsyncGenerator<XmlNode, undefined> {
  for await (const batch of recordsIn(chunks, name, resolveLimits(options.limits).fileBytes))
    for (const record of batch) yield recordOf(record, options);
}
