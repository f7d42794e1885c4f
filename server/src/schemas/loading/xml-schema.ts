// Gathers the files of an XSD or a RELAX NG schema.

import {
  attributeValue,
  Id,
  Kind,
  namespaceOf,
  RELAX_NG,
  XML_NAMESPACE,
  XSD,
  type NodeId,
} from "#core/tree";
import { localNameOf } from "../references.js";
import type { Lack, Request, Resolve } from "./resolver.js";
import { SchemaFile } from "./schema-file.js";
import { XML_NAMESPACE_SCHEMA } from "./xml-namespace.js";

export const LINK_SYNTAX = {
  xsd: {
    namespace: XSD,
    elements: ["import", "include", "redefine"],
    attribute: "schemaLocation",
  },
  rng: { namespace: RELAX_NG, elements: ["include", "externalRef"], attribute: "href" },
};

/** An element by which one file of a schema brings in another. */
export interface Link {
  readonly node: NodeId;
  readonly target: SchemaFile | undefined;
}

export interface XmlSchema {
  readonly kind: "xsd" | "rng";
  /** The files that the document names. Only XSD has several. */
  readonly entries: readonly SchemaFile[];
  /** Every file, the entries first. */
  readonly links: ReadonlyMap<SchemaFile, readonly Link[]>;
  readonly lacks: readonly Lack[];
}

function requestsIn(file: SchemaFile, kind: XmlSchema["kind"]): [NodeId, Request][] {
  const { store } = file.parsed;
  const syntax = LINK_SYNTAX[kind];
  const requests: [NodeId, Request][] = [];
  for (let node = 0; node < store.count; node++) {
    if (store.kind(node) !== Kind.Element) continue;
    const name = localNameOf(store, node);
    if (!syntax.elements.includes(name) || namespaceOf(store, node) !== syntax.namespace) continue;
    // Any deeper in XSD, it is an example in the documentation.
    if (kind === "xsd" && store.parent(store.parent(node)) !== Id.Document) continue;
    const location = attributeValue(store, node, syntax.attribute);
    const namespace =
      name === "import" ? (attributeValue(store, node, "namespace") ?? "") : undefined;
    requests.push([node, { location, namespace, base: file.uri }]);
  }
  return requests;
}

export async function gatherXmlSchema(
  kind: XmlSchema["kind"],
  entries: readonly SchemaFile[],
  resolve: Resolve,
): Promise<XmlSchema> {
  const links = new Map(entries.map((file): [SchemaFile, Link[]] => [file, []]));
  const lacks: Lack[] = [];
  // A map's iterator also visits the entries that are added on the way.
  for (const [file, own] of links) {
    const requests = requestsIn(file, kind);
    const answers = await Promise.all(requests.map(([, request]) => resolve(request)));
    for (const [at, [node, { location, namespace }]] of requests.entries()) {
      const answer = answers[at];
      let target = answer instanceof SchemaFile && answer.kind === kind ? answer : undefined;
      if (namespace === XML_NAMESPACE) target ??= XML_NAMESPACE_SCHEMA;
      own.push({ node, target });
      if (target && !links.has(target)) links.set(target, []);
      if (target || location === undefined) continue;
      const reason = answer instanceof SchemaFile ? "not a schema" : answer;
      lacks.push({ location, namespace, reason });
    }
  }
  const supplied = new Set<unknown>([...links.keys()].map((file) => file.targetNamespace));
  return { kind, entries, links, lacks: lacks.filter((lack) => !supplied.has(lack.namespace)) };
}
