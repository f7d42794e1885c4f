// Writes the reference to a schema into a document.

import { escapeValue, insertion, SCHEMATRON, type SchemaFile } from "#core/schema";
import {
  locationsIn,
  modelInstructions,
  rootElementOf,
  xsiAttribute,
} from "#core/schema/references";
import {
  attributesEnd,
  attributesOf,
  attributeValue,
  namespaceOf,
  declarationsInScope,
  firstChildOfKind,
  Id,
  indentBefore,
  Kind,
  lineBreakOf,
  nameEnd,
  RELAX_NG,
  skipSpace,
  spanOf,
  valueOf,
  valueSpan,
  XSI,
  type NodeId,
  type Replacement,
  type Store,
} from "#core/tree";
import { referenceTo } from "../host/uris.js";

function lineBefore(store: Store, node: NodeId, markup: string): Replacement {
  return insertion(store.start(node), markup + lineBreakOf(store.source));
}

/** New attributes go on lines of their own if the last one is on its own. */
function newXsiAttribute(store: Store, root: NodeId, name: string, value: string): Replacement {
  const last = [...attributesOf(store, root)].at(-1);
  const indent = last === undefined ? undefined : indentBefore(store.source, store.start(last));
  const lead = indent === undefined ? " " : lineBreakOf(store.source) + indent;
  const scope = declarationsInScope(store, root);
  let prefix = [...scope].find(([each, node]) => each && valueOf(store, node) === XSI)?.[0];
  let declaration = "";
  if (prefix === undefined) {
    prefix = "xsi";
    for (let count = 2; scope.has(prefix); count++) prefix = `xsi${count}`;
    declaration = `${lead}xmlns:${prefix}="${XSI}"`;
  }
  return insertion(attributesEnd(store, root), `${declaration}${lead}${prefix}:${name}="${value}"`);
}

function bindXsd(store: Store, root: NodeId, namespace: string, location: string): Replacement {
  const name = namespace ? "schemaLocation" : "noNamespaceSchemaLocation";
  const value = namespace ? `${escapeValue(namespace)} ${location}` : location;
  const attribute = xsiAttribute(store, root, name);
  if (attribute === Id.None) return newXsiAttribute(store, root, name, value);
  const references = locationsIn(store, attribute);
  const earlier = references.find((reference) => reference.namespace === namespace);
  if (earlier) return { ...earlier.span, text: location };
  const last = references.at(-1);
  return last
    ? insertion(last.span.end, ` ${value}`)
    : { ...valueSpan(store, attribute), text: value };
}

/** A public id goes with the old system id, since a catalog would still lead it to the old DTD. */
function bindDtd(store: Store, root: NodeId, location: string): Replacement {
  const id = ` SYSTEM "${location}"`;
  const doctype = firstChildOfKind(store, Id.Document, Kind.Doctype);
  if (doctype === Id.None) return lineBefore(store, root, `<!DOCTYPE ${store.name(root)}${id}>`);
  const { source, dtd } = store;
  const start = nameEnd(source, skipSpace(source, store.start(doctype) + "<!DOCTYPE".length));
  return { start, end: dtd?.systemIdSpan ? dtd.systemIdSpan.end + '"'.length : start, text: id };
}

const MODEL_LANGUAGES = {
  rng: `schematypens="${RELAX_NG}"`,
  rnc: 'type="application/relax-ng-compact-syntax"',
  sch: `schematypens="${SCHEMATRON[0]}"`,
};

/** A grammar takes the place of an earlier one, and rules that of earlier rules. */
function bindModel(
  store: Store,
  root: NodeId,
  location: string,
  kind: keyof typeof MODEL_LANGUAGES,
): Replacement {
  const markup = `<?xml-model href="${location}" ${MODEL_LANGUAGES[kind]}?>`;
  const ending = kind === "sch" ? /\.sch$/i : /\.rn[gc]$/i;
  const earlier = modelInstructions(store).find((model) => ending.test(model.location));
  return earlier
    ? { ...spanOf(store, earlier.node), text: markup }
    : lineBefore(store, root, markup);
}

/** A root in no namespace is put into the schema's. */
function namespaceEdits(store: Store, root: NodeId, schema: SchemaFile): Replacement[] {
  const { store: rules } = schema.parsed;
  const top = rootElementOf(rules);
  const uri =
    schema.kind === "xsd"
      ? schema.targetNamespace
      : schema.kind === "rng"
        ? attributeValue(rules, top, "ns")
        : undefined;
  const name = store.name(root);
  if (!uri || namespaceOf(store, root) !== "" || name.includes(":")) return [];
  const at = store.start(root) + "<".length + name.length;
  const isQualified =
    schema.kind === "rng" || attributeValue(rules, top, "elementFormDefault") === "qualified";
  const own = [...attributesOf(store, root)].find((each) => store.name(each) === "xmlns");
  if (isQualified)
    return [
      own === undefined
        ? insertion(at, ` xmlns="${escapeValue(uri)}"`)
        : { ...valueSpan(store, own), text: escapeValue(uri) },
    ];
  // The children stay in no namespace, so only the root gets a prefix.
  let prefix = "ns";
  for (let count = 2; declarationsInScope(store, root).has(prefix); count++) prefix = `ns${count}`;
  const endTag = store.source.lastIndexOf(`</${name}`, store.end(root) - 1);
  return [
    {
      start: at - name.length,
      end: at,
      text: `${prefix}:${name} xmlns:${prefix}="${escapeValue(uri)}"`,
    },
    ...(endTag > at ? [insertion(endTag + "</".length, `${prefix}:`)] : []),
  ];
}

/** The edits that bind the document at `uri`, in the order of the source, or the reason why there are none. */
export function bindingEdits(
  store: Store,
  uri: string,
  schema: SchemaFile,
): Replacement[] | string {
  const reference = referenceEdit(store, uri, schema);
  if (typeof reference === "string") return reference;
  return [...namespaceEdits(store, rootElementOf(store), schema), reference].sort(
    (one, other) => one.start - other.start,
  );
}

function referenceEdit(store: Store, uri: string, schema: SchemaFile): Replacement | string {
  const root = rootElementOf(store);
  if (root === Id.None) return "Write the root element first: the reference goes in or before it.";
  const location = referenceTo(schema.uri, uri);
  if (schema.kind === "xsd") return bindXsd(store, root, schema.targetNamespace, location);
  if (schema.kind === "dtd") return bindDtd(store, root, location);
  if (schema.kind === "rng" || schema.kind === "rnc" || schema.kind === "sch")
    return bindModel(store, root, location, schema.kind);
  return "That file is not an XSD, DTD, RELAX NG or Schematron schema.";
}
