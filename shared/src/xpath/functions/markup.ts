// A function that makes nodes writes their markup, and has it parsed.

import { parseText } from "#core/parse";
import type { Evaluation } from "../values/evaluation.js";
import { NodeItem } from "../values/items.js";
import { replaced } from "../values/limits.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

export function reference(character: string): string {
  return ENTITIES[character] ?? `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;
}

export function escapeText(text: string): string {
  return replaced(text, /[&<>\r\x7f-\x9f\u2028]/g, reference);
}

export function escapeValue(text: string): string {
  return replaced(text, /[&<>"\t\n\r\x7f-\x9f\u2028]/g, reference);
}

export function documentFrom(evaluation: Evaluation, markup: string): NodeItem {
  return evaluation.adopt(parseText(markup, { limits: { depth: Number.MAX_SAFE_INTEGER } }).store);
}

export function elementFrom(evaluation: Evaluation, markup: string): NodeItem {
  const { tree, id } = documentFrom(evaluation, markup);
  return new NodeItem(tree, tree.childrenOf(id)[0]);
}
