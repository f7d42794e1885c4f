import assert from "node:assert/strict";
import { highlightsAt } from "../../../../server/src/editing/navigation/highlight.js";
import { matchingTagAt } from "../../../../server/src/editing/navigation/matching-tag.js";
import { closeTagsAt } from "../../../../server/src/editing/tags/close-tag.js";
import { linkedRangesAt } from "../../../../server/src/editing/tags/linked-editing.js";
import { renameAt, renameRangeAt } from "../../../../server/src/editing/tags/rename.js";
import { edited, fixture, marked, withoutCursor } from "../fixture.js";

describe("closing tags", () => {
  function check(input, expected = withoutCursor(input), options = {}) {
    const { document, selections } = fixture(input, options);
    const edits = closeTagsAt(
      document,
      selections.map(({ start }) => start),
    );
    assert.equal(edited(document, edits), expected);
  }

  it("writes the end tag after >", () => {
    check("<a>$0", "<a>$0</a>");
    check('<r><x:a.b c="1>2">$0</r>', '<r><x:a.b c="1>2">$0</x:a.b></r>');
    check("<r>\n  <a>$0\n  <a>1</a>\n</r>", "<r>\n  <a>$0</a>\n  <a>1</a>\n</r>");
    check("<r><a b>$0</r>", "<r><a b>$0</a></r>");
    check("<r><a>$0text</r>", "<r><a>$0</a>text</r>");
  });

  it("does not take a parent's end tag for the element's own", () => {
    check("<a><a>$0</a>", "<a><a>$0</a></a>");
    check("<r><a><a><a>$0</a></a></r>", "<r><a><a><a>$0</a></a></a></r>");
  });

  it("leaves a > that opens nothing", () => {
    check("<a>$0</a>");
    check("<a><a>$0</a></a>");
    check("<r><a/>$0");
    check("<r><a></a>$0");
    check("<r>1 >$0");
    check('<r><a b="1>$0"');
    check('<r><a b="1>$0</r>');
    check("<r><!-- <a>$0 --></r>");
    check("<r><![CDATA[<a>$0]]></r>");
    check('<?xml version="1.0"?>$0');
    check("<!DOCTYPE a>$0");
  });

  it("finishes the end tag after </", () => {
    check("<a>text</$0", "<a>text</a>$0");
    check("<r><a><b/>text</$0</r>", "<r><a><b/>text</a>$0</r>");
    check("<r><a><b>text</$0</r>", "<r><a><b>text</b>$0</r>");
    check("<r><a>text</$0></r>", "<r><a>text</a>$0</r>");
    check("<a><a>text</$0</a>", "<a><a>text</a>$0</a>");
    check("<p>a <b>bold</$0rest</p>", "<p>a <b>bold</b>$0rest</p>");
    check("<r><a><b></a></$0", "<r><a><b></a></r>$0");
  });

  it("puts an end tag that starts its line under the start tag", () => {
    check("<r>\n  <a>\n    <b/>\n    </$0\n</r>", "<r>\n  <a>\n    <b/>\n  </a>$0\n</r>");
    check("<r>\n  <a>\n    <b/>\n  </$0\n</r>", "<r>\n  <a>\n    <b/>\n  </a>$0\n</r>");
    check("<r>\n  <a>\n    <b/>\n</$0\n</r>", "<r>\n  <a>\n    <b/>\n  </a>$0\n</r>");
    check('<a xml:space="preserve">\n  </$0', '<a xml:space="preserve">\n  </a>$0');
  });

  it("leaves a </ that closes nothing", () => {
    check("<a></$0</a>");
    check("<a></$0a>");
    check("<a><!-- </$0 -->");
    check("</$0");
  });

  it("serves every cursor", () => {
    check("<r><a>$0 <b>$0 >$0</r>", "<r><a>$0</a> <b>$0</b> >$0</r>");
  });

  it("can be switched off", () => {
    check("<a>$0", "<a>", { settings: { autoClosingTags: false } });
  });
});

