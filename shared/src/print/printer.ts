// The one printer, behind `toString`, Format Document, Format Selection and `xylem format`.
// It walks the tree and decides what may change; gaps.ts and tags.ts write the changes.

import {
  endTagStart,
  Flag,
  Id,
  Kind,
  leafMarkup,
  skipSpace,
  skipSpaceBack,
  startTagEnd,
  valueOf,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import { Content, ContentKinds, isCharacterData } from "./content-kinds.js";
import { GapWriter } from "./gaps.js";
import { Indents } from "./indents.js";
import { Output } from "./output.js";
import { resolveStyle, type Style } from "./settings.js";
import { isRoot, writeMark, writeSource } from "./source.js";
import type { FormatStyle } from "./style.js";
import { TagWriter } from "./tags.js";

/** Prints a node that starts at depth `indent`. A negative one drops the whitespace of blocks. */
export function printNode(store: Store, node: NodeId, indent = 0, style?: FormatStyle): string {
  return [...printChunks(store, node, indent, style)].join("");
}

/** Prints a parsed document, and changes only the markup that touches `selection`. */
export function printSelection(store: Store, selection: Span, style?: FormatStyle): string {
  return [...new Printer(store, Id.Document, 0, resolveStyle(style), selection).chunks()].join("");
}

/** `printNode` in pieces, so that a result need not fit in one string. */
export function printChunks(
  store: Store,
  node: NodeId,
  indent = 0,
  style?: FormatStyle,
  onProgress?: (offset: number) => void,
): Generator<string> {
  if (!Number.isInteger(indent)) throw new RangeError("The indent must be a whole number.");
  return new Printer(store, node, indent, resolveStyle(style)).chunks(onProgress);
}

class Printer {
  private readonly output: Output;
  private readonly indents: Indents;
  private readonly kinds: ContentKinds;
  private readonly tags: TagWriter;
  private readonly gaps: GapWriter;
  private readonly minifies: boolean;
  /** The kinds of the open elements. With the parent links, this is all the stack there is. */
  private readonly open: Content[] = [];
  private parent: NodeId = Id.None;
  /** The next child of `parent` to print, and the last that was not whitespace. */
  private next: NodeId = Id.None;
  private previous: NodeId = Id.None;
  /** The depth of the children of `parent`. */
  private depth: number;
  /** Text has been met in a block, which is rare enough to spare the others a look at it. */
  private mayHoldText = false;

  constructor(
    private readonly store: Store,
    private readonly top: NodeId,
    indent: number,
    private readonly style: Style,
    private readonly selection?: Span,
  ) {
    this.minifies = indent < 0;
    this.depth = Math.max(indent, 0);
    this.indents = new Indents(style, store.lineBreak);
    this.output = new Output(store.source, this.indents.tabSize);
    this.kinds = new ContentKinds(store, this.minifies ? { ...style, text: "keep" } : style);
    this.gaps = new GapWriter(store, this.indents, this.output);
    this.tags = new TagWriter(store, style, this.indents, this.output);
  }

  *chunks(onProgress?: (offset: number) => void): Generator<string> {
    this.begin();
    while (this.fillChunk()) {
      onProgress?.(this.store.start(this.next === Id.None ? this.previous : this.next));
      yield this.output.take(!this.minifies);
    }
    yield this.output.take();
  }

  private begin(): void {
    const { store, top, output } = this;
    const kind = store.kind(top);
    if (isRoot(kind)) {
      const content = kind === Kind.Fragment ? this.kinds.of(top, Content.Block) : Content.Block;
      if (content === Content.Verbatim) return writeSource(store, top, output);
      writeMark(store, top, output);
      return this.enter(top, content);
    }
    if (kind !== Kind.Declaration) output.write(this.indents.indent(this.depth));
    let around = Content.Block;
    for (let at = store.parent(top); at !== Id.None; at = store.parent(at)) {
      around = Math.max(around, this.kinds.marked(at));
    }
    if (kind === Kind.Element && around !== Content.Verbatim) this.element(top, around);
    else writeSource(store, top, output);
  }

  /** Prints until a chunk is full, and tells whether there is more. */
  private fillChunk(): boolean {
    const { store, open, output } = this;
    while (open.length > 0) {
      if (output.isFull) return true;
      const gap = this.next;
      let node = gap;
      while (node !== Id.None && store.has(node, Flag.Blank)) node = store.nextSibling(node);
      if (node === Id.None) this.leave(gap);
      else this.child(gap, node, open[open.length - 1]);
    }
    return false;
  }

  private enter(parent: NodeId, content: Content): void {
    this.open.push(content);
    this.parent = parent;
    this.next = this.store.firstChild(parent);
    this.previous = Id.None;
  }

  /** Prints `node`, and the gap before it: the blank texts from `gap` on. */
  private child(gap: NodeId, node: NodeId, content: Content): void {
    const { store, output } = this;
    const kind = store.kind(node);
    const isSelected = !this.selection || this.selects(store.start(node), this.headEnd(node));
    if (this.staysPut(gap, node, kind) || !isSelected) this.gaps.copy(gap, node);
    else if (this.previous !== Id.None || !isRoot(store.kind(this.parent)))
      this.layGap(gap, node, content, this.depth);
    else if (kind !== Kind.Declaration) output.write(this.indents.indent(this.depth));

    const { previous } = this;
    this.previous = node;
    this.next = store.nextSibling(node);
    if (kind === Kind.Element) this.element(node, content);
    else if (kind === Kind.Text && isSelected && this.indentsText()) this.trimmed(node, previous);
    else writeSource(store, node, output);
    if (kind === Kind.Comment && this.isSwitch(node, "off")) this.copyWhileOff();
  }

  private element(element: NodeId, around: Content): void {
    const { store, tags, output, depth } = this;
    if (this.selection && !this.selects(store.start(element), store.end(element))) {
      return writeSource(store, element, output);
    }
    const content = this.kinds.of(element, around);
    if (content === Content.Verbatim && (this.minifies || tags.isTidy(element))) {
      return writeSource(store, element, output);
    }
    const first = store.firstChild(element);
    if (first === Id.None) return tags.writeEmpty(element, depth);
    const isSelected = !this.selection || this.selects(store.start(element), this.headEnd(element));
    if (this.minifies || !isSelected) tags.copyStart(element);
    else tags.writeStart(element, depth);
    if (content !== Content.Verbatim) {
      this.depth++;
      return this.enter(element, content);
    }
    for (let at = first; at !== Id.None; at = store.nextSibling(at)) writeSource(store, at, output);
    this.endTag(element);
  }

  /** Prints the last gap of `parent`, and its end tag. */
  private leave(gap: NodeId): void {
    const { store, parent } = this;
    const content = this.open.pop() as Content;
    if (isRoot(store.kind(parent))) return this.lastLine(gap);
    this.depth--;
    if (this.selectsEndTag(parent)) this.layGap(gap, Id.None, content, this.depth);
    else this.gaps.copy(gap, Id.None);
    this.endTag(parent);
    this.previous = parent;
    this.next = store.nextSibling(parent);
    this.parent = store.parent(parent);
  }

  private endTag(element: NodeId): void {
    if (this.minifies || !this.selectsEndTag(element)) this.tags.copyEnd(element);
    else this.tags.writeEnd(element);
  }

  private lastLine(gap: NodeId): void {
    const { store, previous } = this;
    const endsInText = previous !== Id.None && isCharacterData(store.kind(previous));
    if (this.selection || endsInText) return this.gaps.copy(gap, Id.None);
    const hadOne = !this.minifies && this.gaps.lineBreaks(gap, Id.None) > 0;
    if (this.style.finalNewline ?? hadOne) this.output.write(this.indents.lineBreak);
  }

  private layGap(gap: NodeId, node: NodeId, content: Content, depth: number): void {
    if (this.minifies && content === Content.Block) return;
    if (this.minifies) this.gaps.copy(gap, node);
    else this.gaps.lay(gap, node, content, depth);
  }

  /** Whether the gap before a node is content, or keeps a comment at the end of its line. */
  private staysPut(gap: NodeId, node: NodeId, kind: Kind): boolean {
    if (kind === Kind.Element && !this.mayHoldText) return false;
    const { store, previous } = this;
    const isText = isCharacterData(kind);
    const followsText = previous !== Id.None && isCharacterData(store.kind(previous));
    this.mayHoldText ||= isText;
    if (this.indentsText() ? isText && followsText : isText || followsText) return true;
    const isFirst = previous === Id.None && isRoot(store.kind(this.parent));
    return kind === Kind.Comment && !this.minifies && !isFirst && this.gaps.isTrailing(gap, node);
  }

  /** Only `text: "indent"` lays out text. The other text that gets here is outside the root. */
  private indentsText(): boolean {
    return this.style.text === "indent" && this.store.kind(this.parent) === Kind.Element;
  }

  /** Writes a text without the whitespace at the ends of the run that it is part of. */
  private trimmed(text: NodeId, previous: NodeId): void {
    const { store } = this;
    const goesOn = (other: NodeId): boolean =>
      other !== Id.None && isCharacterData(store.kind(other));
    const markup = leafMarkup(store, text);
    const start = goesOn(previous) ? 0 : skipSpace(markup, 0);
    const end = goesOn(this.next) ? markup.length : skipSpaceBack(markup, markup.length);
    this.output.write(markup.slice(start, end));
  }

  private isSwitch(node: NodeId, state: "on" | "off"): boolean {
    const { store } = this;
    return (
      store.kind(node) === Kind.Comment && valueOf(store, node).trim() === `@formatter:${state}`
    );
  }

  /** Copies up to and with `@formatter:on`, or else to the end of the parent. */
  private copyWhileOff(): void {
    const { store } = this;
    this.gaps.reset();
    while (this.next !== Id.None) {
      writeSource(store, (this.previous = this.next), this.output);
      this.next = store.nextSibling(this.previous);
      if (this.isSwitch(this.previous, "on")) return;
    }
    // An inline element opens no gap before its end tag.
    this.open[this.open.length - 1] = Content.Inline;
  }

  private selects(start: number, end: number): boolean {
    return !this.selection || (start < this.selection.end && end > this.selection.start);
  }

  private selectsEndTag(element: NodeId): boolean {
    return (
      !this.selection || this.selects(endTagStart(this.store, element), this.store.end(element))
    );
  }

  /** The end of the markup that a node starts with. */
  private headEnd(node: NodeId): number {
    const { store } = this;
    const isNear =
      store.kind(node) === Kind.Element && this.selects(store.start(node), store.end(node));
    return isNear ? startTagEnd(store, node) : store.end(node);
  }
}
