// `text: "reindent"`: moves the lines of texts and comments, and adds or removes no line break.

import {
  columnAfter,
  columnAt,
  Id,
  indentBefore,
  Kind,
  leafMarkup,
  type NodeId,
  type Store,
} from "#core/tree";
import type { Indents } from "./indents.js";
import type { Output } from "./output.js";

/** A line break, the indentation after it, and a look at the line's first character if any. */
const LINE_START = /(\r\n?|\n)([ \t]*)(?=([^\r\n]?))/g;

/** A text may have references in it, which are nodes of their own. */
export function isText(kind: Kind): boolean {
  return kind === Kind.Text || kind === Kind.Reference;
}

export class Reindenter {
  /** How many lines in text have moved. */
  moved = 0;

  constructor(
    private readonly store: Store,
    private readonly indents: Indents,
    private readonly output: Output,
  ) {}

  /** Writes the text from `first` up to the markup `until`, whose line would be at `nextDepth`. */
  text(first: NodeId, until: NodeId, depth: number, nextDepth: number): void {
    const { store, indents } = this;
    let text = "";
    for (let at = first; at !== until; at = store.nextSibling(at)) text += leafMarkup(store, at);
    if (!/[\r\n]/.test(text)) return this.output.writeOrCopy(text);

    let least: string | undefined;
    for (const [, , indent, character] of text.matchAll(LINE_START)) {
      if (character && (least === undefined || this.width(indent) < this.width(least)))
        least = indent;
    }
    const base = least ?? "";
    const move = (
      line: string,
      end: string,
      old: string,
      character: string,
      at: number,
    ): string => {
      if (!character && at + line.length < text.length) return end;
      const rest = old.startsWith(base)
        ? old.slice(base.length)
        : " ".repeat(Math.max(this.width(old) - this.width(base), 0));
      const indent = character ? indents.indent(depth) + rest : indents.indent(nextDepth);
      if (indent !== old) this.moved++;
      return end + indent;
    };
    this.output.writeOrCopy(text.replace(LINE_START, move));
  }

  /** Writes a comment whose first line has been put in its place, at `depth` if it starts a line. */
  comment(comment: NodeId, depth: number): void {
    const { store, indents, output } = this;
    const markup = leafMarkup(store, comment);
    const start = store.start(comment);
    if (start === Id.None || !/[\r\n]/.test(markup)) return output.writeOrCopy(markup);
    const column = output.column();
    const shift = column - columnAt(store.source, start, indents.tabSize);
    const base = column === indents.width(depth) ? indentBefore(store.source, start) : undefined;
    const move = (line: string, end: string, old: string, character: string): string => {
      if (!character) return line;
      if (base !== undefined && old.startsWith(base))
        return end + indents.indent(depth) + old.slice(base.length);
      return shift === 0 ? line : end + indents.ofWidth(Math.max(this.width(old) + shift, 0));
    };
    output.writeOrCopy(markup.replace(LINE_START, move));
  }

  private width(indent: string): number {
    return columnAfter(indent, this.indents.tabSize);
  }
}
