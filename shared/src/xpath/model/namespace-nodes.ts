import {
  declarationsInScope,
  Id,
  valueOf,
  XML_NAMESPACE,
  type NodeId,
  type Store,
} from "#core/tree";
import type { NamespaceNode } from "./items.js";

const FIRST_ID = Id.None - 1;

/** While a query runs, a namespace node has a negative id, so that node sets stay plain numbers. */
export function isNamespaceNode(node: NodeId): boolean {
  return node < Id.None;
}

/** The namespace nodes that one evaluation has met. Those of an element have falling ids. */
export class NamespaceNodes {
  private readonly nodes: NamespaceNode[] = [];
  private readonly byElement = new Map<NodeId, NodeId[]>();

  constructor(private readonly store: Store) {}

  get isEmpty(): boolean {
    return this.nodes.length === 0;
  }

  get(node: NodeId): NamespaceNode {
    return this.nodes[FIRST_ID - node];
  }

  of(element: NodeId): readonly NodeId[] {
    let ids = this.byElement.get(element);
    if (ids) return ids;
    ids = [this.add(element, "xml", XML_NAMESPACE, Id.None)];
    for (const [prefix, declaration] of declarationsInScope(this.store, element)) {
      const uri = valueOf(this.store, declaration);
      if (uri !== "" && prefix !== "xml") ids.push(this.add(element, prefix, uri, declaration));
    }
    this.byElement.set(element, ids);
    return ids;
  }

  private add(element: NodeId, prefix: string, text: string, declaration: NodeId): NodeId {
    const index = this.nodes.push({ kind: "namespace", element, prefix, text, declaration }) - 1;
    return FIRST_ID - index;
  }
}
