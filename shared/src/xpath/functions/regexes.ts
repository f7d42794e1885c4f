// https://www.w3.org/TR/xpath-functions-31/#string.match

import { compileRegex, normalizeSpace, quoted, type Regex } from "#core/datatypes";
import { fail } from "../error.js";
import { FN_NAMESPACE } from "../syntax/ast.js";
import { checkItems, checkLength, joined, LONGEST_STRING, spend } from "../values/limits.js";
import type { Family } from "./definition.js";
import { elementFrom, escapeText } from "./markup.js";

const MOST_KEPT = 200;
const kept = new Map<string, { readonly flags: string; readonly regex: Regex }>();

function regexFor(pattern: string, flags = ""): Regex {
  let known = kept.get(pattern);
  if (known?.flags !== flags) {
    if (kept.size >= MOST_KEPT) kept.clear();
    kept.set(pattern, (known = { flags, regex: compileRegex(pattern, flags) }));
  }
  known.regex.native.lastIndex = 0;
  return known.regex;
}

function separatorFor(pattern: string, flags?: string): Regex {
  const regex = regexFor(pattern, flags);
  return regex.native.test("")
    ? fail("FORX0003", `The regular expression ${quoted(pattern)} matches the empty string.`)
    : regex;
}

/** Calls `visit` with each match and the text before it, and gives the text after the last. */
function eachMatch(
  text: string,
  native: RegExp,
  visit: (before: string, match: RegExpExecArray) => void,
): string {
  let done = 0;
  for (let match; (match = native.exec(text)); done = native.lastIndex) {
    spend(2);
    visit(text.slice(done, match.index), match);
  }
  return text.slice(done);
}

/** The last that was worked out, as a loop uses the same again and again. */
let latest = { replacement: "", groups: 0, parts: [] as (string | number)[] };

/** Texts, and the numbers of groups. */
function replacementParts(replacement: string, groups: number): (string | number)[] {
  if (latest.replacement === replacement && latest.groups === groups) return latest.parts;
  const parts = [...replacement.matchAll(/\\([\\$])|\$(\d+)|[\\$]|[^\\$]+/g)].flatMap(
    ([whole, escaped, digits]) => {
      if (whole === "\\" || whole === "$")
        fail(
          "FORX0004",
          'In a replacement, "$" needs a digit after it, and "\\" needs "$" or "\\".',
        );
      if (!digits) return [escaped ?? whole];
      let length = digits.length;
      while (length > 1 && Number(digits.slice(0, length)) > Math.max(groups, 9)) length--;
      return [Number(digits.slice(0, length)), digits.slice(length)];
    },
  );
  latest = { replacement, groups, parts };
  return parts;
}

/** The markup of a group's text, with the groups inside it. */
function groupMarkup(
  text: string,
  match: RegExpExecArray,
  parents: readonly number[],
  group: number,
): string {
  const places = (match.indices ?? []) as ([number, number] | undefined)[];
  const [start, end] = places[group] ?? [0, 0];
  const inner = [...parents.keys()].filter(
    (each) => each > 0 && parents[each] === group && places[each],
  );
  let [markup, done] = ["", start];
  for (const each of inner) {
    const [from, to] = places[each] ?? [0, 0];
    if (from < done) continue;
    markup += `${escapeText(text.slice(done, from))}<group nr="${each}">${groupMarkup(text, match, parents, each)}</group>`;
    done = to;
  }
  return markup + escapeText(text.slice(done, end));
}

export const REGEXES: Family = {
  "matches($text as xs:string?, $pattern as xs:string[, $flags as xs:string]) as xs:boolean": (
    text: string | undefined,
    pattern: string,
    flags?: string,
  ) => regexFor(pattern, flags).native.test(text ?? ""),

  "replace($text as xs:string?, $pattern as xs:string, $replacement as xs:string[, $flags as xs:string]) as xs:string"(
    text: string | undefined,
    pattern: string,
    replacement: string,
    flags?: string,
  ) {
    const { native, parents } = separatorFor(pattern, flags);
    const parts = flags?.includes("q")
      ? [replacement]
      : replacementParts(replacement, parents.length - 1);
    let result = "";
    const rest = eachMatch(text ?? "", native, (before, match) => {
      result += before;
      for (const part of parts) result += typeof part === "string" ? part : (match[part] ?? "");
      if (result.length > LONGEST_STRING) checkLength(result.length);
    });
    return result + rest;
  },

  "tokenize($text as xs:string?[, $pattern as xs:string[, $flags as xs:string]]) as xs:string*"(
    given: string = "",
    pattern?: string,
    flags?: string,
  ) {
    const text = pattern === undefined ? normalizeSpace(given) : given;
    const { native } = separatorFor(pattern ?? " ", flags);
    const tokens: string[] = [];
    if (text !== "")
      tokens.push(eachMatch(text, native, (before) => checkItems(tokens.push(before))));
    return tokens;
  },

  "analyze-string($text as xs:string?, $pattern as xs:string[, $flags as xs:string]) as element(fn:analyze-string-result)"(
    given: string | undefined,
    pattern: string,
    flags?: string,
  ) {
    const text = given ?? "";
    const { native, parents } = separatorFor(pattern, flags);
    const unmatched = (part: string): string =>
      part && `<non-match>${escapeText(part)}</non-match>`;
    const parts: string[] = [];
    const rest = eachMatch(text, new RegExp(native, `${native.flags}d`), (before, match) => {
      parts.push(`${unmatched(before)}<match>${groupMarkup(text, match, parents, 0)}</match>`);
    });
    const markup = `<analyze-string-result xmlns="${FN_NAMESPACE}">${joined(parts)}${unmatched(rest)}</analyze-string-result>`;
    return elementFrom(this.evaluation, markup);
  },
};
