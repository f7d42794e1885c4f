// The elements of XSLT 1.0 to 3.0, for completion and for finding its XPath.

const TRUTHS = '"yes" | "no"';

/** The attributes whose values are listed. */
const VALUES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    `required tunnel static streamable terminate stable composite cache indent omit-xml-declaration
    disable-output-escaping copy-namespaces inherit-namespaces override override-extension-function
    rollback-output byte-order-mark escape-uri-attributes include-content-type undeclare-prefixes
    warning-on-no-match warning-on-multiple-match`
      .split(/\s+/)
      .map((name) => [name, TRUTHS]),
  ),
  standalone: `${TRUTHS} | "omit"`,
  method: '"xml" | "html" | "xhtml" | "text" | "json" | "adaptive"',
  order: '"ascending" | "descending"',
  "case-order": '"upper-first" | "lower-first"',
  "data-type": '"text" | "number"',
  level: '"single" | "multiple" | "any"',
  validation: '"strict" | "lax" | "preserve" | "strip"',
  visibility: '"public" | "private" | "final" | "abstract"',
  "on-no-match":
    '"shallow-copy" | "deep-copy" | "shallow-skip" | "deep-skip" | "text-only-copy" | "fail"',
};

const OUTPUT =
  "method version encoding indent omit-xml-declaration standalone doctype-public doctype-system media-type cdata-section-elements html-version byte-order-mark use-character-maps suppress-indentation item-separator";
const SHEET =
  "version! id exclude-result-prefixes extension-element-prefixes xpath-default-namespace expand-text default-mode default-collation";
const SORTING = "select lang order collation case-order data-type";

/** The version that brought it, its attributes (`!` if required), its content, and what it does. */
type Entry = readonly [since: number, attributes: string, content: string, meaning: string];

const INSTRUCTIONS: Readonly<Record<string, Entry>> = {
  "apply-templates": [
    1,
    "select mode",
    "(sort | with-param)*",
    "Runs the template that matches each selected node.",
  ],
  "call-template": [1, "name!", "with-param*", "Runs a template by its name."],
  "value-of": [1, "select separator disable-output-escaping", "body", "Writes a value as text."],
  "for-each": [1, "select!", "sort*, body", "Runs its content for each selected item."],
  if: [1, "test!", "body", "Runs its content if the test holds."],
  choose: [1, "", "when+, otherwise?", "Runs the first branch whose test holds."],
  variable: [1, "name! select as static visibility", "body", "Names a value."],
  text: [1, "disable-output-escaping", "text", "Writes text, whitespace and all."],
  element: [
    1,
    "name! namespace use-attribute-sets inherit-namespaces type validation",
    "body",
    "Makes an element whose name is computed.",
  ],
  attribute: [1, "name! namespace select separator type validation", "body", "Makes an attribute."],
  copy: [
    1,
    "select copy-namespaces inherit-namespaces use-attribute-sets type validation",
    "body",
    "Copies a node without its attributes and children.",
  ],
  "copy-of": [
    1,
    "select! copy-namespaces type validation",
    "empty",
    "Copies nodes with all that they hold.",
  ],
  comment: [1, "select", "body", "Makes a comment."],
  "processing-instruction": [1, "name! select", "body", "Makes a processing instruction."],
  number: [
    1,
    "value select level count from format lang letter-value ordinal start-at grouping-separator grouping-size",
    "empty",
    "Writes a number, or a node's place among its like.",
  ],
  message: [
    1,
    "select terminate error-code",
    "body",
    "Tells the user something, and may end the run.",
  ],
  "apply-imports": [1, "", "with-param*", "Runs the imported template that this one overrides."],
  fallback: [1, "", "body", "Runs if its parent is not supported."],
  sequence: [2, "select", "body", "Gives items without copying them."],
  "for-each-group": [
    2,
    "select! group-by group-adjacent group-starting-with group-ending-with composite collation",
    "sort*, body",
    "Runs its content for each group of items.",
  ],
  "analyze-string": [
    2,
    "select! regex! flags",
    "matching-substring?, non-matching-substring?",
    "Splits a text by a regular expression.",
  ],
  "next-match": [2, "", "with-param*", "Runs the next best template."],
  "result-document": [
    2,
    `href format type validation ${OUTPUT.replace(" version", " output-version")}`,
    "body",
    "Writes a further output file.",
  ],
  document: [2, "type validation", "body", "Makes a document node."],
  namespace: [2, "name! select", "body", "Makes a namespace node."],
  "perform-sort": [2, "select", "sort+, body", "Sorts items."],
  iterate: [
    3,
    "select!",
    "param*, on-completion?, body",
    "Loops over items, and passes values from one round to the next.",
  ],
  "next-iteration": [3, "", "with-param*", "Goes on to the next round of xsl:iterate."],
  break: [3, "select", "body", "Ends xsl:iterate."],
  try: [3, "select rollback-output", "body, catch+", "Runs its content, and catches its errors."],
  map: [3, "", "body", "Makes a map."],
  "map-entry": [3, "key! select", "body", "Makes a map of one entry."],
  evaluate: [
    3,
    "xpath! as base-uri with-params context-item namespace-context schema-aware",
    "with-param*",
    "Evaluates XPath that is given as a string.",
  ],
  assert: [3, "test! select error-code", "body", "Ends the run unless the test holds."],
  "source-document": [
    3,
    "href! streamable use-accumulators type validation",
    "body",
    "Reads a document, perhaps as a stream.",
  ],
  merge: [3, "", "merge-source+, merge-action", "Merges sorted sequences."],
  fork: [3, "", "body", "Gets several results from one pass over a stream."],
  "where-populated": [3, "", "body", "Drops what turns out empty."],
  "on-empty": [3, "select", "body", "Runs if its siblings give nothing."],
  "on-non-empty": [3, "select", "body", "Runs if its siblings give something."],
};

