import type { TextDocumentPositionParams } from "vscode-languageserver";
import { PATH_REQUEST } from "#core/protocol";
import { Flag, Id, Kind, nodeAt, type NodeId, type Store } from "#core/tree";
import { nearestXPathNode, parentOf, PathFinder } from "#core/xpath/model";
import type { ParsedDocument } from "../host/documents.js";
import type { Feature } from "../host/feature.js";
import { xpathOptionsOf } from "./settings.js";

/** The node that a person means with the cursor at `offset`, which lies between two characters. */
function nodeAtCursor(store: Store, offset: number): NodeId {
  const isBlank = (node: NodeId): boolean =>
    store.kind(node) === Kind.Text && store.has(node, Flag.Blank);
  const after = nodeAt(store, offset);
  const before = nodeAt(store, Math.max(offset - 1, 0));
  const hasJustEnded = store.end(before) === offset && !isBlank(before);
  const isBetween = isBlank(after) || after === store.parent(before) || after === Id.Document;
  const node = hasJustEnded && isBetween ? before : after;
  // Indentation is a text node, but nobody wants its path.
  return nearestXPathNode(store, isBlank(node) ? parentOf(store, node) : node);
}

/** The XPath of the node at a position. */
export const nodePath: Feature = ({ connection, documents }) => {
  const finders = new WeakMap<ParsedDocument, PathFinder>();
  const answer = (document: ParsedDocument, params: TextDocumentPositionParams): string | null => {
    const { store, settings } = document;
    const node = nodeAtCursor(store, document.offsetAt(params.position));
    if (node === Id.Document) return null;
    const finder = finders.get(document) ?? new PathFinder(store, xpathOptionsOf(settings));
    finders.set(document, finder);
    return finder.pathOf(node);
  };
  connection.onRequest(PATH_REQUEST, documents.handler(answer));
  return {};
};
