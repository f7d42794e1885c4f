import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseText } from "#core/parse";
import { printChunks, printNode, printSelection, SETTING_NAMES } from "#core/print";
import manifest from "../../../package.json";
import { formatProperties } from "../../../scripts/format-settings.js";

const print = (text, style?, indent = 0) => printNode(parseText(text).store, 0, indent, style);

function check(title, input, expected = input, style?) {
  it(title, () => {
    assert.equal(print(input, style), expected);
    assert.equal(print(expected, style), expected);
  });
}

describe("the printer", () => {
  describe("on content", () => {
    check(
      "indents a block",
      "<?xml version='1.0'?><a> <b><c/></b><?pi?></a>\n\n",
      "<?xml version='1.0'?>\n<a>\n  <b>\n    <c/>\n  </b>\n  <?pi?>\n</a>\n",
    );
    check("leaves text, and all beside it", "<a>x<b  k = '1'><c/></b>\n</a>");
    check("leaves whitespace that is all there is", "<a>\n  <b>\n\n</b>\n</a>");
    check(
      "takes a reference and CDATA for text",
      "<a>\n  <b>&#32;<c/></b>\n  <b><![CDATA[]]><c/></b>\n  <b>&e;<c/></b>\n</a>",
    );
    check("takes a no-break space for text", "<a>\u00a0<b/></a>");
    check(
      "honours an xml:space from the DTD",
      '<!DOCTYPE a [<!ATTLIST a xml:space (preserve) "preserve">]>\n<a><b/></a>',
    );
    check("leaves a run of words", "<r>\n  <s><b>a</b> <i><u>b</u></i><c>d</c></s>\n</r>");
    check(
      "does not take records for words",
      "<r><a><x>1</x></a> <a><x>2</x></a></r>",
      "<r>\n  <a>\n    <x>1</x>\n  </a>\n  <a>\n    <x>2</x>\n  </a>\n</r>",
    );
    check(
      "opens no gap among comments alone",
      "<a><b><!--1-->\n<!--2--></b></a>",
      "<a>\n  <b><!--1-->\n    <!--2--></b>\n</a>",
    );
    check(
      "knows a vocabulary by its namespace",
      '<a xmlns:s="http://www.w3.org/2000/svg"><s:text><b/></s:text><text><b/></text></a>',
      '<a xmlns:s="http://www.w3.org/2000/svg">\n  <s:text><b/></s:text>\n  <text>\n    <b/>\n  </text>\n</a>',
    );
    check(
      "knows one without a namespace by its root",
      "<book>\n  <screen><a/>\n<b/></screen>\n</book>",
    );
    check(
      "does not take every screen for DocBook's",
      "<ui><screen><a/></screen></ui>",
      "<ui>\n  <screen>\n    <a/>\n  </screen>\n</ui>",
    );
    check(
      "keeps text outside the root as it stands",
      "log: <a><b/></a> done",
      "log: <a>\n  <b/>\n</a> done",
    );
  });

  describe("in a block", () => {
    check(
      "keeps two blank lines, without spaces",
      "<a>\n  \n<b/>\n\n\n\n\n<c/></a>",
      "<a>\n\n  <b/>\n\n\n  <c/>\n</a>",
    );
    check(
      "keeps comments that end a line",
      "<a> <!--0-->\n  <b/>\t<!--1--> <!--2-->\n  <c/>\n</a><!--3-->",
    );
    check(
      "moves a comment that does not",
      "<a><b/><!--1--><c/></a>",
      "<a>\n  <b/>\n  <!--1-->\n  <c/>\n</a>",
    );
    check(
      "stays off to the parent's end",
      "<a><b><!--@formatter:off--><c/> <d/></b><e/></a>",
      "<a>\n  <b>\n    <!--@formatter:off--><c/> <d/></b>\n  <e/>\n</a>",
    );
    check("writes the document's line breaks", "<a>\r<b/><c/></a>", "<a>\r  <b/>\r  <c/>\r</a>");
    check("keeps a byte-order mark", "\uFEFF<a><b/></a>", "\uFEFF<a>\n  <b/>\n</a>");
    check("adds a final newline on request", "<a/>", "<a/>\n", { finalNewline: true });
  });

  describe("in a tag", () => {
    check(
      "tidies spaces",
      '<a  k = "1"\tj="2" ><b   /><c></c ></a\n>',
      '<a k="1" j="2">\n  <b />\n  <c></c>\n</a>',
    );
    check(
      "aligns with spaces after tabs",
      '<a><box w="1"\n        h="2"/></a>',
      '<a>\n\t<box w="1"\n\t     h="2"/>\n</a>',
      { tabs: true, indentSize: 4 },
    );
    check(
      "keeps a closer on its own line",
      '<a>\n  <b\n    k="1"\n  />\n  <b\n    k="1"\n    />\n</a>',
    );
    check("leaves a tag with a syntax error", "<a><b   k=1  j/></a>", "<a>\n  <b   k=1  j/>\n</a>");
    check("does not print defaults", '<!DOCTYPE a [<!ATTLIST a k CDATA "1">]>\n<a/>', undefined, {
      sortAttributes: true,
    });
    check(
      "keeps the quotes of a value that holds the others",
      `<a k='"' j='1'/>`,
      `<a k='"' j="1"/>`,
      { quotes: "double" },
    );
    check(
      "collapses only what is truly empty",
      "<a><b></b><c> </c></a>",
      "<a>\n  <b />\n  <c> </c>\n</a>",
      { emptyElements: "collapse", selfClosingSpace: "always" },
    );
    check(
      "indents text, but not preserved text",
      '<a>x <b/>y<![CDATA[z]]><c xml:space="preserve"> w</c></a>',
      '<a>\n  x\n  <b/>\n  y<![CDATA[z]]>\n  <c xml:space="preserve"> w</c>\n</a>',
      { text: "indent" },
    );
  });

  it("minifies blocks and nothing else", () => {
    assert.equal(
      print(
        '<?xml version="1.0"?>\n<a  k="1">\n <!-- c -->\n <b> x </b>\n <s><b>a</b> <i>b</i></s>\n</a>\n',
        {},
        -1,
      ),
      '<?xml version="1.0"?><a  k="1"><!-- c --><b> x </b><s><b>a</b> <i>b</i></s></a>',
    );
  });

  it("starts at a given depth", () => {
    assert.equal(print("<a><b/></a>", {}, 1), "  <a>\n    <b/>\n  </a>");
  });

  it("formats only what a selection touches, at its true depth", () => {
    const select = (input) => {
      const { store } = parseText(input.replace(/[«»]/g, ""));
      return printSelection(store, { start: input.indexOf("«"), end: input.indexOf("»") - 1 });
    };
    assert.equal(
      select("<a><x><y/></x><b>\n«<c><d/></c>»\n</b></a>"),
      "<a><x><y/></x><b>\n    <c>\n      <d/>\n    </c>\n</b></a>",
    );
    assert.equal(select("<a>text «<c><d/></c>»</a>"), "<a>text <c><d/></c></a>");
    assert.equal(
      select("<a>\n<b  k='1'>«\n<c/>\n»</b>\n</a>"),
      "<a>\n<b  k='1'>\n    <c/>\n</b>\n</a>",
    );
  });

  it("gives a long result in several chunks", () => {
    const chunks = [...printChunks(parseText(`<a>${"<b/>".repeat(5000)}</a>`).store, 0)];
    assert.ok(chunks.length > 1);
    assert.equal(chunks.join(""), `<a>${"\n  <b/>".repeat(5000)}\n</a>`);
  });

  it("refuses a style that it does not know", () => {
    assert.throws(
      () => print("<a/>", { quotes: "curly" }),
      /"quotes" must be one of keep, double, single/,
    );
    assert.throws(() => print("<a/>", { indentSize: -1 }), RangeError);
  });
});

describe("the formatting settings", () => {
  it("are in package.json as they are defined (`npm run settings`)", () => {
    const group = manifest.contributes.configuration.find(({ title }) => title === "Formatting");
    assert.deepEqual(group.properties, formatProperties());
  });

  it("do what docs/formatting.md shows", () => {
    const page = readFileSync(join(__dirname, "../../../docs/formatting.md"), "utf8");
    const examples = [
      ...page.matchAll(
        /```xml\n<!-- before -->\n([^]*?)\n\n<!-- after(?:, with (\{.*\}))? -->\n([^]*?)\n```/g,
      ),
    ];
    assert.equal(examples.length, page.split("<!-- before -->").length - 1);
    for (const [, before, style = "{}", after] of examples)
      assert.equal(print(before, JSON.parse(style)), after);
    assert.deepEqual(
      SETTING_NAMES.filter((name) => !examples.some(([, , style]) => style?.includes(name))),
      [],
    );
  });
});
