import { SymbolKind, type DocumentSymbol, type SymbolInformation } from "vscode-languageserver";
import { OUTLINE_NOTIFICATION, type OutlineParams } from "#core/protocol";
import type { Feature } from "../host/feature.js";
import { safeLine } from "../host/safe-text.js";
import { declarationSymbols } from "./declarations.js";
import { elementSymbols } from "./elements.js";

export const MAX_SYMBOLS = 5000;

/** LSP's first kinds, up to this one, are those that every client knows. */
const LAST_BASIC_KIND = SymbolKind.Array;

function fit(symbols: DocumentSymbol[], kinds: readonly SymbolKind[]): void {
  for (const symbol of symbols) {
    symbol.name = safeLine(symbol.name);
    symbol.detail &&= safeLine(symbol.detail);
    if (symbol.kind > LAST_BASIC_KIND && !kinds.includes(symbol.kind))
      symbol.kind = SymbolKind.Class;
    fit(symbol.children ?? [], kinds);
  }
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

export const outline: Feature = (context) => {
  const support = context.client.textDocument?.documentSymbol;
  context.connection.onDocumentSymbol(
    context.documents.handler((document) => {
      const { uri, isDtd, settings } = document;
      const limit = Math.ceil(settings.section("outline").positive("maxSymbols", MAX_SYMBOLS));
      const { symbols, cut } = (isDtd ? declarationSymbols : elementSymbols)(document, limit);
      fit(symbols, support?.symbolKind?.valueSet ?? []);
      context.tell(OUTLINE_NOTIFICATION, { uri, cut } satisfies OutlineParams);
      return support?.hierarchicalDocumentSymbolSupport ? symbols : flattened(uri, symbols);
    }),
  );
  return { documentSymbolProvider: support?.labelSupport ? { label: "Xylem" } : true };
};
