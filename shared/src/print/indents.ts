import { Char } from "#core/tree";
import type { Style } from "./settings.js";

/** The line breaks in a run of whitespace. */
export function countLineBreaks(text: string, start = 0, end = text.length): number {
  let count = 0;
  let previous = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.CARRIAGE_RETURN) count++;
    else if (code === Char.LINE_FEED && previous !== Char.CARRIAGE_RETURN) count++;
    previous = code;
  }
  return count;
}

/** One level of indentation. */
export function unitOf({ tabs, indentSize }: Style): string {
  return tabs ? "\t" : " ".repeat(indentSize);
}

/** Makes the whitespace that starts a line. */
export class Indents {
  /** A line break and the indentation, by depth. */
  private readonly lineStarts: string[] = [];
  /** A line break and spaces, by column. */
  private readonly spacedLines: string[] = [];
  /** The columns that a tab spans. */
  readonly tabSize: number;

  constructor(
    private readonly style: Style,
    readonly lineBreak: string,
  ) {
    this.tabSize = Math.max(style.indentSize, 1);
  }

  indent(depth: number): string {
    return unitOf(this.style).repeat(depth);
  }

  /** The indentation that spans so many columns. */
  ofWidth(width: number): string {
    const tabs = this.style.tabs ? Math.floor(width / this.tabSize) : 0;
    return "\t".repeat(tabs) + " ".repeat(width - tabs * this.tabSize);
  }

  width(depth: number): number {
    return depth * (this.style.tabs ? this.tabSize : this.style.indentSize);
  }

  /** A new line at `depth`. */
  line(depth: number): string {
    // Joined, not added, so that the string is flat and quick to compare.
    return (this.lineStarts[depth] ??= [this.lineBreak, this.indent(depth)].join(""));
  }

  /** The blank lines that remain of so many line breaks. */
  blankLines(lineBreaks: number): string {
    return lineBreaks > 1
      ? this.lineBreak.repeat(Math.min(lineBreaks - 1, this.style.maxBlankLines))
      : "";
  }

  /** A new line that starts at `column`: indented to `depth`, and spaces from there. */
  alignedLine(depth: number, column: number): string {
    // Where both would do, a second run could not tell alignment from indentation.
    if (column === this.width(depth + 1)) return this.line(depth + 1);
    const rest = column - this.width(depth);
    if (rest >= 0 && this.style.tabs) return this.line(depth) + " ".repeat(rest);
    return (this.spacedLines[column] ??= [this.lineBreak, " ".repeat(column)].join(""));
  }
}
