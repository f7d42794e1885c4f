import { Kind, nameSpan, nodeAt, type NodeId, type Span, type Store } from "#core/tree";
import { tagNamedAt, touches } from "./tag-at.js";

/** The element or attribute whose name, in either tag, a cursor touches. */
export function nameAt(store: Store, offset: number): { node: NodeId; span: Span } | undefined {
  const tag = tagNamedAt(store, offset);
  if (tag) return { node: tag.element, span: tag.name };
  for (const at of [offset, offset - 1]) {
    const node = nodeAt(store, at);
    if (store.kind(node) !== Kind.Attribute || store.kind(store.parent(node)) !== Kind.Element)
      continue;
    const span = nameSpan(store, node);
    if (touches(span, offset)) return { node, span };
  }
  return undefined;
}
