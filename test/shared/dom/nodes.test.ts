import assert from "node:assert/strict";
import { NodeType, parse, XmlDocument, XmlError, XmlNode } from "../../../shared/src/index.js";

const rootOf = (text) => parse(text).root;

describe("DOM: creating", () => {
  for (const [type, argument, source] of [
    [undefined, undefined, "<DEFAULT/>"],
    ["ELEMENT", "p:a", "<p:a/>"],
    ["DECLARATION", undefined, '<?xml version="1.1" encoding="UTF-8"?>'],
    ["COMMENT", undefined, "<!---->"],
    ["COMMENT", " a<b ", "<!-- a<b -->"],
    ["TEXT", undefined, ""],
    ["TEXT", "a<&>'", "a&lt;&amp;&gt;'"],
    ["CDATA", "a]]>b", "<![CDATA[a]]]]><![CDATA[>b]]>"],
    ["PROCESSING_INSTRUCTION", "go  far", "<?go far?>"],
    ["DOCTYPE", 'a SYSTEM "a.dtd"', '<!DOCTYPE a SYSTEM "a.dtd">'],
    ["ENTITY_REFERENCE", "nbsp", "&nbsp;"],
    ["UNKNOWN", "<!odd>", "<!odd>"],
    ["FRAGMENT", undefined, ""],
    ["DOCUMENT", undefined, ""],
  ]) {
    it(`makes ${type} ${source}`, () => {
      const node = new XmlNode(NodeType[type], argument);
      assert.equal(node.type, type ?? "ELEMENT");
      assert.deepEqual([node.toSource(), node.toString()], [source, source]);
      assert.deepEqual([node.parent, node.range, node.line], [null, null, null]);
      assert.equal(node instanceof XmlDocument, type === "DOCUMENT");
    });
  }

  it("refuses what XML cannot express", () => {
    for (const [type, argument] of [
      ...["", "1a", "a b", "a:b:c", "xmlns:a"].map((name) => ["ELEMENT", name]),
      ...["a--b", "a-"].map((text) => ["COMMENT", text]),
      ...["\0", "\u0001", "\uD800", "\uFFFF"].map((text) => ["TEXT", text]),
      ...["XML", "a ?>"].map((text) => ["PROCESSING_INSTRUCTION", text]),
      ...["a [", "a><!--x--"].map((text) => ["DOCTYPE", text]),
    ]) {
      assert.throws(() => new XmlNode(type, argument), XmlError, argument);
    }
    assert.throws(() => new XmlNode("a"), /"a" is not a node type/);
  });
});

describe("DOM: names and values", () => {
  it("reads decoded and raw", () => {
    const root = rootOf('<p:a xmlns:p="u">1&lt;<b>2</b><![CDATA[&]]><!--&--><?t  d?></p:a>');
    const { tag, prefix, localName, namespaceUri, text } = root;
    assert.deepEqual([tag, prefix, localName, namespaceUri, text], ["p:a", "p", "a", "u", "1<2&"]);
    assert.equal(root.rawText, "1&lt;<b>2</b><![CDATA[&]]><!--&--><?t  d?>");
    const children = [...root.children()];
    assert.deepEqual(
      children.map((node) => node.text),
      ["1<", "2", "&", "&", "d"],
    );
    assert.deepEqual(
      children.map((node) => node.rawText),
      ["1&lt;", "2", "&", "&", "d"],
    );
  });

  it("replaces the children with a text, and keeps the tags", () => {
    const root = rootOf("<a ><b/>x</a >");
    const old = root.firstChild;
    root.text = 42;
    assert.equal(root.toSource(), "<a >42</a >");
    assert.deepEqual([old.parent, old.toSource()], [null, "<b/>"]);
    root.text = "";
    assert.equal(root.toSource(), "<a />");
    assert.throws(() => (root.text = undefined), TypeError);
  });

  it("renames both tags, and an instruction", () => {
    const root = rootOf("<a x='1'><?p d?></a >");
    root.tag = "b";
    root.firstChild.tag = "q";
    assert.equal(root.toSource(), "<b x='1'><?q d?></b >");
    assert.throws(() => (root.tag = "<"), XmlError);
    assert.throws(() => (new XmlNode("TEXT").tag = "a"), XmlError);
  });

  it("switches a text between its forms", () => {
    const root = rootOf("<a>&lt;b/></a>");
    root.firstChild.isCdata = true;
    assert.deepEqual([root.firstChild.type, root.rawText], ["CDATA", "<![CDATA[<b/>]]>"]);
    root.firstChild.isCdata = false;
    assert.equal(root.toString(), "<a>&lt;b/&gt;</a>");
    root.firstChild.isUnescaped = true;
    root.firstChild.text += "&#65;";
    assert.equal(root.clone().toString(), "<a><b/>&#65;</a>");
  });

  it("knows whitespace", () => {
    const children = [...rootOf("<a> \n<b> </b>&#32;<!-- -->\u00A0</a>").children()];
    assert.deepEqual(
      children.map((node) => node.isWhitespace),
      [true, false, true, false, false],
    );
  });
});

