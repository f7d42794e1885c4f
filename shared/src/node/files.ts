import { readFile, stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { encodeDocument, parse, XmlDocument, type ParseOptions, type PrintStyle } from "#core/dom";
import { resolveLimits } from "#core/tree";
import { writeAtomically } from "./atomic-write.js";
import { checkHeapFor } from "./heap.js";

/** Reads and parses a file. It rejects only if the file cannot be read or is too large. */
export async function loadFile(path: string | URL, options?: ParseOptions): Promise<XmlDocument> {
  const { fileBytes } = resolveLimits(options?.limits);
  const { size } = await stat(path);
  if (size > fileBytes) {
    throw new RangeError(
      `${String(path)} has ${size} bytes, which is over the limit "fileBytes" (${fileBytes}).`,
    );
  }
  const bytes = await readFile(path);
  checkHeapFor(bytes);
  return parse(bytes, options);
}

/**
 * Writes a document atomically, in the encoding that it was read in or now declares. It is written
 * as `toSource` gives it, or laid out if there is a `style`.
 */
export async function saveFile(
  path: string | URL,
  document: XmlDocument,
  style?: PrintStyle,
): Promise<void> {
  if (!(document instanceof XmlDocument)) {
    throw new TypeError("saveFile takes a path and then an XmlDocument.");
  }
  const bytes = encodeDocument(document, style);
  await writeAtomically(typeof path === "string" ? path : fileURLToPath(path), [bytes]);
}
