import {
  endTagStart,
  Flag,
  Kind,
  nameSpan,
  startTagEnd,
  valueSpan,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";

/** What a node holds between its tags, quotes or delimiters. Text and the like have none. */
export function innerSpan(store: Store, node: NodeId): Span | undefined {
  const between = (start: number, closer: string): Span => {
    const end = store.end(node) - (store.has(node, Flag.Unclosed) ? 0 : closer.length);
    return { start, end: Math.max(start, end) };
  };
  switch (store.kind(node)) {
    case Kind.Element:
      if (store.has(node, Flag.SelfClosing)) return undefined;
      return { start: startTagEnd(store, node), end: endTagStart(store, node) };
    case Kind.Attribute:
      return valueSpan(store, node);
    case Kind.Comment:
      return between(store.start(node) + "<!--".length, "-->");
    case Kind.Cdata:
      return between(store.start(node) + "<![CDATA[".length, "]]>");
    case Kind.Instruction:
      return between(nameSpan(store, node).end, "?>");
    case Kind.Doctype: {
      // A second DOCTYPE is a node too, but the DTD is that of the first.
      const subset = store.dtd?.subsetSpan;
      return subset && subset.start > store.start(node) ? subset : undefined;
    }
    default:
      return undefined;
  }
}
