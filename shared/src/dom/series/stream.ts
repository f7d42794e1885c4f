// Documents are cut out of a stream before they are decoded, so that each is read in its own
// encoding and has its own errors. Meanwhile bytes are held as a string of one character each.

import { codecFor, forced, isUtf16, signatureOf, UTF_16BE } from "#core/encoding";
import { Id, resolveLimits } from "#core/tree";
import { bytesOf, parse } from "../parse.js";
import type { ParseOptions } from "../types.js";
import type { XmlDocument } from "../xml-document.js";
import { BoundaryScanner } from "./boundaries.js";

const ONE_BYTE_EACH = "ISO-8859-1";
/** A declaration after whitespace and a byte-order mark in any form, as a `Splitter` sees them. */
const DECLARATION = /^[\s\x80-\xff]*<\?xml\s/;
const COMMENT_OR_INSTRUCTION = /^\s*<(!--|\?)/;
const LEADING_SPACE = /^[ \t\r\n]*/;

/**
 * Parses a series of documents from chunks of text or of bytes, and gives each as soon as its root
 * element has ended. A document that the stream cuts off comes last, with its errors.
 */
export async function* parseStream(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  options: Omit<ParseOptions, "fragment"> = {},
): AsyncGenerator<XmlDocument, undefined> {
  const { fileBytes } = resolveLimits(options.limits);
  let isText: boolean | undefined;
  let splitter: Splitter | undefined;
  let head = "";
  const toBytes = (raw: string): Uint8Array => codecFor(ONE_BYTE_EACH).encode(raw) as Uint8Array;
  const toDocument = (raw: string): XmlDocument => parse(isText ? raw : toBytes(raw), options);

  for await (const chunk of chunks) {
    if ((isText ??= typeof chunk === "string") !== (typeof chunk === "string")) {
      throw new TypeError("A stream's chunks must be all strings or all bytes.");
    }
    head += typeof chunk === "string" ? chunk : codecFor(ONE_BYTE_EACH).decode(bytesOf(chunk));
    // The first bytes must show whether this is UTF-16, which they do by the first ">".
    if (!splitter && (isText || /[^]{3}>/.test(head) || head.length > 64)) {
      splitter = new Splitter(isText ? undefined : encodingOf(toBytes(head), options.encoding));
    }
    if (!splitter) continue;
    for (const raw of splitter.split(head)) yield toDocument(raw);
    head = "";
    if (splitter.held > fileBytes) {
      throw new RangeError(
        `A document in the stream is over the limit "fileBytes" (${fileBytes}).`,
      );
    }
  }
  const rest = splitter ? splitter.rest() : head.trim() && head;
  if (rest) yield toDocument(rest);
}

function encodingOf(head: Uint8Array, label: string | undefined): string | undefined {
  const signature = signatureOf(head);
  return (label === undefined ? signature : forced(label, signature))?.encoding;
}

/** Part of the stream as it came, and as a `view` with one character for each code unit. */
interface Piece {
  raw: string;
  view: string;
}

class Splitter {
  private readonly scanner = new BoundaryScanner();
  /** The characters of `raw` for each of `view`. */
  private readonly width: 1 | 2;
  /** The finished nodes of the document at hand, and the node that is not finished. */
  private prolog: Piece = { raw: "", view: "" };
  private node: Piece = { raw: "", view: "" };
  /** Half a UTF-16 unit. */
  private odd = "";
  /** The prolog is only comments and instructions after a root, which may belong to that. */
  private mayBeEpilogue = false;

  constructor(private readonly encoding: string | undefined) {
    this.width = isUtf16(encoding) ? 2 : 1;
  }

  get held(): number {
    return this.prolog.raw.length + this.node.raw.length;
  }

  /** The documents that end in this chunk. */
  *split(chunk: string): Generator<string> {
    const raw = this.odd + chunk;
    const view = this.width === 1 ? raw : this.narrow(raw);
    this.odd = raw.slice(view.length * this.width);
    for (let start = 0; start < view.length;) {
      const found = this.scanner.nextEnd(view, start);
      const end = found === Id.None ? view.length : found;
      this.node.raw += raw.slice(start * this.width, end * this.width);
      this.node.view += view.slice(start, end);
      start = end;
      if (found === Id.None) return;
      this.finishNode();
      if (this.scanner.endedElement) yield this.takeDocument();
    }
  }

  /** What is left at the end, unless that is only the last document's epilogue. */
  rest(): string {
    const isOver = (this.mayBeEpilogue || this.prolog.raw === "") && this.node.view.trim() === "";
    if (isOver && this.odd === "") return "";
    this.finishNode();
    return this.takeDocument() + this.odd;
  }

  private finishNode(): void {
    const { node, prolog } = this;
    const isDeclaration = DECLARATION.test(node.view);
    const startsAnew = isDeclaration && this.mayBeEpilogue;
    this.prolog = startsAnew ? node : { raw: prolog.raw + node.raw, view: prolog.view + node.view };
    this.mayBeEpilogue &&= !isDeclaration && COMMENT_OR_INSTRUCTION.test(node.view);
    this.node = { raw: "", view: "" };
  }

  private takeDocument(): string {
    const { raw, view } = this.prolog;
    this.prolog = { raw: "", view: "" };
    this.mayBeEpilogue = true;
    return raw.slice((LEADING_SPACE.exec(view)?.[0].length ?? 0) * this.width);
  }

  /** Markup is all ASCII, so any unit above one byte can be shown as the same character. */
  private narrow(raw: string): string {
    const high = this.encoding === UTF_16BE ? 0 : 1;
    const units = Uint8Array.from({ length: raw.length >> 1 }, (_, unit) =>
      raw.charCodeAt(unit * 2 + high) === 0 ? raw.charCodeAt(unit * 2 + 1 - high) : 0xff,
    );
    return codecFor(ONE_BYTE_EACH).decodeLoosely(units);
  }
}
