// https://www.w3.org/TR/xpath-functions-31/#collations

import { compareCodePoints, quoted } from "#core/datatypes";
import { fail } from "../error.js";
import { FN_NAMESPACE } from "../syntax/ast.js";

export const CODEPOINT_URI = `${FN_NAMESPACE}/collation/codepoint`;
const ASCII_CASE_URI = `${FN_NAMESPACE}/collation/html-ascii-case-insensitive`;
const UCA_URI = "http://www.w3.org/2013/collation/UCA";

/** Where a part of a text starts and ends. */
export type Found = readonly [start: number, end: number];

export interface Collation {
  readonly compare: (one: string, other: string) => number;
  /** Equal for equal texts, and in their order by code points. */
  readonly keyOf: (text: string) => string;
  readonly find: (text: string, part: string) => Found | undefined;
  readonly startsWith: (text: string, part: string) => boolean;
  readonly endsWith: (text: string, part: string) => boolean;
}

/** `fold` keeps each character in its place. */
function folding(fold: (text: string) => string): Collation {
  return {
    compare: (one, other) => compareCodePoints(fold(one), fold(other)),
    keyOf: fold,
    find(text, part) {
      const at = fold(text).indexOf(fold(part));
      return at < 0 ? undefined : [at, at + part.length];
    },
    startsWith: (text, part) => fold(text).startsWith(fold(part)),
    endsWith: (text, part) => fold(text).endsWith(fold(part)),
  };
}

export const CODEPOINT: Collation = { ...folding((text) => text), compare: compareCodePoints };
const ASCII_CASE = folding((text) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()));

/** A text of digits that lies between two others. Neither it nor they end in 0. */
function between(low: string, high: string | undefined): string {
  for (let [at, key, isBelow] = [0, "", high === undefined]; ; at++) {
    const [least, most] = [Number(low[at] ?? 0), isBelow ? 10 : Number(high?.[at] ?? 0)];
    if (most - least > 1) return key + String((least + most) >> 1);
    isBelow ||= least < most;
    key += String(least);
  }
}

/** `Intl` gives no sort keys, so each new text gets one between those of its neighbours. */
function keyMaker(compare: Collation["compare"]): Collation["keyOf"] {
  const known: { text: string; key: string }[] = [];
  return (text) => {
    let [low, high] = [0, known.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(text, known[middle].text);
      if (order === 0) return known[middle].key;
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    const key = between(known[low - 1]?.key ?? "", known.at(low)?.key);
    known.splice(low, 0, { text, key });
    return key;
  };
}

/** The shortest part of `text` from `start` on that equals `part`. A longer one only compares higher. */
function matchAt(
  compare: Collation["compare"],
  text: string,
  part: string,
  start: number,
): number | undefined {
  for (let end = start; end <= text.length; end++) {
    const piece = text.slice(start, end);
    if (
      compare(piece, part) === 0 &&
      !/^\p{M}/u.test(
        compare(text.slice(start, end + 1), part) === 0 ? "" : text.slice(end, end + 1),
      )
    )
      return end;
    if (compare(`${piece}\uFFFF`, part) < 0 && end - start > part.length * 3) break;
    if (compare(piece, `${part}\uFFFF`) > 0) break;
  }
  return undefined;
}

const STRENGTHS = ["primary", "secondary", "tertiary", "quaternary", "identical"];

/** The values of each parameter that `Intl` can honour. */
const SUPPORTED: Readonly<Record<string, RegExp>> = {
  fallback: /^(?:yes|no)$/,
  lang: /^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i,
  strength: /^(?:primary|secondary|tertiary|quaternary|identical|[1-5])$/,
  alternate: /^(?:non-ignorable|shifted|blanked)$/,
  maxVariable: /^punct$/,
  backwards: /^(?:yes|no)$/,
  normalization: /^(?:yes|no)$/,
  caseLevel: /^(?:yes|no)$/,
  caseFirst: /^(?:upper|lower)$/,
  numeric: /^(?:yes|no)$/,
};

function unicodeCollation(query: string): Collation | undefined {
  const pairs = query
    .split(";")
    .filter(Boolean)
    .map((pair) => pair.split("="));
  const usable = pairs.filter(
    ([name, value]) => Object.hasOwn(SUPPORTED, name) && SUPPORTED[name].test(value),
  );
  const asked = Object.fromEntries(usable) as Partial<Record<string, string>>;
  if (asked.fallback === "no" && usable.length < pairs.length) return undefined;
  const strength = Number(asked.strength) || STRENGTHS.indexOf(asked.strength ?? "tertiary") + 1;
  const options: Intl.CollatorOptions = {
    sensitivity:
      strength > 2
        ? "variant"
        : strength === 2
          ? "accent"
          : asked.caseLevel === "yes"
            ? "case"
            : "base",
    numeric: asked.numeric === "yes",
    caseFirst: asked.caseFirst as "upper" | "lower" | undefined,
    ignorePunctuation: asked.alternate === "shifted" || asked.alternate === "blanked",
  };
  // A fixed language, or the answer would depend on the machine.
  // Canadian French is the plain order with its accents backwards.
  const language = asked.backwards === "yes" ? "fr-CA" : (asked.lang ?? "en");
  const first = new Intl.Collator(language, options);
  const ties = [first.compare];
  if (strength === 2 && asked.caseLevel === "yes")
    ties.push(new Intl.Collator(language, { ...options, sensitivity: "case" }).compare);
  if (strength > 3 && asked.alternate === "shifted")
    ties.push(new Intl.Collator(language, { ...options, ignorePunctuation: false }).compare);
  if (strength === 5)
    ties.push((one, other) => compareCodePoints(one.normalize("NFD"), other.normalize("NFD")));
  const compare = (one: string, other: string): number =>
    ties.reduce((order, tie) => order || tie(one, other), 0);

  const match = (text: string, part: string, start: number): number | undefined => {
    if (options.numeric) fail("FOCH0004", "A numeric collation cannot search in a text.");
    return matchAt(compare, text, part, start);
  };
  const isBlank = (text: string): boolean => compare(text, "") === 0;
  return {
    compare,
    keyOf: keyMaker(compare),
    find(text, part) {
      if (isBlank(part)) return [0, 0];
      for (let start = 0; start < text.length; start++) {
        const end = isBlank(text[start]) ? undefined : match(text, part, start);
        if (end !== undefined) return [start, end];
      }
      return undefined;
    },
    startsWith: (text, part) => match(text, part, 0) !== undefined,
    endsWith(text, part) {
      for (let start = text.length; start >= 0; start--) {
        const end = match(text, part, start);
        if (end !== undefined && isBlank(text.slice(end))) return true;
      }
      return false;
    },
  };
}

export function collationNamed(uri: string): Collation {
  if (uri === CODEPOINT_URI) return CODEPOINT;
  if (uri === ASCII_CASE_URI) return ASCII_CASE;
  const isUnicode = uri === UCA_URI || uri.startsWith(`${UCA_URI}?`);
  const collation = isUnicode ? unicodeCollation(uri.slice(UCA_URI.length + 1)) : undefined;
  return collation ?? fail("FOCH0002", `There is no collation ${quoted(uri)}.`);
}
