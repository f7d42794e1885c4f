import assert from "node:assert/strict";
import { parseText } from "#core/parse";
import { attributeValue, firstChildOfKind, Kind, namespaceOf, stringValue } from "#core/tree";

function rootOf(text) {
  const { store, problems } = parseText(text);
  assert.deepEqual(problems, []);
  const root = firstChildOfKind(store, 0, Kind.Element);
  return {
    store,
    root,
    text: stringValue(store, root),
    attribute: (name) => attributeValue(store, root, name),
  };
}

const withSubset = (subset, body) => rootOf(`<!DOCTYPE a [${subset}]>${body}`);

describe("values", () => {
  it("have their line ends normalised, but not those written as references", () => {
    assert.equal(rootOf("<a>1\r\n2\r3&#13;<![CDATA[\r\n]]></a>").text, "1\n2\n3\r\n");
  });

  it("know the line ends and control characters of XML 1.1", () => {
    assert.equal(
      rootOf('<?xml version="1.1"?><a\u0085>1\r\u00852\u2028&#1;</a>').text,
      "1\n2\n\u0001",
    );
    assert.equal(rootOf("<a>\u0085</a>").text, "\u0085");
  });

  it("of attributes have spaces for whitespace", () => {
    assert.equal(rootOf("<a k = '1\r\n2\t3&#9;&lt;\"'/>").attribute("k"), '1 2 3\t<"');
  });

  it("of attributes may look like a slip, in a tag that has none", () => {
    const { attribute, text } = rootOf('<a k = "1 j=">x"/></a>');
    assert.deepEqual([attribute("k"), text], ["1 j=", 'x"/>']);
    assert.equal(rootOf(`<a k = 'x y='>'></a>`).attribute("k"), "x y=");
  });

  it("of tokenised attributes are collapsed", () => {
    const { attribute } = withSubset(
      "<!ATTLIST a t NMTOKENS #IMPLIED>",
      '<a t=" x  y " c=" x  y "/>',
    );
    assert.deepEqual([attribute("t"), attribute("c")], ["x y", " x  y "]);
  });

  it("come from defaults, the first declaration winning", () => {
    const { attribute, store, root } = withSubset(
      '<!ATTLIST a k CDATA "1" j CDATA "2" xmlns CDATA #FIXED "urn:a"><!ATTLIST a k CDATA "3">',
      '<a j="own"/>',
    );
    assert.deepEqual(
      [attribute("k"), attribute("j"), namespaceOf(store, root)],
      ["1", "own", "urn:a"],
    );
  });

  it("hold what entities expand to", () => {
    const { text, attribute } = withSubset(
      '<!ENTITY e "1&f;"><!ENTITY f "&#38;#60;&#13;">',
      '<a k="&e;">&e;&e;</a>',
    );
    assert.deepEqual([text, attribute("k")], ["1<\r1<\r", "1< "]);
  });

  it("hold the elements of an entity, in the namespaces of its place", () => {
    const { store, root } = withSubset(
      `<!ENTITY e "<p:b k='&f;'>x</p:b>"><!ENTITY f "1">`,
      '<a xmlns:p="urn:p">&e;</a>',
    );
    const inner = store.firstChild(store.firstChild(root));
    assert.deepEqual(
      [store.name(inner), namespaceOf(store, inner), attributeValue(store, inner, "k")],
      ["p:b", "urn:p", "1"],
    );
  });

  it("use declarations from a parameter entity", () => {
    assert.equal(withSubset(`<!ENTITY % p "<!ENTITY e 'x'>">%p;`, "<a>&e;</a>").text, "x");
  });

  it("keep the reference to an entity that is unread or might be overridden", () => {
    assert.equal(withSubset('<!ENTITY e SYSTEM "e.xml">', "<a>&e;</a>").text, "&e;");
    assert.equal(
      withSubset('<!ENTITY % p SYSTEM "p.ent">%p;<!ENTITY e "x">', "<a>&e;&other;</a>").text,
      "&e;&other;",
    );
  });

  it("may have names beyond U+FFFF", () => {
    const { store, root, attribute } = rootOf('<𐀀a 𐀁="1"></𐀀a>');
    assert.deepEqual([store.name(root), attribute("𐀁")], ["𐀀a", "1"]);
  });
});
