import assert from "node:assert/strict";
import fc from "fast-check";
import { parse, XmlDocument, XmlError, XmlNode } from "../../../shared/src/index.js";

const rootOf = (text) => parse(text).root;
const element = (tag) => new XmlNode("ELEMENT", tag);

describe("DOM: inserting and moving", () => {
  it("inserts copies", () => {
    const root = rootOf("<r><m/></r>");
    const [middle, node] = [root.firstChild, element("n")];
    assert.equal(root.insertChildBefore(node, middle), root.firstChild);
    assert.equal(root.insertChildAfter(node, middle), root.lastChild);
    root.pushChild(root);
    assert.equal(root.rawText, "<n/><m/><n/><r><n/><m/><n/></r>");
    assert.equal(node.parent, null);
    assert.equal(root.insertChildBefore(node, node), null);
    assert.equal(new XmlNode("TEXT").pushChild(node), null);
  });

  it("moves nodes and the children of fragments", () => {
    const root = rootOf("<r><a/><b/><c/></r>");
    const [a, b, c] = root.children();
    c.after(a);
    b.before(c);
    b.replaceWith(parse("1<d/>2", { fragment: true }));
    assert.equal(root.rawText, "<c/>1<d/>2<a/>");
    root.prepend(b);
    assert.equal(root.rawText, "<b/><c/>1<d/>2<a/>");
  });

  it("keeps handles across documents", () => {
    const [from, to] = [parse("<r><a x='1'><b/></a></r>"), parse("<o/>")];
    const [a, x, b] = from.xpaths("//a | //@x | //b");
    b.userData = 7;
    to.root.append(a);
    assert.deepEqual([from.toSource(), to.toSource()], ["<r/>", "<o><a x='1'><b/></a></o>"]);
    assert.ok(to.xpath("//b") === b && to.xpath("//@x") === x && x.parent === a);
    assert.deepEqual([b.document === to, b.userData, b.range], [true, 7, null]);
  });

  it("refuses what could not be written, and changes nothing", () => {
    const source = '<?xml version="1.0"?><r><a><b/></a>t</r>';
    const document = parse(source);
    const { root, declaration } = document;
    const [a, text] = root.children();
    for (const change of [
      () => a.append(a),
      () => a.firstChild.append(root),
      () => text.append(a),
      () => document.append(a),
      () => document.append(text),
      () => declaration.before(new XmlNode("COMMENT")),
      () => document.append(new XmlNode("DECLARATION")),
      () => document.append(new XmlNode("DOCTYPE", "r")),
      () => root.append(declaration),
      () => root.pushChild(document),
      () => root.append(new XmlNode("ENTITY_REFERENCE", "nbsp")),
      () => element("x").after(a),
      () => (root.text = "\0"),
      () => root.setAttributes({ good: 1, "not good": 2 }),
      () => root.setAttributes('good="1" bad'),
      () => root.setAttribute("xmlns:p", ""),
      () => root.setAttribute("xmlns:xml", "u"),
    ]) {
      assert.throws(change, XmlError, String(change));
      assert.equal(document.toSource(), source);
    }
    assert.throws(() => root.append(root.firstElement("z")), /got null/);
  });
});

