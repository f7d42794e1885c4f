import { decodeBytes } from "#core/encoding";
import { parseText } from "#core/parse";
import { reduceWhitespace } from "./edit/whitespace.js";
import { EditableStore } from "./store/editable-store.js";
import type { ParseOptions } from "./types.js";
import { XmlDocument } from "./xml-document.js";

/** Parses text or bytes. Unless `strict`, bad XML never throws: the document has `errors`, and every character. */
export function parse(
  input: string | Uint8Array | ArrayBuffer,
  options: ParseOptions = {},
): XmlDocument {
  const { whitespace = "keep", tabSize = 1, encoding, fragment, limits } = options;
  if (!["keep", "drop", "collapse"].includes(whitespace)) {
    throw new RangeError('The option "whitespace" must be "keep", "drop" or "collapse".');
  }
  if (!Number.isInteger(tabSize) || tabSize < 1) {
    throw new RangeError('The option "tabSize" must be a whole number from 1 up.');
  }
  const decoded = typeof input === "string" ? undefined : decodeBytes(bytesOf(input), encoding);
  const { store, problems } = parseText(decoded?.text ?? (input as string), { fragment, limits });
  const editable = new EditableStore(store);
  editable.tabSize = tabSize;
  const document = new XmlDocument(editable, { problems });
  if (decoded) {
    const { text, storage, lossy } = decoded;
    // With no text at all, that it lacks a root says nothing new.
    const all = [...decoded.problems, ...(lossy && text === "" ? [] : problems)];
    const file = { storage, lossy, declared: document.declaration?.encoding ?? "" };
    document.provenance = { problems: all.sort((a, b) => a.start - b.start), file };
    document.hasByteOrderMark = storage.byteOrderMark;
  }
  if (options.strict) throwFirstError(document);
  if (whitespace !== "keep") reduceWhitespace(editable, whitespace);
  return document;
}

/** @internal */
export function throwFirstError({ errors }: XmlDocument): void {
  const [first] = errors;
  if (first)
    throw new SyntaxError(`Line ${first.line}, column ${first.column}: ${first.message}`, {
      cause: errors,
    });
}

/** @internal */
export function bytesOf(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (!ArrayBuffer.isView(input)) throw new TypeError("Expected XML as a string or as bytes.");
  return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
}
