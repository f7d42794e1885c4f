import { SymbolKind, type DocumentSymbol, type SymbolInformation } from "vscode-languageserver";
import { OUTLINE_NOTIFICATION, type OutlineParams } from "#core/protocol";
import {
  firstChildOfKind,
  Id,
  Kind,
  nameSpan,
  siblingOfKind,
  spanOf,
  type NodeId,
} from "#core/tree";
import type { ParsedDocument } from "../host/documents.js";
import type { Feature } from "../host/feature.js";
import { LABEL_ATTRIBUTES, Labels } from "./labels.js";

export const MAX_SYMBOLS = 5000;
/** Editors, and JSON itself, recurse on the depth of an outline. */
const MAX_DEPTH = 100;

function symbolOf(document: ParsedDocument, labels: Labels, element: NodeId): DocumentSymbol {
  const { store } = document;
  const label = labels.of(element);
  const isLeaf = firstChildOfKind(store, element, Kind.Element) === Id.None;
  return {
    // The label is part of the name, because breadcrumbs show no detail and filters ignore it.
    name: `${store.name(element)} ${label}`.trim() || "element",
    detail: labels.textOf(element) || undefined,
    kind: isLeaf ? SymbolKind.Field : SymbolKind.Object,
    range: document.rangeOf(spanOf(store, element)),
    selectionRange: document.rangeOf(nameSpan(store, element)),
  };
}

/** Fills the outline level by level, so that a limit costs detail and not the end of the file. */
function outlineOf(document: ParsedDocument): {
  symbols: DocumentSymbol[];
  cut?: OutlineParams["cut"];
} {
  const { store } = document;
  const settings = document.settings.section("outline");
  const limit = Math.ceil(settings.positive("maxSymbols", MAX_SYMBOLS));
  const labels = new Labels(store, settings.strings("labelAttributes", LABEL_ATTRIBUTES));
  const top: Pick<DocumentSymbol, "children"> = { children: [] };
  const symbols = top.children as DocumentSymbol[];
  const queue = [{ node: Id.Document as NodeId, symbol: top, depth: 0 }];
  for (const { node, symbol: parent, depth } of queue) {
    let at = firstChildOfKind(store, node, Kind.Element);
    for (; at !== Id.None; at = siblingOfKind(store, store.nextSibling(at), Kind.Element)) {
      if (queue.length > limit) return { symbols, cut: { by: "count", limit } };
      if (depth === MAX_DEPTH) return { symbols, cut: { by: "depth", limit: MAX_DEPTH } };
      const symbol = symbolOf(document, labels, at);
      (parent.children ??= []).push(symbol);
      queue.push({ node: at, symbol, depth: depth + 1 });
    }
  }
  return { symbols };
}

function flattened(
  uri: string,
  symbols: DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(uri, children, name),
  ]);
}

export const outline: Feature = ({ connection, documents, client }) => {
  const isHierarchical = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  connection.onDocumentSymbol(
    documents.handler((document) => {
      const { symbols, cut } = outlineOf(document);
      const params: OutlineParams = { uri: document.uri, cut };
      void connection.sendNotification(OUTLINE_NOTIFICATION, params);
      return isHierarchical ? symbols : flattened(document.uri, symbols);
    }),
  );
  return { documentSymbolProvider: { label: "Xylem" } };
};
