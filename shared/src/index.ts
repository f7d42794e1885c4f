/**
 * Reads, builds, changes, queries and prints XML, in Node and in browsers.
 *
 * @packageDocumentation
 */

export {
  decodeSpecialChars,
  encodeSpecialChars,
  evaluate,
  NodeType,
  parse,
  parseStream,
  XmlAttribute,
  XmlDocument,
  XmlError,
  XmlNode,
  XmlWriter,
} from "#core/dom";
export type {
  EvaluateOptions,
  EvaluateResult,
  ParseOptions,
  QueryResult,
  SourceRange,
  ValueKinds,
  WriterOptions,
  XmlDoctype,
  XmlNamespace,
  XmlProblem,
  XmlValue,
  XmlVisitor,
  XPathItem,
  XPathVariable,
} from "#core/dom";
export type { FormatStyle } from "#core/print";
export type { Limits } from "#core/tree";
export { XPathError } from "#core/xpath";
