// Markup that is about to be inserted, in the layout of its new neighbours.

import { parseText } from "#core/parse";
import { printNode, type FormatStyle, isCharacterData } from "#core/print";
import {
  childrenOf,
  declarationsInScope,
  Flag,
  Id,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import { quoteValue } from "./escape.js";

/** The markup inside an element that declares all that is in scope at `parent`. */
export function inScopeOf(store: Store, parent: NodeId, markup: string): string {
  const declarations = [...declarationsInScope(store, parent).values()];
  const scope = declarations.map(
    (each) => ` ${store.name(each)}=${quoteValue(valueOf(store, each), '"')}`,
  );
  return `<_${scope.join("")}>${markup}</_>`;
}

/** Without the first line's indent. Markup with text between its elements is not laid out. */
export function layOut(
  store: Store,
  parent: NodeId,
  markup: string,
  indent: string,
  unit: string,
): string | undefined {
  const own = parseText(inScopeOf(store, parent, markup), { entity: true }).store;
  const nodes = [...childrenOf(own, own.firstChild(Id.Document))].filter(
    (node) => !own.has(node, Flag.Blank),
  );
  if (nodes.length === 0 || nodes.some((node) => isCharacterData(own.kind(node)))) return undefined;
  const style: FormatStyle = unit.includes("\t") ? { tabs: true } : { indentSize: unit.length };
  const depth = unit === "" ? 0 : Math.round(indent.length / unit.length);
  const lines = nodes.map((node) => printNode(own, node, depth, style).trim());
  return lines.join(`\n${indent}`).replace(/\r\n?|\n/g, store.lineBreak);
}
