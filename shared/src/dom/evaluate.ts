import { evaluateXPath } from "../xpath/evaluate.js";
import type { Variable } from "../xpath/options.js";
import { XmlAttribute } from "./attribute.js";
import type { Forest } from "./forest.js";
import { checked, wrapAny, type XmlNode } from "./node.js";

/** A node of the `namespace` axis. */
export interface XmlNamespace {
  /** Tells it from the other items. */
  readonly type: "NAMESPACE";
  /** The prefix, or `""` for the default namespace. */
  readonly prefix: string;
  /** The URI that the prefix stands for. */
  readonly uri: string;
}

/** One item of a result. Dates and other atomic values are strings; maps and arrays are JSON text. */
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
}

/** What an expression gave. */
export interface EvaluateResult {
  /** The version of XPath that ran. */
  readonly version: "1.0" | "3.1";
  /** The result, which for a number, a string or a boolean is one item. */
  readonly items: XPathItem[];
}

/** Evaluates standard XPath at a node. A wrong expression throws an `XPathError`. */
export function evaluate(
  expression: string,
  node: XmlNode | XmlAttribute,
  options: EvaluateOptions = {},
): EvaluateResult {
  const { forest, nodeId } = node instanceof XmlAttribute ? node : checked(node);
  const { namespaces, strictNamespaces, version } = options;
  const variables = Object.fromEntries(
    Object.entries(options.variables ?? {}).map(([name, value]) => [
      name,
      toVariable(forest, name, value),
    ]),
  );
  const settings = { namespaces, strictNamespaces, version, variables };
  const result = evaluateXPath(expression, forest.store, nodeId, settings);
  const items = result.items.map((item): XPathItem => {
    if (typeof item === "number") return wrapAny(forest, item);
    if (item.kind !== "namespace") return item.value;
    return { type: "NAMESPACE", prefix: item.prefix, uri: item.text };
  });
  return { version: result.version, items };
}

function toVariable(forest: Forest, name: string, value: XPathVariable): Variable {
  if (typeof value !== "object") return value;
  return [value].flat().map((node) => {
    if (node?.forest === forest) return node.nodeId;
    throw new TypeError(
      `$${name} must be a string, a number, a boolean or nodes of the same tree.`,
    );
  });
}
