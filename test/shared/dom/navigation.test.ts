import assert from "node:assert/strict";
import { evaluate, parse, XmlNode, XPathError } from "../../../shared/src/index.js";

const names = (nodes) => Array.from(nodes, (node) => node && (node.tag || node.text)).join(" ");

describe("DOM: moving about", () => {
  let document, root;
  beforeEach(() => {
    document = parse("<r>x<a n='1'><c/></a><b/><a n='2'/>y</r>");
    root = document.root;
  });

  it("steps to neighbours, and gives null for what is absent", () => {
    const b = root.firstElement("b");
    assert.ok(b.parent === root && root.parent === document && b.document === document);
    assert.equal(names([root.firstChild, root.lastChild, b.previousSibling]), "x y a");
    assert.equal(b.nextSibling, root.lastElement());
    assert.equal(b.nextElement("a"), root.lastElement("a"));
    assert.equal(b.previousElement(), root.firstElement());
    for (const absent of [
      b.firstChild,
      b.nextElement("b"),
      root.firstElement("z"),
      document.parent,
    ])
      assert.equal(absent, null);
  });

  it("counts and indexes children", () => {
    assert.deepEqual(
      [root.childCount, root.hasChildren, root.lastChild.hasChildren],
      [5, true, false],
    );
    assert.equal(names([root.childAt(0), root.childAt(2), root.elementAt(1)]), "x b b");
    assert.equal(root.elementAt(1, "a").getAttribute("n"), "2");
    for (const index of [-1, 5, 0.5, NaN]) assert.equal(root.childAt(index), null);
  });

  it("iterates", () => {
    assert.equal(names(root.children()), "x a b a y");
    assert.equal(names(root.elements()), "a b a");
    assert.equal(names(root.elements("a")), "a a");
    assert.equal(names(root.descendants()), "x a c b a y");
  });

  it("iterates over what was there, whatever the loop changes", () => {
    for (const element of root.elements()) root.pushChild(element);
    assert.equal(names(root.elements()), "a b a a b a");
    const seen = [];
    for (const node of root.descendants()) seen.push(node.remove());
    assert.equal(names(seen), "x a c b a y a c b a");
    assert.equal(root.toSource(), "<r/>");
  });

  it("takes a visitor that can skip and stop", () => {
    const log = [];
    const finished = root.accept({
      enter(node) {
        log.push(`<${names([node])}`);
        return node.tag === "a" ? "skip" : undefined;
      },
      exit(node) {
        log.push(">");
        return node.tag === "b" ? "stop" : undefined;
      },
    });
    assert.deepEqual([log.join(""), finished], ["<r<x><a><b>", false]);
    assert.equal(root.accept({}), true);
  });

  it("starts the paths of xpath and xpaths at the node", () => {
    assert.equal(root.xpath("/a/c"), document.xpath("/r/a/c"));
    assert.equal(names(root.xpaths("/b | /a")), "a b a");
    assert.equal(root.xpath("/r"), null);
    assert.equal(root.xpath("a/@n"), root.firstElement().attributes[0]);
    assert.throws(() => root.xpath("count(a)"), /gives a number/);
    assert.throws(() => root.xpath("a["), XPathError);
  });

  it("evaluates standard XPath", () => {
    const b = root.firstElement("b");
    assert.deepEqual(evaluate("count(/r/a)", b), { version: "1.0", items: [2] });
    assert.equal(evaluate("..", root.xpath("a/@n")).items[0], root.firstElement());
    const variables = { n: 2, b };
    assert.equal(names(evaluate("$b | a[@n = $n]", root, { variables }).items), "b a");
    assert.throws(() => evaluate("$b", parse("<o/>"), { variables }), /same tree/);
    assert.deepEqual(evaluate("namespace::p", parse("<a xmlns:p='u'/>").root).items, [
      { type: "NAMESPACE", prefix: "p", uri: "u" },
    ]);
  });

  it("queries changed and detached trees in their own order", () => {
    root.prepend(root.firstElement("b")).append(new XmlNode("ELEMENT", "n"));
    assert.equal(names(document.xpaths("//c | //n | //b")), "b n c");
    const [a, b] = [root.firstElement("a").remove(), root.firstElement("b").remove()];
    assert.deepEqual([names(a.xpaths("//*")), names(b.xpaths("//*"))], ["c", "n"]);
  });
});
