// https://www.w3.org/TR/xpath-functions-31/#func-xml-to-json

import {
  double,
  normalizeSpace,
  parseDouble,
  parseValue,
  quoted,
  stringOf,
  XS,
} from "#core/datatypes";
import type { NodeId } from "#core/tree";
import { fail } from "../../error.js";
import { FN_NAMESPACE } from "../../syntax/ast.js";
import type { NodeItem } from "../../values/items.js";
import type { Tree } from "../../values/tree.js";
import { escapeJson, jsonList, unescapeJson } from "./reader.js";

function refuse(reason: string): never {
  return fail("FOJS0006", `The XML does not stand for JSON: ${reason}.`);
}

function truth(text: string): boolean {
  return (
    (parseValue(XS.boolean, text) as boolean | undefined) ??
    refuse(`${quoted(text)} is not true or false`)
  );
}

/** Escapes that are there already stay, if `isEscaped`. */
function written(text: string, isEscaped: boolean): string {
  if (!isEscaped) return escapeJson(text);
  return text.replace(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})?|[^\\]+/g, (piece) => {
    if (piece === "\\") fail("FOJS0007", `${quoted(text)} has a backslash that starts no escape.`);
    return piece.startsWith("\\") ? piece : escapeJson(piece);
  });
}

function attributesOf(tree: Tree, element: NodeId): Partial<Record<string, string>> {
  const own = tree
    .attributesOf(element)
    .filter((id) => ["", FN_NAMESPACE].includes(tree.uriOf(id)));
  const stranger = own.find((id) => !["key", "escaped", "escaped-key"].includes(tree.nameOf(id)));
  if (stranger !== undefined) refuse(`there is an attribute ${quoted(tree.nameOf(stranger))}`);
  return Object.fromEntries(own.map((id) => [tree.nameOf(id), tree.valueOf(id)]));
}

/** `margin` is the indentation of the value's line, if there is to be any. */
function jsonOf(tree: Tree, element: NodeId, margin: string | undefined): string {
  const name = tree.uriOf(element) === FN_NAMESPACE ? tree.localNameOf(element) : "";
  const { escaped = "false", "escaped-key": escapedKey = "false" } = attributesOf(tree, element);
  const [isEscaped] = [truth(escaped), truth(escapedKey)];
  const children = tree.childrenOf(element);
  const elements = children.filter((id) => tree.kindOf(id) === "element");
  const text = children.map((id) => (tree.kindOf(id) === "text" ? tree.valueOf(id) : "")).join("");
  const isList = name === "array" || name === "map";
  if ((isList || name === "null") && normalizeSpace(text) !== "") refuse(`<${name}> holds text`);
  if (!isList && elements.length > 0) refuse(`<${tree.nameOf(element)}> holds elements`);
  const inner = (id: NodeId): string =>
    jsonOf(tree, id, margin === undefined ? undefined : `${margin}  `);
  switch (name) {
    case "null":
      return name;
    case "boolean":
      return String(truth(text));
    case "number": {
      const number = parseDouble(text) ?? NaN;
      return Number.isFinite(number)
        ? stringOf(double(number))
        : refuse(`${quoted(text)} is not a number`);
    }
    case "string":
      return `"${written(text, isEscaped)}"`;
    case "array":
      return jsonList("[]", elements.map(inner), margin);
    case "map": {
      const seen = new Set<string>();
      const entries = elements.map((id) => {
        const { key = refuse("an entry has no key"), "escaped-key": isKeyEscaped = "false" } =
          attributesOf(tree, id);
        const spelt = written(key, truth(isKeyEscaped));
        if (seen.size === seen.add(unescapeJson(spelt)).size)
          refuse(`the key ${quoted(key)} comes twice`);
        return `"${spelt}":${margin === undefined ? "" : " "}${inner(id)}`;
      });
      return jsonList("{}", entries, margin);
    }
    default:
      return refuse(`there is an element ${quoted(tree.nameOf(element))}`);
  }
}

export function jsonFromXml({ tree, id }: NodeItem, indents: boolean): string {
  const nodes = tree.kindOf(id) === "document" ? tree.childrenOf(id) : [id];
  const [root, ...others] = nodes.filter((node) => tree.kindOf(node) === "element");
  return root === undefined || others.length > 0
    ? refuse("it is not one element")
    : jsonOf(tree, root, indents ? "" : undefined);
}
