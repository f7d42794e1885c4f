// Cuts records out of a stream of text. Outside them it checks only that the tags match.

import { Lines, type LinePosition, type Span } from "#core/tree";

/** A small document: the DOCTYPE, and one record inside the tags of its ancestors. */
export interface RecordText extends Span {
  readonly text: string;
  /** Where the record starts in the stream, from 0. `start` and `end` are its span in `text`. */
  readonly offset: number;
  readonly line: number;
  readonly character: number;
}

/** For a position in a record's `text`. One before the record itself has no place. */
export function placeInStream(
  record: RecordText,
  position: LinePosition,
  lines = new Lines(record.text),
): LinePosition | undefined {
  const first = lines.positionAt(record.start);
  const [down, right] = [position.line - first.line, position.character - first.character];
  if (down < 0 || (down === 0 && right < 0)) return undefined;
  return {
    line: record.line + down,
    character: down === 0 ? record.character + right : position.character,
  };
}

const TAG = /<(\/?)([^\s<>/"']+)[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>/y;
const DOCTYPE =
  /<!DOCTYPE(?:[^"'[>]|"[^"]*"|'[^']*')*(?:\[(?:[^"'<\]]|"[^"]*"|'[^']*'|<!--(?:(?!-->)[^])*-->|<\?(?:(?!\?>)[^])*\?>|<(?!!--|\?))*\]\s*)?>/y;
const DELIMITERS = [
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<?", "?>"],
];
const LINE_BREAK = /\r\n?|\n/g;
const INCOMPLETE = -1;

export class RecordCutter {
  private buffer = "";
  /** How far the buffer has been scanned, and how far its lines have been counted. */
  private at = 0;
  private counted = 0;
  private offset = 0;
  private line = 0;
  private character = 0;
  private prolog = "";
  private hasRoot = false;
  private readonly open: string[] = [];
  /** The start tags of the ancestors, and while a record is open, where that starts. */
  private readonly tags: string[] = [];
  private start: number | undefined;

  /** A name without a prefix matches with any. A record may have up to `limit` characters. */
  constructor(
    private readonly name: string,
    private readonly limit: number,
  ) {}

  /** The records that end in this chunk. One inside another is part of that. */
  *cut(chunk: string): Generator<RecordText> {
    this.buffer += chunk;
    for (let from = this.buffer.indexOf("<", this.at); ; from = this.buffer.indexOf("<", this.at)) {
      const end = from < 0 ? INCOMPLETE : this.read(from);
      this.at = end !== INCOMPLETE ? end : from < 0 ? this.buffer.length : from;
      if (end === INCOMPLETE) break;
      if (this.start !== undefined && this.open.length === this.tags.length)
        yield this.take(this.start);
    }
    // A line break of two characters must not be counted in halves.
    const kept = this.start ?? this.at - Number(this.buffer[this.at - 1] === "\r");
    this.countTo(kept);
    this.buffer = this.buffer.slice(kept);
    this.at -= kept;
    this.counted = 0;
    if (this.start !== undefined) this.start = 0;
    if (this.buffer.length > this.limit)
      throw this.fault(0, `What starts here is longer than the limit of ${this.limit} characters.`);
  }

  end(): void {
    const { buffer, open } = this;
    if (open.length > 0) throw this.fault(buffer.length, `The file ends inside <${open.at(-1)}>.`);
    if (this.at < buffer.length) throw this.fault(this.at, "The file ends inside markup.");
    if (!this.hasRoot) throw this.fault(this.at, "The document has no root element.");
  }

  /** Gives the end of the markup that starts at `from`. */
  private read(from: number): number {
    const { buffer } = this;
    if (buffer[from + 1] === "!" || buffer[from + 1] === "?") return this.readOther(from);
    TAG.lastIndex = from;
    const found = TAG.exec(buffer);
    if (!found && !buffer.includes("<", from + 1)) return INCOMPLETE;
    if (!found) throw this.fault(from, "This tag is not well-formed.");
    const [tag, slash, name] = found;
    if (slash) this.close(name, from);
    else this.enter(name, tag, from);
    return from + tag.length;
  }

  private readOther(from: number): number {
    const { buffer } = this;
    const [opener, closer] = DELIMITERS.find(([each]) => buffer.startsWith(each, from)) ?? [];
    DOCTYPE.lastIndex = from;
    const last = opener ? buffer.indexOf(closer, from + opener.length) : INCOMPLETE;
    const end =
      last >= 0
        ? last + closer.length
        : !opener && DOCTYPE.test(buffer)
          ? DOCTYPE.lastIndex
          : INCOMPLETE;
    const isProlog =
      !this.hasRoot && /^<(?:!DOCTYPE|\?xml\s)/.test(buffer.slice(from, from + "<!DOCTYPE".length));
    if (isProlog && end !== INCOMPLETE) this.prolog += buffer.slice(from, end);
    return end;
  }

  private enter(name: string, tag: string, from: number): void {
    if (this.hasRoot && this.open.length === 0)
      throw this.fault(from, "This is a second root element.");
    this.hasRoot = true;
    if (this.start === undefined && (name === this.name || name.endsWith(`:${this.name}`)))
      this.start = from;
    if (tag.endsWith("/>")) return;
    this.open.push(name);
    if (this.start === undefined) this.tags.push(tag);
  }

  private close(name: string, from: number): void {
    const due = this.open.pop();
    if (due !== name)
      throw this.fault(
        from,
        due
          ? `The end tag </${name}> does not match <${due}>.`
          : `The end tag </${name}> closes nothing.`,
      );
    if (this.start === undefined) this.tags.pop();
  }

  private take(from: number): RecordText {
    this.start = undefined;
    this.countTo(from);
    const before = this.prolog + this.tags.join("");
    const after = this.open.reduce((inner, name) => `</${name}>${inner}`, "");
    const { offset, line, character } = this;
    return {
      text: before + this.buffer.slice(from, this.at) + after,
      start: before.length,
      end: before.length + this.at - from,
      offset,
      line,
      character,
    };
  }

  private countTo(offset: number): void {
    const text = this.buffer.slice(this.counted, offset);
    this.offset += text.length;
    this.character += text.length;
    for (LINE_BREAK.lastIndex = 0; LINE_BREAK.test(text); this.line++)
      this.character = text.length - LINE_BREAK.lastIndex;
    this.counted = offset;
  }

  private fault(offset: number, message: string): SyntaxError {
    this.countTo(offset);
    return new SyntaxError(`Line ${this.line + 1}, column ${this.character + 1}: ${message}`);
  }
}
