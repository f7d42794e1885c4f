import assert from "node:assert/strict";
import fc from "fast-check";
import { evaluateXPath } from "#core/xpath";
import { PathFinder } from "#core/xpath/model";
import { parse, XmlNode } from "../../../shared/src/index.js";
import { BINDINGS, documents, expressions } from "./generators.js";
import { storeOf, values } from "./query.js";

const OPTIONS = { namespaces: BINDINGS };

/** A result that two stores of the same document agree on. */
function answer(store, context, expression) {
  const finder = new PathFinder(store, OPTIONS);
  const { items } = evaluateXPath(expression, store, context, OPTIONS);
  return items.map((item) => (typeof item === "number" ? finder.pathOf(item) : item.text));
}

const CHANGES = [
  (target) => target.prepend(new XmlNode("TEXT", "7")),
  (target) => target.append(new XmlNode("TEXT", "")),
  (target) => target.prepend(new XmlNode("ELEMENT", "a")),
  (target) => target.setAttribute("n", "2"),
  (target) => target.firstElement()?.remove(),
  (target) => target.lastElement() && target.prepend(target.lastElement()),
];

describe("XPath on a changed store", () => {
  it("answers as it does on the same document parsed anew", () => {
    const changes = fc.array(fc.tuple(fc.constantFrom(...CHANGES), fc.nat()), { minLength: 3 });
    const asked = fc.array(expressions(1), { minLength: 30, maxLength: 30 });
    const property = fc.property(
      documents({ isSplit: true }),
      changes,
      asked,
      (xml, steps, all) => {
        const document = parse(xml);
        for (const [change, at] of steps) {
          // What an entity expands to cannot be changed.
          const elements = document.xpaths("//*[not(self::b)]");
          const target = elements[at % elements.length];
          if (!target.firstElement("b")) change(target);
        }
        const fresh = storeOf(document.toSource());
        for (const expression of all) {
          const changed = answer(document.editable.store, document.nodeId, expression);
          assert.deepEqual(changed, answer(fresh, 0, expression), expression);
        }
      },
    );
    fc.assert(property, {
      seed: Number(process.env.XPATH_SEED ?? 1),
      numRuns: 60,
      endOnFailure: true,
    });
  });

  it("takes the root of a detached tree for /", () => {
    const document = parse("<r><s k='1'><a>2</a></s><a>3</a></r>");
    const shelf = document.xpath("//s");
    shelf.remove();
    const { store } = shelf.editable;
    assert.equal(values(store, "/@k | //a | /following::a", {}, shelf.nodeId), "1|2");
    assert.equal(values(store, "//a ! name(root())", {}, shelf.nodeId), "s");
    assert.deepEqual(answer(store, shelf.nodeId, ". | a"), ["/", "/a"]);
    assert.equal(values(document.editable.store, "//a", {}, document.nodeId), "3");
  });
});
