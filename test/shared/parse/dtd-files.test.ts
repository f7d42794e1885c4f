import assert from "node:assert/strict";
import { parseDtdText } from "#core/parse";
import { DEFAULT_LIMITS } from "#core/tree";
import { parseFile } from "../../../server/src/host/parse-file.js";

const marks = (text) => parseDtdText(text).problems.map(({ start, end }) => text.slice(start, end));

describe("DTD files", () => {
  it("take a text declaration, conditional sections and references inside declarations", () => {
    const { dtd, problems } = parseDtdText(`<?xml encoding="UTF-8"?>
      <!ENTITY % on "INCLUDE"><!ENTITY % kids "b | c"><!ENTITY % model "(%kids;)*">
      <![ %on; [ <!ELEMENT a %model;> <![IGNORE[ <!ELEMENT junk - O <![ x ]]> ]]> ]]>
      <!ATTLIST a size (s|m) "m" id ID #REQUIRED>`);
    assert.deepEqual(problems, []);
    assert.deepEqual(
      [...dtd.elements.values()].map(({ name, model }) => name + model),
      ["a(b|c)*"],
    );
    assert.deepEqual(dtd.attributes.get("a").get("size").values, ["s", "m"]);
  });

  it("excuse whatever depends on an entity from another file", () => {
    assert.deepEqual(
      marks('<!ENTITY % x "%far;"><!ELEMENT a %x;><![%flag;[ <!anything> ]]>%more;'),
      [],
    );
  });

  it("excuse a mixed model that is only a stand-in, but no other fault in an entity", () => {
    assert.deepEqual(marks('<!ENTITY % m "(#PCDATA)*"><!ELEMENT a (%m;)*>'), []);
    assert.deepEqual(marks('<!ENTITY % m "b,,c"><!ELEMENT a (%m;)*>'), ["<!ELEMENT"]);
    assert.deepEqual(marks("<!ELEMENT a ((#PCDATA)*)*>"), ["#"]);
  });

  it("get one error for each broken declaration", () => {
    assert.deepEqual(
      marks("<!ELEMENT a (b,|c)>\n<!ATTLIST a k TEXT #IMPLIED>\n<!ELEMNT b ANY>\n<!ELEMENT c ANY>"),
      ["|", "TEXT", "ELEMNT"],
    );
  });

  it("read other files only through a loader, and know where each declaration is", () => {
    const load = ({ systemId }) => ({ address: `mem:${systemId}`, text: "<!ELEMENT b EMPTY>" });
    const { dtd } = parseDtdText('<!ENTITY % m SYSTEM "b.mod">%m;', { load });
    assert.deepEqual(dtd.elements.get("b").place, { address: "mem:b.mod", start: 10, end: 11 });
  });

  it("are told from documents and from pieces of documents by name and content", () => {
    const read = (name, text) => {
      const { isDtd, problems } = parseFile(name, text, DEFAULT_LIMITS);
      return [isDtd, problems.length];
    };
    assert.deepEqual(read("a.MOD", "<!-- x --><!ELEMENT a ANY>"), [true, 0]);
    assert.deepEqual(read("chapter.ent", "Text <p:b>&far;</p:b><c/>"), [false, 0]);
    assert.deepEqual(read("chapter.ent", "<b>"), [false, 1]);
    assert.deepEqual(read("a.xml", "<!ELEMENT a ANY>"), [false, 1]);
  });
});