describe("DOM: declarations and documents", () => {
  it("keeps a declaration's fields valid and in order", () => {
    const { declaration, root } = parse("<?xml version='1.0'?><a version='2'/>");
    declaration.standalone = "yes";
    declaration.setAttribute("encoding", "ASCII");
    assert.equal(
      declaration.toString(3),
      `<?xml version='1.0' encoding="ASCII" standalone="yes"?>`,
    );
    declaration.standalone = "";
    const fields = (node) => [node.version, node.encoding, node.standalone];
    assert.deepEqual(fields(declaration), ["1.0", "ASCII", ""]);
    assert.deepEqual(fields(root), ["", "", ""]);
    assert.throws(() => (declaration.version = "2"), XmlError);
    assert.throws(() => declaration.removeAttribute("version"), XmlError);
    assert.throws(() => declaration.setAttribute("colour", "red"), XmlError);
  });

  it("builds a document, and adds no declaration unasked", () => {
    const document = new XmlDocument();
    assert.deepEqual([document.root, document.declaration, document.doctype], [null, null, null]);
    document.append(new XmlNode("ELEMENT", "a")).append(new XmlNode("ELEMENT", "b"));
    assert.equal(document.toString(), "<a>\n  <b/>\n</a>");
    document.doctype = { name: "a", publicId: "-//A", systemId: "a.dtd" };
    document.prepend(new XmlNode("DECLARATION"));
    assert.equal(
      document.toString(),
      '<?xml version="1.1" encoding="UTF-8"?>\n<!DOCTYPE a PUBLIC "-//A" "a.dtd">\n<a>\n  <b/>\n</a>',
    );
    assert.deepEqual(document.doctype, { name: "a", publicId: "-//A", systemId: "a.dtd" });
  });

  it("keeps the internal subset when the ids change, and the values when it goes", () => {
    const subset = '[<!ENTITY e "x"><!ATTLIST a k CDATA "v">]';
    const document = parse(`<!DOCTYPE a ${subset}><a b="&e;">&e;</a>`);
    document.doctype = { name: "a", systemId: "s" };
    assert.equal(document.toSource(), `<!DOCTYPE a SYSTEM "s" ${subset}><a b="&e;">&e;</a>`);
    document.doctype = null;
    assert.equal(document.toSource(), '<a b="x" k="v">x</a>');
  });

  it("lists errors with their places, and does not lay out what is in doubt", () => {
    const document = parse("<a>\n <b><c/></a>");
    const [{ code, line, column, structural }] = document.errors;
    assert.deepEqual([code, line, structural], ["unclosed-element", 2, true]);
    assert.equal(column, document.errors[0].range.start - "<a>".length);
    assert.equal(document.toString(), "<a>\n <b><c/></a>");
  });

  it("knows of a byte-order mark", () => {
    const inputs = ["<a/>", "\uFEFF<a/>", Buffer.from("\uFEFF<a/>")];
    assert.deepEqual(
      inputs.map((input) => parse(input).hasByteOrderMark),
      [false, true, true],
    );
  });
});

