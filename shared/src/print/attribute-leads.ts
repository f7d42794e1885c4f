// The whitespace before each attribute of a tag: one space, or a new line.

import {
  attributeLead,
  columnAfter,
  columnAt,
  Id,
  lineStartAt,
  standsAt,
  type NodeId,
  type Store,
} from "#core/tree";
import { Columns } from "./habits/columns.js";
import type { Habits } from "./habits/habits.js";
import { countLineBreaks, type Indents } from "./indents.js";
import type { Output } from "./output.js";
import type { Style } from "./settings.js";

/** Files that mix tabs and spaces were mostly aligned with tabs this wide. */
const CLASSIC_TAB_SIZE = 8;

const WIDEST_PATTERN = 200;

function alignedTag(lineBreak: string, column: number): RegExp {
  const attribute = `[^\\0- =]+=(?:"[^"]*"|'[^']*')`;
  return new RegExp(
    ` ${attribute}(?:(?: |${lineBreak} {${column}})${attribute}){0,100}(?: ?/)?>`,
    "y",
  );
}

function lastLineOf(text: string, end = text.length): string {
  return text.slice(lineStartAt(text, end), end);
}

/** Its methods are called before any of the tag is written, as they ask for the tag's column. */
export class AttributeLeads {
  private readonly columns: Columns;
  /** By the column of the attributes. */
  private readonly alignedTags: (RegExp | undefined)[] = [];
  private levels: number | undefined;

  constructor(
    private readonly store: Store,
    private readonly style: Style,
    private readonly indents: Indents,
    private readonly output: Output,
    private readonly habits: Habits,
  ) {
    this.columns = new Columns(store);
  }

  /** The author's line breaks stay. */
  kept(element: NodeId, attributes: readonly NodeId[], depth: number): string[] {
    const { store, indents } = this;
    const leads: string[] = [];
    let previous = " ";
    let laid = " ";
    let isFirstLine = true;
    for (const attribute of attributes) {
      const lead = attributeLead(store, attribute);
      // The lines of a tag mostly start alike, and then they are laid out alike.
      if (lead !== " " && lead !== previous) {
        const lineBreaks = countLineBreaks(lead);
        isFirstLine &&= lineBreaks === 0;
        if (lineBreaks === 0) laid = isFirstLine && this.isRow(element) ? lead : " ";
        else laid = indents.blankLines(lineBreaks) + this.nextLine(element, lead, depth, leads[0]);
        previous = lead;
      }
      leads.push(lead === " " ? lead : laid);
    }
    return leads;
  }

  /**
   * The end of a parsed start tag that is aligned already and has not moved, or else `Id.None`.
   * It only spares the work of `kept`, which would come to the same tag.
   */
  alignedEnd(element: NodeId, depth: number): number {
    const { store, indents } = this;
    const start = store.start(element);
    const line = indents.line(depth);
    const column = indents.width(depth) + "<".length + store.name(element).length + " ".length;
    const lineStart = start - line.length;
    if (this.style.tabs || column > WIDEST_PATTERN || !this.output.endsInCopyOf(lineStart, start))
      return Id.None;
    if (!standsAt(line, store.source, lineStart)) return Id.None;
    const pattern = (this.alignedTags[column] ??= alignedTag(indents.lineBreak, column));
    pattern.lastIndex = start + "<".length + store.name(element).length;
    return pattern.test(store.source) ? pattern.lastIndex : Id.None;
  }

  /** Whether a tag's padding lines it up with its neighbours. */
  isRow(element: NodeId): boolean {
    return !this.style.sortAttributes && this.columns.isRow(element);
  }

  /** The `attributes` setting decides. */
  chosen(name: string, markups: readonly string[], close: string, depth: number): string[] {
    const { style, indents } = this;
    if (markups.length < 2) return [" "];
    if (style.attributes === "onePerLine") return markups.map(() => indents.line(depth + 1));
    if (style.attributes === "aligned") {
      const line = this.alignedLine(name, depth);
      return markups.map((_, index) => (index === 0 ? " " : line));
    }
    let column = this.output.column() + "<".length + name.length;
    return markups.map((markup, index) => {
      const width = markup.search(/[\r\n]|$/) + (index === markups.length - 1 ? close.length : 0);
      const wraps = index > 0 && column + 1 + width > style.lineWidth;
      const lastLine = lastLineOf(markup);
      const start = wraps ? indents.width(depth + 1) : column + 1;
      column = lastLine.length + (lastLine === markup ? start : 0);
      return wraps ? indents.line(depth + 1) : " ";
    });
  }

  /** A ">" on its own line goes under the tag, unless it stood in line with the attributes. */
  beforeCloser(
    element: NodeId,
    attributes: readonly NodeId[],
    leads: readonly string[],
    gap: string,
    depth: number,
  ): string {
    const { store, indents } = this;
    const index = leads.findLastIndex((lead) => lead !== " ");
    const indent = lastLineOf(gap);
    const followsAttributes =
      index >= 0 &&
      indent === lastLineOf(attributeLead(store, attributes[index])) &&
      indent !== lastLineOf(store.source, Math.max(store.start(element), 0));
    return followsAttributes ? indents.lineBreak + lastLineOf(leads[index]) : indents.line(depth);
  }

  private nextLine(element: NodeId, lead: string, depth: number, firstLead?: string): string {
    const { store, style, indents } = this;
    const isAligned = this.wasAligned(element, lead);
    const aligned = (): string => this.alignedLine(store.name(element), depth, firstLead);
    if (isAligned && !style.tabs) return aligned();
    this.levels ??= this.habits.attributeLevels(style, (...tag) => this.wasAligned(...tag));
    if (!isAligned) return indents.line(depth + this.levels);
    const isDouble = this.levels === 2 && lead.endsWith("\t");
    return isDouble ? indents.line(depth + 2) : aligned();
  }

  private alignedLine(name: string, depth: number, firstLead = " "): string {
    const nameEnd = this.output.column() + "<".length + name.length;
    return this.indents.alignedLine(depth, columnAfter(firstLead, this.indents.tabSize, nameEnd));
  }

  /** Whether an attribute with this lead stood right under the first one. */
  private wasAligned(element: NodeId, lead: string): boolean {
    const { store } = this;
    const start = store.start(element);
    if (start === Id.None) return false;
    const firstLead = attributeLead(store, store.firstAttribute(element));
    if (countLineBreaks(firstLead) > 0) return false;
    const opener = "<".length + store.name(element).length;
    const fits = (tabSize: number): boolean =>
      columnAt(lead, lead.length, tabSize) ===
      columnAt(
        firstLead,
        firstLead.length,
        tabSize,
        columnAt(store.source, start, tabSize) + opener,
      );
    return fits(this.indents.tabSize) || (!this.style.tabs && fits(CLASSIC_TAB_SIZE));
  }
}
