import assert from "node:assert/strict";
import { completionsAt } from "../../../../server/src/editing/completion/completion.js";
import { edited, fixture } from "../fixture.js";

const SNIPPETS = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };
const MARKUP = ["<!-- -->", "<![CDATA[ ]]>"];

function complete(input, { client = SNIPPETS, ...options } = {}) {
  const { document, offset } = fixture(input);
  const list = completionsAt(document, offset, client, options);
  return { document, list, items: list?.items ?? [] };
}

/** `expected` is either all the labels, or the text that results from some of them. */
function check(input, expected, options = {}) {
  const { document, items } = complete(input, options);
  const labels = items.map(({ label }) => label);
  if (Array.isArray(expected)) return assert.deepEqual(labels, expected);
  for (const [label, text] of Object.entries(expected)) {
    assert.ok(labels.includes(label), `${label} is not among ${labels}`);
    assert.equal(edited(document, [items[labels.indexOf(label)].textEdit]), text);
  }
}

describe("completion without a schema", () => {
  it("offers the elements seen under the same parent, the commonest first", () => {
    check("<r><a><x/><y/><y/></a><b><z/></b><a><$0</a></r>", ["y", "x", ...MARKUP]);
    check("<r><a><x/></a><a><new$0</a></r>", ["x"]);
    check("<r><a/><b><$0</b></r>", ["a", "b", ...MARKUP]);
    check("<!DOCTYPE book><b$0", ["book"]);
    check("<r/><$0", ["<!-- -->"]);
  });

  it("writes a new element as the others are written", () => {
    check("<r><a>1</a><$0</r>", { a: "<r><a>1</a><a>$0</a></r>" });
    check("<r><ab c='1'/><a$0</r>", { ab: "<r><ab c='1'/><ab$1/>$0</r>" });
    check("<r><ab>1</ab><a$0text</r>", { ab: "<r><ab>1</ab><ab>$0</ab>text</r>" });
    check("<r><a>1</a><$0text</r>", { a: "<r><a>1</a><a>$0</a>text</r>" });
    check("<r><a>1</a>\n$0\n</r>", { a: "<r><a>1</a>\n<a>$0</a>\n</r>" });
    check("<a><a>1</a><a$0</a>", { a: "<a><a>1</a><a>$0</a></a>" });
  });

  it("changes only the name of a tag that is there", () => {
    check("<r><abc/><a$0x d='1'/></r>", { abc: "<r><abc/><abc d='1'/></r>" });
    check("<r><abc/><$0></></r>", { abc: "<r><abc/><abc></></r>" });
  });

  it("offers the end tag", () => {
    check("<r><ab></$0</r>", { "</ab>": "<r><ab></ab></r>" });
    check("<r><abc></a$0</r>", { "</abc>": "<r><abc></abc></r>" });
    check("<r><abc></a$0x></r>", { "</abc>": "<r><abc></abc></r>" });
    check("<r><ab>text<$0</r>", { "</ab>": "<r><ab>text</ab></r>" });
    check("<r></$0</r>", []);
  });

  it("offers the attributes seen on the same element that this one lacks", () => {
    const before = "<r><a x='1' y='2'/><b z='3'/>";
    check(`${before}<a $0/></r>`, ["x", "y"]);
    check(`${before}<a y='1' $0</r>`, ["x"]);
    check(`${before}<a\n  $0\n</r>`, ["x", "y"]);
    check(`${before}<a x$0></a></r>`, { x: `${before}<a x="$1"></a></r>` });
    check(`${before}<a q$0='1'/></r>`, { x: `${before}<a x='1'/></r>` });
    check(`${before}<a $0y='1'/></r>`, { x: `${before}<a x="$1" y='1'/></r>` });
    check(`${before}<a x='1'$0/></r>`, []);
  });

  it("offers the values seen for the same attribute", () => {
    const before = `<r><a x='1' y='2'/><a x='"$&amp;'/><b x='3'/>`;
    check(`${before}<a x="$0"/></r>`, ["1", '"$&amp;']);
    check(`${before}<a x="o$0ld"/></r>`, { '"$&amp;': `${before}<a x="&quot;\\$&amp;"/></r>` });
    check(`${before}<a x=$0/></r>`, { 1: `${before}<a x="1"/></r>` });
    check(`<r xml:space="$0"/>`, ["preserve", "default"]);
    check(`<?xml version="1.0" standalone="$0"?><r/>`, ["yes", "no"]);
    check(`<?xml version="1.0" $0?><r/>`, ["encoding", "standalone"]);
  });

  it("offers prefixes in scope, and the usual ones to declare", () => {
    check("<r xmlns:p='urn:p'><a xmlns:q='urn:q'/><b $0/></r>", ["p:"]);
    check("<r xmlns:p='urn:p'><p$0</r>", { "p:": "<r xmlns:p='urn:p'><p:</r>" });
    check("<r $0/>", { "xmlns:xi": '<r xmlns:xi="http://www.w3.org/2001/XInclude"/>' });
  });

  it("offers entities in text and values", () => {
    const doctype = '<!DOCTYPE r [<!ENTITY me "I"><!ENTITY pic SYSTEM "p" NDATA n>]>';
    check(`${doctype}<r>&$0</r>`, ["&lt;", "&gt;", "&amp;", "&apos;", "&quot;", "&me;"]);
    check("<r>a&a$0b</r>", { "&amp;": "<r>a&amp;b</r>" });
    check("<r>&l$0t;</r>", { "&amp;": "<r>&amp;</r>" });
    check("<r>&no$0ne;</r>", { "&amp;": "<r>&amp;</r>" });
    check("<r a='&$0'/>", { "&amp;": "<r a='&amp;'/>" });
  });

  it("offers the declaration, a comment and CDATA where each may stand", () => {
    const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
    for (const typed of ["", "<", "<?", "<?xm", "<?xml"]) {
      check(`${typed}$0\n<r/>`, { "<?xml ?>": `${declaration}\n<r/>` });
    }
    check(`$0${declaration}<r/>`, ["<!-- -->"]);
    check("<r><!$0</r>", { "<!-- -->": "<r><!-- $0 --></r>" });
    check("<r><![C$0]</r>", { "<![CDATA[ ]]>": "<r><![CDATA[$0]]></r>" });
  });

  it("matches everything after < against the same text, so that the order holds", () => {
    const { items } = complete("<r><a/><b><$0</r>");
    assert.equal(new Set(items.map(({ textEdit }) => textEdit.range.start.character)).size, 1);
  });

  it("stays out of prose, comments and CDATA", () => {
    check("<r><a/>some wor$0</r>", []);
    check("<r><a/><!-- <$0 --></r>", []);
    check("<r><a/><![CDATA[&$0]]></r>", []);
    check('<r><a/>"$0</r>', [], { trigger: '"' });
    check("<r><a b='x:y'/><a b='x:$0'/></r>", [], { trigger: ":" });
  });

  it("writes plain text for a client without snippets", () => {
    check("<r><a b='$1'>1</a><$0</r>", { a: "<r><a b='$1'>1</a><a></a></r>" }, { client: {} });
    check("<r><a b='$1'/><a b='$0'/></r>", { $1: "<r><a b='$1'/><a b='$1'/></r>" }, { client: {} });
  });

  it("keeps a value from being drawn as an icon", () => {
    const client = { experimental: { xylemEditing: { labelIcons: true } } };
    check("<r><a b='$(zap)'/><a b='$0'/></r>", ["\\$(zap)"], { client });
  });

  it("narrows a very long list by what has been typed", () => {
    const many = Array.from({ length: 3000 }, (_, index) => `<a id="n${index}"/>`).join("");
    assert.equal(complete(`<r>${many}<a id="$0"/></r>`).items.length, 1000);
    const { list } = complete(`<r>${many}<a id="n2999$0"/></r>`);
    assert.deepEqual([list.isIncomplete, list.items.map(({ label }) => label)], [true, ["n2999"]]);
  });
});

