import { columnAfter, columnAt, lineStartAt, standsAt } from "#core/tree";

/** Pieces are joined this many at a time, so that they die young and a file can be streamed. */
const PIECES_IN_A_CHUNK = 2048;
/** A longer line is measured piece by piece, as doing it anew for each tag would be quadratic. */
const SHORT_LINE = 200;

/**
 * Collects printed text. Most of it is copied from the source, and copies that touch are merged,
 * so a stretch that needs no change becomes one slice.
 */
export class Output {
  private pieces: string[] = [];
  private copyStart = 0;
  private copyEnd = 0;
  /** The column after the first `measured` pieces. */
  private knownColumn = 0;
  private measured = 0;

  constructor(
    private readonly source: string,
    private readonly tabSize: number,
  ) {}

  get isFull(): boolean {
    return this.pieces.length >= PIECES_IN_A_CHUNK;
  }

  copy(start: number, end: number): void {
    if (start !== this.copyEnd) {
      this.endCopy();
      this.copyStart = start;
    }
    this.copyEnd = end;
  }

  write(text: string): void {
    this.endCopy();
    this.pieces.push(text);
  }

  /** Writes a text, as a copy if the source goes on with it, so that the copies around it merge. */
  writeOrCopy(text: string): void {
    const { source, copyEnd } = this;
    const isCopying = copyEnd > this.copyStart && copyEnd + text.length <= source.length;
    if (isCopying && standsAt(text, source, copyEnd)) this.copyEnd += text.length;
    else this.write(text);
  }

  /** Whether the latest output is the source from `start` or before, up to `end`. */
  endsInCopyOf(start: number, end: number): boolean {
    return this.copyEnd === end && this.copyStart <= start;
  }

  /** The column, from 0, at which the next character will stand. */
  column(): number {
    const { source, copyStart, copyEnd, pieces, tabSize } = this;
    // A line that starts in the pending copy is measured there, which leaves the copy open.
    const limit = Math.max(copyStart, copyEnd - SHORT_LINE);
    if (lineStartAt(source, copyEnd, limit) > limit) return columnAt(source, copyEnd, tabSize);
    this.endCopy();
    let first = pieces.length - 1;
    while (first > this.measured && lineStartAt(pieces[first], pieces[first].length) === 0) first--;
    for (let index = Math.max(first, this.measured); index < pieces.length; index++) {
      this.knownColumn = columnAfter(pieces[index], tabSize, this.knownColumn);
    }
    this.measured = pieces.length;
    return this.knownColumn;
  }

  /** Gives all that has been collected since the last call. */
  take(keepsColumn = false): string {
    if (keepsColumn) this.column();
    else this.endCopy();
    const text = this.pieces.join("");
    this.pieces = [];
    this.measured = 0;
    return text;
  }

  private endCopy(): void {
    if (this.copyEnd > this.copyStart) {
      this.pieces.push(this.source.slice(this.copyStart, this.copyEnd));
    }
    this.copyStart = this.copyEnd;
  }
}
