import assert from "node:assert/strict";
import { parseText } from "#core/parse";
import { printNode, strayText } from "#core/print";

const format = (text, style = {}) => printNode(parseText(text).store, 0, 0, style);
const doctype = (root, id) => `<!DOCTYPE ${root} PUBLIC "${id}" "x.dtd">`;

describe("prose", () => {
  const DITA = doctype("topic", "-//OASIS//DTD DITA Topic//EN");
  const DOCBOOK = doctype("book", "-//OASIS//DTD DocBook XML V4.5//EN");
  const JATS = doctype("article", "-//NLM//DTD JATS (Z39.96) Journal Publishing DTD v1.1//EN");
  const CASES = {
    DITA: `${DITA}<topic><body>«<codeblock><b>a</b></codeblock>»«<p><b>a</b><i>b</i></p>»</body></topic>`,
    DocBook: `${DOCBOOK}<book><row>«<entry><literal>a</literal><emphasis>b</emphasis></entry>»</row></book>`,
    JATS: `${JATS}<article>«<article-title><italic>a</italic><sub>2</sub></article-title>»</article>`,
    TEI: '<TEI xmlns="http://www.tei-c.org/ns/1.0">«<l><hi>H</hi><hi>2</hi></l>»</TEI>',
    TMX: "<tmx><tu>«<seg><bpt/><ept/></seg>»</tu></tmx>",
    Android: "<resources><plurals>«<item><b>a</b><i>b</i></item>»</plurals></resources>",
    Odoo: '<odoo><template>«<span><t t-esc="a"/><t t-esc="b"/></span>»</template></odoo>',
    "an internal subset": "<!DOCTYPE a [<!ELEMENT s (#PCDATA|b)*>]><a>«<s><b/><b/></s>»</a>",
    "a namesake": "<a>«<s><b/><b/></s>»<s>word <b/></s></a>",
  };
  for (const [name, marked] of Object.entries(CASES)) {
    it(`gains no space in ${name}`, () => {
      const lines = format(marked.replace(/[«»]/g, "")).split(/\n */);
      for (const [, prose] of marked.matchAll(/«(.*?)»/g)) assert.ok(lines.includes(prose), prose);
    });
  }

  it("is not taken for granted in data that has the same names", () => {
    assert.equal(format("<a><p><b/></p></a>"), "<a>\n  <p>\n    <b/>\n  </p>\n</a>");
  });

  it("lays out a container whose children are all blocks", () => {
    const printed = format(`${DITA}<topic><section><p>a</p><p>b</p></section></topic>`);
    assert.match(printed, /<section>\n {4}<p>a<\/p>\n {4}<p>b<\/p>\n {2}<\/section>/);
  });
});

describe("stray text", () => {
  const marked = (text) =>
    strayText(parseText(text).store).map(({ start, end }) => text.slice(start, end));

  it("is a leftover or an invisible character among data", () => {
    for (const stray of ["-->", ">", "/>", "\u00a0", "\u200b", ";"]) {
      assert.deepEqual(marked(`<a>\n <b/>${stray}\n <b/>\n <b/>\n</a>`), [stray]);
    }
  });

  it("is not what an author may mean", () => {
    for (const text of [
      "<a><b/> > <b/></a>",
      "<a>\n<b/>.\n</a>",
      "<a>\n<b/>word\n<b/>\n<b/></a>",
    ]) {
      assert.deepEqual(marked(text), []);
    }
  });
});