describe("completion with a schema's advice", () => {
  const silent = { elements() {}, attributes() {}, values() {}, describe() {} };
  const advised = (answers) => ({ advice: { ...silent, ...answers } });
  const element = (more) =>
    advised({ elements: () => [{ name: "e", requiredAttributes: [], isEmpty: true, ...more }] });

  it("replaces what the document suggests, unless the schema does not say", () => {
    check("<r><a/><x$0</r>", ["e"], element({}));
    check("<r><a/><x$0</r>", [], advised({ elements: () => [] }));
    check("<r><a/><x$0</r>", ["a"], advised({}));
  });

  it("writes required attributes with the element", () => {
    const requiredAttributes = [{ name: "id" }, { name: "v", values: ['"$'] }];
    const options = element({ requiredAttributes, isEmpty: false });
    check("<r><$0</r>", { e: '<r><e id="$1" v="&quot;\\$">$0</e></r>' }, options);
  });

  it("finds or declares prefixes", () => {
    const options = element({ namespace: "urn:e" });
    check("<r xmlns='urn:e'><$0</r>", { e: "<r xmlns='urn:e'><e/>$0</r>" }, options);
    check("<r xmlns:p='urn:e'><$0</r>", { "p:e": "<r xmlns:p='urn:e'><p:e/>$0</r>" }, options);
    check("<r><$0</r>", { e: '<r><e xmlns="urn:e"/>$0</r>' }, options);
    check(
      "<r xmlns='u'><$0</r>",
      { e: `<r xmlns='u'><e xmlns=""/>$0</r>` },
      element({ namespace: "" }),
    );
    const attributes = () => [{ name: "a", namespace: "urn:a" }];
    check(
      "<r xmlns:ns='u' $0/>",
      { "ns2:a": `<r xmlns:ns='u' ns2:a="$1" xmlns:ns2="urn:a"/>` },
      advised({ attributes }),
    );
  });

  it("lists required attributes first, and none twice", () => {
    const attributes = () => ["a", "b", "c"].map((name) => ({ name, isRequired: name === "c" }));
    check("<r><e a='1' $0/></r>", ["c", "b"], advised({ attributes }));
  });

  it("escapes values for where they go", () => {
    const options = advised({ values: () => [{ value: "<'&" }] });
    check("<r a='$0'/>", { "<'&": "<r a='&lt;&apos;&amp;'/>" }, options);
    check("<r> o$0ld </r>", { "<'&": "<r> &lt;'&amp; </r>" }, options);
  });
});
