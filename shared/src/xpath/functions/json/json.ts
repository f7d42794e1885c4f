// https://www.w3.org/TR/xpath-functions-31/#json-functions

import { double, quoted, stringOf, type Value } from "#core/datatypes";
import { fail } from "../../error.js";
import { FN_NAMESPACE } from "../../syntax/ast.js";
import {
  ArrayItem,
  EMPTY,
  MapItem,
  type FunctionItem,
  type NodeItem,
  type Sequence,
} from "../../values/items.js";
import { joined } from "../../values/limits.js";
import type { Family } from "../definition.js";
import { unparsedText } from "../documents.js";
import { documentFrom, escapeText, escapeValue } from "../markup.js";
import { Options } from "../options.js";
import { jsonFromXml } from "./from-xml.js";
import { escapeUnit, readJson, unescapeJson, type Json } from "./reader.js";

/* eslint-disable no-control-regex */
const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\ud800-\udfff]/gu;
const SPECIAL = /[\\\0-\x1f\x7f-\x9f\ufffe\uffff\ud800-\udfff]/gu;
/* eslint-enable no-control-regex */

interface Rules {
  readonly escapes: boolean;
  readonly duplicates: string;
  /** The text for a string as it is written. */
  readonly textOf: (written: string) => string;
}

function rulesOf(options: Options, duplicates: readonly string[]): Rules {
  options.one("liberal", "xs:boolean");
  const escapes = options.one("escape", "xs:boolean") === true;
  const fallback = options.one("fallback", "function(xs:string) as xs:string") as
    FunctionItem | undefined;
  if (escapes && fallback)
    fail("FOJS0005", 'The options "escape" and "fallback" exclude each other.');
  const replace = (unit: string): string =>
    fallback ? stringOf(fallback.call([[escapeUnit(unit)]]).at(0) as Value) : "\uFFFD";
  return {
    escapes,
    duplicates: options.choice("duplicates", duplicates),
    textOf: (written) =>
      escapes
        ? unescapeJson(written).replace(SPECIAL, escapeUnit)
        : unescapeJson(written).replace(NOT_XML, replace),
  };
}

function repeated(key: string): never {
  return fail("FOJS0003", `The key ${quoted(key)} comes twice.`);
}

function itemsOf(json: Json, rules: Rules): Sequence {
  switch (json.kind) {
    case "array":
      return [new ArrayItem(json.members.map((member) => itemsOf(member, rules)))];
    case "map": {
      let { entries } = new MapItem();
      for (const [written, value] of json.entries) {
        const key = rules.textOf(written);
        if (!entries.get(key) || rules.duplicates === "use-last")
          entries = entries.with(key, itemsOf(value, rules));
        else if (rules.duplicates === "reject") repeated(key);
      }
      return [new MapItem(entries)];
    }
    case "string":
      return [rules.textOf(json.text)];
    default:
      return json.kind === "null"
        ? EMPTY
        : [json.kind === "boolean" ? json.text === "true" : double(Number(json.text))];
  }
}

function markupOf(json: Json, rules: Rules, attributes: string): string {
  const mark = (name: string, text: string): string =>
    rules.escapes && text.includes("\\") ? ` ${name}="true"` : "";
  let content = "";
  if (json.kind === "array")
    content = joined(json.members.map((member) => markupOf(member, rules, "")));
  else if (json.kind === "map") {
    const seen = new Set<string>();
    const parts = json.entries.map(([written, value]) => {
      const key = rules.textOf(written);
      if (seen.size === seen.add(key).size && rules.duplicates !== "retain")
        return rules.duplicates === "reject" ? repeated(key) : "";
      return markupOf(value, rules, ` key="${escapeValue(key)}"${mark("escaped-key", key)}`);
    });
    content = joined(parts);
  } else if (json.kind !== "null") {
    const text = json.kind === "string" ? rules.textOf(json.text) : json.text;
    [attributes, content] = [attributes + mark("escaped", text), escapeText(text)];
  }
  return `<${json.kind}${attributes}>${content}</${json.kind}>`;
}

function parseJson(text: string | undefined, options: MapItem | undefined): unknown {
  const rules = rulesOf(new Options(options), ["use-first", "use-last", "reject"]);
  return text === undefined ? undefined : itemsOf(readJson(text), rules).at(0);
}

export const JSON_FUNCTIONS: Family = {
  "parse-json($text as xs:string?[, $options as map(*)]) as item()?": parseJson,
  "json-doc($uri as xs:string?[, $options as map(*)]) as item()?"(
    reference?: string,
    options?: MapItem,
  ) {
    return parseJson(
      reference === undefined
        ? undefined
        : unparsedText(this.evaluation, reference, undefined, true),
      options,
    );
  },
  "json-to-xml($text as xs:string?[, $options as map(*)]) as document-node()?"(
    text?: string,
    given?: MapItem,
  ) {
    const options = new Options(given);
    if (options.one("validate", "xs:boolean"))
      fail("FOJS0004", "Queries run without a schema, so nothing can be validated.");
    const rules = rulesOf(options, ["retain", "use-first", "reject"]);
    return text === undefined
      ? undefined
      : documentFrom(this.evaluation, markupOf(readJson(text), rules, ` xmlns="${FN_NAMESPACE}"`));
  },
  "xml-to-json($node as node()?[, $options as map(*)]) as xs:string?"(
    node?: NodeItem,
    options?: MapItem,
  ) {
    const indents = new Options(options).one("indent", "xs:boolean") === true;
    return node && jsonFromXml(node, indents);
  },
};
