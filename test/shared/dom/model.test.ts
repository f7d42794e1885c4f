// Random changes are made to our DOM and to slimdom, and the two must agree after each.

import assert from "node:assert/strict";
import fc from "fast-check";
import * as slimdom from "slimdom";
import { parse, XmlError, XmlNode } from "../../../shared/src/index.js";

const XMLNS = "http://www.w3.org/2000/xmlns/";
const SOURCES = [
  `<r xmlns:p="one">\r\n <p:a p:k='1' >t&amp;<b/>]]</p:a>><!--c--><c xmlns="two"><d k="2"></d><?i d?></c></r>`,
  `<s xmlns="three" xmlns:p="four"><p:e><f xmlns=""><g/></f></p:e>${"<h/>".repeat(40)}<![CDATA[x]]></s>`,
];
const VALUES = ["", "v", " ", "<&\"'>", "]]", ">", "\r\n\t", "😀"];

const TYPES = { 1: "ELEMENT", 3: "TEXT", 4: "CDATA", 7: "PROCESSING_INSTRUCTION", 8: "COMMENT" };
const attributesOf = (node) =>
  node.attributes
    .map((at) => [at.name, at.namespaceUri ?? at.namespaceURI ?? "", at.value])
    .filter(([, uri]) => uri !== XMLNS);

class Model {
  /** Each of our nodes, with its twin. */
  twins = new Map();
  documents = SOURCES.map((source) => parse(source));
  factory = new slimdom.Document();

  constructor() {
    this.documents.forEach(({ root }, at) =>
      this.pair(root, slimdom.parseXmlDocument(SOURCES[at]).documentElement),
    );
  }

  pair(node, twin) {
    this.twins.set(node, twin);
    twin.childNodes.forEach((child, at) => this.pair(node.childAt(at), child));
  }

  pick(index) {
    return [...this.twins][index % this.twins.size];
  }

  /** Makes a change to both. Where slimdom refuses it, so must we. */
  both(ours, theirs) {
    try {
      theirs();
    } catch {
      return assert.throws(ours, XmlError);
    }
    ours();
  }

  apply([operation, first, second, value]) {
    const [[node, twin], [other, otherTwin]] = [this.pick(first), this.pick(second)];
    const isRoot = (each) => each.parent?.type === "DOCUMENT";
    const isElement = node.type === "ELEMENT";
    switch (operation) {
      case "append":
      case "prepend":
        if (isRoot(other)) return;
        return this.both(
          () => node[operation](other),
          () => twin[operation](otherTwin),
        );
      case "before":
      case "after":
      case "replaceWith":
        if (isRoot(other) || isRoot(node) || !node.parent) return;
        if (otherTwin !== twin && otherTwin.contains(twin)) {
          return assert.throws(() => node[operation](other), XmlError);
        }
        return this.both(
          () => node[operation](other),
          () => twin[operation](otherTwin),
        );
      case "remove":
        return (
          isRoot(node) ||
          this.both(
            () => node.remove(),
            () => twin.remove(),
          )
        );
      case "pushChild":
        if (!isElement) return assert.equal(node.pushChild(other), null);
        return this.pair(node.pushChild(other), twin.appendChild(otherTwin.cloneNode(true)));
      case "clone":
        return this.pair(node.clone(second % 2 === 0), twin.cloneNode(second % 2 === 0));
      case "createText":
        return this.pair(new XmlNode("TEXT", value), this.factory.createTextNode(value));
      case "createElement": {
        const made = new XmlNode("ELEMENT", "p:m");
        made.setAttribute("xmlns:p", "five");
        return this.pair(made, this.factory.createElementNS("five", "p:m"));
      }
      case "setText":
        if (!isElement && node.type !== "TEXT") return;
        node.text = twin.textContent = value;
        return this.pair(node, twin);
      case "setAttribute":
        node.setAttribute("klm"[second % 3], value);
        return twin.setAttribute?.("klm"[second % 3], value);
      case "removeAttribute":
        node.removeAttribute("klm"[second % 3]);
        return twin.removeAttribute?.("klm"[second % 3]);
      case "elementAt": {
        const [index, tag] = [second % 45, first % 2 ? "h" : undefined];
        const { root } = this.documents[1];
        const elements = this.twins.get(root).children.filter((at) => !tag || at.nodeName === tag);
        return assert.equal(this.twins.get(root.elementAt(index, tag)), elements[index]);
      }
    }
  }

  check() {
    for (const [node, twin] of this.twins) {
      assert.equal(node.type, TYPES[twin.nodeType]);
      assert.equal(node.childCount, twin.childNodes.length);
      for (const link of ["firstChild", "lastChild", "previousSibling", "nextSibling"]) {
        assert.ok((this.twins.get(node[link]) ?? null) === twin[link], link);
      }
      assert.ok((this.twins.get(node.parent) ?? null) === twin.parentElement, "parent");
      if (node.type !== "ELEMENT") assert.equal(node.text, twin.data);
      else assert.deepEqual(describeOurs(node), describeTheirs(twin));
    }
  }

  /** Every tree prints as what it is, and XPath sees it in the same order. */
  checkTrees() {
    for (const [node, twin] of this.twins) {
      if (twin.parentElement || node.type !== "ELEMENT") continue;
      const expected = elementsOf(twin);
      const found = node.xpaths("descendant::*[not(*)] | descendant-or-self::*");
      assert.ok(
        found.length === expected.length &&
          found.every((at, index) => this.twins.get(at) === expected[index]),
      );
      const printed = slimdom.parseXmlDocument(node.toSource()).documentElement;
      assert.deepEqual(elementsOf(printed).map(describeTheirs), expected.map(describeTheirs));
      assert.deepEqual([printed.textContent, node.text], [twin.textContent, twin.textContent]);
      const laidOut = slimdom.parseXmlDocument(node.toString()).documentElement;
      assert.deepEqual(elementsOf(laidOut).map(describeTheirs), expected.map(describeTheirs));
    }
  }
}

const describeOurs = (node) => [node.tag, node.namespaceUri, attributesOf(node)];
const describeTheirs = (twin) => [twin.nodeName, twin.namespaceURI ?? "", attributesOf(twin)];
const elementsOf = (twin) => [twin, ...twin.children.flatMap(elementsOf)];

describe("DOM: against slimdom", () => {
  it("agrees after any series of changes", () => {
    const operations = `append prepend before after replaceWith remove pushChild clone createText
      createElement setText setAttribute removeAttribute elementAt`.split(/\s+/);
    const index = fc.nat(9999);
    const change = fc.tuple(
      fc.constantFrom(...operations),
      index,
      index,
      fc.constantFrom(...VALUES),
    );
    const property = fc.property(fc.array(change, { maxLength: 80, size: "max" }), (changes) => {
      const model = new Model();
      for (const each of changes) {
        model.apply(each);
        model.check();
      }
      model.checkTrees();
    });
    fc.assert(property, { seed: 4, numRuns: Number(process.env.MODEL_RUNS ?? 100) });
  });
});