describe("DOM: attributes", () => {
  it("sets, reads and removes in order", () => {
    const node = element("a");
    node.setAttributes(`a="1" b='&lt;' a="2"`);
    node.setAttributes({ c: true, b: 1.5, d: 10n });
    const removed = node.attributes[2];
    node.removeAttribute("c");
    assert.equal(node.toString(), '<a a="2" b="1.5" d="10"/>');
    assert.deepEqual([node.getAttribute("c"), node.getAttribute("c", "x")], ["", "x"]);
    assert.deepEqual([node.hasAttribute("a"), node.hasAttribute("c")], [true, false]);
    assert.deepEqual([removed.name, removed.value, removed.parent], ["c", "true", null]);
  });

  it("does nothing on other types", () => {
    const comment = new XmlNode("COMMENT");
    comment.setAttribute("a", 1);
    comment.removeAttribute("a");
    assert.deepEqual([comment.attributes, comment.toSource()], [[], "<!---->"]);
  });

  it("changes nothing else in the source", () => {
    const lines = (version, more) =>
      `<Project >\r\n\t<Ref Include = 'A&amp;B'\r\n\t     Version = '${version}'${more} />\r\n</Project>\r\n`;
    const document = parse(lines("1.0", ""));
    document.xpath("//Ref").setAttributes({ Include: "A&B", Version: "2.0", New: 1 });
    assert.equal(document.toSource(), lines("2.0", '\r\n\t     New="1"'));
  });

  it("follows the DTD's defaults", () => {
    const root = rootOf('<!DOCTYPE r [<!ATTLIST a k CDATA "v">]><r><a k="w"/></r>');
    const [parsed, made] = [root.firstChild, root.append(element("a"))];
    const values = () => [parsed.getAttribute("k"), made.getAttribute("k"), root.rawText];
    parsed.removeAttribute("k");
    assert.deepEqual(values(), ["v", "v", "<a/><a/>"]);
    made.tag = "b";
    parsed.setAttribute("k", "v");
    assert.deepEqual(values(), ["v", "", '<a k="v"/><b/>']);
  });

  it("tells a typed value from a missing one and a wrong one", () => {
    const node = element("a");
    for (const [kind, good, bad] of [
      ["int", { " -12 ": -12, "0x1F": 31 }, ["1.5", "1x", "9007199254740993"]],
      ["unsigned", { 7: 7 }, ["-1"]],
      ["bigint", { "-9007199254740993": -9007199254740993n }, ["1e3"]],
      ["double", { "1e3": 1000, ".5": 0.5, "-INF": -Infinity }, ["1,5", "0x1"]],
      ["bool", { 1: true, yes: true, True: true, 0: false, no: false, false: false }, ["2"]],
    ]) {
      for (const text of [...Object.keys(good), ...bad]) {
        const expected =
          text in good ? { status: "ok", value: good[text] } : { status: "wrong-type" };
        node.setAttribute("v", (node.text = text));
        assert.deepEqual(
          [node.queryAttribute("v", kind), node.queryText(kind)],
          [expected, expected],
        );
      }
      assert.deepEqual(node.queryAttribute("absent", kind), { status: "missing" });
      assert.deepEqual(element("a").queryText(kind), { status: "missing" });
    }
  });
});

