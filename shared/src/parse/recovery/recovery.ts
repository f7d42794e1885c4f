import type { NameId, NodeId } from "#core/tree";

/** Roughly, the characters and nodes that all guesses in one document may look at. */
const EFFORT = 20_000_000;

/** What the parser remembers about a document's faults, so that each is reported once. */
export class Recovery {
  /** Nodes whose fault has been reported. What follows from it, such as no end tag, is not. */
  readonly excused = new Set<NodeId>();
  /** The text ends inside some markup, which explains any element that is still open. */
  isCutShort = false;
  /** By name: no open element with a lower id has it. This spares a search for each stray tag. */
  readonly notOpenBefore = new Map<NameId, NodeId>();
  private effortLeft = EFFORT;
  private readonly searches = new Map<string, { from: number; found: number }>();

  /**
   * Whether there is still effort left for a guess. Guessing what the author meant looks ahead and
   * back, which a document that is nothing but faults would make quadratic.
   */
  spend(effort: number): boolean {
    return (this.effortLeft -= effort) > 0;
  }

  /** The ">" that ends the tag around `at`, or -1 if other markup starts first. */
  tagEnd(text: string, at: number): number {
    const close = this.find(text, ">", at);
    const next = this.find(text, "<", at);
    return next >= 0 && next < close ? -1 : close;
  }

  /** `indexOf` that does not search the same stretch again, as many unclosed comments would. */
  find(text: string, needle: string, from: number): number {
    let search = this.searches.get(needle);
    if (!search) this.searches.set(needle, (search = { from: Infinity, found: -1 }));
    if (from < search.from || (search.found >= 0 && from > search.found)) {
      search.from = from;
      search.found = text.indexOf(needle, from);
    }
    return search.found;
  }
}
