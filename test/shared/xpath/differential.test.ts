import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { evaluateXPath } from "#core/xpath";
import { BINDINGS, commonPaths, documents, expressions } from "./generators.js";
import { storeOf, values } from "./query.js";

const seed = Number(process.env.XPATH_SEED ?? 1);
const OPTIONS = { namespaces: BINDINGS, strictNamespaces: true };

/** libxml2-wasm awaits at its top level, which a test loaded by `require` cannot import. */
function askLibxml2(questions) {
  const input = JSON.stringify({ questions, namespaces: BINDINGS });
  const script = join(__dirname, "libxml2-oracle.mjs");
  return JSON.parse(execFileSync(process.execPath, [script], { input, maxBuffer: 1 << 28 }));
}

/** Tells a node from all others, in terms that both engines have. */
const IDENTITY =
  "concat(name($node), ' ', count($node/ancestor::node()), ' ', " +
  "count($node/ancestor-or-self::node()/preceding-sibling::node()), ' ', $node)";

function answer(store, expression) {
  const [root] = evaluateXPath("/*", store, 0).items as number[];
  const { items } = evaluateXPath(expression, store, root, { ...OPTIONS, version: "1.0" });
  if (typeof items[0] === "object") return String(items[0].value);
  return items.map((node) => values(store, IDENTITY, { variables: { node: [node] } }));
}

describe("generated expressions", () => {
  const declarations = [' xmlns="urn:2"', ' xmlns:p="urn:2"'];
  for (const isSplit of [false, true]) {
    it(`agree with libxml2 on ${isSplit ? "text in pieces" : "plain documents"}`, () => {
      const all = fc.sample(expressions(1), { seed, numRuns: 3000 });
      const xmls = fc.sample(documents({ isSplit, declarations }), { seed, numRuns: 30 });
      const questions = xmls.map((xml, at) => {
        const store = storeOf(xml);
        const asked = all.slice(at * 100, (at + 1) * 100).map((expression) => {
          const ours = answer(store, expression);
          return { expression, ours, givesNodes: Array.isArray(ours) };
        });
        return { xml, identity: IDENTITY, asked };
      });
      const answers = askLibxml2(questions);
      const found = answers.flat().filter((theirs) => Array.isArray(theirs) && theirs.length > 0);
      assert.ok(found.length > 200, "too few expressions find nodes for the test to mean much");
      questions.forEach(({ xml, asked }, at) => {
        asked.forEach(({ expression, ours }, index) => {
          assert.deepEqual(ours, answers[at][index], `${expression}\n${xml}`);
        });
      });
    });
  }

  it("give the same nodes in 3.1", () => {
    const property = fc.property(
      documents({ isSplit: true, declarations }),
      commonPaths(),
      (xml, path) => {
        const store = storeOf(xml);
        const expected = evaluateXPath(path.replace(/[«»]/g, ""), store, 0);
        assert.equal(expected.version, "1.0");
        for (const [open, close] of [
          ["(", ", ())"],
          ["", ""],
        ]) {
          const expression = `(${path.replaceAll("«", open).replaceAll("»", close)}, ())`;
          assert.deepEqual(evaluateXPath(expression, store, 0).items, expected.items);
        }
      },
    );
    fc.assert(property, { seed, numRuns: 200, endOnFailure: true });
  });

  it("give the first of all their nodes when only one is asked for", () => {
    const property = fc.property(
      documents({ isSplit: true }),
      expressions(1),
      (xml, expression) => {
        const store = storeOf(xml);
        const { items } = evaluateXPath(expression, store, 0);
        const first = evaluateXPath(expression, store, 0, { firstOnly: true });
        assert.deepEqual(first.items, items.slice(0, 1));
      },
    );
    fc.assert(property, { seed, numRuns: 500, endOnFailure: true });
  });
});
