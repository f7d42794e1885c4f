import type { Value } from "#core/datatypes";
import { attributeValue, Id, Kind, rootOf, type NameId, type NodeId, type Store } from "#core/tree";
import {
  isNamespaceNode,
  NamespaceNodes,
  Namespaces,
  nearestXPathNode,
  nodeValue,
  Order,
  parentOf,
  type Item,
  type Variable,
  type XPathOptions,
} from "#core/xpath/model";
import { DynamicError, staticError } from "./error.js";
import { writtenName, type Name } from "./syntax/ast.js";

/** The values that a schema gives a node, or `undefined` if it gives it no type. */
export type TypedValues = (node: NodeId) => readonly Value[] | undefined;

/** What one evaluation knows of one store. Unlike the model's functions, it takes namespace nodes too. */
export class Scope {
  readonly context: NodeId;
  readonly namespaces: Namespaces;
  readonly namespaceNodes: NamespaceNodes;
  readonly order: Order;
  /** What `/` is, unless a variable may lead into another tree. */
  readonly root: NodeId | undefined;
  private byLocalName: Map<string, NameId[]> | undefined = undefined;
  typedValues: TypedValues | undefined = undefined;

  constructor(
    readonly store: Store,
    context: NodeId,
    readonly options: XPathOptions,
  ) {
    this.context = nearestXPathNode(store, context);
    this.namespaces = new Namespaces(store, options);
    this.namespaceNodes = new NamespaceNodes(store);
    this.order = new Order(store, this.namespaceNodes);
    if (options.root !== undefined) this.root = nearestXPathNode(store, options.root);
    else if (store.inOrder || !options.variables) this.root = rootOf(store, context);
  }

  /** What `/` stands for at a node. */
  rootAt(node: NodeId): NodeId {
    return this.root ?? this.treeOf(node);
  }

  treeOf(node: NodeId): NodeId {
    return rootOf(this.store, isNamespaceNode(node) ? this.parentOf(node) : node);
  }

  parentOf(node: NodeId): NodeId {
    if (isNamespaceNode(node)) return this.namespaceNodes.get(node).element;
    return parentOf(this.store, node);
  }

  /** Attributes and namespace nodes have a parent, but are not among its children. */
  isAttached(node: NodeId): boolean {
    return isNamespaceNode(node) || this.store.kind(node) === Kind.Attribute;
  }

  valueOf(node: NodeId): string {
    return isNamespaceNode(node) ? this.namespaceNodes.get(node).text : nodeValue(this.store, node);
  }

  nameOf(node: NodeId): string {
    if (isNamespaceNode(node)) return this.namespaceNodes.get(node).prefix;
    return this.store.kind(node) === Kind.Reference ? "" : this.store.name(node);
  }

  localNameOf(node: NodeId): string {
    if (isNamespaceNode(node)) return this.nameOf(node);
    const { store } = this;
    const kind = store.kind(node);
    const isQualified = kind === Kind.Element || kind === Kind.Attribute;
    return isQualified ? store.names.localText(store.nameId(node)) : this.nameOf(node);
  }

  /** The store's names that have this local part, whatever their prefix. */
  namesEnding(local: string): readonly NameId[] {
    if (!this.byLocalName) {
      const { names } = this.store;
      const index = (this.byLocalName = new Map<string, NameId[]>());
      for (let name = 0; name < names.count; name++)
        if (!index.get(names.localText(name))?.push(name)) index.set(names.localText(name), [name]);
    }
    return this.byLocalName.get(local) ?? [];
  }

  uriOf(node: NodeId): string {
    return isNamespaceNode(node) ? "" : this.namespaces.uriOf(node);
  }

  isInLanguage(node: NodeId, wanted: string): boolean {
    for (let at = node; at !== Id.None; at = this.parentOf(at)) {
      if (this.store.kind(at) !== Kind.Element) continue;
      const language = attributeValue(this.store, at, "xml:lang")?.toLowerCase();
      if (language !== undefined) return `${language}-`.startsWith(`${wanted.toLowerCase()}-`);
    }
    return false;
  }

  variable(name: Name): Variable {
    const { variables = {} } = this.options;
    const key = writtenName(name);
    if (Object.hasOwn(variables, key)) return variables[key];
    throw staticError("XPST0008", `The variable $${key} has no value.`, name);
  }

  /** The node that an item of a variable is, or `Id.None` if it is a value. */
  nodeOf(item: Item): NodeId {
    if (typeof item === "number") return nearestXPathNode(this.store, item);
    if (item.kind !== "namespace") return Id.None;
    const nodes = this.namespaceNodes.of(item.element);
    return nodes.find((node) => this.nameOf(node) === item.prefix) ?? Id.None;
  }

  itemsOf(nodes: readonly NodeId[]): readonly Item[] {
    const { namespaceNodes } = this;
    if (namespaceNodes.isEmpty) return nodes;
    return nodes.map((node) => (isNamespaceNode(node) ? namespaceNodes.get(node) : node));
  }

  /** What a prefix in a name test means. */
  resolvePrefix(prefix: string): string | undefined {
    return this.namespaces.resolve(prefix, this.context);
  }

  /** Throws for a prefix without a URI, unless the tree was cut from a larger one and still uses it. */
  checkUndeclared(name: Name): void {
    const { names } = this.store;
    const unknown = `The prefix "${name.prefix}" is unknown.`;
    if (this.namespaces.strict)
      throw staticError(
        "XPST0081",
        `${unknown} With strict namespaces, it has to be bound to a URI.`,
        name,
      );
    const prefix = names.find(name.prefix);
    for (let other = prefix + 1; prefix !== Id.None && other < names.count; other++)
      if (names.prefix(other) === prefix) return;
    throw new DynamicError(
      "XPST0081",
      `${unknown} Declare it in the document, or bind it to a URI.`,
      name,
    );
  }
}
