// https://www.w3.org/TR/xslt-xquery-serialization-31/

import {
  builtInType,
  contentOf,
  quoted,
  Rank,
  rankOf,
  stringOf,
  textOf,
  toDouble,
  typeOf,
  XS,
  type QName,
  type Value,
} from "#core/datatypes";
import { fail } from "../../error.js";
import { STANDARD_PREFIXES } from "../../syntax/ast.js";
import {
  ArrayItem,
  FunctionItem,
  isValue,
  NodeItem,
  type Item,
  type Sequence,
} from "../../values/items.js";
import { joined } from "../../values/limits.js";
import { describe, listOf, mapped } from "../../values/sequences.js";
import type { Family } from "../definition.js";
import { escapeJson, escapeUnit, jsonList } from "../json/reader.js";
import { escapeValue } from "../markup.js";
import { MarkupWriter } from "./markup-writer.js";
import { Parameters } from "./parameters.js";

function flattened(items: Sequence): Item[] {
  return listOf(items).flatMap((item) =>
    item instanceof ArrayItem ? item.members.flatMap(flattened) : [item],
  );
}

function asMarkup(given: Sequence, parameters: Parameters, method: string): string {
  const items = flattened(given);
  const writer = new MarkupWriter(parameters, method);
  const separator = parameters.texts.get("item-separator");
  const text = (plain: string): string =>
    method === "text" ? parameters.written(plain, String) : writer.text(plain);
  let root: string | undefined;
  const parts = items.map((item, index) => {
    const gap =
      index === 0 ? "" : text(separator ?? (isValue(item) && isValue(items[index - 1]) ? " " : ""));
    if (isValue(item)) return gap + text(stringOf(item));
    if (!(item instanceof NodeItem) || item.tree.isAttached(item.id))
      return fail(
        "SENR0001",
        `${item instanceof NodeItem ? "An attribute or a namespace" : `Only the methods json and adaptive take ${describe(item)}, so it`} cannot be written on its own.`,
      );
    const { tree, id } = item;
    const top = (tree.kindOf(id) === "document" ? tree.childrenOf(id) : [id]).find(
      (node) => tree.kindOf(node) === "element",
    );
    root ??= top === undefined ? undefined : tree.nameOf(top);
    if (method === "text")
      return gap + (/^(?:comment|proc)/.test(tree.kindOf(id)) ? "" : text(item.text));
    return gap + writer.node(tree, id, parameters.flags.get("indent") ? "" : undefined);
  });
  return (method === "text" ? "" : writer.prolog(root)) + joined(parts);
}

function asJson(items: Sequence, parameters: Parameters, margin: string | undefined): string {
  if (items.length > 1) fail("SERE0023", "JSON has no sequences. Put the items in an array.");
  const item = items.at(0);
  const inner = (value: Sequence): string =>
    asJson(value, parameters, margin === undefined ? undefined : `${margin}  `);
  const escape = (plain: string): string =>
    escapeJson(plain).replace(parameters.lacking, (lacked) =>
      lacked.split("").map(escapeUnit).join(""),
    );
  const string = (text: string): string => `"${parameters.written(text, escape)}"`;
  if (item === undefined) return "null";
  if (item instanceof FunctionItem) return fail("SERE0021", "JSON has no functions.");
  if (item instanceof NodeItem)
    return string(
      asMarkup(
        [item],
        new Parameters(undefined),
        parameters.texts.get("json-node-output-method") ?? "xml",
      ),
    );
  if (item instanceof ArrayItem) return jsonList("[]", item.members.map(inner), margin);
  if (isValue(item)) {
    if (rankOf(item) >= Rank.Float && !Number.isFinite(toDouble(item)))
      fail("SERE0020", `JSON has no ${stringOf(item)}.`);
    return typeof item === "boolean" || rankOf(item) !== Rank.None
      ? stringOf(item)
      : string(stringOf(item));
  }
  const seen = new Set<string>();
  const entries = item.entries.entries().map(([key, value]) => {
    if (
      seen.size === seen.add(stringOf(key)).size &&
      !parameters.flags.get("allow-duplicate-names")
    )
      fail("SERE0022", `The key ${quoted(stringOf(key))} comes twice.`);
    return `${string(stringOf(key))}:${margin === undefined ? "" : " "}${inner(value)}`;
  });
  return jsonList("{}", entries, margin);
}

function literalOf(value: Value): string {
  const [type, text] = [typeOf(value), textOf(value)];
  if (text !== undefined) return `"${text.replaceAll('"', '""')}"`;
  if (typeof value === "boolean") return `${value}()`;
  if (type === XS.QName) return `Q{${contentOf<QName>(value).uri}}${contentOf<QName>(value).local}`;
  if (type.primitive === "decimal" || (type === XS.double && !Number.isFinite(toDouble(value))))
    return stringOf(value);
  if (type !== XS.double) return `${String(builtInType(type.primitive))}("${stringOf(value)}")`;
  return (
    (Object.is(toDouble(value), -0) ? "-" : "") +
    toDouble(value)
      .toExponential()
      .replace(/^(-?\d)e/, "$1.0e")
      .replace("+", "")
  );
}

/** Much as it would be written in XPath. */
function adaptive(item: Item, parameters: Parameters): string {
  const inner = (items: Sequence): string => {
    const text = joined(
      mapped(items, (each) => adaptive(each, parameters)),
      ",",
    );
    return items.length === 1 ? text : `(${text})`;
  };
  if (isValue(item)) return parameters.written(literalOf(item), String);
  if (item instanceof ArrayItem) return `[${joined(item.members.map(inner), ",")}]`;
  if (item instanceof FunctionItem) {
    const { uri, local } = item.name?.content ?? {};
    const prefix = [...STANDARD_PREFIXES].find(([, each]) => each === uri)?.[0];
    return `${local === undefined ? "(anonymous-function)" : `${prefix}:${local}`}#${item.arity}`;
  }
  if (!(item instanceof NodeItem))
    return `map{${joined(
      item.entries.entries().map(([key, value]) => `${literalOf(key)}:${inner(value)}`),
      ",",
    )}}`;
  const { tree, id } = item;
  if (!tree.isAttached(id)) return asMarkup([item], parameters, "xml");
  const name = tree.nameOf(id);
  return `${tree.kindOf(id) === "attribute" ? name : `xmlns${name && ":"}${name}`}="${escapeValue(item.text)}"`;
}

export const SERIALIZATION: Family = {
  "serialize($items as item()*[, $parameters as item()?]) as xs:string"(
    items: Sequence,
    given?: Item,
  ) {
    const parameters = new Parameters(given);
    const method = parameters.texts.get("method") ?? "xml";
    if (method === "json")
      return asJson(items, parameters, parameters.flags.get("indent") ? "" : undefined);
    if (method !== "adaptive") return asMarkup(items, parameters, method);
    return joined(
      mapped(items, (item) => adaptive(item, parameters)),
      parameters.texts.get("item-separator") ?? "\n",
    );
  },
};
