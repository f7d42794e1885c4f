// The store of nodes, and what can be read from it: names, values, places and namespaces.

export {
  Char,
  characterClasses,
  CharClass,
  isLineBreak,
  isName,
  isPairAt,
  isQualifiedName,
  isReferable,
  isSpace,
  nameEnd,
  nameTokenEnd,
  skipSpace,
  skipSpaceBack,
  type XmlVersion,
} from "./characters.js";
export {
  Dtd,
  type AttributeDeclaration,
  type ElementDeclaration,
  type DtdFlaw,
  type EntityDeclaration,
  type Place,
} from "./dtd.js";
export { Flag, Id, Kind, type NodeId, type Span } from "./kinds.js";
export { RELAX_NG, WSDL, XINCLUDE, XLINK, XSD, XSI, XSLT } from "./known-namespaces.js";
export { editDistance, nearest } from "./likeness.js";
export { DEFAULT_LIMITS, ENTITY_GROWTH, resolveLimits, type Limits } from "./limits.js";
export {
  columnAfter,
  columnAt,
  indentBefore,
  lineBreakOf,
  Lines,
  lineStartAt,
  type LinePosition,
} from "./lines.js";
export {
  attributeLead,
  endTag,
  hasTag,
  leafMarkup,
  markupOf,
  startTag,
  tagClose,
} from "./markup.js";
export { standsAt, type NameId, type NameTable } from "./names.js";
export {
  declarationsInScope,
  declaredPrefix,
  findDeclaration,
  lookUpPrefix,
  namespaceOf,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from "./namespaces.js";
export type { Fix, Problem, Replacement } from "./problem.js";
export {
  codePointOf,
  decodeReferences,
  normaliseLineEnds,
  PREDEFINED_ENTITIES,
  whitespaceToSpaces,
} from "./references.js";
export {
  attributesEnd,
  endNameSpan,
  endTagStart,
  hasEndTag,
  nameSpan,
  spanOf,
  startTagEnd,
  valueSpan,
} from "./spans.js";
export { Store, type Links, type OwnMarkup } from "./store.js";
export {
  attributeNamed,
  attributeValue,
  findAttribute,
  stringValue,
  valueOf,
  writtenValue,
} from "./values.js";
export {
  attributesOf,
  childElementsOf,
  childrenOf,
  depthOf,
  enclosingElement,
  firstChildOfKind,
  nextAfterSubtree,
  nextInSubtree,
  nodeAt,
  rootOf,
  siblingOfKind,
} from "./walk.js";
export { Pages } from "./pages.js";
