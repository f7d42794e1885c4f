import type { DocumentLink } from "vscode-languageserver";
import {
  attributeValue,
  childrenOf,
  decodeReferences,
  Flag,
  Id,
  Kind,
  RELAX_NG,
  spanOf,
  valueSpan,
  WSDL,
  XINCLUDE,
  XSD,
  XSI,
  XSLT,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import { Namespaces } from "#core/xpath/model";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { textOf } from "../tag-at.js";
import { linkTarget } from "./link-target.js";

const MAX_LINKS = 5000;

/** The elements that pull in a file: their namespace, their names, and the attribute that names it. */
const INCLUDERS = [
  { namespace: XINCLUDE, elements: ["include"], attribute: "href" },
  { namespace: XSLT, elements: ["import", "include"], attribute: "href" },
  {
    namespace: XSD,
    elements: ["import", "include", "redefine", "override"],
    attribute: "schemaLocation",
  },
  { namespace: RELAX_NG, elements: ["include", "externalRef"], attribute: "href" },
  { namespace: WSDL, elements: ["import"], attribute: "location" },
];
const LINK_ATTRIBUTES = [
  "noNamespaceSchemaLocation",
  ...INCLUDERS.map(({ attribute }) => attribute),
];
const LINK_INSTRUCTIONS = ["xml-stylesheet", "xml-model"];

interface Link {
  readonly span: Span;
  readonly reference: string;
  /** The element whose `xml:base` applies, if any does. */
  readonly element?: NodeId;
}

/** What the first group of each match covers. */
function groupsIn(store: Store, span: Span, pattern: RegExp): Span[] {
  return [...textOf(store, span).matchAll(pattern)].flatMap(({ indices }) => {
    const group = indices?.[1];
    return group ? { start: span.start + group[0], end: span.start + group[1] } : [];
  });
}

function linkAt(store: Store, span: Span, element?: NodeId): Link {
  return { span, reference: decodeReferences(textOf(store, span)), element };
}

function* systemIds(store: Store): Generator<Link> {
  const { dtd, source } = store;
  if (!dtd) return;
  if (dtd.systemId && dtd.systemIdSpan) yield { span: dtd.systemIdSpan, reference: dtd.systemId };
  const opener = /\s+(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+["']/y;
  for (const { place, systemId } of [...dtd.parameterEntities.values(), ...dtd.entities.values()]) {
    opener.lastIndex = place.end;
    if (!systemId || !opener.test(source) || !source.startsWith(systemId, opener.lastIndex))
      continue;
    yield {
      span: { start: opener.lastIndex, end: opener.lastIndex + systemId.length },
      reference: systemId,
    };
  }
}

function* instructionLinks(store: Store): Generator<Link> {
  for (const node of childrenOf(store, Id.Document)) {
    if (store.kind(node) !== Kind.Instruction || !LINK_INSTRUCTIONS.includes(store.name(node)))
      continue;
    const [quoted] = groupsIn(store, spanOf(store, node), /\shref\s*=\s*("[^"]*"|'[^']*')/dg);
    if (quoted) yield linkAt(store, { start: quoted.start + 1, end: quoted.end - 1 });
  }
}

function linksOfAttribute(store: Store, namespaces: Namespaces, attribute: NodeId): Link[] {
  const { names } = store;
  const name = store.nameId(attribute);
  if (names.prefix(name) !== Id.None) {
    if (!/^(noNamespaceS|s)chemaLocation$/.test(names.localText(name))) return [];
    if (namespaces.uriOf(attribute) !== XSI) return [];
    const value = valueSpan(store, attribute);
    // Its words are pairs of a namespace and a location.
    const isList = names.localText(name) === "schemaLocation";
    const spans = isList
      ? groupsIn(store, value, /(\S+)/dg).filter((_, index) => index % 2)
      : [value];
    return spans.map((span) => linkAt(store, span));
  }
  const element = store.parent(attribute);
  const local = names.localText(store.nameId(element));
  const includes = INCLUDERS.some(
    (each) =>
      each.attribute === names.text(name) &&
      each.elements.includes(local) &&
      each.namespace === namespaces.uriOf(element),
  );
  return includes ? [linkAt(store, valueSpan(store, attribute), element)] : [];
}

function* attributeLinks(store: Store): Generator<Link> {
  const { names } = store;
  const mayLink = Uint8Array.from({ length: names.count }, (_, name) =>
    Number(LINK_ATTRIBUTES.includes(names.localText(name))),
  );
  if (!mayLink.includes(1)) return;
  const namespaces = new Namespaces(store, {});
  for (let node = 0; node < store.count; node++) {
    if (store.kind(node) !== Kind.Attribute || !mayLink[store.nameId(node)]) continue;
    if (!store.has(node, Flag.Expanded | Flag.Defaulted))
      yield* linksOfAttribute(store, namespaces, node);
  }
}

/** https://www.w3.org/TR/xmlbase/ */
function baseOf({ store, uri }: ParsedDocument, element: NodeId = Id.None): string | undefined {
  if (store.names.find("xml:base") === Id.None) return uri;
  const bases: string[] = [];
  for (let at = element; at !== Id.None; at = store.parent(at)) {
    const base = attributeValue(store, at, "xml:base");
    if (base) bases.push(base);
  }
  return bases.reduceRight<string | undefined>(
    (outer, base) => outer && linkTarget(base, outer),
    uri,
  );
}

export function linksOf(document: ParsedDocument): DocumentLink[] {
  const links: DocumentLink[] = [];
  for (const find of [instructionLinks, systemIds, attributeLinks]) {
    for (const { span, reference, element } of find(document.store)) {
      const base = baseOf(document, element);
      const target = base && linkTarget(reference, base);
      if (target && links.push({ range: document.rangeOf(span), target }) === MAX_LINKS)
        return links;
    }
  }
  return links;
}

export const links: Feature = ({ connection, documents }) => {
  connection.onDocumentLinks(documents.handler(linksOf));
  return { documentLinkProvider: {} };
};
