import type { IDomFacade, Node } from "fontoxpath";
import { attributesOf, findAttribute, Id, Kind, type NodeId } from "#core/tree";
import {
  firstPiece,
  isNamespaceNode,
  isNode,
  kindOf,
  lastPiece,
  nextPiece,
  previousPiece,
  type ItemKind,
} from "#core/xpath/model";
import { DynamicError } from "../error.js";
import type { Scope } from "../scope.js";

/** https://dom.spec.whatwg.org/#dom-node-nodetype */
const NODE_TYPES: Partial<Record<ItemKind, number>> = {
  element: 1,
  attribute: 2,
  text: 3,
  "processing-instruction": 7,
  comment: 8,
  document: 9,
};

/** A node as fontoxpath sees it. Only the nodes that it touches get one. */
export class Handle implements Node {
  readonly nodeType: number;

  constructor(
    private readonly scope: Scope,
    readonly id: NodeId,
  ) {
    this.nodeType = NODE_TYPES[kindOf(scope.store, id)] ?? 0;
  }

  get nodeName(): string {
    return this.scope.nameOf(this.id);
  }

  get name(): string {
    return this.nodeName;
  }

  get target(): string {
    return this.nodeName;
  }

  get localName(): string {
    return this.scope.localNameOf(this.id);
  }

  get prefix(): string | null {
    return this.nodeName.slice(0, -`:${this.localName}`.length) || null;
  }

  get namespaceURI(): string | null {
    return this.scope.uriOf(this.id) || null;
  }

  get value(): string {
    return this.scope.valueOf(this.id);
  }
}

/** The store, as the DOM that fontoxpath reads. */
export class Facade implements IDomFacade {
  /** fontoxpath tells nodes apart by identity. */
  private readonly handles = new Map<NodeId, Handle>();

  constructor(private readonly scope: Scope) {}

  handleOf(node: NodeId): Handle {
    if (isNamespaceNode(node)) {
      throw new DynamicError("Namespace nodes are only available in XPath 1.0.", 0);
    }
    let handle = this.handles.get(node);
    if (!handle) this.handles.set(node, (handle = new Handle(this.scope, node)));
    return handle;
  }

  handlesOf(nodes: readonly NodeId[]): Handle[] {
    return nodes.map((node) => this.handleOf(node));
  }

  getAllAttributes({ id }: Handle): Handle[] {
    const { store } = this.scope;
    return this.handlesOf([...attributesOf(store, id)].filter((node) => isNode(store, node)));
  }

  getAttribute({ id }: Handle, name: string): string | null {
    const { store } = this.scope;
    const attribute = store.kind(id) === Kind.Element ? findAttribute(store, id, name) : Id.None;
    return attribute === Id.None ? null : this.scope.valueOf(attribute);
  }

  getChildNodes(parent: Handle): Handle[] {
    const children: Handle[] = [];
    for (let at = this.getFirstChild(parent); at; at = this.getNextSibling(at)) children.push(at);
    return children;
  }

  getData(node: Node): string {
    return (node as Handle).value;
  }

  getFirstChild({ id }: Handle): Handle | null {
    return this.nodeFrom(firstPiece(this.scope.store, id), nextPiece);
  }

  getLastChild({ id }: Handle): Handle | null {
    return this.nodeFrom(lastPiece(this.scope.store, id), previousPiece);
  }

  getNextSibling({ id }: Handle): Handle | null {
    return this.siblingOf(id, nextPiece);
  }

  getPreviousSibling({ id }: Handle): Handle | null {
    return this.siblingOf(id, previousPiece);
  }

  getParentNode({ id }: Handle): Handle | null {
    const parent = this.scope.parentOf(id);
    return parent === Id.None ? null : this.handleOf(parent);
  }

  private siblingOf(node: NodeId, step: typeof nextPiece): Handle | null {
    return this.scope.isAttached(node) ? null : this.nodeFrom(step(this.scope.store, node), step);
  }

  private nodeFrom(piece: NodeId, step: typeof nextPiece): Handle | null {
    const { store } = this.scope;
    while (piece !== Id.None && !isNode(store, piece)) piece = step(store, piece);
    return piece === Id.None ? null : this.handleOf(piece);
  }
}
