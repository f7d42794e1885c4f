// Random documents and expressions. They use few names and values, so that most queries find nodes.

import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(""));
const several = (item, maxLength, minLength = 0) =>
  fc.array(item, { minLength, maxLength }).map((texts) => texts.join(""));

export const BINDINGS = { p: "urn:1", q: "urn:2" };

const PLAIN_LEAVES = [
  "1",
  "2",
  " 2.5 ",
  "x",
  "a b",
  "é😀",
  "&amp;",
  "<!--1-->",
  "<?t 2?>",
  "<?u?>",
];
const SPLIT_LEAVES = ["<![CDATA[3]]>", "<![CDATA[]]>", "&text;", "&none;", "&mixed;"];
const ENTITIES = '<!ENTITY text "4"><!ENTITY none ""><!ENTITY mixed "5<b k=\'1\'>&text;</b>6">';

/** `declarations` are what any element may declare. */
export function documents({ isSplit = false, declarations = [] } = {}) {
  const attributes = fc
    .uniqueArray(joined(" ", pick("k", "n", "p:k", "xml:lang")), { maxLength: 3 })
    .chain((names) => joined(...names.map((name) => joined(name, pick('="1"', '="2"', '="en"')))));
  const leaf = pick(...PLAIN_LEAVES, ...(isSplit ? SPLIT_LEAVES : []));
  const element = (depth) =>
    fc
      .tuple(
        pick("a", "a", "b", "c", "p:a", "q:a"),
        attributes,
        pick("", "", ...declarations),
        content(depth),
      )
      .map(
        ([name, written, declared, inner]) => `<${name}${written}${declared}>${inner}</${name}>`,
      );
  const content = (depth) =>
    depth === 0
      ? several(leaf, 2)
      : several(fc.oneof(leaf, element(depth - 1), element(depth - 1)), 4, 1);
  return joined(
    isSplit ? `<?xml version="1.0"?>\n<!DOCTYPE r [${ENTITIES}]>\n` : "",
    // If the root is the first node, libxml2 leaves it out of what precedes the comment after it.
    '<?u?><r xmlns:p="urn:1" xmlns:q="urn:2">',
    several(element(2), 4, 2),
    "</r>\n",
    pick("", "<!--2-->"),
  );
}

const AXES = (
  "ancestor ancestor-or-self child descendant descendant-or-self following following-sibling " +
  "parent preceding preceding-sibling self"
).split(" ");
const TESTS = ["a", "a", "b", "*", "*", "p:a", "q:*", "node()", "node()", "text()", "comment()"];
const POSITIONS = ["1", "2", "last()", "last() - 1", "position() < 3", "position() = last()"];

const test = pick(...TESTS, "processing-instruction()", "processing-instruction('t')");
const attribute = pick("@k", "@n", "@*", "@p:k");

/** Paths whose predicates come from `predicate`. An attribute is only ever the last step. */
function pathsWith(predicate) {
  const predicates = several(joined("[", predicate, "]"), 2);
  const step = fc.oneof(
    { weight: 3, arbitrary: joined(test, predicates) },
    { weight: 5, arbitrary: joined(pick(...AXES), "::", test, predicates) },
    pick(".", ".."),
  );
  const path = joined(
    pick("", "", "//", "//", "/*/", "../"),
    step,
    several(joined(pick("/", "/", "//"), step), 2),
    fc.oneof(
      pick("", ""),
      pick(""),
      joined(pick("/", "//"), attribute, pick("", "", "[1]", "/..")),
    ),
  );
  return fc.oneof(
    { weight: 6, arbitrary: path },
    attribute,
    joined("(", path, " | ", path, ")", predicates),
    joined("(", path, ")[", predicate, "]", pick("", "/..", "//text()")),
  );
}

/** Any expression of XPath 1.0 with paths nested this deep. */
export function expressions(depth) {
  const position = pick(...POSITIONS);
  const nodes = pathsWith(depth === 0 ? position : fc.oneof(position, expressions(depth - 1)));
  const literal = pick(
    "1",
    "2",
    "0",
    "2.5",
    "'1'",
    "'x'",
    "''",
    "' '",
    "'é😀'",
    "true()",
    "false()",
  );
  const value = fc.oneof({ weight: 3, arbitrary: nodes }, literal, pick(".", "@k"));
  const call = (names, ...args) =>
    joined(pick(...names.split(" ")), "(", ...args.flatMap((arg) => [", ", arg]).slice(1), ")");
  const term = fc.oneof(
    { weight: 6, arbitrary: value },
    call("count name local-name namespace-uri sum", nodes),
    call("string number boolean not string-length normalize-space floor ceiling round lang", value),
    call("concat contains starts-with substring-before substring-after substring", value, value),
    call("translate substring", value, value, value),
  );
  const operator = pick(..."= = = != != < <= > >= and or + - * mod".split(" "));
  return fc.oneof(nodes, term, joined("(", term, ") ", operator, " (", term, ")"));
}

/** Paths that mean the same in both versions. Each outer predicate stands between `«` and `»`. */
export function commonPaths() {
  const inner = pathsWith(pick(...POSITIONS));
  return pathsWith(
    fc
      .oneof(
        pick(...POSITIONS),
        inner,
        joined(inner, pick(" = ", " != "), fc.oneof(inner, pick("'1'"))),
      )
      .map((predicate) => `«${predicate}»`),
  );
}