const DECLARATIONS: Readonly<Record<string, Entry>> = {
  template: [
    1,
    "match name mode priority as visibility",
    "context-item?, param*, body",
    "A rule for the nodes that it matches, or a routine with a name.",
  ],
  param: [1, "name! select as required tunnel static", "body", "A value that the caller may give."],
  output: [1, `name ${OUTPUT}`, "empty", "Says how the result is written."],
  import: [1, "href!", "empty", "Brings in a stylesheet that this one overrides."],
  include: [1, "href!", "empty", "Brings in a stylesheet as a part of this one."],
  key: [1, "name! match! use composite collation", "body", "An index for key()."],
  "strip-space": [1, "elements!", "empty", "Drops blank text from these elements of the source."],
  "preserve-space": [1, "elements!", "empty", "Keeps blank text in these elements of the source."],
  "attribute-set": [
    1,
    "name! use-attribute-sets visibility streamable",
    "\\attribute*",
    "Attributes that elements can share.",
  ],
  "decimal-format": [
    1,
    "name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit digit pattern-separator",
    "empty",
    "The signs for format-number().",
  ],
  "namespace-alias": [
    1,
    "stylesheet-prefix! result-prefix!",
    "empty",
    "Writes one namespace in place of another.",
  ],
  function: [
    2,
    "name! as visibility override-extension-function new-each-time cache streamability",
    "param*, body",
    "A function for XPath.",
  ],
  "character-map": [
    2,
    "name! use-character-maps",
    "output-character*",
    "Strings to write in place of characters.",
  ],
  "import-schema": [2, "namespace schema-location", "body", "Makes the types of an XSD usable."],
  mode: [
    3,
    "name on-no-match on-multiple-match streamable use-accumulators warning-on-no-match typed visibility",
    "empty",
    "Says how a mode behaves.",
  ],
  accumulator: [
    3,
    "name! initial-value! as streamable",
    "accumulator-rule+",
    "A value that changes as a document is read.",
  ],
  "global-context-item": [3, "as use", "empty", "Says what the source must be."],
  "use-package": [3, "name! package-version", "(accept | override)*", "Uses a library."],
  expose: [3, "component! names! visibility!", "empty", "Says what a package offers."],
};

const PARTS: Readonly<Record<string, Entry>> = {
  stylesheet: [1, SHEET, "declarations", "A stylesheet."],
  transform: [1, SHEET, "declarations", "A stylesheet."],
  package: [
    3,
    `name package-version declared-modes ${SHEET}`,
    "declarations",
    "A library of templates and functions.",
  ],
  when: [1, "test!", "body", "A branch with a test."],
  otherwise: [1, "", "body", "The branch for all other cases."],
  sort: [1, `${SORTING} stable`, "body", "A key to sort by."],
  "with-param": [1, "name! select as tunnel", "body", "Gives a parameter its value."],
  "matching-substring": [2, "", "body", "Runs for each match."],
  "non-matching-substring": [2, "", "body", "Runs for the text between the matches."],
  "output-character": [2, "character! string!", "empty", "One character and its string."],
  catch: [3, "errors select", "body", "Runs after an error."],
  "on-completion": [3, "select", "body", "Runs after the last round."],
  "context-item": [3, "as use", "empty", "Says what the context item must be."],
  "accumulator-rule": [3, "match! phase select", "body", "Gives the accumulator its next value."],
  "merge-source": [
    3,
    "select! name for-each-item for-each-source sort-before-merge streamable",
    "merge-key+",
    "One of the sequences.",
  ],
  "merge-key": [3, SORTING, "body", "A key to merge by."],
  "merge-action": [3, "", "body", "Runs for each group of equal keys."],
  accept: [3, "component! names! visibility!", "empty", "Chooses from a package."],
  override: [3, "", "declarations", "Replaces parts of a package."],
};

function definition([name, [, attributes, content, meaning]]: [string, Entry]): string {
  const uses = attributes
    .split(" ")
    .filter(Boolean)
    .map((written) => {
      const attribute = written.replace("!", "");
      return `attribute ${attribute} { ${VALUES[attribute] ?? "text"} }${written.endsWith("!") ? "" : "?"}, `;
    });
  return `\\${name} =\n## ${meaning}\nelement xsl:${name} { ${uses.join("")}(${content}) }`;
}

/** In RELAX NG's compact syntax, with what a version has. */
export function xsltLanguage(version: number): string {
  const entries = Object.entries({ ...INSTRUCTIONS, ...DECLARATIONS, ...PARTS });
  const anyOf = (table: object): string =>
    Object.keys(table)
      .map((name) => `\\${name}`)
      .join(" | ");
  return [
    'namespace xsl = "http://www.w3.org/1999/XSL/Transform"',
    "start = stylesheet | transform | package | literal",
    "literal = element * - xsl:* { attribute * { text }*, body }",
    `body = mixed { (${anyOf(INSTRUCTIONS)} | literal)* }`,
    `declarations = (${anyOf(DECLARATIONS)} | variable)*`,
    ...entries.map((entry) =>
      entry[1][0] <= version ? definition(entry) : `\\${entry[0]} = notAllowed`,
    ),
  ].join("\n");
}

/** Of all versions, with the one that only the draft of 1.1 has. */
export const XSLT_ELEMENTS = Object.keys({ ...INSTRUCTIONS, ...DECLARATIONS, ...PARTS, script: 1 });
