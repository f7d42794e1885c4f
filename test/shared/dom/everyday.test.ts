import assert from "node:assert/strict";
import fc from "fast-check";
import {
  element,
  encodeDocument,
  fromObject,
  parse,
  parseRecords,
  toObject,
  XmlWriter,
} from "#core/dom";
import { documents, runs } from "../../support/documents.js";

function after(text, change) {
  const document = parse(text);
  change(document.root, document);
  return document.toSource();
}

describe("inserting markup and removing lines", () => {
  for (const [text, path, place, markup, result] of [
    [
      '<a xmlns="u" xmlns:p="v">\r\n\t<b/>\r\n</a>',
      ".",
      "append",
      "<c><p:d/></c>",
      '<a xmlns="u" xmlns:p="v">\r\n\t<b/>\r\n\t<c>\r\n\t\t<p:d/>\r\n\t</c>\r\n</a>',
    ],
    ["<a>\n <b/>\n</a>", "b", "append", "<c/>", "<a>\n <b>\n  <c/>\n </b>\n</a>"],
    ["<a>\n <b>\n </b>\n</a>", "b", "append", "<c/>", "<a>\n <b>\n  <c/>\n </b>\n</a>"],
    [
      "<a>\n <b/> <!--b-->\n</a>",
      "b",
      "after",
      "<c/><d/>",
      "<a>\n <b/> <!--b-->\n <c/>\n <d/>\n</a>",
    ],
    ["<a>\n <b/> <!--b-->\n</a>", ".", "append", "<c/>", "<a>\n <b/> <!--b-->\n <c/>\n</a>"],
    ["<a>\n <b/>\n</a>", ".", "prepend", "<c/>", "<a>\n <c/>\n <b/>\n</a>"],
    ["<a>\n <b/>\n</a>", "b", "replace", "<c><d/></c>", "<a>\n <c>\n  <d/>\n </c>\n</a>"],
    ["<p>x\n <b/>\n</p>", "b", "before", "<c><d/></c>", "<p>x\n <c><d/></c><b/>\n</p>"],
    [
      '<!DOCTYPE a [<!ENTITY e "E">]><a/>',
      ".",
      "append",
      "&e;<b/>",
      '<!DOCTYPE a [<!ENTITY e "E">]><a>&e;<b/></a>',
    ],
  ]) {
    it(`${place} ${markup} in ${JSON.stringify(text)}`, () =>
      assert.equal(
        after(text, (root) => root.xpath(path).insertMarkup(markup, place)),
        result,
      ));
  }

  it("gives the new nodes, and refuses what is not well-formed there", () => {
    const { root } = parse('<a xmlns="u">\n <b/>\n</a>');
    for (const markup of ["<p:c/>", "<c>", "</_><_>", "&e;"])
      assert.throws(() => root.insertMarkup(markup), /cannot be read/);
    const [made] = root.insertMarkup("<c/>");
    assert.deepEqual(
      [made === root.lastElement(), made.namespaceUri, made.line],
      [true, "u", null],
    );
  });

  it("removes a node's line, unless that is content", () => {
    const remove = (root) => root.xpaths("b").forEach((each) => each.removeWithLine());
    assert.equal(
      after("<a>\r\n <b/>\r\n <b/>\r\n\r\n <c/>\r\n</a>", remove),
      "<a>\r\n\r\n <c/>\r\n</a>",
    );
    assert.equal(
      after('<a xml:space="preserve">\n <b/>\n</a>', remove),
      '<a xml:space="preserve">\n \n</a>',
    );
  });
});

describe("a text that XPath finds", () => {
  const TEXT = '<!DOCTYPE d [<!ENTITY e "E">]><d>&e;\n <![CDATA[body]]>\n</d>';
  const body = (change) =>
    after(TEXT, (root) => change(root.xpath("text()"), root)).replace(/.*\]>(?=<d)/, "");

  it("is whole", () => {
    const { root } = parse(TEXT);
    assert.deepEqual(
      [root.xpath("text()").text, root.xpath("text()").toSource()],
      ["E\n body\n", "&e;\n <![CDATA[body]]>\n"],
    );
    assert.equal(root.xpath("text()"), root.xpath("node()"));
  });

  it("changes as one", () => {
    assert.equal(
      body((text) => (text.text = "new")),
      "<d><![CDATA[new]]></d>",
    );
    assert.equal(
      body((text) => text.remove()),
      "<d/>",
    );
    assert.equal(
      body((text) => text.replaceWith(element("b"))),
      "<d><b/></d>",
    );
    assert.equal(
      body((text, root) => root.append(element("b")).append(text)),
      "<d><b><![CDATA[E\n body\n]]></b></d>",
    );
  });
});

