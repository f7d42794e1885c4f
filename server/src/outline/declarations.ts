// The outline of a DTD file. It is read from the text, because a module's declarations often use
// parameter entities that another file declares.

import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import type { Span } from "#core/tree";
import type { ParsedDocument } from "../host/documents.js";
import type { Outline } from "./elements.js";
import { short } from "./words.js";

const KINDS: Readonly<Record<string, SymbolKind>> = {
  ELEMENT: SymbolKind.Class,
  ATTLIST: SymbolKind.Interface,
  ENTITY: SymbolKind.Constant,
  NOTATION: SymbolKind.Module,
};

/** The `>` that ends a declaration, or the `<` that shows it has none. */
function endOf(text: string, from: number): number {
  const marks = /"[^"]*"|'[^']*'|[<>]/g;
  marks.lastIndex = from;
  for (let mark; (mark = marks.exec(text));) if (mark[0].length === 1) return mark.index;
  return text.length;
}

export function declarationSymbols(document: ParsedDocument, limit: number): Outline {
  const { text, store } = document;
  const attributes = [...(store.dtd?.attributes.values() ?? [])]
    .flatMap((list) => [...list.values()])
    .sort((one, other) => other.place.start - one.place.start);
  const symbol = (
    name: string,
    detail: string,
    kind: SymbolKind,
    whole: Span,
    named = whole,
  ): DocumentSymbol => ({
    name,
    detail: short(detail) || undefined,
    kind,
    range: document.rangeOf(whole),
    selectionRange: document.rangeOf(named),
  });

  const symbols: DocumentSymbol[] = [];
  const starts =
    /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<!(ELEMENT|ATTLIST|ENTITY|NOTATION)\s+(%\s+)?([^\s"'(<>]+)/g;
  for (let found; (found = starts.exec(text));) {
    const [, keyword, percent, name] = found as (string | undefined)[];
    if (!keyword || !name) continue;
    if (symbols.length === limit) return { symbols, cut: { by: "count", limit } };
    const named = { start: starts.lastIndex - name.length, end: starts.lastIndex };
    const close = (starts.lastIndex = endOf(text, named.end));
    const whole = { start: found.index, end: text[close] === ">" ? close + 1 : close };
    const children: DocumentSymbol[] = [];
    for (let next; (next = attributes.at(-1)) && next.place.start < close; attributes.pop()) {
      if (next.place.start >= named.end && keyword === "ATTLIST")
        children.push(
          symbol(next.name, next.values.join(" | ") || next.type, SymbolKind.Property, next.place),
        );
    }
    const label = `${keyword} ${percent ? "% " : ""}${short(name)}`;
    const detail = children.length > 0 ? "" : text.slice(named.end, close);
    symbols.push({ ...symbol(label, detail, KINDS[keyword], whole, named), children });
  }
  return { symbols };
}