describe("DOM: copying and clearing", () => {
  it("clones deeply or shallowly, and shares nothing", () => {
    const root = rootOf("<a x='1'><b>t</b></a>");
    root.userData = "mine";
    const copy = root.clone();
    assert.ok(copy.equals(root));
    assert.deepEqual([copy.document, copy.userData], [null, undefined]);
    copy.firstChild.text = "u";
    assert.equal(root.text, "t");
    assert.deepEqual([copy.equals(root), copy.equals(root, false)], [false, true]);
    assert.equal(root.clone(false).toSource(), "<a x='1'/>");
  });

  it("clones a document with all that it knows", () => {
    const source = '\uFEFF<!DOCTYPE a [<!ATTLIST a k CDATA "v">]>\r\n<a>\r\n<b/>&</a>\r\n';
    const document = parse(source);
    for (const copy of [document.clone(), new XmlDocument().assign(document)]) {
      assert.deepEqual([copy.toSource(), copy.errors], [source, document.errors]);
      assert.deepEqual([copy.root.firstElement().line, copy.root.getAttribute("k")], [3, "v"]);
      assert.ok(copy.equals(document) && copy.root.document === copy);
    }
  });

  it("compares meaning and not spelling", () => {
    const equal = (a, b) => rootOf(a).equals(rootOf(b));
    assert.ok(equal(`<a x="1" y="&#50;"></a>`, "<a y='2' x='1'/>"));
    assert.ok(!equal("<a><b/><c/></a>", "<a><b><c/></b></a>"));
    assert.ok(!equal("<a xmlns='u'/>", "<a/>"));
    assert.ok(!equal("<a x='1'/>", "<a x='1' y='2'/>"));
    assert.ok(!equal("<a>x</a>", "<a><![CDATA[x]]></a>"));
  });

  it("assigns in place, even from a descendant or an ancestor", () => {
    const root = rootOf("<r><a><b>t</b></a></r>");
    const node = root.firstChild;
    const child = node.firstChild;
    node.assign(child);
    assert.deepEqual([root.rawText, child.parent], ["<b>t</b>", null]);
    node.assign(root);
    assert.equal(root.rawText, "<r><b>t</b></r>");
    node.assign(new XmlNode("COMMENT", "c"));
    assert.ok(root.firstChild === node && node.type === "COMMENT");
    assert.throws(() => root.assign(new XmlNode("TEXT", "t")), XmlError);
  });

  it("clears", () => {
    const document = parse("<r><a x='1'>t</a><b x='1'>t</b></r>");
    const { root } = document;
    root.firstChild.clear();
    root.lastChild.removeChildren();
    assert.equal(root.rawText, "<DEFAULT/><b x='1'/>");
    document.clear();
    assert.deepEqual([document.type, document.toSource(), root.document], ["DOCUMENT", "", null]);
    assert.equal(root.childCount, 2);
  });
});

describe("DOM: places", () => {
  const source = "<a>\r\n\t<b  x='1'>t</b><c/></a>";

  it("gives ranges, lines and columns", () => {
    const b = rootOf(source).firstElement();
    const place = ({ range, line, column }) => [source.slice(range.start, range.end), line, column];
    assert.deepEqual(place(b), ["<b  x='1'>t</b>", 2, 2]);
    assert.deepEqual(place(b.attributes[0]), ["x='1'", 2, 6]);
    const wide = parse(source, { tabSize: 4 }).root;
    assert.deepEqual([wide.lastChild.column, wide.firstElement().column], [20, 5]);
  });

  it("finds the node at an offset, before and after changes", () => {
    const document = parse(source);
    const [b, c] = document.root.elements();
    const found = () => ["x=", "t<", "<c"].map((text) => document.nodeAt(source.indexOf(text)));
    const check = (...nodes) => found().forEach((node, at) => assert.equal(node, nodes[at]));
    check(b, b.firstChild, c);
    b.prepend(c);
    check(b, b.lastChild, c);
    assert.equal(c.line, 2);
    b.remove();
    check(document.root, document.root, document.root);
    assert.deepEqual([document.nodeAt(-1), document.nodeAt(99), b.range], [null, null, null]);
  });

  it("counts depth", () => {
    const root = rootOf("<a><b><c/></b></a>");
    const c = root.xpath("//c");
    assert.deepEqual([root.depth(), c.depth(), c.depth(c.parent), root.depth(c)], [0, 2, 1, -1]);
  });
});
