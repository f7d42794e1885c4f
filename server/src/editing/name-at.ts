import { Kind, type NodeId, type Span } from "../../../shared/src/tree/kinds.js";
import { nameSpan } from "../../../shared/src/tree/spans.js";
import type { Store } from "../../../shared/src/tree/store.js";
import { nodeAt } from "../../../shared/src/tree/walk.js";
import { tagNamedAt, touches } from "./tags.js";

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
