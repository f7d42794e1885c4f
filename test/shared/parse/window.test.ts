import assert from "node:assert/strict";
import { parseText } from "#core/parse";
import { attributeValue, stringValue } from "#core/tree";
import { WINDOW_SIZE } from "../../../shared/src/parse/window.js";

describe("the parser, at the edge of its window", () => {
  const RECORD = `<ab cd="e&amp;f"  g='"'>h &lt; i\r\n<j/>🌲</ab>`;

  it("reads the same nodes wherever the edge cuts them", () => {
    const nodesAfter = (padding) => {
      const { store, problems } = parseText(`<r><p>${"x".repeat(padding)}</p>${RECORD}</r>`);
      assert.deepEqual(problems, []);
      return Array.from({ length: store.count - 4 }, (_, at) => at + 4).map((node) => [
        store.kindAndFlags(node),
        store.name(node),
        store.start(node) - padding,
        store.end(node) - padding,
      ]);
    };
    for (let back = 0; back < RECORD.length + 20; back++)
      assert.deepEqual(nodesAfter(WINDOW_SIZE - back), nodesAfter(1), `${back} before the edge`);
  });

  it("reads names, values and texts that are longer than the window", () => {
    const long = "n".repeat(WINDOW_SIZE + 5);
    const { store, problems } = parseText(`<${long} k="${long}">${long}</${long}>`);
    assert.deepEqual(problems, []);
    assert.deepEqual(
      [store.name(1), attributeValue(store, 1, "k"), stringValue(store, 1)],
      [long, long, long],
    );
  });

  it("goes on after an entity in a value, which another parser reads", () => {
    const { store, problems } = parseText(
      '<!DOCTYPE r [<!ENTITY v "1"><!ENTITY e "<b>2</b>">]><r k="&v;">&e;<c>3</c></r>',
    );
    assert.deepEqual([problems, stringValue(store, 0)], [[], "23"]);
  });
});