describe("everyday changes", () => {
  for (const [text, change, result] of [
    ["<a id='1'/>", (root) => (root.xpath("@id").text = 2), "<a id='2'/>"],
    ["<a id='1' b='2'/>", (root) => (root.attributes[0].name = "key"), "<a key='1' b='2'/>"],
    ["<a id='1'/>", (root) => root.xpath("@id").remove(), "<a/>"],
    [
      "<a><z/></a>",
      (root) => root.prepend(element("b"), "<", element("c")),
      "<a><b/>&lt;<c/><z/></a>",
    ],
    ["<a><z/></a>", (root) => root.firstChild.replaceWith("1", element("b")), "<a>1<b/></a>"],
    ["<a/>", (root) => [element("b"), element("c")].forEach(root.append, root), "<a><b/><c/></a>"],
    ["<a> <![CDATA[x]]></a>", (root) => (root.text = "<"), "<a><![CDATA[<]]></a>"],
    [
      '<a xmlns:p="u" xmlns:q="u" p:k="1"/>',
      (root) => root.setAttribute("q:k", 2),
      '<a xmlns:p="u" xmlns:q="u" p:k="2"/>',
    ],
    [
      "<a/>",
      (root) => root.append(element("b", { n: 1 }, "x", [element("c", 2), null])),
      '<a><b n="1">x<c>2</c></b></a>',
    ],
  ]) {
    it(`gives ${result}`, () => assert.equal(after(text, change), result));
  }

  it("keeps the namespaces that a DTD supplies", () => {
    const TEXT =
      '<!DOCTYPE r [<!ATTLIST a xmlns CDATA "u" xmlns:p CDATA "v">]><r><a><p:x/><y/></a><b><y/></b></r>';
    const namespaces = (document) => document.xpaths("//*").map((each) => each.namespaceUri);
    for (const [change, expected] of [
      [(root) => (root.firstChild.tag = "c"), ["", "u", "v", "u", "", ""]],
      [(root) => (root.lastChild.tag = "a"), ["", "u", "v", "u", "", ""]],
      [(root) => root.lastChild.append(root.firstChild.firstChild), ["", "u", "u", "", "", "v"]],
      [(root) => root.firstChild.append(root.lastChild), ["", "u", "v", "u", "", ""]],
      [(root) => root.append(parse("<a><y/></a>").root), ["", "u", "v", "u", "", "", "", ""]],
      [
        (root) => root.append(parse('<o xmlns:p="w"><a><p:x/></a></o>').root.firstChild),
        ["", "u", "v", "u", "", "", "", "w"],
      ],
    ]) {
      const document = parse(TEXT);
      change(document.root);
      assert.deepEqual(
        [namespaces(document), namespaces(parse(document.toSource(), { strict: true }))],
        [expected, expected],
        `${change}`,
      );
    }
  });

  it("finds, tidies and reads", () => {
    const { root } = parse('<a xmlns="u"><b n="2"><c/></b></a>');
    const c = root.xpath("//x:b[@n = $n]/x:c", { namespaces: { x: "u" }, variables: { n: 2 } });
    assert.deepEqual(
      [c.closest("a") === root, c.closest("c") === c, c.closest("z")],
      [true, true, null],
    );
    assert.equal(root.xpath("//@n").queryValue("int").value, 2);
    c.append("x", "", "y");
    root.normalize();
    assert.deepEqual([c.childCount, c.text], [1, "xy"]);
    assert.throws(() => parse("<a>\n&</a>", { strict: true }), /^SyntaxError: Line 2, column 1/);
  });
});

describe("what is written is well-formed", () => {
  it("for an element alone", () => {
    const { root } = parse('<a xmlns="u" xmlns:p="v" xmlns:q="w"><b p:k="1"><c/></b></a>');
    assert.equal(
      root.firstChild.toString(0, { lineBreak: "\r\n" }),
      '<b xmlns="u" xmlns:p="v" p:k="1">\r\n  <c/>\r\n</b>',
    );
  });

  it("for a file", () => {
    const document = parse("<a/>");
    document.root.setAttribute("p:k", 1);
    assert.throws(() => encodeDocument(document), /prefix "p"/);
  });

  it("for a writer", () => {
    assert.equal(new XmlWriter().open("a").open("b").toString(), "<a><b/></a>");
    const writer = new XmlWriter()
      .open("a")
      .attribute("xmlns:p", "u")
      .open("b")
      .attribute("p:k", 1)
      .attribute("q:k", 2);
    assert.throws(() => writer.attribute("xmlns:q", "u"), /same attribute/);
  });
});

describe("plain objects", () => {
  it("follow one convention", () => {
    const { root } = parse('<a n="1">\n <b>x</b><b/><c k="2">y</c><p>s<i/></p><__proto__/></a>');
    assert.equal(
      JSON.stringify(toObject(root)),
      '{"a":{"@n":"1","b":["x",""],"c":{"@k":"2","#text":"y"},"p":{"#content":["s",{"i":""}]},"__proto__":""}}',
    );
    assert.throws(() => fromObject({ a: new Date() }), TypeError);
  });

  it("lose no element, attribute, text or order", () =>
    fc.assert(
      fc.property(
        documents.filter((text) => !text.includes('"1.1"')),
        (text) => {
          const document = parse(text);
          const again = parse(
            fromObject(JSON.parse(JSON.stringify(toObject(document)))).toSource(),
            { strict: true },
          );
          const gist = ({ root }) => [
            root.text.replace(/\s/g, ""),
            root
              .xpaths("descendant-or-self::*")
              .map((each) => [
                each.tag,
                each.namespaceUri,
                each.attributes.map(({ value }) => value),
              ]),
          ];
          assert.deepEqual(gist(again), gist(document));
          assert.deepEqual(toObject(again), toObject(document));
        },
      ),
      runs(300),
    ));
});

describe("parseRecords", () => {
  const TEXT =
    '<!DOCTYPE a [<!ENTITY e "E">]>\n<a xmlns="u">\n <r>&e;</r> <r>\n  <v/></r>\n<r>&</r></a>';

  it("gives small trees with true places, until the first fault", async () => {
    for (const chunks of [TEXT.match(/[^]{1,5}/g), [Buffer.from(TEXT)]]) {
      const records = [];
      await assert.rejects(async () => {
        for await (const record of parseRecords(chunks, "r")) records.push(record);
      }, /Line 5, column 4/);
      const [one, other] = records;
      assert.deepEqual(
        [one.text, one.namespaceUri, one.parent.childCount, one.parent.line],
        ["E", "u", 1, null],
      );
      assert.deepEqual(
        [other.line, other.column, other.firstElement().line, other.firstElement().column],
        [3, 13, 4, 3],
      );
      assert.equal(TEXT.slice(other.range.start, other.range.end), other.toSource());
    }
  });
});
