/**
 * Reads, builds, changes, queries and prints XML, in Node and in browsers.
 *
 * @packageDocumentation
 */

export {
  decodeSpecialChars,
  element,
  encodeSpecialChars,
  evaluate,
  fromObject,
  NodeType,
  parse,
  parseRecords,
  parseStream,
  toObject,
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
  PathOptions,
  PrintStyle,
  QueryResult,
  SourceRange,
  ValueKinds,
  WriterOptions,
  XmlChild,
  XmlData,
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
