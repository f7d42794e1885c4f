import assert from "node:assert/strict";
import {
  decodeSpecialChars,
  encodeSpecialChars,
  parse,
  parseStream,
  XmlDocument,
  XmlError,
  XmlNode,
  XmlWriter,
} from "../../../shared/src/index.js";

function readAll(node, text) {
  const sources = [];
  for (let at = 0; (at = node.read(text, at)) !== -1;) sources.push(node.toSource());
  return sources;
}

async function streamed(input, size, options) {
  const chunks = [];
  for (let at = 0; at < input.length; at += size) chunks.push(input.slice(at, at + size));
  const documents = [];
  for await (const document of parseStream(chunks, options)) documents.push(document);
  return documents;
}

const DOCUMENTS = [
  `<?xml version="1.0"?>\n<!DOCTYPE a [<!-- ]> ' --><!ENTITY e "]><x/>">]><a b="/>">é😀&e;</a>`,
  "<!--->--><b><b/><![CDATA[</b>]]]><?p ></b>?></b >",
  "<c/>",
];

describe("DOM: parsing", () => {
  it("keeps, drops or collapses whitespace", () => {
    const source =
      '<r>\n <a> x\n y </a>\n <p>1  <b/> <i/></p><s> </s><k xml:space="preserve"> <a>  </a></k></r>\n';
    const kept = '<k xml:space="preserve"> <a>  </a></k></r>';
    const as = (whitespace) => parse(source, { whitespace }).toSource();
    assert.equal(as("keep"), source);
    assert.equal(as("drop"), `<r><a> x\n y </a><p>1  <b/> <i/></p><s> </s>${kept}`);
    assert.equal(as("collapse"), `<r><a>x y</a><p>1 <b/> <i/></p><s/>${kept}`);
    assert.throws(() => as("trim"), RangeError);
  });

  it("takes bytes, a forced encoding, a fragment and limits", () => {
    const bytes = Uint8Array.from(Buffer.from("<a>é</a>", "latin1"));
    assert.equal(parse(bytes).errors[0].code, "undecodable-bytes");
    assert.equal(parse(bytes.buffer, { encoding: "latin1" }).text, "é");
    const fragment = parse("<a/>t<b/>", { fragment: true });
    assert.deepEqual([fragment.type, fragment.childCount, fragment.errors], ["FRAGMENT", 3, []]);
    assert.equal(parse("<a><b/></a>", { limits: { depth: 1 } }).errors[0].code, "limit-depth");
    assert.throws(() => parse(undefined), TypeError);
  });

  it("reads one node after another", () => {
    const nodes = ['<?xml version="1.0"?>', "<!DOCTYPE a>", "<!--c-->", "<a><a/></a>", "<?p?>"];
    assert.deepEqual(readAll(new XmlNode(), nodes.join("\n")), nodes);
    assert.deepEqual(readAll(new XmlNode(), "x &lt; <![CDATA[y]]>"), ["x &lt; ", "<![CDATA[y]]>"]);
    assert.equal(new XmlNode().read(" <a/> <b/>"), 5);
  });

  it("becomes a default element on bad input", () => {
    for (const text of ["", " ", "<a>", "<a></b>", "</a>", "<a b>x</a>", "<!--", "&"]) {
      const node = new XmlNode("COMMENT");
      assert.deepEqual([node.read(text), node.toSource()], [-1, "<DEFAULT/>"], text);
    }
  });

  it("reads one document after another", () => {
    assert.deepEqual(readAll(new XmlDocument(), DOCUMENTS.join("\n")), DOCUMENTS);
    const ending = ["<a/><!--1-->", '<?xml version="1.0"?><b/><!--2-->'];
    assert.deepEqual(readAll(new XmlDocument(), ending.join("")), ending);
  });
});

