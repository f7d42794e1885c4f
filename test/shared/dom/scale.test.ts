// None of this is timed, but anything quadratic or recursive would not finish.

import assert from "node:assert/strict";
import { DEFAULT_LIMITS } from "#core/tree";
import { parse, XmlNode } from "../../../shared/src/index.js";

const MANY = 100_000;

describe("DOM: at scale", () => {
  it("builds, indexes and removes many children one by one", () => {
    const root = new XmlNode("ELEMENT", "r");
    const model = new XmlNode("ELEMENT", "copy");
    while (root.childCount < MANY) {
      root.pushChild(model);
      root.append(new XmlNode("ELEMENT", "moved"));
    }
    for (let at = 0; at < MANY / 2; at++) root.elementAt(at, "moved").text = at;
    for (let at = root.childCount - 2; at >= 0; at -= 2) root.childAt(at).remove();
    assert.deepEqual([root.childCount, root.childAt(777).text], [MANY / 2, "777"]);
  });

  it("sets, reads and removes many attributes one by one", () => {
    const node = new XmlNode();
    for (let at = 0; at < MANY; at++) node.setAttribute(`a${at}`, at);
    for (let at = 0; at < MANY; at++) assert.equal(node.getAttribute(`a${at}`), String(at));
    for (let at = 0; at < node.attributes.length; at++)
      node.setAttribute(node.attributes[at].name, -at);
    for (let at = MANY - 1; at > 0; at--) node.removeAttribute(`a${at}`);
    assert.deepEqual([node.toSource(), node.attributes.length], ['<DEFAULT a0="0"/>', 1]);
  });

  it("reuses the cells of nodes that have left a document", () => {
    const { root } = parse("<r><a/></r>");
    for (let round = 0; round < 1000; round++) {
      root.firstChild.text = round;
      root.pushChild(root.firstChild).remove();
    }
    assert.ok(root.editable.store.count < 10);
  });

  it("keeps detached nodes in small shared stores", () => {
    const nodes = Array.from({ length: 1000 }, () => new XmlNode());
    for (let count = 0; count < 1000; count++) nodes[0].pushChild(nodes[1]);
    const stores = new Set(nodes.slice(1).map((node) => node.editable.store));
    assert.ok(stores.size < 25 && [...stores].every((store) => store.count <= 128));
  });

  it("copies, compares, visits and prints at the depth limit and beyond", () => {
    const { depth } = DEFAULT_LIMITS;
    const source = `${"<a>".repeat(depth)}t${"</a>".repeat(depth)}`;
    let root = parse(source).root.clone();
    assert.equal(root.toString().split("\n").length, depth * 2 - 1);
    for (let level = 0; level < 3000; level++)
      root = new XmlNode("ELEMENT", "a").append(root).parent;
    let count = 0;
    root.accept({ exit: () => void count++ });
    assert.equal(count, depth + 3001);
    assert.equal(root.toString(-1), root.toSource());
    assert.ok(root.clone().equals(root));
  });
});
