import assert from "node:assert/strict";
import { highlightsAt } from "../../../../server/src/editing/navigation/highlight.js";
import { matchingTagAt } from "../../../../server/src/editing/navigation/matching-tag.js";
import { linkedRangesAt } from "../../../../server/src/editing/tags/linked-editing.js";
import { renameAt, renameRangeAt } from "../../../../server/src/editing/tags/rename.js";
import { edited, fixture, marked, withoutCursor } from "../fixture.js";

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

  it("renames a prefix wherever its declaration binds it", () => {
    const text = (p) =>
      `<${p}:a xmlns:${p}="p:u" ${p}:k="${p}:v" t="see p:x" mc:Ignorable="d ${p}"><c>${p}:Server</c>` +
      `<c b="{f ${p}:T}" u="p:a:b"/><p:d xmlns:p="other"/></${p}:a>`;
    for (const [from, to] of [
      ["<p:", "<p$0:"],
      ["xmlns:p", "xmlns:$0p"],
      [" p:k", " $0p:k"],
    ])
      check(text("p").replace(from, to), text("new"), "new");
    const sheet = (p) =>
      `<if xmlns="http://www.w3.org/1999/XSL/Transform" xmlns:${p}="u" test="child::${p}:a/${p}:* = ap:b"/>`;
    check(sheet("p").replace("s:p", "s:p$0"), sheet("q"), "q");
  });

  it("renames the tag from the start of its name, or to a name with a prefix", () => {
    check('<$0p:a xmlns:p="u"/>', '<b xmlns:p="u"/>', "b");
    check('<p$0:a xmlns:p="u"/>', '<x:new xmlns:p="u"/>');
  });

  it("refuses a prefix that would change what a name means", () => {
    for (const input of [
      '<a xmlns:p$0="1" xmlns:q="2"/>',
      '<a xmlns:p$0="1"><p:b xmlns:q="2"/></a>',
      '<a xmlns:q="2"><b xmlns:p$0="1"><q:c/></b></a>',
    ])
      assert.throws(() => check(input, "", "q"), /already in use/);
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
