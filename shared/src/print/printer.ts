// Walks the tree and decides what may change. gaps.ts, tags.ts and reindent.ts write the changes.

import {
  endTagStart,
  Flag,
  Id,
  Kind,
  leafMarkup,
  skipSpace,
  skipSpaceBack,
  startTagEnd,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import { Content, ContentKinds, isCharacterData } from "./content-kinds.js";
import { GapWriter } from "./gaps.js";
import { Conditionals } from "./habits/conditionals.js";
import { Habits } from "./habits/habits.js";
import { Indents } from "./indents.js";
import { Output } from "./output.js";
import { isText, Reindenter } from "./reindent.js";
import type { Style } from "./settings.js";
import { isRoot, isSwitch, writeMark, writeSource } from "./source.js";
import { TagWriter } from "./tags.js";

/** In text, a tag keeps all but the indentation of its lines. */
const TAGS_IN_TEXT = {
  attributes: "keep",
  selfClosingSpace: "keep",
  emptyElements: "keep",
  quotes: "keep",
  sortAttributes: false,
  maxBlankLines: Infinity,
} as const;

export class Printer {
  readonly reindenter: Reindenter;
  private readonly style: Style;
  private readonly output: Output;
  private readonly habits: Habits;
  private readonly conditionals: Conditionals;
  private readonly indents: Indents;
  private readonly kinds: ContentKinds;
  private readonly tags: TagWriter;
  private tagsInText: TagWriter | undefined;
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
  /** The root, if its children are not indented. */
  private flushRoot: NodeId = Id.None;
  /** Text has been met in a block, which is rare enough to spare the others a look at it. */
  private mayHoldText = false;

  constructor(
    private readonly store: Store,
    private readonly top: NodeId,
    indent: number,
    asked: Style,
    private readonly selection?: Span,
  ) {
    this.minifies = indent < 0;
    this.depth = Math.max(indent, 0);
    this.kinds = new ContentKinds(store, asked, top, this.minifies ? "minify" : "format");
    this.habits = new Habits(store, this.kinds, top, asked);
    this.conditionals = new Conditionals(store);
    const style = (this.style = this.habits.style());
    this.indents = new Indents(style, store.lineBreak);
    this.output = new Output(store.source, this.indents.tabSize);
    this.gaps = new GapWriter(store, this.indents, this.output);
    this.tags = new TagWriter(store, style, this.indents, this.output, this.habits);
    this.reindenter = new Reindenter(store, this.indents, this.output);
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
      if (content >= Content.Reindented) return writeSource(store, top, output);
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
      const content = open[open.length - 1];
      const gap = this.next;
      let node = gap;
      if (content === Content.Reindented) {
        while (node !== Id.None && isText(store.kind(node))) node = store.nextSibling(node);
      } else {
        while (node !== Id.None && store.has(node, Flag.Blank)) node = store.nextSibling(node);
      }
      if (node === Id.None) this.leave(gap);
      else this.child(gap, node, content);
    }
    return false;
  }

  private enter(parent: NodeId, content: Content): void {
    this.open.push(content);
    this.parent = parent;
    this.next = this.store.firstChild(parent);
    this.previous = Id.None;
  }

  /** Prints `node`, and the gap before it: the blank texts, or all the text, from `gap` on. */
  private child(gap: NodeId, node: NodeId, content: Content): void {
    const { store, output } = this;
    const kind = store.kind(node);
    const isSelected = !this.selection || this.selects(store.start(node), this.headEnd(node));
    if (kind === Kind.Instruction && this.conditionals.closes(node)) this.depth--;
    const staysPut = content !== Content.Reindented && this.staysPut(gap, node, kind);
    if (staysPut || !isSelected) this.gaps.copy(gap, node);
    else if (this.previous !== Id.None || !isRoot(store.kind(this.parent)))
      this.layGap(gap, node, content, this.depth);
    else if (kind !== Kind.Declaration) output.write(this.indents.indent(this.depth));

    const { previous } = this;
    this.previous = node;
    this.next = store.nextSibling(node);
    if (kind === Kind.Element) this.element(node, content);
    else if (kind === Kind.Text && isSelected && this.indentsText()) this.trimmed(node, previous);
    else if (kind === Kind.Comment && isSelected && this.reindents())
      this.reindenter.comment(node, this.depth);
    else writeSource(store, node, output);
    if (kind === Kind.Instruction && this.conditionals.opens(node)) this.depth++;
    if (kind === Kind.Comment && isSwitch(store, node, "off")) this.copyWhileOff();
  }

  private element(element: NodeId, around: Content): void {
    const { store, output, depth } = this;
    const tags = this.tagsIn(around);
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
      if (this.isFlush(element, content)) this.flushRoot = element;
      else this.depth++;
      return this.enter(element, content);
    }
    for (let at = first; at !== Id.None; at = store.nextSibling(at)) writeSource(store, at, output);
    this.endTag(element);
  }

  private tagsIn(around: Content): TagWriter {
    if (around !== Content.Reindented) return this.tags;
    const { store, output, habits } = this;
    const style = (): Style => ({ ...this.style, ...TAGS_IN_TEXT });
    return (this.tagsInText ??= new TagWriter(
      store,
      style(),
      new Indents(style(), store.lineBreak),
      output,
      habits,
    ));
  }

  private isFlush(element: NodeId, content: Content): boolean {
    const { store } = this;
    if (this.open.length > 1 || this.minifies || content === Content.Reindented) return false;
    const parent = store.parent(element);
    const isRootElement = parent !== Id.None && store.kind(parent) === Kind.Document;
    return isRootElement && this.habits.isFlush(element, this.style);
  }

  /** Prints the last gap of `parent`, and its end tag. */
  private leave(gap: NodeId): void {
    const { store, parent } = this;
    const content = this.open.pop() as Content;
    if (isRoot(store.kind(parent))) return this.lastLine(gap);
    if (parent !== this.flushRoot) this.depth--;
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
    else if (content !== Content.Reindented) this.gaps.lay(gap, node, content, depth);
    else if (gap !== node)
      this.reindenter.text(gap, node, node === Id.None ? depth + 1 : depth, depth);
  }

  /** Whether the gap before a node is content, or keeps a comment at the end of its line. */
  private staysPut(gap: NodeId, node: NodeId, kind: Kind): boolean {
    if (kind === Kind.Element && !this.mayHoldText) return false;
    const { store, previous } = this;
    const isData = isCharacterData(kind);
    const followsText = previous !== Id.None && isCharacterData(store.kind(previous));
    this.mayHoldText ||= isData;
    if (this.indentsText() ? isData && followsText : isData || followsText) return true;
    const isFirst = previous === Id.None && isRoot(store.kind(this.parent));
    return kind === Kind.Comment && !this.minifies && !isFirst && this.gaps.isTrailing(gap, node);
  }

  private reindents(): boolean {
    return this.style.text === "reindent" && !this.minifies;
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

  /** Copies up to and with `@formatter:on`, or else to the end of the parent. */
  private copyWhileOff(): void {
    const { store } = this;
    this.gaps.reset();
    while (this.next !== Id.None) {
      writeSource(store, (this.previous = this.next), this.output);
      this.next = store.nextSibling(this.previous);
      if (isSwitch(store, this.previous, "on")) return;
      if (store.kind(this.previous) !== Kind.Instruction) continue;
      if (this.conditionals.closes(this.previous)) this.depth--;
      if (this.conditionals.opens(this.previous)) this.depth++;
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
