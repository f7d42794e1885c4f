import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseText } from "#core/parse";
import { childrenOf, firstChildOfKind, Kind, stringValue } from "#core/tree";
import { PARSE_CODES } from "../../../shared/src/parse/problems.js";
import { applied } from "../../support/documents.js";

function shapeOf(store, node = 0) {
  const elements = [...childrenOf(store, node)].filter(
    (child) => store.kind(child) === Kind.Element,
  );
  const inner = elements.map((child) => shapeOf(store, child)).join(" ");
  return node === 0 ? inner : store.name(node) + (inner && `(${inner})`);
}

/**
 * The input has one fault, which is marked «here». If `mended` is given, the first fix must give
 * that, and the tree must have the shape of the mended document's.
 */
function check(code, input, mended?) {
  it(`${code}: ${JSON.stringify(input)}`, () => {
    const text = input.replace(/[«»]/g, "");
    const { store, problems } = parseText(text);
    const marked = ({ start, end }) =>
      `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
    assert.deepEqual(
      problems.map((problem) => [problem.code, marked(problem)]),
      [[code, input]],
    );
    if (mended === undefined) return;
    assert.equal(applied(text, problems[0].fixes[0].edits), mended);
    const after = parseText(mended);
    assert.deepEqual(after.problems, []);
    assert.equal(shapeOf(store), shapeOf(after.store));
  });
}

describe("one fault gives one error", () => {
  describe("in the nesting", () => {
    check("unclosed-element", "<a><«b»></a>", "<a><b></b></a>");
    check("unclosed-element", "<«a»>\n  <b/>\n", "<a>\n  <b/>\n</a>\n");
    check("unclosed-element", "<a>\n  <«b»>one\n  <c/>\n</a>", "<a>\n  <b>one</b>\n  <c/>\n</a>");
    check(
      "unclosed-element",
      "<a>\n <«b»>\n  <c/>\n <b/>\n</a>",
      "<a>\n <b>\n  <c/>\n </b>\n <b/>\n</a>",
    );
    check(
      "unclosed-element",
      "<g>\n <«g»>\n  <p/>\n <p/>\n</g>",
      "<g>\n <g>\n  <p/>\n </g>\n <p/>\n</g>",
    );
    check("unclosed-element", "<r><«a»>1<b>2</b></r>", "<r><a>1</a><b>2</b></r>");
    check("unclosed-element", "<r><«a»><x/><a><x/></a></r>", "<r><a><x/></a><a><x/></a></r>");
    check("mismatched-end-tag", "<a><title>x</«titel»></a>", "<a><title>x</title></a>");
    check("mismatched-end-tag", "<a><b>x</«B»></a>", "<a><b>x</b></a>");
    check("mismatched-end-tag", "<a><b>x</«other»><c/></a>", "<a><b>x</b><c/></a>");
    check("mismatched-end-tag", "<a><b>x</«a»><c/></a>", "<a><b>x</b><c/></a>");
    check("mismatched-end-tag", "<a><b>x«</>»</a>", "<a><b>x</b></a>");
    check("mismatched-end-tag", "<a><item></item><«itme»></item></a>");
    check("mismatched-end-tag", "<!DOCTYPE shelf><«shlef»></shelf>");
    check("mismatched-end-tag", "<a><b>x<«b»><c>y</c></a>", "<a><b>x</b><c>y</c></a>");
    check(
      "mismatched-end-tag",
      "<a>\n <b>\n  <c/>\n <«b»>\n <d/>\n</a>",
      "<a>\n <b>\n  <c/>\n </b>\n <d/>\n</a>",
    );
    check("stray-end-tag", "<a><b/></«c»><d/></a>", "<a><b/><d/></a>");
    check("stray-end-tag", "<a><b>x</b></«b»></a>", "<a><b>x</b></a>");
    check("stray-end-tag", "<a/></«a»>", "<a/>");
    check("stray-end-tag", "<p><b><i>x</«b»></i></p>");
    check("stray-end-tag", "<b/><c/></«a»>");
    check("second-root", "<a/><«b»/><c/>");
    check("missing-root", "<!-- only -->«»");
    check("text-outside-root", "<a/> «more»");
  });

  describe("in a tag", () => {
    check("unclosed-tag", '<a>«<b k="1"»\n</b></a>', '<a><b k="1">\n</b></a>');
    check("unclosed-tag", '<a>«<b k="1"/»<c/></a>', '<a><b k="1"/><c/></a>');
    check("unclosed-tag", "<a>«<b»bold text</b></a>", "<a><b>bold text</b></a>");
    check("unclosed-tag", "<a>«<b»/usr</b></a>", "<a><b>/usr</b></a>");
    check("unclosed-tag", "<a><b>x«</b»and more</a>", "<a><b>x</b>and more</a>");
    check("unclosed-tag", "<a><b>x«</»</a>", "<a><b>x</b></a>");
    check("unclosed-tag", "<a>\n  «<b»\n  <c/>\n</a>");
    check("malformed-tag", '<a>x«</a k="1">»', "<a>x</a>");
    check("malformed-tag", "<a«/ >»", "<a/>");
    check("malformed-tag", '<a «k» "1"/>', '<a k="1"/>');
    check("malformed-tag", '<a k="1"«,» j="2"/>');
    check("malformed-tag", '<a k="say «"hi" now"»/>', '<a k="say &quot;hi&quot; now"/>');
    check("missing-quote", '<a><b k=«"1»/><c k="2"/></a>', '<a><b k="1"/><c k="2"/></a>');
    check("missing-quote", '<a k=«"1» j="2"/>', '<a k="1" j="2"/>');
    check("missing-quote", '<a k=«"1» j="/"/>', '<a k="1" j="/"/>');
    check("missing-quote", '<a k=«"1»>say "hi"</a>', '<a k="1">say "hi"</a>');
    check("missing-quote", "<a k=«\"1'»/>", '<a k="1"/>');
    check("missing-quote", '<a k=«one two"» j="2"/>', '<a k="one two" j="2"/>');
    check("missing-quote", '<a k="one\n  «two»/>', '<a k="one\n  two"/>');
    check("unquoted-value", '<a k=«1» j="2"/>', '<a k="1" j="2"/>');
    check("unquoted-value", "<a k=«x/y»/>", '<a k="x/y"/>');
    check("unquoted-value", "<a k=«“x”»/>", '<a k="x"/>');
    check("missing-value", "<a «open»/>", '<a open=""/>');
    check("missing-value", '<a «k=» j="2"/>', '<a k="" j="2"/>');
    check("missing-space", '<a k="1"«j»="2"/>', '<a k="1" j="2"/>');
    check("duplicate-attribute", '<a k="1" «k»="2"/>', '<a k="1"/>');
    check(
      "duplicate-attribute",
      '<a k="0"><b k="1" j="1" «k»="2"/></a>',
      '<a k="0"><b k="1" j="1"/></a>',
    );
    check("duplicate-attribute", '<a xmlns:p="u" xmlns:q="u" p:k="1" «q:k»="2"/>');
    check("less-than-in-value", '<a test="x «<» 1 or y < 2"/>', '<a test="x &lt; 1 or y &lt; 2"/>');
  });

  describe("in names", () => {
    check("unbound-prefix", "<a><«p:b»/><p:c/></a>");
    check("unbound-prefix", '<a><b xmlns:p="u"><p:c/></b><«p:c»/></a>');
    check(
      "unbound-prefix",
      '<a><b «xsi:nil»="true"/></a>',
      '<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><b xsi:nil="true"/></a>',
    );
    check("unbound-prefix", '<a xmlns:xsl="u"><«xls:if»></xsl:if></a>');
    check("invalid-name", '<«a:b:c» xmlns:a="u"/>');
    check("invalid-namespace", '<a «xmlns:p»=""><p:b/></a>');
    check("invalid-namespace", '<a «xmlns:xml»="u"/>');
  });

  describe("in text", () => {
    check("bare-ampersand", "<a>x «&» y</a>", "<a>x &amp; y</a>");
    check("bare-ampersand", '<a href="?x=1«&»y=2"/>', '<a href="?x=1&amp;y=2"/>');
    check("bare-ampersand", "<a>x «&amp» y</a>", "<a>x &amp; y</a>");
    check("bare-less-than", "<a>x «<» y</a>", "<a>x &lt; y</a>");
    check("bare-less-than", "<a>x«<»y</a>", "<a>x&lt;y</a>");
    check("cdata-end-in-text", "<a>«]]>»</a>", "<a>]]&gt;</a>");
    check("html-entity", "<a>«&nbsp;»</a>", "<a>&#160;</a>");
    check("html-entity", '<a k="«&copy;»"/>', '<a k="&#169;"/>');
    check("undeclared-entity", "<a>«&constructor;»</a>", "<a>&amp;constructor;</a>");
    check("invalid-character", "<a>«\u0001\u0002»</a>", "<a></a>");
    check("invalid-character", "<a>«\ud83c»</a>", "<a></a>");
    check("invalid-character-reference", "<a>«&#0;»</a>", "<a></a>");
  });

  describe("in other markup", () => {
    check("unclosed-comment", "<a>\n«<!--» x\n<b/>\n</a>", "<a>\n<!-- x -->\n<b/>\n</a>");
    check(
      "unclosed-comment",
      "<a><!-- x «->»<b/><!-- y --></a>",
      "<a><!-- x --><b/><!-- y --></a>",
    );
    check("double-hyphen", "<a><!-- x «--» y --></a>");
    check("double-hyphen", "<a><!-- <b> «<!--» x --> </b> --></a>");
    check("unclosed-cdata", "<a><![CDATA[ x «]>»</a>", "<a><![CDATA[ x ]]></a>");
    check("unclosed-instruction", "<?pi x«>»<a/>", "<?pi x?><a/>");
    check("malformed-instruction", '«<?XML» version="1.0"?><a/>');
    check("unknown-markup", "<a>«<!-» x --></a>");
    check("misplaced-declaration", '\n«<?xml» version="1.0"?><a/>', '<?xml version="1.0"?><a/>');
    check("misplaced-declaration", '«junk»<?xml version="1.0"?><a/>', '<?xml version="1.0"?><a/>');
    check("misplaced-declaration", '<a>«<?xml» version="1.0"?></a>');
    check("malformed-declaration", '«<?xml» encoding="UTF-8"?><a/>');
    check("malformed-declaration", '<?xml «version="2"»?><a/>');
    check("malformed-tag", '<?xml version="1.0"«>»<a/>', '<?xml version="1.0"?><a/>');
    check("missing-quote", '<?xml version=«"1.0»?><a k="1"/>', '<?xml version="1.0"?><a k="1"/>');
  });

  describe("in the DOCTYPE", () => {
    check("misplaced-doctype", "<a/>«<!DOCTYPE» a>");
    check("malformed-dtd", "«<!doctype» a><a/>", "<!DOCTYPE a><a/>");
    check("unclosed-doctype", "<!DOCTYPE «a»\n<a/>", "<!DOCTYPE a>\n<a/>");
    check(
      "unclosed-doctype",
      "<!DOCTYPE a [<!ELEMENT a ANY«>»\n<a/>",
      "<!DOCTYPE a [<!ELEMENT a ANY>]>\n<a/>",
    );
    check("malformed-dtd", "<!DOCTYPE a [<!ELEMENT a (b,c«|»d)>]><a/>");
    check("malformed-dtd", '<!DOCTYPE a [\n<!ENTITY e "x«"»\n<!ENTITY f "y">\n]><a>&e;&f;</a>');
    check("invalid-entity", '<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a>«&e;»&e;</a>');
    check("invalid-entity", '<!DOCTYPE a [<!ENTITY e "<b>">]><a>«&e;»</a>');
    check("invalid-entity", '<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a k="«&e;»"/>');
    check(
      "undeclared-entity",
      '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a"><a>«&e;»</a>',
    );
  });

  it("in a file that is cut off anywhere", () => {
    const text =
      '<?xml version="1.0"?>\n<a k="1">\n  <!-- note -->\n  <b>x &amp; y<![CDATA[ z ]]></b>\n  <c><d j="2"/><?pi x?></c>\n</a>';
    for (let length = 1; length < text.length; length++) {
      const { problems } = parseText(text.slice(0, length));
      assert.equal(
        problems.length,
        1,
        `${text.slice(0, length)}\n${problems.map(({ message }) => message)}`,
      );
    }
  });
});

describe("errors", () => {
  it("are all reported, in order", () => {
    const { problems } = parseText('<a>\n<b k=1>x & y</c>\n<d>\n<e j="1" j="2"/>&nbsp;\n</a>');
    assert.deepEqual(
      problems.map(({ code }) => code),
      [
        "unquoted-value",
        "bare-ampersand",
        "mismatched-end-tag",
        "unclosed-element",
        "duplicate-attribute",
        "html-entity",
      ],
    );
  });

  it("are two for two unclosed elements of one name", () => {
    for (const text of ["<a>\n <b>\n <b>\n</a>", "<a>\n <b>one\n <b>two\n</a>"]) {
      assert.deepEqual(
        parseText(text).problems.map(({ code }) => code),
        ["unclosed-element", "unclosed-element"],
      );
    }
  });

  it("leave an unclosed element the text that it would have had", () => {
    const { store } = parseText("<a>\n  <b>one\n  <c/>\n</a>");
    assert.equal(stringValue(store, firstChildOfKind(store, 1, Kind.Element)), "one");
  });

  it("point from a misspelt end tag to its start tag", () => {
    const [{ related }] = parseText("<a><title>x</titel></a>").problems;
    assert.deepEqual([related.start, related.end], [4, 9]);
  });

  it("leave the structure in doubt even when a lesser one speaks for them", () => {
    assert.equal(parseText("<a><b k=\n<c/></a>").problems[0].structural, true);
    assert.equal(parseText("<a>x <").problems[0].structural, true);
    assert.equal(parseText("<a>x < y</a>").problems[0].structural, false);
    assert.equal(parseText("<a><b k=1/></a>").problems[0].structural, false);
  });

  it("all have their code in the docs", () => {
    const page = readFileSync(join(__dirname, "../../../docs/errors.md"), "utf8");
    assert.deepEqual(
      Object.keys(PARSE_CODES).filter((code) => !page.includes(`\`${code}\``)),
      [],
    );
  });
});
