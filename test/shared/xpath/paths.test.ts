import assert from "node:assert/strict";
import fc from "fast-check";
import { evaluateXPath } from "#core/xpath";
import { nearestXPathNode, PathFinder, pathOf } from "#core/xpath/model";
import { BINDINGS, documents } from "./generators.js";
import { storeOf } from "./query.js";

function pathsOf(xml, expression, options = undefined) {
  const store = storeOf(xml);
  const finder = new PathFinder(store, options);
  return evaluateXPath(expression, store, 0).items.map((node) => finder.pathOf(node));
}

describe("the path of a node", () => {
  it("has an index only where siblings share the name", () => {
    const xml =
      '<?pi?><song n="1"><key/><verse>a<!--b-->c<![CDATA[d]]></verse><verse>e</verse></song>';
    assert.deepEqual(pathsOf(xml, "/ | //node() | //@*"), [
      "/",
      "/processing-instruction('pi')",
      "/song",
      "/song/@n",
      "/song/key",
      "/song/verse[1]",
      "/song/verse[1]/text()[1]",
      "/song/verse[1]/comment()",
      "/song/verse[1]/text()[2]",
      "/song/verse[2]",
      "/song/verse[2]/text()",
    ]);
  });

  it("uses a prefix only where it has one meaning", () => {
    const xml =
      '<r xmlns="d" xmlns:p="1" xmlns:q="1" xmlns:s="2"><p:a/><q:a/><s:a xmlns:s="3"/></r>';
    assert.deepEqual(pathsOf(xml, "/r/*"), ["/r/p:a[1]", "/r/q:a[2]", "/r/*[name()='s:a']"]);
    const strict = { strictNamespaces: true, namespaces: { d: "d" } };
    assert.deepEqual(pathsOf(xml, "/r/*[1]", strict), ["/d:r/*[name()='p:a']"]);
  });

  it("is found for a large family in one pass", () => {
    const names = Array.from({ length: 150_000 }, (_, at) => `<n${at}/><a/>`).join("");
    assert.deepEqual(pathsOf(`<r>${names}</r>`, "/r/*").slice(-2), ["/r/n149999", "/r/a[150000]"]);
  });

  it("holds in a document with errors", () => {
    const store = storeOf('<a k="1" k="2"><u:b/><c:d:e/>x</z>y<:f/><xmlns:g/></a><a/>text');
    for (let node = 0; node < store.count; node++) {
      const { items } = evaluateXPath(pathOf(store, node), store, 0);
      assert.deepEqual(items, [nearestXPathNode(store, node)], pathOf(store, node));
    }
  });

  const declarations = [
    'xmlns="urn:1"',
    'xmlns="urn:2"',
    'xmlns=""',
    'xmlns:p="urn:2"',
    'xmlns:q="urn:3"',
  ];
  const xmls = documents({ isSplit: true, declarations: declarations.map((text) => ` ${text}`) });
  const settings = fc.record({
    strictNamespaces: fc.boolean(),
    namespaces: fc.constantFrom({}, BINDINGS, { p: "urn:3", z: "urn:1" }, { "": "urn:2" }),
  });

  it("gives exactly that node, from any context and in both versions", () => {
    const property = fc.property(xmls, settings, (xml, options) => {
      const store = storeOf(xml);
      const finder = new PathFinder(store, options);
      const nodes = evaluateXPath("/ | //node() | //@* | //namespace::*", store, 0).items;
      for (const node of nodes) {
        const context = typeof node === "number" ? node : 0;
        const { version, items } = evaluateXPath(finder.pathOf(node), store, context, options);
        assert.deepEqual(
          { version, items },
          { version: "1.0", items: [node] },
          finder.pathOf(node),
        );
      }
      const written = nodes.filter((node) => typeof node === "number");
      const sequence = written.map((node) => `(${finder.pathOf(node)})`).join(", ");
      assert.deepEqual(evaluateXPath(sequence, store, 0, options), {
        version: "3.1",
        items: written,
      });
    });
    fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
  });
});
