// Where a document names its schemas. This is all of the folder that runs for every document.

import {
  attributesOf,
  childrenOf,
  decodeReferences,
  firstChildOfKind,
  Id,
  Kind,
  namespaceOf,
  nameSpan,
  valueSpan,
  XSI,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";

export interface SchemaReference {
  /** A path or a URL, as the document gives it. */
  readonly location: string;
  readonly span: Span;
  /** What an `xsi:` attribute says the schema is for. */
  readonly namespace?: string;
}

export interface ModelInstruction extends SchemaReference {
  readonly node: NodeId;
}

/** As opposed to an external entity, which is only a piece of one. */
export function isWholeDocument(store: Store): boolean {
  return store.kind(Id.Document) === Kind.Document;
}

export function rootOf(store: Store): NodeId {
  return firstChildOfKind(store, Id.Document, Kind.Element);
}

export function localNameOf(store: Store, node: NodeId): string {
  return store.names.localText(store.nameId(node));
}

/** An element's `xsi:` attribute of this name, whatever its prefix, or `Id.None`. */
export function xsiAttribute(store: Store, element: NodeId, localName: string): NodeId {
  for (const attribute of attributesOf(store, element)) {
    if (localNameOf(store, attribute) !== localName) continue;
    if (namespaceOf(store, attribute) === XSI) return attribute;
  }
  return Id.None;
}

/** What an `xsi:schemaLocation` or `xsi:noNamespaceSchemaLocation` attribute names. */
export function locationsIn(store: Store, attribute: NodeId): SchemaReference[] {
  if (attribute === Id.None) return [];
  const { start, end } = valueSpan(store, attribute);
  const isPairs = localNameOf(store, attribute) === "schemaLocation";
  const words = [...store.source.slice(start, end).matchAll(isPairs ? /\S+/g : /\S(.*\S)?/g)].map(
    ({ 0: word, index }) => ({
      location: decodeReferences(word),
      span: { start: start + index, end: start + index + word.length },
    }),
  );
  if (!isPairs) return words.slice(0, 1).map((word) => ({ ...word, namespace: "" }));
  return words.flatMap((word, at) =>
    at % 2 === 1 ? [{ ...word, namespace: words[at - 1].location }] : [],
  );
}

/** The root's `xsi:schemaLocation` or else its `xsi:noNamespaceSchemaLocation`, or `Id.None`. */
export function locationAttribute(store: Store): NodeId {
  const root = rootOf(store);
  if (root === Id.None) return Id.None;
  const pairs = xsiAttribute(store, root, "schemaLocation");
  return pairs === Id.None ? xsiAttribute(store, root, "noNamespaceSchemaLocation") : pairs;
}

/** The first location for each namespace. Those below the root count if the root has one. */
export function xsiReferences(store: Store): SchemaReference[] {
  const first = locationAttribute(store);
  if (first === Id.None) return [];
  const prefix = store.names.prefixText(store.nameId(first));
  const pairs = store.names.find(`${prefix}:schemaLocation`);
  const single = store.names.find(`${prefix}:noNamespaceSchemaLocation`);
  const byNamespace = new Map<string | undefined, SchemaReference>();
  for (let node = store.parent(first); node < store.count; node++) {
    const name = store.nameId(node);
    if ((name !== pairs && name !== single) || store.kind(node) !== Kind.Attribute) continue;
    for (const reference of locationsIn(store, node)) {
      if (!byNamespace.has(reference.namespace)) byNamespace.set(reference.namespace, reference);
    }
  }
  return [...byNamespace.values()];
}

/** The `<?xml-model?>` instructions before the root, less those for Schematron and NVDL. */
export function modelInstructions(store: Store): ModelInstruction[] {
  const models: ModelInstruction[] = [];
  for (const node of childrenOf(store, Id.Document)) {
    if (store.kind(node) === Kind.Element) break;
    if (store.kind(node) !== Kind.Instruction || store.name(node) !== "xml-model") continue;
    const from = nameSpan(store, node).end;
    const text = store.source.slice(from, store.end(node));
    const href = /(\shref\s*=\s*(["']))(.+?)\2/.exec(text);
    if (!href || /schematypens\s*=\s*.[^"']*(schematron|nvdl)|\.(sch|nvdl)["']/i.test(text))
      continue;
    const start = from + href.index + href[1].length;
    const span = { start, end: start + href[3].length };
    models.push({ node, location: decodeReferences(href[3]), span });
  }
  return models;
}

/** Whether the document names a schema, or holds a DTD that is more than entities. */
export function namesSchema(store: Store): boolean {
  const { dtd } = store;
  if (dtd && (dtd.mayDeclareMore || dtd.elements.size > 0)) return true;
  return locationAttribute(store) !== Id.None || modelInstructions(store).length > 0;
}
