// The words that the query views show. Nothing here needs the editor.

import type { QueryItem, QueryResult } from "#core/protocol";

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** "3 results", or "First 1,000 of 8,122 results". */
export function countOf({ total, items }: Pick<QueryResult, "total" | "items">): string {
  if (total === 0) return "No results";
  const isCut = items.length > 0 && items.length < total;
  const shown = isCut ? `First ${items.length.toLocaleString("en-US")} of ` : "";
  return shown + counted(total, "result");
}

/** A node after its line number, which a long line would push out of sight, or a value's type. */
export function labelOf({ kind, preview, range, location }: QueryItem): {
  label: string;
  description?: string;
} {
  if (location) {
    const file = decodeURIComponent(location.uri.replace(/.*\//, ""));
    return { label: `${file}:${location.range.start.line + 1}: ${preview}` };
  }
  if (!range) return { label: preview, description: kind };
  return { label: `${range.start.line + 1}: ${preview}` };
}

export function iconOf({ kind }: Pick<QueryItem, "kind">): string {
  switch (kind) {
    case "element":
      return "symbol-field";
    case "attribute":
      return "symbol-property";
    case "document":
      return "file-code";
    case "processing-instruction":
      return "gear";
    case "map":
      return "symbol-object";
    case "comment":
      return "comment";
    default:
      return `symbol-${kind}`;
  }
}

/** The part of an expression around a fault, with a mark at the fault. */
export function pointAt(expression: string, offset: number): string {
  const reach = 30;
  const start = Math.max(0, offset - reach);
  const before = (start > 0 ? "…" : "") + expression.slice(start, offset);
  const after = expression.slice(offset, offset + reach);
  const excerpt = `${before}▸${after}${offset + reach < expression.length ? "…" : ""}`;
  const place = offset < expression.length ? `character ${offset + 1}` : "the end";
  return `At ${place}:  ${excerpt}`;
}

/** Keeps the end of a path, which says most about the node. */
export function shortPath(path: string, length: number): string {
  if (path.length <= length) return path;
  const tail = path.slice(1 - length);
  return `…${tail.slice(Math.max(tail.indexOf("/"), 0))}`;
}
