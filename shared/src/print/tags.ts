// The layout inside an element's tags.

import { isLineBreak } from "../tree/characters.js";
import { Flag, Id, type NodeId } from "../tree/kinds.js";
import { columnAfter } from "../tree/lines.js";
import { attributeLead, endTag, leafMarkup, startTag, tagClose } from "../tree/markup.js";
import { declaredPrefix } from "../tree/namespaces.js";
import { endTagStart, startTagEnd } from "../tree/spans.js";
import type { Store } from "../tree/store.js";
import { countLineBreaks, type Indents } from "./indents.js";
import type { Output } from "./output.js";
import type { Style } from "./settings.js";

/** Files that mix tabs and spaces were mostly aligned with tabs this wide. */
const CLASSIC_TAB_SIZE = 8;

function lastLineOf(text: string, end = text.length): string {
  let start = end;
  while (start > 0 && !isLineBreak(text.charCodeAt(start - 1))) start--;
  return text.slice(start, end);
}

export class TagWriter {
  /** No setting asks for a change to a tag whose whitespace is in order. */
  private readonly keepsTidyTags: boolean;

  constructor(
    private readonly store: Store,
    private readonly style: Style,
    private readonly indents: Indents,
    private readonly output: Output,
  ) {
    const { attributes, selfClosingSpace, emptyElements, quotes, sortAttributes } = style;
    const choices = [attributes, selfClosingSpace, emptyElements, quotes];
    this.keepsTidyTags = !sortAttributes && choices.every((choice) => choice === "keep");
  }

  /** Whether both tags can be copied from the source. */
  isTidy(element: NodeId): boolean {
    return this.keepsTidyTags && !this.store.has(element, Flag.Loose | Flag.Spelled);
  }

  copyStart(element: NodeId): void {
    const { store, output } = this;
    if (store.has(element, Flag.Spelled)) return output.write(startTag(store, element));
    // An unchanged element's first child starts where its tag ends, which spares a search for ">".
    const child = store.firstChild(element);
    output.copy(
      store.start(element),
      child === Id.None ? startTagEnd(store, element) : store.start(child),
    );
  }

  copyEnd(element: NodeId): void {
    const { store, output } = this;
    if (store.has(element, Flag.Spelled)) return output.write(endTag(store, element));
    const end = store.end(element);
    const isPlain = !store.has(element, Flag.Loose | Flag.SelfClosing | Flag.Unclosed);
    output.copy(
      isPlain ? end - store.name(element).length - "</>".length : endTagStart(store, element),
      end,
    );
  }

  /** Writes the start tag of an element that has children. */
  writeStart(element: NodeId, depth: number): void {
    if (this.isTidy(element) || this.store.has(element, Flag.Broken)) this.copyStart(element);
    else this.output.write(this.layOut(element, depth, ">"));
  }

  writeEnd(element: NodeId): void {
    if (this.isTidy(element)) this.copyEnd(element);
    else this.output.write(this.tidyEndTag(element));
  }

  /** Writes the whole of an element that has no children. */
  writeEmpty(element: NodeId, depth: number): void {
    const { store, output } = this;
    if (store.has(element, Flag.Broken | Flag.Unclosed)) {
      return output.write(startTag(store, element) + endTag(store, element));
    }
    const { emptyElements } = this.style;
    const written = this.tidyEndTag(element);
    if (emptyElements === "collapse" || (emptyElements === "keep" && written === "")) {
      output.write(this.layOut(element, depth, "/>"));
    } else {
      output.write(this.layOut(element, depth, ">") + (written || `</${store.name(element)}>`));
    }
  }

  private tidyEndTag(element: NodeId): string {
    const written = endTag(this.store, element);
    return written.endsWith(">") ? `${written.slice(0, -1).trimEnd()}>` : written;
  }

  private layOut(element: NodeId, depth: number, closer: ">" | "/>"): string {
    const { store, style } = this;
    const attributes: NodeId[] = [];
    for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
      if (!store.has(at, Flag.Defaulted)) attributes.push(at);
    }
    const ordered = style.sortAttributes ? this.sorted(attributes) : attributes;
    const markups = ordered.map((attribute) => this.markupOf(attribute));
    const opener = `<${store.name(element)}`;
    const written = tagClose(store, element);
    const gap = written.slice(0, written.endsWith("/>") ? -2 : -1);
    const wantsSpace =
      style.selfClosingSpace === "keep"
        ? gap !== "" && written.endsWith("/>")
        : style.selfClosingSpace === "always";
    let close = closer === "/>" && wantsSpace ? " />" : closer;

