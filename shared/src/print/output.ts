import { isLineBreak } from "../tree/characters.js";
import { columnAfter } from "../tree/lines.js";

/** Pieces are joined this many at a time, so that they die young and a file can be streamed. */
const PIECES_IN_A_CHUNK = 2048;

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

  /** The column, from 0, at which the next character will stand. */
  column(): number {
    this.endCopy();
    const { pieces } = this;
    let tail = "";
    for (let index = pieces.length - 1; index >= this.measured; index--) {
      const piece = pieces[index];
      let start = piece.length;
      while (start > 0 && !isLineBreak(piece.charCodeAt(start - 1))) start--;
      tail = piece.slice(start) + tail;
      if (start === 0) continue;
      this.knownColumn = 0;
      break;
    }
    this.measured = pieces.length;
    return (this.knownColumn = columnAfter(tail, this.tabSize, this.knownColumn));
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
