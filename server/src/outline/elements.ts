// The outline of a document. It is filled level by level, so that a limit costs detail and not the
// end of the file.

import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import type { OutlineParams } from "#core/protocol";
import {
  childElementsOf,
  firstChildOfKind,
  Id,
  Kind,
  nameSpan,
  spanOf,
  type NameId,
  type NodeId,
  type Store,
} from "#core/tree";
import type { ParsedDocument } from "../host/documents.js";
import { LABEL_ATTRIBUTES, Labels } from "./labels.js";
import { fairShares } from "./shares.js";
import { tellApart } from "./tell-apart.js";
import { wordsOf } from "./words.js";

/** Editors, and JSON itself, recurse on the depth of an outline. */
const MAX_DEPTH = 100;

export interface Outline {
  readonly symbols: DocumentSymbol[];
  readonly cut?: OutlineParams["cut"];
}

/** The children of one name under one parent. */
interface Family {
  size: number;
  /** How many of them the outline has room for. */
  room: number;
  readonly listed: NodeId[];
}

interface Parent {
  readonly node: NodeId;
  readonly symbol: Pick<DocumentSymbol, "children" | "detail">;
  readonly families: Map<NameId, Family>;
}

function parentOf(store: Store, node: NodeId, symbol: Parent["symbol"]): Parent {
  const families = new Map<NameId, Family>();
  for (const child of childElementsOf(store, node)) {
    const family = families.get(store.nameId(child));
    if (family) family.size++;
    else families.set(store.nameId(child), { size: 1, room: 0, listed: [] });
  }
  return { node, symbol, families };
}

/** Shares first among kinds of family, so that many `<enums>` do not crowd out one `<commands>`. */
function shareRoom(store: Store, level: readonly Parent[], room: number): void {
  const kinds = new Map<string, Family[]>();
  for (const { node, families } of level) {
    for (const [name, family] of families) {
      const key = `${store.nameId(node)} ${name}`;
      if (!kinds.get(key)?.push(family)) kinds.set(key, [family]);
    }
  }
  const sizes = [...kinds.values()].map((families) => families.map(({ size }) => size));
  const shares = fairShares(
    sizes.map((each) => each.reduce((sum, size) => sum + size)),
    room,
  );
  [...kinds.values()].forEach((families, kind) => {
    fairShares(sizes[kind], shares[kind]).forEach((share, at) => (families[at].room = share));
  });
}

function leftOut(count: number): string {
  return `… ${count.toLocaleString("en-US")} not listed`;
}

/** Lists the children that there is room for, and says where others are left out. */
function fill(
  document: ParsedDocument,
  labels: Labels,
  parent: Parent,
): Map<NodeId, DocumentSymbol> {
  const { store } = document;
  const gaps = new Map<NodeId, { last: NodeId; count: number }>();
  let gap: { last: NodeId; count: number } | undefined;
  for (const child of childElementsOf(store, parent.node)) {
    const family = parent.families.get(store.nameId(child));
    if (family && family.listed.length < family.room) {
      family.listed.push(child);
      gap = undefined;
    } else if (gap) [gap.last, gap.count] = [child, gap.count + 1];
    else gaps.set(child, (gap = { last: child, count: 1 }));
  }
  const symbols = new Map<NodeId, DocumentSymbol>();
  for (const { listed } of parent.families.values()) {
    tellApart(
      store,
      listed,
      listed.map((element) => labels.of(element)),
    ).forEach((label, at) => {
      const element = listed[at];
      const isLeaf = firstChildOfKind(store, element, Kind.Element) === Id.None;
      const words = wordsOf(store, element);
      symbols.set(element, {
        // The label is part of the name, because breadcrumbs show no detail and filters ignore it.
        name: `${store.name(element)} ${label}`.trim() || "element",
        detail: words === label ? undefined : words || undefined,
        kind: isLeaf ? SymbolKind.Field : SymbolKind.Object,
        range: document.rangeOf(spanOf(store, element)),
        selectionRange: document.rangeOf(nameSpan(store, element)),
      });
    });
  }
  if (symbols.size === 0) {
    if (gap) parent.symbol.detail = `${parent.symbol.detail ?? ""} ${leftOut(gap.count)}`.trim();
    return symbols;
  }
  const marks = [...gaps].map(([first, { last, count }]): [NodeId, DocumentSymbol] => {
    const range = document.rangeOf({ start: store.start(first), end: store.end(last) });
    const selectionRange = document.rangeOf(nameSpan(store, first));
    return [first, { name: leftOut(count), kind: SymbolKind.Array, range, selectionRange }];
  });
  const all = [...symbols, ...marks].sort(([one], [other]) => one - other);
  parent.symbol.children = all.map(([, symbol]) => symbol);
  return symbols;
}

export function elementSymbols(document: ParsedDocument, limit: number): Outline {
  const { store, settings } = document;
  const attributes = settings.section("outline").strings("labelAttributes", LABEL_ATTRIBUTES);
  const labels = new Labels(store, attributes);
  const top: Parent["symbol"] = {};
  let cut: Outline["cut"];
  let room = limit;
  let level = [parentOf(store, Id.Document, top)];
  for (let depth = 0; level.length > 0; depth++) {
    const isTooDeep = depth === MAX_DEPTH;
    shareRoom(store, level, isTooDeep ? 0 : room);
    const families = level.flatMap((parent) => [...parent.families.values()]);
    if (families.some((family) => family.room < family.size))
      cut ??= isTooDeep ? { by: "depth", limit: MAX_DEPTH } : { by: "count", limit };
    const listed = level.flatMap((parent) => [...fill(document, labels, parent)]);
    room -= listed.length;
    level = listed.map(([element, symbol]) => parentOf(store, element, symbol));
  }
  return { symbols: top.children ?? [], cut };
}
