import assert from "node:assert/strict";
import { foldingRanges } from "../../../../server/src/editing/navigation/folding.js";
import { selectionRangeAt } from "../../../../server/src/editing/navigation/selection-ranges.js";
import { fixture, lines, parsed, slice } from "../fixture.js";

describe("folding", () => {
  /** `expected` lists the first and last line of each fold, counted from 1. */
  function check(input, expected, client = {}) {
    const ranges = foldingRanges(parsed(input), { lineFoldingOnly: true, ...client });
    const shown = ranges.map(
      (each) => `${each.startLine + 1}-${each.endLine + 1}${each.kind ? ` ${each.kind}` : ""}`,
    );
    assert.equal(shown.join(", "), expected);
  }

  it("keeps an end tag in view", () => {
    check(lines("<r>", "<a>", "1", "</a>", "<b>", "</b>", "</r>"), "1-6, 2-3");
    check("<r>\r\n<a/>\r\n</r>\r\n", "1-2");
  });

  it("hides a last line that holds nothing else", () => {
    check(lines("<r>", "<p>one", "two</p>", "<a b='1'", "c='2'/>", "</r>"), "1-5, 2-3, 4-5");
    check(lines("<r>", "<p>one", "two", "three</p><p>four", "five</p>", "</r>"), "1-5, 2-3, 4-5");
  });

  it("folds comments, CDATA, instructions and the DOCTYPE", () => {
    check(
      lines("<!DOCTYPE r [", "<!ENTITY a 'b'>", "]>", "<!--", "note", "-->", "<r/>"),
      "1-2, 4-5 comment",
    );
    check(lines("<r>", "<![CDATA[", "x", "]]>", "<?php", "x", "?>", "</r>"), "1-7, 2-3, 5-6");
  });

  it("folds regions, nested too", () => {
    const [open, close] = ["<!-- #region a -->", "<!--#endregion-->"];
    check(
      lines("<r>", open, open, "<a/>", close, close, close, "</r>"),
      "1-7, 2-6 region, 3-5 region",
    );
    check(lines("<r>", "<!-- #regional -->", "<a/>", close, "</r>"), "1-4");
  });

  it("gives a line one fold", () => {
    check(lines("<r><a>", "1", "</a>", "</r>"), "1-3");
  });

  it("folds an unclosed element as far as its content goes", () => {
    check(lines("<r>", "  <a>", "    <b/>", "  <c/>", "</r>"), "1-4, 2-3");
  });

  it("gives up the innermost folds at the client's limit", () => {
    const item = lines("<a>", "<b>", "1", "</b>", "</a>");
    check(lines("<r>", item, item, "</r>"), "1-11, 2-5, 7-10", { rangeLimit: 3 });
  });

  it("folds between the tags for a client that can", () => {
    assert.deepEqual(foldingRanges(parsed("<r>\n  <a/>\n </r>"), {}), [
      { startLine: 0, startCharacter: 3, endLine: 2, endCharacter: 1 },
    ]);
  });
});

describe("selection ranges", () => {
  function steps(input) {
    const { document, offset } = fixture(input);
    const texts = [];
    for (let at = selectionRangeAt(document, offset); at; at = at.parent)
      texts.push(slice(document, at.range));
    return texts;
  }

  function check(input, expected) {
    assert.deepEqual(steps(input), expected);
  }

  it("grows from a value", () => {
    check('<a b="x$0y">t</a>', ["xy", 'b="xy"', '<a b="xy">', '<a b="xy">t</a>']);
    check('<a bc$0="1"/>', ["bc", 'bc="1"', '<a bc="1"/>']);
  });

  it("grows from a name", () => {
    check("<r> <a$0>t</a> </r>", ["a", "<a>", "<a>t</a>", " <a>t</a> ", "<r> <a>t</a> </r>"]);
    check("<a>t</$0a>", ["a", "</a>", "<a>t</a>"]);
    check("<r> $0<a/></r>", ["<a/>", " <a/>", "<r> <a/></r>"]);
  });

  it("grows from content", () => {
    check("<a> x$0y <b/></a>\n", [
      "xy",
      "xy <b/>",
      " xy <b/>",
      "<a> xy <b/></a>",
      "<a> xy <b/></a>\n",
    ]);
    check("<a>xy$0</a>", ["xy", "<a>xy</a>"]);
    check("<a><!-- x$0y --></a>", ["xy", " xy ", "<!-- xy -->", "<a><!-- xy --></a>"]);
  });

  it("answers for an empty document", () => {
    check("$0", [""]);
  });

  it("stays shallow in a deep document", () => {
    const all = steps(`${"<a>".repeat(2000)}$0x${"</a>".repeat(2000)}`);
    assert.ok(all.length < 110);
    assert.equal(all.at(-1).length, 14001);
  });
});
