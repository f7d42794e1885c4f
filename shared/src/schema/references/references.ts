// Where a document names its schemas.

import {
  attributesOf,
  childrenOf,
  declaredPrefix,
  decodeReferences,
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  namespaceOf,
  nameSpan,
  valueOf,
  valueSpan,
  XINCLUDE,
  XSI,
  XSLT,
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

/** https://www.w3.org/TR/xml-model/ */
export interface ModelInstruction extends SchemaReference {
  readonly node: NodeId;
  /** The namespace of the schema's language, or `""`. */
  readonly language: string;
  readonly group: string;
  readonly phase: string | undefined;
}

/** As opposed to an external entity, which is only a piece of one. */
export function isWholeDocument(store: Store): boolean {
  return store.kind(Id.Document) === Kind.Document;
}

export function rootElementOf(store: Store): NodeId {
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
  const root = rootElementOf(store);
  if (root === Id.None) return Id.None;
  const pairs = xsiAttribute(store, root, "schemaLocation");
  return pairs === Id.None ? xsiAttribute(store, root, "noNamespaceSchemaLocation") : pairs;
}

/** The nodes whose names have a prefix, or none, and one of these local parts. */
function* nodesNamed(
  store: Store,
  locals: readonly string[],
  needsPrefix: boolean,
): Generator<NodeId> {
  const { names } = store;
  const wanted: boolean[] = [];
  for (let name = 0; name < names.count; name++) {
    const hasPrefix = names.prefix(name) !== Id.None;
    wanted.push((hasPrefix || !needsPrefix) && locals.includes(names.localText(name)));
  }
  if (!wanted.includes(true)) return;
  for (let node = 0; node < store.count; node++) {
    const name = store.nameId(node);
    if (name !== Id.None && wanted[name]) yield node;
  }
}

function* locationAttributes(store: Store): Generator<NodeId> {
  for (const node of nodesNamed(store, ["schemaLocation", "noNamespaceSchemaLocation"], true))
    if (store.kind(node) === Kind.Attribute && namespaceOf(store, node) === XSI) yield node;
}

/** Its other elements are output, which is complete only once it has run. */
export function isStylesheet(store: Store): boolean {
  const root = rootElementOf(store);
  const nodes = root === Id.None ? [] : [root, ...attributesOf(store, root)];
  return nodes.some((node) => namespaceOf(store, node) === XSLT);
}

/** The first location for each namespace, on whichever element. */
export function xsiReferences(store: Store): SchemaReference[] {
  const byNamespace = new Map<string | undefined, SchemaReference>();
  for (const attribute of locationAttributes(store)) {
    for (const reference of locationsIn(store, attribute)) {
      if (!byNamespace.has(reference.namespace)) byNamespace.set(reference.namespace, reference);
    }
  }
  const references = [...byNamespace.values()];
  return isStylesheet(store)
    ? references.filter(({ namespace }) => namespace === XSLT)
    : references;
}

/** The `<?xml-model?>` instructions before the root. */
export function modelInstructions(store: Store): ModelInstruction[] {
  const models: ModelInstruction[] = [];
  for (const node of childrenOf(store, Id.Document)) {
    if (store.kind(node) === Kind.Element) break;
    if (store.kind(node) !== Kind.Instruction || store.name(node) !== "xml-model") continue;
    const from = nameSpan(store, node).end;
    const pairs = store.source
      .slice(from, store.end(node))
      .matchAll(/\s([\w-]+)\s*=\s*(["'])(.*?)\2/gs);
    const values = new Map<string, Span & { text: string }>();
    for (const { 0: pair, 1: name, 3: value, index } of pairs) {
      const end = from + index + pair.length - '"'.length;
      values.set(name, { start: end - value.length, end, text: decodeReferences(value) });
    }
    const href = values.get("href");
    if (!href?.text) continue;
    models.push({
      node,
      location: href.text,
      span: { start: href.start, end: href.end },
      language: values.get("schematypens")?.text ?? "",
      group: values.get("group")?.text ?? "",
      phase: values.get("phase")?.text,
    });
  }
  return models;
}

/** Every namespace that the document declares anywhere. */
export function declaredNamespaces(store: Store): string[] {
  const uris = new Set<string>();
  for (let node = 0; node < store.count; node++) {
    if (!store.has(node, Flag.Declares)) continue;
    for (const each of attributesOf(store, node))
      if (declaredPrefix(store.name(each)) !== undefined) uris.add(valueOf(store, each));
  }
  return [...uris];
}

/** The `xi:include` elements, in document order. */
export function includesIn(store: Store): NodeId[] {
  const named = nodesNamed(store, ["include"], false);
  const first = named.next();
  if (first.done || !declaredNamespaces(store).includes(XINCLUDE) || isStylesheet(store)) return [];
  return [first.value, ...named].filter(
    (node) => store.kind(node) === Kind.Element && namespaceOf(store, node) === XINCLUDE,
  );
}

/** Whether it has an include, or may have a schema: a named one, a DTD, or one for its namespace. */
export function needsValidation(store: Store): boolean {
  const { dtd } = store;
  const root = rootElementOf(store);
  if (root !== Id.None && (namespaceOf(store, root) !== "" || isStylesheet(store))) return true;
  if (dtd && (dtd.mayDeclareMore || dtd.elements.size > 0)) return true;
  if (modelInstructions(store).length > 0 || !locationAttributes(store).next().done) return true;
  return includesIn(store).length > 0;
}
