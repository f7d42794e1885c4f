// The layout inside an element's tags.

import {
  declaredPrefix,
  endTag,
  endTagStart,
  Flag,
  Id,
  leafMarkup,
  startTag,
  startTagEnd,
  tagClose,
  type NodeId,
  type Store,
} from "#core/tree";
import { AttributeLeads } from "./attribute-leads.js";
import type { Habits } from "./habits/habits.js";
import { countLineBreaks, type Indents } from "./indents.js";
import type { Output } from "./output.js";
import type { Style } from "./settings.js";

export class TagWriter {
  /** No setting asks for a change to a tag whose whitespace is in order. */
  private readonly keepsTidyTags: boolean;
  private readonly leads: AttributeLeads;

  constructor(
    private readonly store: Store,
    private readonly style: Style,
    indents: Indents,
    private readonly output: Output,
    habits: Habits,
  ) {
    this.leads = new AttributeLeads(store, style, indents, output, habits);
    const { attributes, selfClosingSpace, emptyElements, quotes, sortAttributes } = style;
    const choices = [attributes, selfClosingSpace, emptyElements, quotes];
    this.keepsTidyTags = !sortAttributes && choices.every((choice) => choice === "keep");
  }

  /** Whether both tags can be copied from the source. */
  isTidy(element: NodeId): boolean {
    return this.keepsTidyTags && !this.store.has(element, Flag.Loose | Flag.OwnMarkup);
  }

  copyStart(element: NodeId): void {
    const { store, output } = this;
    if (store.has(element, Flag.OwnMarkup)) return output.write(startTag(store, element));
    // An unchanged element's first child starts where its tag ends, which spares a search for ">".
    const child = store.firstChild(element);
    output.copy(
      store.start(element),
      child === Id.None ? startTagEnd(store, element) : store.start(child),
    );
  }

  copyEnd(element: NodeId): void {
    const { store, output } = this;
    if (store.has(element, Flag.OwnMarkup)) return output.write(endTag(store, element));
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
    else this.layOut(element, depth, ">");
  }

  writeEnd(element: NodeId): void {
    if (this.isTidy(element)) this.copyEnd(element);
    else this.output.writeOrCopy(this.tidyEndTag(element));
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
      this.layOut(element, depth, "/>");
    } else {
      this.layOut(element, depth, ">");
      output.writeOrCopy(written || `</${store.name(element)}>`);
    }
  }

  private tidyEndTag(element: NodeId): string {
    const written = endTag(this.store, element);
    const isLoose = written.length > this.store.name(element).length + "</>".length;
    return isLoose ? `${written.slice(0, -1).trimEnd()}>` : written;
  }

  private layOut(element: NodeId, depth: number, closer: ">" | "/>"): void {
    const { store, style, output } = this;
    if (this.keepsTidyTags && !store.has(element, Flag.OwnMarkup)) {
      const end = this.leads.alignedEnd(element, depth);
      if (end !== Id.None) return output.copy(store.start(element), end);
    }
    const attributes: NodeId[] = [];
    for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
      if (!store.has(at, Flag.Defaulted)) attributes.push(at);
    }
    const ordered = style.sortAttributes ? this.sorted(attributes) : attributes;
    const written = tagClose(store, element);
    const gap = written === closer ? "" : written.slice(0, written.endsWith("/>") ? -2 : -1);
    const wantsSpace =
      style.selfClosingSpace === "keep"
        ? gap !== "" && written.endsWith("/>")
        : style.selfClosingSpace === "always";
    let close = closer === "/>" && wantsSpace ? " />" : closer;

    const name = store.name(element);
    let leads: string[];
    if (style.attributes === "keep") {
      leads = this.leads.kept(element, attributes, depth);
      if (countLineBreaks(gap) > 0) {
        close = this.leads.beforeCloser(element, attributes, leads, gap, depth) + closer;
      } else if (gap.length > 1 && close === " />" && this.leads.isRow(element)) {
        close = gap + closer;
      }
    } else {
      const markups = ordered.map((attribute) => this.markupOf(attribute));
      leads = this.leads.chosen(name, markups, close, depth);
    }

    if (store.has(element, Flag.OwnMarkup)) output.write(`<${name}`);
    else output.copy(store.start(element), store.start(element) + "<".length + name.length);
    for (let index = 0; index < ordered.length; index++) {
      const attribute = ordered[index];
      output.writeOrCopy(leads[index]);
      const isTidy = style.quotes === "keep" && !store.has(attribute, Flag.Loose | Flag.OwnMarkup);
      if (isTidy) output.copy(store.start(attribute), store.end(attribute));
      else output.write(this.markupOf(attribute));
    }
    output.writeOrCopy(close);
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
}
