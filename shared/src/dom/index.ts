// The public classes and functions. The library's entry picks from these.

export { XmlError } from "./error.js";
export {
  evaluate,
  type EvaluateOptions,
  type EvaluateResult,
  type XmlNamespace,
  type XPathItem,
  type XPathVariable,
} from "./evaluate.js";
export {
  cdataMarkup,
  checkCharacters,
  checkLiteral,
  decodeSpecialChars,
  encodeSpecialChars,
  escapeText,
  quoteValue,
} from "./markup/escape.js";
export { NodeType } from "./node-type.js";
export { parse } from "./parse.js";
export { encodeDocument } from "./save.js";
export { parseStream } from "./series/stream.js";
export type {
  ParseOptions,
  QueryResult,
  SourceRange,
  ValueKinds,
  XmlDoctype,
  XmlProblem,
  XmlValue,
} from "./types.js";
export { XmlAttribute } from "./xml-attribute.js";
export { XmlDocument } from "./xml-document.js";
/** @internal */
export { handleOf } from "./xml-document.js";
export { XmlNode, type XmlVisitor } from "./xml-node.js";
export { XmlWriter, type WriterOptions } from "./xml-writer.js";
export { layOut } from "./markup/lay-out.js";
export { element, fromObject, toObject, type XmlChild, type XmlData } from "./objects.js";
export type { PrintStyle } from "./read/print.js";
export type { PathOptions } from "./read/select.js";
export { parseRecords } from "./series/records.js";