    let leads: string[];
    if (style.attributes === "keep") {
      leads = this.keptLeads(element, attributes, opener, depth);
      if (countLineBreaks(gap) > 0)
        close = this.closerLead(element, attributes, leads, gap, depth) + closer;
    } else {
      leads = this.chosenLeads(markups, opener, close, depth);
    }
    let tag = opener;
    for (let index = 0; index < markups.length; index++) tag += leads[index] + markups[index];
    return tag + close;
  }

  /** `name="value"`, with nothing around the "=" and in the quotes that the style asks for. */
  private markupOf(attribute: NodeId): string {
    const written = leafMarkup(this.store, attribute);
    const own = written[written.length - 1];
    const value = written.slice(written.indexOf(own) + 1, -1);
    const wanted = { keep: own, double: '"', single: "'" }[this.style.quotes];
    const quote = value.includes(wanted) ? own : wanted;
    return `${this.store.name(attribute)}=${quote}${value}${quote}`;
  }

  private sorted(attributes: readonly NodeId[]): NodeId[] {
    const keyed = attributes.map((attribute) => {
      const name = this.store.name(attribute);
      return { attribute, key: (declaredPrefix(name) === undefined ? "1" : "0") + name };
    });
    keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
    return keyed.map(({ attribute }) => attribute);
  }

  /** What precedes each attribute when the author's line breaks stay. */
  private keptLeads(
    element: NodeId,
    attributes: NodeId[],
    opener: string,
    depth: number,
  ): string[] {
    const { store, indents } = this;
    let isAligned: ((lead: string) => boolean) | undefined;
    return attributes.map((attribute) => {
      const lead = attributeLead(store, attribute);
      const lineBreaks = lead === " " ? 0 : countLineBreaks(lead);
      if (lineBreaks === 0) return " ";
      isAligned ??= this.alignmentTest(element, attributes[0]);
      const line = isAligned(lead)
        ? indents.alignedLine(depth, this.output.column() + opener.length + 1)
        : indents.line(depth + 1);
      return indents.blankLines(lineBreaks) + line;
    });
  }

  /** Tells whether an attribute with a given lead stood right under the first one. */
  private alignmentTest(element: NodeId, first: NodeId): (lead: string) => boolean {
    const { store } = this;
    const lead = attributeLead(store, first);
    if (store.start(element) === Id.None || countLineBreaks(lead) > 0) return () => false;
    const before = `${lastLineOf(store.source, store.start(element))}<${store.name(element)}${lead}`;
    const tabSizes = [this.indents.tabSize, ...(this.style.tabs ? [] : [CLASSIC_TAB_SIZE])];
    const columns = tabSizes.map((size) => columnAfter(before, size));
    return (other) =>
      tabSizes.some((size, index) => columnAfter(lastLineOf(other), size) === columns[index]);
  }

  /** A ">" on its own line goes under the tag, unless it stood in line with the attributes. */
  private closerLead(
    element: NodeId,
    attributes: NodeId[],
    leads: string[],
    gap: string,
    depth: number,
  ): string {
    const { store } = this;
    const index = leads.findLastIndex((lead) => lead !== " ");
    const indent = lastLineOf(gap);
    const followsAttributes =
      index >= 0 &&
      indent === lastLineOf(attributeLead(store, attributes[index])) &&
      indent !== lastLineOf(store.source, Math.max(store.start(element), 0));
    return followsAttributes
      ? this.indents.lineBreak + lastLineOf(leads[index])
      : this.indents.line(depth);
  }

  /** What precedes each attribute when the `attributes` setting decides. */
  private chosenLeads(markups: string[], opener: string, close: string, depth: number): string[] {
    const { style, indents } = this;
    if (markups.length < 2) return [" "];
    if (style.attributes === "onePerLine") return markups.map(() => indents.line(depth + 1));
    let column = this.output.column() + opener.length;
    if (style.attributes === "aligned") {
      const line = indents.alignedLine(depth, column + 1);
      return markups.map((_, index) => (index === 0 ? " " : line));
    }
    return markups.map((markup, index) => {
      const width = markup.search(/[\r\n]|$/) + (index === markups.length - 1 ? close.length : 0);
      const wraps = index > 0 && column + 1 + width > style.lineWidth;
      const lastLine = lastLineOf(markup);
      const start = wraps ? indents.width(depth + 1) : column + 1;
      column = lastLine.length + (lastLine === markup ? start : 0);
      return wraps ? indents.line(depth + 1) : " ";
    });
  }
}
