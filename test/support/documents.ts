// Generated documents for the property tests of the parser and the printer.

import fc from "fast-check";

export const SEED = 20260101;

const pick = (...choices) => fc.constantFrom(...choices);
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));

const gap = pick("", "", " ", "\n", "\n  ", "\n\n\n\n\t", "\n    ", "  ");
const space = pick(" ", " ", " ", "  ", "\n", "\n   ", "\n\n    ", "\t");
const words = joined(
  pick("a", "b c", " ", "\n", "é", "🌲", "&amp;", "&#32;", "&#x41;", ">", "] ", "&e;"),
  4,
);
const name = pick("a", "ab", "item", "p:a", "para", "keep", "longer");

const attributes = fc
  .uniqueArray(
    fc.tuple(
      space,
      pick("id", "k", "p:k", "xml:lang", "xmlns:q"),
      pick("=", "=", " = "),
      pick('"', "'"),
      words,
      pick("", "", "'", '"'),
    ),
    { maxLength: 3, selector: ([, key]) => key },
  )
  .map((list) =>
    list
      .map(([lead, key, equals, quote, value, extra]) => {
        const text = key === "xmlns:q" ? "urn:q" : value + (extra === quote ? "" : extra);
        return lead + key + equals + quote + text + quote;
      })
      .join(""),
  );

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      name,
      attributes,
      pick("", "", "", "", "", "", "", ' xml:space="preserve"'),
      pick("", "", " ", "\n"),
      tie("content"),
      pick("", "", " "),
    )
    .map(([tag, list, preserve, tail, content, endTail]) =>
      content === null
        ? `<${tag}${list}${preserve}${tail}/>`
        : `<${tag}${list}${preserve}${tail}>${content}</${tag}${endTail}>`,
    ),
  markup: fc.oneof(
    { weight: 6, arbitrary: tie("element") },
    pick(
      "<!-- note -->",
      "<!--\n two\n-->",
      "<?pi data?>",
      "<?if a?>",
      "<?endif?>",
      "<!-- @formatter:off -->",
      "<!-- @formatter:on -->",
    ),
  ),
  content: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.constant(null), words),
    {
      weight: 4,
      arbitrary: fc
        .tuple(
          joined(
            fc.tuple(gap, tie("markup")).map((parts) => parts.join("")),
            4,
          ),
          gap,
        )
        .map((parts) => parts.join("")),
    },
    joined(fc.oneof(words, tie("markup"), fc.constant("<![CDATA[ <x> ]]>")), 3),
  ),
}));

const DOCTYPE =
  '<!DOCTYPE r [\n<!ENTITY e "one &#38;#60; two">\n<!ELEMENT r (a|(b,c)*)+>\n<!ATTLIST item d CDATA "x" t (m|n) #IMPLIED>\n]>';

const withLineFeeds = fc
  .tuple(
    pick("", '<?xml version="1.0"?>'),
    gap,
    pick("", "<!-- head -->"),
    gap,
    joined(
      fc.tuple(gap, element).map((parts) => parts.join("")),
      3,
    ),
    gap,
    pick("", "<!-- tail -->"),
    gap,
  )
  .map(
    ([declaration, a, head, b, body, c, tail, d]) =>
      `${declaration}${a}${DOCTYPE}${head}${b}<r xmlns:p="urn:p">${body}${c}</r>${tail}${d}`,
  );

/** Well-formed XML 1.0 with untidy whitespace and every kind of node. */
export const documents = fc
  .tuple(withLineFeeds, pick("\n", "\n", "\r\n", "\r"))
  .map(([text, lineBreak]) => text.replaceAll("\n", lineBreak));

export const SCRAPS = [
  "<",
  ">",
  "/",
  "</",
  "/>",
  '"',
  "'",
  "=",
  "&",
  ";",
  "%",
  " ",
  "\n",
  "\r",
  "a",
  ":",
  "-",
  "--",
  "]",
  "]]>",
  "[",
  "?",
  "<a",
  "<a>",
  "</a>",
  "<b k=",
  "<!--",
  "-->",
  "<?",
  "?>",
  "<?xml ",
  "<![CDATA[",
  "<!DOCTYPE a [",
  "<!ENTITY e ",
  "<!ENTITY % e ",
  "%e;",
  "&e;",
  "&#",
  "\0",
  "\ud83c",
  "🌲",
  "\uFEFF",
];

/** A document with one to `most` small changes, which may or may not break it. */
export function mutated(most, scraps = SCRAPS) {
  const change = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", "", ...scraps));
  return fc
    .tuple(documents, fc.array(change, { minLength: 1, maxLength: most }))
    .map(([text, changes]) =>
      changes.reduce((result, [place, length, insert]) => {
        const at = place % (result.length + 1);
        return result.slice(0, at) + insert + result.slice(at + length);
      }, text),
    );
}

/** Applies edits that have offsets and do not overlap. */
export function applied(text, edits) {
  return [...edits]
    .sort((a, b) => b.start - a.start)
    .reduce(
      (result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end),
      text,
    );
}

/** `XYLEM_RUNS=100 npm test` runs each property a hundred times as long. */
export function runs(count) {
  return { seed: SEED, numRuns: count * Number(process.env.XYLEM_RUNS ?? 1) };
}
