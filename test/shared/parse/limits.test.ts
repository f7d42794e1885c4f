import assert from "node:assert/strict";
import { parseText } from "#core/parse";
import { printNode } from "#core/print";

const codes = (text, limits?) => parseText(text, { limits }).problems.map(({ code }) => code);
const nested = (depth) => "<a>".repeat(depth) + "</a>".repeat(depth);
const series = (count, make) =>
  Array.from({ length: count }, (_, index) => make(index + 1)).join("");
const bomb = (first, levels) =>
  `<!ENTITY e0 "${first}">${series(levels, (n) => `<!ENTITY e${n} "${`&e${n - 1};`.repeat(10)}">`)}`;

describe("limits", () => {
  it("stop at 2,048 elements deep, unless raised", () => {
    assert.deepEqual(codes(nested(2048)), []);
    assert.deepEqual(codes(nested(2049)), ["limit-depth"]);
    const { store, problems } = parseText(nested(100_000), { limits: { depth: Infinity } });
    assert.deepEqual(problems, []);
    assert.equal(printNode(store, 0, -1), nested(100_000));
  });

  it("refuse an entity bomb of text, of elements, of nothing, or in an attribute", () => {
    for (const [first, body] of [
      ["x", "<r>&e11;</r>"],
      ["<b/>", "<r>&e11;</r>"],
      ["<!---->", "<r>&e11;</r>"],
      ["x", '<r k="&e11;"/>'],
    ]) {
      const { store, problems } = parseText(`<!DOCTYPE r [${bomb(first, 11)}]>${body}`);
      assert.deepEqual(
        problems.map(({ code }) => code),
        ["limit-entity-characters"],
      );
      assert.match(problems[0].message, /limit of 10000000 characters/);
      assert.ok(store.count < 10);
    }
    assert.deepEqual(codes(`<!DOCTYPE r [${bomb("", 11)}]><r>&e11;</r>`), []);
  });

  it("count every use of an entity and of a default", () => {
    const limits = { entityCharacters: 1 };
    const long = "x".repeat(1000);
    assert.deepEqual(
      codes(`<!DOCTYPE r [<!ENTITY e "${long}">]><r>${"&e;".repeat(100)}</r>`, limits),
      ["limit-entity-characters"],
    );
    assert.deepEqual(
      codes(`<!DOCTYPE r [<!ATTLIST b k CDATA "${long}">]><r>${"<b/>".repeat(100)}</r>`, limits),
      ["limit-entity-characters"],
    );
  });

  it("refuse a bomb of parameter entities", () => {
    const subset = `<!ENTITY % p0 "">${series(11, (n) => `<!ENTITY % p${n} "${`&#37;p${n - 1};`.repeat(10)}">`)}%p11;`;
    assert.deepEqual(codes(`<!DOCTYPE r [${subset}]><r/>`, { entityCharacters: 10_000 }), [
      "limit-entity-characters",
    ]);
  });

  it("stop at 40 entities deep, unless raised", () => {
    const chain = (depth) =>
      `<!DOCTYPE r [<!ENTITY e1 "x">${series(depth - 1, (n) => `<!ENTITY e${n + 1} "&e${n};">`)}]><r>&e20;&e${depth};</r>`;
    assert.deepEqual(codes(chain(40)), []);
    assert.deepEqual(codes(chain(41)), ["limit-entity-depth"]);
    assert.deepEqual(codes(chain(41), { entityDepth: 41 }), []);
  });

  it("list 1,000 errors, and remember whether an unlisted one is structural", () => {
    const flood = (end) => parseText(`<r>${"& ".repeat(2000)}${end}</r>`).problems;
    assert.equal(flood("").length, 1000);
    assert.deepEqual([flood("").at(-1).code, flood("").at(-1).structural], ["limit-errors", false]);
    assert.equal(flood("<b>").at(-1).structural, true);
  });

  it("must be positive", () => {
    assert.throws(() => parseText("<a/>", { limits: { depth: 0 } }), /"depth" must be 1 or more/);
  });
});