describe("DOM: streams", () => {
  const text = `${DOCUMENTS.join("\n")}\n<!--end-->\n`;
  for (const [name, input] of Object.entries({
    text,
    "UTF-8": Buffer.from(`\uFEFF${text}`),
    "UTF-16LE": Buffer.from(`\uFEFF${text}`, "utf16le"),
    "UTF-16BE": Buffer.from(text, "utf16le").swap16(),
  })) {
    it(`cuts ${name} into documents wherever the chunks end`, async () => {
      for (const size of [1, 2, 3, 7, 1000]) {
        const documents = await streamed(input, size);
        assert.deepEqual(
          documents.map((document) => document.toSource()),
          DOCUMENTS,
        );
        assert.deepEqual(
          documents.flatMap((document) => document.errors),
          [],
        );
      }
    });
  }

  it("reads each document in its own encoding, and ends with one that is cut off", async () => {
    const latin1 = Buffer.from(
      '<!--x--><?xml version="1.0" encoding="latin1"?><b>é</b><c>',
      "latin1",
    );
    const documents = await streamed(Buffer.concat([Buffer.from("<a>é</a>"), latin1]), 5);
    assert.deepEqual(
      documents.map(({ text, errors }) => [text, errors.length]),
      [
        ["é", 0],
        ["é", 0],
        ["", 1],
      ],
    );
  });

  it("gives a document without waiting for more", async () => {
    async function* chunks() {
      yield Buffer.from("<a/>");
      assert.fail("It asked for more.");
    }
    assert.equal((await parseStream(chunks()).next()).value.root.tag, "a");
  });

  it("holds no more than the limit", async () => {
    await assert.rejects(streamed("<a>".repeat(9), 3, { limits: { fileBytes: 20 } }), /limit/);
  });
});

describe("DOM: printing", () => {
  it("starts at a depth, takes a style, and can do without layout", () => {
    const { root } = parse("<a>\n<b>t</b> <!--c-->\n</a>");
    assert.equal(root.toString(1), "  <a>\n    <b>t</b> <!--c-->\n  </a>");
    assert.equal(root.toString(0, { tabs: true }), "<a>\n\t<b>t</b> <!--c-->\n</a>");
    assert.equal(root.toString(-1), "<a><b>t</b><!--c--></a>");
    assert.equal(new XmlNode("COMMENT", "c").toString(-1), "<!--c-->");
  });

  const write = (writer) =>
    writer
      .declaration()
      .open("a")
      .attribute("k", '"\n')
      .comment("c")
      .open("b")
      .close()
      .open("p")
      .text("<")
      .open("i")
      .cdata("]]>")
      .close()
      .close()
      .instruction("go")
      .close();
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<a k="&quot;&#10;">',
    "  <!--c-->",
    "  <b/>",
    "  <p>&lt;<i><![CDATA[]]]]><![CDATA[>]]></i></p>",
    "  <?go?>",
    "</a>",
  ];

  it("writes without a tree, to a string or a sink", () => {
    assert.equal(write(new XmlWriter({ indent: "  " })).toString(), lines.join("\n"));
    const pieces = [];
    write(new XmlWriter({ sink: (piece) => pieces.push(piece) }));
    assert.equal(pieces.join(""), lines.map((line) => line.trim()).join(""));
  });

  it("refuses to write what is not XML", () => {
    const writer = new XmlWriter();
    assert.throws(() => writer.close(), XmlError);
    assert.throws(() => writer.text("t"), XmlError);
    writer.open("a").attribute("k", 1);
    assert.throws(() => writer.attribute("k", 2), XmlError);
    assert.throws(() => writer.comment("--"), XmlError);
    assert.throws(() => writer.declaration(), XmlError);
    assert.throws(() => writer.text("t").attribute("l", 1), XmlError);
    assert.equal(writer.close().toString(), '<a k="1">t</a>');
  });

  it("escapes and unescapes", () => {
    assert.equal(encodeSpecialChars(`<&>"'é`), "&lt;&amp;&gt;&quot;&apos;é");
    assert.equal(decodeSpecialChars("&amp;lt;&#65;&#x1F600;&nbsp;&#0;"), "&lt;A😀&nbsp;&#0;");
  });
});