describe("linked editing", () => {
  function check(input, expected = withoutCursor(input)) {
    const { document, offset } = fixture(input);
    assert.equal(marked(document, linkedRangesAt(document, offset)?.ranges ?? []), expected);
  }

  it("links the names of a pair, from either and at their edges", () => {
    check("<$0a b='1'><a/></a>", "<«a» b='1'><a/></«a»>");
    check("<x:a.b$0></x:a.b >", "<«x:a.b»></«x:a.b» >");
    check("<r><a>&</a$0>", "<r><«a»>&</«a»>");
  });

  it("keeps the link while the name is empty", () => {
    check("<r><$0><b/></></r>", "<r><«»><b/></«»></r>");
    check('<r><$0 b="1">text</></r>', '<r><«» b="1">text</«»></r>');
    check("<r><>text<b/></$0></r>", "<r><«»>text<b/></«»></r>");
    check("<$0><b/></>", "<«»><b/></«»>");
  });

  it("does not link a new tag to another element's end tag", () => {
    check("<a><a$0</a>");
    check("<a><a$0></a>");
    check("<r><$0<b></b></r>");
  });

  it("links nothing else", () => {
    check("<a$0/>");
    check("<item$0></itme>");
    check("<a b$0='1'></a>");
    check("$0<a></a>");
  });

  it("has a word pattern for whole XML names", () => {
    const { document, offset } = fixture("<a$0></a>");
    const pattern = new RegExp(linkedRangesAt(document, offset).wordPattern);
    assert.equal(pattern.exec("x:é.b-1 c")[0], "x:é.b-1");
  });
});

describe("rename", () => {
  function check(input, expected, name = "x:new") {
    const { document, offset } = fixture(input);
    assert.equal(edited(document, renameAt(document, offset, name)), expected);
  }

  it("renames both tags and no others", () => {
    check("<a$0 b='1'><a></a></a>", "<x:new b='1'><a></a></x:new>");
    check("<a></$0a>", "<b></b>", " b ");
  });

  it("renames a lone tag, and mends a misspelt one", () => {
    check("<r><a$0/></r>", "<r><x:new/></r>");
    check("<r><a$0></r>", "<r><x:new></r>");
    check("<r><item$0></itme></r>", "<r><x:new></x:new></r>");
  });

  it("refuses what is no name", () => {
    for (const name of ["", "1a", "a b", "a:b:c", "a>"]) {
      assert.throws(() => check("<a$0/>", "", name), /An XML name starts with/);
    }
  });

  it("offers the whole name, and nothing elsewhere", () => {
    const { document, selections } = fixture("<x:a$0.b>t$0ext</x:a.b>");
    assert.equal(
      marked(document, [renameRangeAt(document, selections[0].start)]),
      "<«x:a.b»>text</x:a.b>",
    );
    assert.equal(renameRangeAt(document, selections[1].start), null);
  });
});

describe("highlights", () => {
  function check(input, expected) {
    const { document, offset } = fixture(input);
    const highlights = highlightsAt(document, offset);
    assert.equal(
      highlights &&
        marked(
          document,
          highlights.map(({ range }) => range),
        ),
      expected,
    );
  }

  it("marks the pair", () => {
    check("<a><a$0></a></a>", "<a><«a»></«a»></a>");
    check("<a><a$0/></a>", "<a><«a»/></a>");
    check("<item></itme$0>", "<«item»></«itme»>");
    check("<a>a$0</a>", null);
  });
});

describe("the matching tag", () => {
  function check(input, expected) {
    const { document, offset } = fixture(input);
    const start = matchingTagAt(document.store, offset)?.name.start;
    assert.equal(
      start && `${document.text.slice(0, start)}$0${document.text.slice(start)}`,
      expected,
    );
  }

  it("goes from any part of a tag to the other one", () => {
    check("<a b='$01'><a/></a>", "<a b='1'><a/></$0a>");
    check("$0<a></a>", "<a></$0a>");
    check("<a></a>$0", "<$0a></a>");
  });

  it("goes from content to the start tag", () => {
    check("<r><a>te$0xt</a></r>", "<r><$0a>text</a></r>");
  });

  it("has nowhere to go from a lone tag", () => {
    check("<r><a$0/></r>", undefined);
    check("<!-- $0 --><r/>", undefined);
  });
});