describe("DOM: meaning survives a change", () => {
  it("declares the namespaces that a moved node needs, and only those", () => {
    const root = rootOf(
      '<r xmlns="d" xmlns:p="1" xmlns:q="2" xmlns:z="3"><p:a t="q:T"><b/></p:a></r>',
    );
    const a = root.firstChild;
    assert.ok(a.clone().equals(a));
    assert.equal(root.pushChild(a).toSource(), '<p:a t="q:T"><b/></p:a>');
    rootOf('<o xmlns:p="other" xmlns:q="2"/>').append(a);
    assert.equal(a.toSource(), '<p:a t="q:T" xmlns:p="1" xmlns="d"><b/></p:a>');
    assert.equal(root.append(a).toSource(), '<p:a t="q:T"><b/></p:a>');
  });

  it("gives a made element the default namespace, and keeps a parsed one out of it", () => {
    const root = rootOf('<r xmlns="d"/>');
    const made = element("made");
    made.pushChild(rootOf("<parsed/>"));
    root.append(made);
    assert.equal(root.rawText, '<made><parsed xmlns=""/></made>');
    assert.deepEqual([made.namespaceUri, made.firstChild.namespaceUri], ["d", ""]);
  });

  it("keeps entity references where they mean the same, and else writes them out", () => {
    const under = (value) =>
      rootOf(`<!DOCTYPE r [<!ENTITY e "&f;"><!ENTITY f "${value}">]><r><a x="&e;">&e;</a></r>`);
    const a = under("one").firstChild;
    assert.equal(under("one").pushChild(a).toSource(), '<a x="&e;">&e;</a>');
    assert.equal(under("two").pushChild(a).toSource(), '<a x="one">one</a>');
    assert.equal(rootOf("<o/>").append(a).toSource(), '<a x="one">one</a>');
  });

  it("keeps a value that only its DTD normalised", () => {
    const root = rootOf('<!DOCTYPE a [<!ATTLIST a k NMTOKENS #IMPLIED>]><a k=" x  y "/>');
    assert.equal(rootOf("<o/>").append(root).toSource(), '<a k="x y"/>');
  });

  it("expands a made reference, and guards the expansion", () => {
    const root = rootOf('<!DOCTYPE r [<!ENTITY e "<b>x</b>">]><r/>');
    const inner = root.append(new XmlNode("ENTITY_REFERENCE", "e")).firstChild;
    assert.deepEqual([root.text, root.rawText], ["x", "&e;"]);
    assert.throws(() => inner.remove(), XmlError);
    root.pushChild(inner).text = "y";
    assert.equal(root.rawText, "&e;<b>y</b>");
  });

  it("keeps values when the version changes, or refuses", () => {
    const document = parse("<a b='\u0085'>\u0085\u2028<![CDATA[\u0080]]></a>");
    document.prepend(new XmlNode("DECLARATION"));
    const again = parse(document.toSource());
    assert.deepEqual(again.errors, []);
    assert.deepEqual(
      [again.root.getAttribute("b"), again.root.text],
      ["\u0085", "\u0085\u2028\u0080"],
    );
    document.root.text = "\u0001";
    assert.throws(() => (document.declaration.version = "1.0"), /U\+0001/);
    assert.throws(() => document.declaration.remove(), XmlError);
    assert.throws(() => rootOf("<o/>").append(document.root), XmlError);
    assert.equal(parse(document.toSource()).root.text, "\u0001");
  });

  it("mends the slips of a node that enters a document", () => {
    const root = rootOf("<r><a k=1 l='&'>x & y&copy;<b></a><c></C></r>");
    assert.equal(
      rootOf("<o/>").append(root).rawText,
      '<a k="1" l="&amp;">x &amp; y©<b></b></a><c></c>',
    );
  });

  it("lets no two texts meet to form markup or to lose a line", () => {
    const root = rootOf("<r>]]<a/>>\r<b/>\n</r>");
    for (const child of root.elements()) child.remove();
    const again = parse(root.toSource());
    assert.deepEqual([again.errors, again.root.text], [[], "]]>\n\n"]);
  });

  it("writes line breaks as the document does", () => {
    const root = rootOf("<r>\r\n</r>");
    root.append(new XmlNode("TEXT", "a\nb"));
    assert.deepEqual([root.rawText, root.text], ["\r\na\r\nb", "\na\nb"]);
  });

  it("reads back any value after printing and parsing", () => {
    const unit = fc.constantFrom(..."a \t\n\r\"'<>&]\u0085\u2028\u007f😀", "]]>", "&amp;", "\r\n");
    const property = fc.property(fc.string({ unit }), fc.boolean(), (value, isVersion11) => {
      const document = new XmlDocument();
      if (isVersion11) document.append(new XmlNode("DECLARATION"));
      const root = document.append(element("r"));
      root.setAttribute("v", value);
      root.append(element("t")).text = value;
      root.append(element("c")).append(new XmlNode("CDATA", value));
      for (const text of [document.toSource(), document.toString(), document.toString(-1)]) {
        const again = parse(text);
        const values = [
          again.root.getAttribute("v"),
          again.xpath("//t").text,
          again.xpath("//c").text,
        ];
        assert.deepEqual([again.errors, values], [[], [value, value, value]]);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

describe("DOM: setting the text of an element that has one", () => {
  it("detaches the old text, and gives the new one no place in the source", () => {
    const document = parse("<r><a>old &amp; long enough</a><b> </b></r>");
    const [a, b] = document.root.children();
    const old = a.firstChild;
    a.text = "1 < 2";
    b.text = "x";
    assert.deepEqual([old.parent, old.text], [null, "old & long enough"]);
    assert.deepEqual(
      [a.firstChild.range, a.childCount, b.firstChild.isWhitespace],
      [null, 1, false],
    );
    assert.equal(document.nodeAt(7), a);
    b.append(old);
    assert.equal(document.toSource(), "<r><a>1 &lt; 2</a><b>xold &amp; long enough</b></r>");
  });
});

describe("DOM: setting a faulty attribute", () => {
  it('takes no "=" inside its value for its own', () => {
    const { root } = parse(`<a k "x='y"/>`);
    root.setAttribute("k", 1);
    assert.equal(root.toSource(), '<a k="1"/>');
  });
});
