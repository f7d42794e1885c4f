// The namespace rules that both engines and the paths of nodes share.

import {
  attributesOf,
  declaredPrefix,
  Flag,
  Id,
  Kind,
  lookUpPrefix,
  nextInSubtree,
  rootOf,
  valueOf,
  XML_NAMESPACE,
  type NameId,
  type NodeId,
  type Store,
} from "#core/tree";
import type { NamespaceOptions } from "./options.js";

/** An element with more attributes than this has its declarations put in a map. */
const FEW_ATTRIBUTES = 16;

/** The last answer for one prefix. The next node asked about is seldom far from it. */
interface Binding {
  /** The name of the attributes that declare the prefix, or `Id.None` if there are none. */
  readonly declarer: NameId;
  element: NodeId;
  uri: string;
}

/** Answers for one state of a store: it must not outlive a change. */
export class Namespaces {
  readonly strict: boolean;
  /** The bindings that the options give. */
  readonly given: ReadonlyMap<string, string>;
  private readonly bindings = new Map<NameId, Binding>();
  private readonly crowded = new Map<NodeId, Map<NameId, NodeId>>();

  constructor(
    private readonly store: Store,
    options: NamespaceOptions,
  ) {
    this.strict = options.strictNamespaces ?? false;
    this.given = new Map(Object.entries({ ...options.namespaces, xml: XML_NAMESPACE }));
  }

  /** The namespace of an element name without a prefix, or `undefined` if any will do. */
  get defaultUri(): string | undefined {
    return this.given.get("") ?? (this.strict ? "" : undefined);
  }

  /** What a prefix means in an expression that is evaluated at `context`. */
  resolve(prefix: string, context: NodeId): string | undefined {
    const given = this.given.get(prefix);
    if (given !== undefined || this.strict) return given;
    const inScope = lookUpPrefix(this.store, context, prefix);
    if (inScope !== "") return inScope;
    const [first] = this.declaredUris(prefix, rootOf(this.store, context));
    return first;
  }

  /** The URI of each declaration of a prefix under `root`, in document order. */
  *declaredUris(prefix: string, root: NodeId): Generator<string, undefined> {
    const { store } = this;
    const declarer = store.names.find(`xmlns:${prefix}`);
    if (declarer === Id.None) return;
    for (let at = root; at !== Id.None; at = nextDeclaring(store, at, root)) {
      const uri = this.declaredAt(at, declarer);
      if (uri) yield uri;
    }
  }

  /** `namespaceOf`, in constant time for a node near the last one. */
  uriOf(node: NodeId): string {
    const { store } = this;
    const kind = store.kind(node);
    if (kind !== Kind.Element && kind !== Kind.Attribute) return "";
    const prefix = store.names.prefix(store.nameId(node));
    if (prefix === Id.None && kind === Kind.Attribute) return "";
    const binding = this.bindings.get(prefix) ?? this.addBinding(prefix);
    if (binding.declarer === Id.None) return binding.uri;
    const own = this.declaredAt(node, binding.declarer);
    if (own !== undefined) return own;
    const parent = store.parent(node);
    let uri: string | undefined;
    for (let at = parent; at !== Id.None && uri === undefined; at = store.parent(at)) {
      uri = at === binding.element ? binding.uri : this.declaredAt(at, binding.declarer);
    }
    binding.element = parent;
    return (binding.uri = uri ?? "");
  }

  private addBinding(prefix: NameId): Binding {
    const { names } = this.store;
    const name = prefix === Id.None ? "xmlns" : `xmlns:${names.text(prefix)}`;
    const binding =
      name === "xmlns:xml"
        ? { declarer: Id.None, element: Id.None, uri: XML_NAMESPACE }
        : { declarer: names.find(name), element: Id.None, uri: "" };
    this.bindings.set(prefix, binding);
    return binding;
  }

  private declaredAt(element: NodeId, declarer: NameId): string | undefined {
    const { store } = this;
    if (!store.has(element, Flag.Declares)) return undefined;
    let at = store.firstAttribute(element);
    for (let seen = 0; at !== Id.None && store.nameId(at) !== declarer; seen++) {
      if (seen < FEW_ATTRIBUTES) at = store.nextSibling(at);
      else at = this.declarationsOf(element).get(declarer) ?? Id.None;
    }
    return at === Id.None ? undefined : valueOf(store, at);
  }

  private declarationsOf(element: NodeId): Map<NameId, NodeId> {
    const { store } = this;
    let declarations = this.crowded.get(element);
    if (declarations) return declarations;
    this.crowded.set(element, (declarations = new Map<NameId, NodeId>()));
    for (const attribute of attributesOf(store, element)) {
      const name = store.nameId(attribute);
      if (declaredPrefix(store.name(attribute)) === undefined || declarations.has(name)) continue;
      declarations.set(name, attribute);
    }
    return declarations;
  }
}

function nextDeclaring(store: Store, node: NodeId, root: NodeId): NodeId {
  if (store.inOrder) {
    while (++node < store.count) if (store.has(node, Flag.Declares)) return node;
    return Id.None;
  }
  do node = nextInSubtree(store, node, root);
  while (node !== Id.None && !store.has(node, Flag.Declares));
  return node;
}
