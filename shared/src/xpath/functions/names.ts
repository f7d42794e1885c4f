// Qualified names and URIs: https://www.w3.org/TR/xpath-functions-31/#QName-funcs

import {
  Atomic,
  builtInType,
  contentOf,
  parseValue,
  quoted,
  XS,
  type QName,
  type Value,
} from "#core/datatypes";
import { fail } from "../error.js";
import type { NodeItem } from "../values/items.js";
import { isAbsolute, isUriReference, resolveUri } from "../values/uris.js";
import type { Family } from "./definition.js";
import { uri } from "./nodes.js";

function parseName(text: string, resolvePrefix: (prefix: string) => string | undefined): Value {
  return (
    parseValue(XS.QName, text, { resolvePrefix }) ??
    fail("FOCA0002", `${quoted(text)} is not a qualified name.`)
  );
}

function part(which: "prefix" | "local"): Family[string] {
  return (name?: Value) => {
    const text = name === undefined ? "" : contentOf<QName>(name)[which];
    return text === "" ? undefined : new Atomic(XS.NCName, text);
  };
}

function resolved(reference: string, base: string | undefined): string {
  if (!isUriReference(reference)) fail("FORG0002", `${quoted(reference)} is not a URI.`);
  if (isAbsolute(reference)) return reference;
  if (base === undefined) return fail("FONS0005", "There is no base URI to start at.");
  const isHierarchical = isUriReference(base) && /^[^:/?#]+:\/[^#]*$/.test(base);
  return isHierarchical
    ? resolveUri(reference, base)
    : fail("FORG0002", `${quoted(base)} cannot be a base URI.`);
}

export const NAMES: Family = {
  "QName($uri as xs:string?, $name as xs:string) as xs:QName": (
    namespace: string | undefined,
    name: string,
  ) =>
    parseName(
      name,
      (prefix) =>
        namespace ||
        (prefix === "" ? "" : fail("FOCA0002", "A name with a prefix needs a namespace.")),
    ),
  "resolve-QName($name as xs:string?, $element as element()) as xs:QName?": (
    name: string | undefined,
    { tree, id }: NodeItem,
  ) =>
    name === undefined ? undefined : parseName(name, (prefix) => tree.namespacesAt(id).get(prefix)),
  "prefix-from-QName($name as xs:QName?) as xs:NCName?": part("prefix"),
  "local-name-from-QName($name as xs:QName?) as xs:NCName?": part("local"),
  "namespace-uri-from-QName($name as xs:QName?) as xs:anyURI?": (name?: Value) =>
    name && uri(contentOf<QName>(name).uri),
  "namespace-uri-for-prefix($prefix as xs:string?, $element as element()) as xs:anyURI?": (
    prefix: string | undefined,
    { tree, id }: NodeItem,
  ) => uri(tree.namespacesAt(id).get(prefix ?? "")),
  "in-scope-prefixes($element as element()) as xs:string*": ({ tree, id }: NodeItem) => [
    ...tree.namespacesAt(id).keys(),
  ],

  "resolve-uri($relative as xs:string?[, $base as xs:string]) as xs:anyURI?"(
    reference?: string,
    base?: string,
  ) {
    return reference === undefined
      ? undefined
      : uri(resolved(reference, base ?? this.evaluation.options.baseUri));
  },
  "static-base-uri() as xs:anyURI?"() {
    return uri(this.evaluation.options.baseUri);
  },
  "default-language() as xs:language": () => new Atomic(builtInType("language") ?? XS.string, "en"),
};
