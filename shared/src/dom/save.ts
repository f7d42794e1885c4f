// A document as the bytes of a file.

import {
  describes,
  Encoder,
  encodeText,
  EncodingError,
  encodingNamed,
  isUnicode,
  UTF_16,
  UTF_16LE,
  UTF_8,
  type Storage,
} from "#core/encoding";
import { parseText } from "#core/parse";
import { Id, Kind } from "#core/tree";
import { cellsOf } from "./edit/structure.js";
import { XmlError } from "./error.js";
import { referenceTo } from "./markup/escape.js";
import type { PrintStyle } from "./read/print.js";
import type { XmlDocument } from "./xml-document.js";

const NOT_ASCII = /[^\0-\x7f]/gu;

/** A prefix may be used before it is declared, so only now is it too late. The source's own faults pass. */
function checkPrefixes({ editable: { store }, provenance }: XmlDocument, text: string): void {
  if (store.revision === 0) return;
  const known = new Set(provenance.problems.map(({ message }) => message));
  const { problems } = parseText(text, { fragment: store.kind(Id.Document) === Kind.Fragment });
  const fault = problems.find(
    ({ code, message }) =>
      ["unbound-prefix", "duplicate-attribute"].includes(code) && !known.has(message),
  );
  if (fault) throw new XmlError(`The document would not be well-formed. ${fault.message}`);
}

export function encodeDocument(document: XmlDocument, style: PrintStyle | undefined): Uint8Array {
  const storage = storageOf(document);
  const fitted = isUnicode(storage.encoding) ? document : withReferences(document, storage);
  const text = style ? fitted.toString(0, style) : fitted.toSource();
  checkPrefixes(document, text);
  // A parsed string keeps its mark in the text, but the storage decides whether there is one.
  return encodeText(document.provenance.file ? text : text.replace(/^\uFEFF/, ""), storage);
}

/** The way that the document was stored, unless its declaration now names another encoding. */
function storageOf(document: XmlDocument): Storage {
  const { file } = document.provenance;
  const label = document.declaration?.encoding ?? "";
  const declared = label === "" ? UTF_8 : encodingNamed(label);
  const mark = (encoding: string): boolean => document.hasByteOrderMark && isUnicode(encoding);
  if (file) {
    const { encoding } = file.storage;
    // Unicode needs no declaration.
    const isKept = label === "" ? isUnicode(encoding) : describes(declared, encoding);
    if (isKept || file.lossy || label === file.declared) {
      return { ...file.storage, byteOrderMark: mark(encoding) };
    }
  }
  if (declared === undefined) throw new EncodingError(`The encoding ${label} is not supported.`);
  if (declared === UTF_16) return { encoding: UTF_16LE, byteOrderMark: true };
  return { encoding: declared, byteOrderMark: mark(declared) };
}

/** A copy in whose texts and values the characters that the encoding lacks are references. */
function withReferences(document: XmlDocument, storage: Storage): XmlDocument {
  const encoder = new Encoder(storage);
  const lacking = new Set(document.toSource().match(NOT_ASCII));
  for (const character of lacking) if (encoder.canWrite(character)) lacking.delete(character);
  if (lacking.size === 0) return document;
  const copy = document.clone();
  const { editable } = copy;
  const refer = (text: string): string =>
    text.replace(NOT_ASCII, (found) => (lacking.has(found) ? referenceTo(found) : found));
  for (const cell of cellsOf(editable.store, Id.Document)) {
    const kind = editable.store.kind(cell);
    const written = editable.written(cell);
    if ((kind !== Kind.Text && kind !== Kind.Attribute) || written.unescaped) continue;
    const start = kind === Kind.Attribute ? editable.store.name(cell).length : 0;
    const markup = written.markup.slice(0, start) + refer(written.markup.slice(start));
    editable.write(cell, { ...written, markup });
  }
  return copy;
}
