import { Char, isLineBreak } from "./characters.js";

/** A line and a column in UTF-16 units, both counted from 0. */
export interface LinePosition {
  readonly line: number;
  readonly character: number;
}

/** Turns offsets into lines and columns. It reads the text only as far as it has been asked. */
export class Lines {
  private readonly starts = [0];
  private readonly lineBreak = /\r\n?|\n/g;
  private isComplete = false;

  constructor(private readonly text: string) {}

  positionAt(offset: number): LinePosition {
    const { starts } = this;
    while (!this.isComplete && starts[starts.length - 1] <= offset) {
      if (this.lineBreak.test(this.text)) starts.push(this.lineBreak.lastIndex);
      else this.isComplete = true;
    }
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low, character: offset - starts[low] };
  }
}

/** The text's own kind of line break: the first that follows some markup, and so outlasts formatting. */
export function lineBreakOf(text: string): string {
  return firstLineBreak(text.trimStart()) ?? firstLineBreak(text) ?? "\n";
}

/** `indexOf` crosses a huge line ten times as fast as a pattern does. */
function firstLineBreak(text: string): string | undefined {
  const feed = text.indexOf("\n");
  const back = (feed < 0 ? text : text.slice(0, feed)).indexOf("\r");
  if (back < 0) return feed < 0 ? undefined : "\n";
  return back === feed - 1 ? "\r\n" : "\r";
}

/** The spaces and tabs between the start of the line and `offset`, if nothing else is there. */
export function indentBefore(text: string, offset: number): string | undefined {
  let at = offset;
  for (; at > 0; at--) {
    const code = text.charCodeAt(at - 1);
    if (isLineBreak(code)) break;
    if (code !== Char.SPACE && code !== Char.TAB) return undefined;
  }
  return text.slice(at, offset);
}

/** The offset at which the line that holds `offset` starts, looking back no further than `limit`. */
export function lineStartAt(text: string, offset: number, limit = 0): number {
  while (offset > limit && !isLineBreak(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** The column, from 0, of `offset`, in a text whose first line starts at `firstColumn`. */
export function columnAt(text: string, offset: number, tabSize: number, firstColumn = 0): number {
  const start = lineStartAt(text, offset);
  let column = start === 0 ? firstColumn : 0;
  for (let at = start; at < offset; at++) {
    column += text.charCodeAt(at) === Char.TAB ? tabSize - (column % tabSize) : 1;
  }
  return column;
}

/** The column that is reached by writing a text from `column` on. */
export function columnAfter(text: string, tabSize: number, column = 0): number {
  return columnAt(text, text.length, tabSize, column);
}
