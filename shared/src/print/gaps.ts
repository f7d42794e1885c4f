// The whitespace between markup. A gap is the blank texts from one sibling up to another: one or
// none in a parsed tree, and any number in one that was built.

import { Flag, Id, Kind, leafMarkup, standsAt, type NodeId, type Store } from "#core/tree";
import { Content } from "./content-kinds.js";
import { countLineBreaks, type Indents } from "./indents.js";
import type { Output } from "./output.js";
import { isRoot, writeSource } from "./source.js";

export class GapWriter {
  /** The verdict on a run of comments on one line, which holds up to the last of them. */
  private run: { readonly endsLine: boolean; readonly last: NodeId } | undefined;

  constructor(
    private readonly store: Store,
    private readonly indents: Indents,
    private readonly output: Output,
  ) {}

  copy(gap: NodeId, until: NodeId): void {
    const { store } = this;
    for (let at = gap; at !== until; at = store.nextSibling(at))
      writeSource(store, at, this.output);
  }

  /** Writes a gap so that what follows starts a line at `depth`. Inline, it opens no new line. */
  lay(gap: NodeId, until: NodeId, content: Content, depth: number): void {
    const { store, indents, output } = this;
    const line = indents.line(depth);
    if (gap === until) {
      if (content === Content.Block) output.write(line);
      return;
    }
    // A gap that is right already is copied, so that it merges with the markup around it.
    if (!store.has(gap, Flag.OwnMarkup) && store.nextSibling(gap) === until) {
      const start = store.start(gap);
      const end = store.end(gap);
      if (end - start === line.length && standsAt(line, store.source, start)) {
        return output.copy(start, end);
      }
    }
    const lineBreaks = this.lineBreaks(gap, until);
    if (lineBreaks === 0 && content !== Content.Block) return this.copy(gap, until);
    if (lineBreaks > 1) output.write(indents.blankLines(lineBreaks));
    output.write(line);
  }

  lineBreaks(gap: NodeId, until: NodeId): number {
    const { store } = this;
    let count = 0;
    for (let at = gap; at !== until; at = store.nextSibling(at)) {
      count += store.has(at, Flag.OwnMarkup)
        ? countLineBreaks(leafMarkup(store, at))
        : countLineBreaks(store.source, store.start(at), store.end(at));
    }
    return count;
  }

  /** Whether a comment stands after other markup, with only comments from it to the line's end. */
  isTrailing(gap: NodeId, comment: NodeId): boolean {
    if (!this.run && this.lineBreaks(gap, comment) > 0) return false;
    const run = this.run ?? this.runFrom(comment);
    this.run = run.last === comment ? undefined : run;
    return run.endsLine;
  }

  /** Forgets a run that the printer has left in the middle. */
  reset(): void {
    this.run = undefined;
  }

  private runFrom(comment: NodeId): { endsLine: boolean; last: NodeId } {
    const { store } = this;
    for (let last = comment; ;) {
      const gap = store.nextSibling(last);
      let next = gap;
      while (next !== Id.None && store.has(next, Flag.Blank)) next = store.nextSibling(next);
      if (this.lineBreaks(gap, next) > 0) return { endsLine: true, last };
      // The end of the text ends a line too, but only where the comment was parsed from one.
      const isEnd = next === Id.None && isRoot(store.kind(store.parent(last)));
      if (isEnd) return { endsLine: store.start(last) !== Id.None, last };
      if (next === Id.None || store.kind(next) !== Kind.Comment) return { endsLine: false, last };
      last = next;
    }
  }
}
