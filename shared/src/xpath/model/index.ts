// The store as XPath sees it: nodes, items, namespaces and the path of a node.

export {
  kindOf,
  located,
  sourceSpanOf,
  stringValueOf,
  type Item,
  type ItemKind,
  type ResultItem,
  type Value,
} from "./items.js";
export { isNamespaceNode, NamespaceNodes } from "./namespace-nodes.js";
export { Namespaces } from "./namespaces.js";
export {
  firstPiece,
  isCharacterData,
  isNode,
  isTextNode,
  lastPiece,
  nearestXPathNode,
  nextPiece,
  nodeValue,
  parentOf,
  previousPiece,
  unknownEntityWarning,
} from "./nodes.js";
export type { Resources, Variable, XPathOptions, XPathVersion } from "./options.js";
export { Order } from "./order.js";
export { Numbering, PathFinder, pathOf } from "./paths.js";
