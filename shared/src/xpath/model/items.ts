// What a result is made of, and what can be asked of each item.

import { Id, Kind, spanOf, type NodeId, type Span, type Store } from "#core/tree";
import { isCharacterData, lastPieceOfText, nodeValue } from "./nodes.js";

/** A node of the namespace axis, which the store does not hold. */
export interface NamespaceNode {
  readonly kind: "namespace";
  readonly element: NodeId;
  /** `""` for the default namespace. */
  readonly prefix: string;
  /** The URI. */
  readonly text: string;
  /** The `xmlns` attribute, or `Id.None` for the prefix `xml`. */
  readonly declaration: NodeId;
}

/** An item that is no node. `text` is its string value, as the version that ran writes it. */
export type Value = { readonly text: string } &
  /** `isRounded` for an integer that only `text` has exactly. */
  (
    | { readonly kind: "number"; readonly value: number; readonly isRounded?: boolean }
    | { readonly kind: "boolean"; readonly value: boolean }
    /** Dates, durations and the other atomic types are strings. Maps and arrays are JSON text. */
    | { readonly kind: "string" | "map" | "array" | "function"; readonly value: string }
  );

/** A node of another tree than the queried one: of another file, or made by the expression. */
export interface ForeignNode {
  readonly kind: "foreign";
  readonly store: Store;
  /** Where the tree was read from, if it was. */
  readonly uri: string | undefined;
  readonly node: NodeId | NamespaceNode;
}

/** A plain number is a node, so that a million nodes are one array and no object. */
export type Item = NodeId | NamespaceNode | Value;

/** What a result is made of. */
export type ResultItem = Item | ForeignNode;

/** An item with the store that it belongs to. */
export function located(home: Store, item: ResultItem): [Store, Item] {
  return typeof item === "object" && item.kind === "foreign"
    ? [item.store, item.node]
    : [home, item];
}

export type NodeKind =
  "document" | "element" | "attribute" | "text" | "comment" | "processing-instruction";

export type ItemKind = NodeKind | NamespaceNode["kind"] | Value["kind"];

export function kindOf(store: Store, item: Item): ItemKind {
  if (typeof item !== "number") return item.kind;
  switch (store.kind(item)) {
    case Kind.Element:
      return "element";
    case Kind.Attribute:
      return "attribute";
    case Kind.Text:
    case Kind.Cdata:
      return "text";
    case Kind.Comment:
      return "comment";
    case Kind.Instruction:
      return "processing-instruction";
    default:
      return "document";
  }
}

export function stringValueOf(store: Store, item: Item): string {
  return typeof item === "number" ? nodeValue(store, item) : item.text;
}

/** Where an item stands in the source. A value has no place, nor has a node made in code. */
export function sourceSpanOf(store: Store, item: Item): Span | undefined {
  if (typeof item !== "number") {
    const isWritten = item.kind === "namespace" && item.declaration !== Id.None;
    return isWritten ? sourceSpanOf(store, item.declaration) : undefined;
  }
  const span = spanOf(store, item);
  if (span.start === Id.None) return undefined;
  if (!isCharacterData(store.kind(item))) return span;
  return { start: span.start, end: Math.max(span.end, store.end(lastPieceOfText(store, item))) };
}
