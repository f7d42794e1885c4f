import { placeInStream, type RecordText } from "#core/records";
import { columnAfter, Lines } from "#core/tree";

/** Turns offsets into lines and columns, both from 1. */
export class SourceMap {
  private readonly lines: Lines;
  /** The last answer, so that going along one very long line does not count from its start again. */
  private last = { offset: 0, column: 0 };

  constructor(
    private readonly source: string,
    readonly tabSize: number,
    private readonly origin?: RecordText,
  ) {
    this.lines = new Lines(source);
  }

  private positionAt(offset: number): { line: number; character: number } {
    const { lines, origin } = this;
    const position = lines.positionAt(offset);
    return origin ? (placeInStream(origin, position, lines) ?? origin) : position;
  }

  lineAt(offset: number): number {
    return this.positionAt(offset).line + 1;
  }

  columnAt(offset: number): number {
    const { character } = this.positionAt(offset);
    if (this.tabSize === 1) return character + 1;
    const lineStart = offset - character;
    const isAhead = this.last.offset >= lineStart && this.last.offset <= offset;
    const from = isAhead ? this.last : { offset: lineStart, column: 0 };
    const column = columnAfter(this.source.slice(from.offset, offset), this.tabSize, from.column);
    this.last = { offset, column };
    return column + 1;
  }
}
