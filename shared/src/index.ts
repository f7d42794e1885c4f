/**
 * Reads, builds, changes, queries and prints XML, in Node and in browsers.
 *
 * @packageDocumentation
 */

export { XmlAttribute } from "./dom/attribute.js";
export { XmlDocument } from "./dom/document.js";
export { XmlError } from "./dom/error.js";
export { decodeSpecialChars, encodeSpecialChars } from "./dom/escape.js";
export { evaluate } from "./dom/evaluate.js";
export type {
  EvaluateOptions,
  EvaluateResult,
  XmlNamespace,
  XPathItem,
  XPathVariable,
} from "./dom/evaluate.js";
export { NodeType } from "./dom/node-type.js";
export { XmlNode, type XmlVisitor } from "./dom/node.js";
export { parse } from "./dom/parse.js";
export { parseStream } from "./dom/stream.js";
export type {
  ParseOptions,
  QueryResult,
  SourceRange,
  ValueKinds,
  XmlDoctype,
  XmlProblem,
  XmlValue,
} from "./dom/types.js";
export { XmlWriter, type WriterOptions } from "./dom/writer.js";
export type { Limits } from "./limits.js";
export type { FormatStyle } from "./print/style.js";
export { XPathError } from "./xpath/error.js";
