// Whitespace around what is inserted or removed. It is only touched where it is no content.

import { layOut } from "#core/dom";
import { Content, ContentKinds, resolveStyle, isCharacterData } from "#core/print";
import {
  childrenOf,
  endTagStart,
  firstChildOfKind,
  Flag,
  Id,
  indentBefore,
  Kind,
  startTagEnd,
  type NodeId,
  type Replacement,
  type Span,
  type Store,
} from "#core/tree";

export type Place = "append" | "prepend" | "before" | "after" | "replace";

const REST_OF_LINE = /[ \t]*(?:\r\n?|\n)/y;
/** A comment at the end of a line stays with what is before it. */
const TRAILER = /(?:[ \t]*<!--(?:(?!-->).)*-->)*[ \t]*(?=[\r\n])/y;

function endOfMatch(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

export class Layout {
  private readonly kinds: ContentKinds;
  private readonly known = new Map<NodeId, Content>();
  private ownUnit?: string;

  constructor(private readonly store: Store) {
    this.kinds = new ContentKinds(store, resolveStyle(), Id.Document);
  }

  /** The span, with its line if it has that to itself. */
  withLine(parent: NodeId, span: Span): Span {
    const { source } = this.store;
    const indent = this.isFree(parent) ? indentBefore(source, span.start) : undefined;
    const end = endOfMatch(REST_OF_LINE, source, span.end);
    return indent === undefined || end === undefined
      ? span
      : { start: span.start - indent.length, end };
  }

  /** `span` is that of the node, or of all the pieces of a text. */
  beside(
    node: NodeId,
    span: Span,
    place: "before" | "after" | "replace",
    markup: string,
  ): Replacement {
    const { store } = this;
    const parent = store.parent(node);
    const indent = isCharacterData(store.kind(node)) ? undefined : this.indentOf(node);
    const laidOut = indent === undefined ? undefined : this.laidOut(markup, parent, indent);
    const [text, gap] = laidOut === undefined ? [markup, ""] : [laidOut, store.lineBreak + indent];
    if (place === "replace") return { ...span, text };
    if (place === "before") return { start: span.start, end: span.start, text: text + gap };
    const end = (gap && endOfMatch(TRAILER, store.source, span.end)) || span.end;
    return { start: end, end, text: gap + text };
  }

  inside(element: NodeId, place: "append" | "prepend", markup: string): Replacement {
    const { store } = this;
    const children = [...childrenOf(store, element)].filter(
      (child) => !store.has(child, Flag.Blank),
    );
    if (children.length === 0) return this.content(element, this.asOnlyContent(element, markup));
    const [model] = (place === "append" ? children.toReversed() : children).filter(
      (child) => indentBefore(store.source, store.start(child)) !== undefined,
    );
    const indent = model === undefined ? undefined : this.indentOf(model);
    const laidOut = indent === undefined ? undefined : this.laidOut(markup, element, indent);
    const open = startTagEnd(store, element);
    const close = endTagStart(store, element);
    const last = store.end(children[children.length - 1]);
    if (laidOut === undefined)
      return place === "append"
        ? { start: close, end: close, text: markup }
        : { start: open, end: open, text: markup };
    const at = place === "append" ? last : (endOfMatch(TRAILER, store.source, open) ?? open);
    return { start: at, end: at, text: store.lineBreak + indent + laidOut };
  }

  /** Puts `text` between an element's tags, and gives it an end tag if it needs one. */
  content(element: NodeId, text: string): Replacement {
    const { store } = this;
    if (!store.has(element, Flag.SelfClosing))
      return { start: startTagEnd(store, element), end: endTagStart(store, element), text };
    const end = store.end(element);
    const close = /[ \t]*\/>$/.exec(store.source.slice(store.start(element), end))?.[0] ?? "";
    return { start: end - close.length, end, text: `>${text}</${store.name(element)}>` };
  }

  private asOnlyContent(element: NodeId, markup: string): string {
    const { store } = this;
    const outer = this.kinds.marked(element) === Content.Block ? this.indentOf(element) : undefined;
    const isOneLine = !/[\r\n]/.test(store.source);
    const laidOut =
      outer === undefined || isOneLine
        ? undefined
        : this.laidOut(markup, element, outer + this.unit);
    if (laidOut !== undefined)
      return [outer + this.unit + laidOut, outer].map((line) => store.lineBreak + line).join("");
    return store.source.slice(startTagEnd(store, element), endTagStart(store, element)) + markup;
  }

  /** Of a node that starts a line where lines are only layout. */
  private indentOf(node: NodeId): string | undefined {
    const { store } = this;
    return this.isFree(store.parent(node))
      ? indentBefore(store.source, store.start(node))
      : undefined;
  }

  private isFree(parent: NodeId): boolean {
    const { store } = this;
    const kind = this.kindOf(parent);
    if (kind !== Content.Inline) return kind === Content.Block;
    const isOnlyRemarks = firstChildOfKind(store, parent, Kind.Element) === Id.None;
    return (
      isOnlyRemarks &&
      this.kinds.marked(parent) === Content.Block &&
      this.kindOf(store.parent(parent)) === Content.Block
    );
  }

  private kindOf(node: NodeId): Content {
    const { store, known } = this;
    if (store.kind(node) !== Kind.Element)
      return node === Id.Document ? Content.Block : Content.Verbatim;
    const kind = known.get(node) ?? this.kinds.of(node, this.kindOf(store.parent(node)));
    known.set(node, kind);
    return kind;
  }

  /** What the first indented element adds to its parent's indent. */
  private get unit(): string {
    const { store } = this;
    for (let node = 1; this.ownUnit === undefined && node < store.count; node++) {
      const parent = store.parent(node);
      if (store.kind(node) !== Kind.Element || parent === Id.Document) continue;
      const [outer, inner] = [parent, node].map((each) =>
        indentBefore(store.source, store.start(each)),
      );
      if (outer !== undefined && inner?.startsWith(outer)) this.ownUnit = inner.slice(outer.length);
    }
    return (this.ownUnit ??= "  ");
  }

  private laidOut(markup: string, parent: NodeId, indent: string): string | undefined {
    return layOut(this.store, parent, markup, indent, this.unit);
  }
}
