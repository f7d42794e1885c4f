import { evaluateXPath } from "#core/xpath";
import { located, unknownEntityWarning, type Variable } from "#core/xpath/model";
import type { EditableStore } from "./store/editable-store.js";
import { resourcesOf } from "./read/resources.js";
import { XmlAttribute } from "./xml-attribute.js";
import { handleOf } from "./xml-document.js";
import { checked, wrapAny, type XmlNode } from "./xml-node.js";

/** A node of the `namespace` axis. */
export interface XmlNamespace {
  /** Tells it from the other items. */
  readonly type: "NAMESPACE";
  /** The prefix, or `""` for the default namespace. */
  readonly prefix: string;
  /** The URI that the prefix stands for. */
  readonly uri: string;
}

/**
 * One item of a result. Dates and other atomic values are strings, and so is an integer that a number
 * cannot hold exactly. Maps and arrays are JSON text.
 */
export type XPathItem = XmlNode | XmlAttribute | XmlNamespace | string | number | boolean;

/** The value of a variable. Nodes must be in the same tree as the context node. */
export type XPathVariable =
  string | number | boolean | XmlNode | XmlAttribute | readonly (XmlNode | XmlAttribute)[];

/** How an expression is evaluated. */
export interface EvaluateOptions {
  /** URIs by prefix. They win over the document's own. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** The standard's rule: a name without a prefix matches only elements in no namespace. */
  readonly strictNamespaces?: boolean;
  /** The version to run as. By default that is 1.0 if the expression is valid 1.0, else 3.1. */
  readonly version?: "1.0" | "3.1";
  /** Values by name, without the `$`. */
  readonly variables?: Readonly<Record<string, XPathVariable>>;
  /** The document's own URI, at which the relative ones in `doc()` and its kin start. */
  readonly baseUri?: string;
  /**
   * Supplies what `doc`, `unparsed-text` and `json-doc` ask for, and for `collection` a list of URIs.
   * `undefined` means that there is no such thing. Without it, an expression reads nothing.
   */
  readonly resolver?: (uri: string) => string | Uint8Array | readonly string[] | undefined;
}

/** What an expression gave. */
export interface EvaluateResult {
  /** The version of XPath that ran. */
  readonly version: "1.0" | "3.1";
  /** The result, which for a number, a string or a boolean is one item. */
  readonly items: XPathItem[];
  /** Only there if values may hold references to entities that the document does not declare. */
  readonly warning?: string;
}

/** Evaluates standard XPath at a node. A wrong expression throws an `XPathError`. */
export function evaluate(
  expression: string,
  node: XmlNode | XmlAttribute,
  options: EvaluateOptions = {},
): EvaluateResult {
  const { editable, nodeId } = node instanceof XmlAttribute ? node : checked(node);
  const { namespaces, strictNamespaces, version, baseUri, resolver } = options;
  const variables = Object.fromEntries(
    Object.entries(options.variables ?? {}).map(([name, value]) => [
      name,
      toVariable(editable, name, value),
    ]),
  );
  const settings = {
    namespaces,
    strictNamespaces,
    version,
    variables,
    baseUri,
    resources: resolver && resourcesOf(resolver),
  };
  const result = evaluateXPath(expression, editable.store, nodeId, settings);
  const items = result.items.map((each): XPathItem => {
    if (typeof each === "number") return wrapAny(editable, each);
    const [store, item] = located(editable.store, each);
    if (typeof item === "number") return wrapAny(handleOf(store).editable, item);
    if (item.kind !== "namespace")
      return item.kind === "number" && item.isRounded ? item.text : item.value;
    return { type: "NAMESPACE", prefix: item.prefix, uri: item.text };
  });
  const warning = unknownEntityWarning(editable.store);
  return { version: result.version, items, ...(warning && { warning }) };
}

function toVariable(editable: EditableStore, name: string, value: XPathVariable): Variable {
  if (typeof value !== "object") return value;
  return [value].flat().map((node) => {
    if (node?.editable === editable) return node.nodeId;
    throw new TypeError(
      `$${name} must be a string, a number, a boolean or nodes of the same tree.`,
    );
  });
}
