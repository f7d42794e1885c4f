// The items of 3.1 as a caller gets them.

import { Rank, rankOf, stringOf, toDouble, type Value as Atomic } from "#core/datatypes";
import { isNamespaceNode, type ResultItem, type Value } from "#core/xpath/model";
import { numberToString } from "../v1/numbers.js";
import {
  ArrayItem,
  FunctionItem,
  isValue,
  NodeItem,
  NodeList,
  type Item,
  type Sequence,
} from "../values/items.js";
import { joined, spend } from "../values/limits.js";
import { mapped } from "../values/sequences.js";

function valueOf(value: Atomic): Value {
  if (typeof value === "boolean") return { kind: "boolean", value, text: String(value) };
  const rank = rankOf(value);
  const written = stringOf(value);
  if (rank === Rank.None) return { kind: "string", value: written, text: written };
  const number =
    rank === Rank.Float && Number.isFinite(toDouble(value)) ? Number(written) : toDouble(value);
  const text = rank < Rank.Float ? written : numberToString(number).replace("Infinity", "INF");
  return {
    kind: "number",
    value: number,
    text,
    ...(rank === Rank.Integer && !Number.isSafeInteger(number) && { isRounded: true }),
  };
}

/** A node is its string value. An empty sequence is `null`, and a longer one an array. */
function jsonOf(item: Item): string {
  const sequence = (items: Sequence): string =>
    items.length > 1
      ? `[${joined(mapped(items, jsonOf), ",")}]`
      : (mapped(items, jsonOf)[0] ?? "null");
  if (item instanceof NodeItem) return JSON.stringify(item.text);
  if (item instanceof FunctionItem) return `"function#${item.arity}"`;
  if (item instanceof ArrayItem) return `[${joined(item.members.map(sequence), ",")}]`;
  if (!isValue(item)) {
    const entries = item.entries
      .entries()
      .map(([key, value]) => `${JSON.stringify(stringOf(key))}:${sequence(value)}`);
    return `{${joined(entries, ",")}}`;
  }
  const { kind, value, text } = valueOf(item);
  return kind === "boolean" || Number.isFinite(value) ? text : JSON.stringify(text);
}

function resultOf(item: Item): ResultItem {
  spend(2);
  if (isValue(item)) return valueOf(item);
  if (item instanceof NodeItem) {
    const { tree, id } = item;
    const node = isNamespaceNode(id) ? tree.namespaceNodes.get(id) : id;
    return tree.origin.home
      ? { kind: "foreign", store: tree.store, uri: tree.origin.documentUri, node }
      : node;
  }
  const text = item instanceof FunctionItem ? `function#${item.arity}` : jsonOf(item);
  return {
    kind: item instanceof FunctionItem ? "function" : item instanceof ArrayItem ? "array" : "map",
    value: text,
    text,
  };
}

export function resultsOf(items: Sequence): readonly ResultItem[] {
  return items instanceof NodeList && !items.tree.origin.home
    ? items.tree.itemsOf(items.ids)
    : mapped(items, resultOf);
}
