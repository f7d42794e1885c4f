import assert from "node:assert/strict";
import fc from "fast-check";
import { differences } from "#core/compare";
import { parseText } from "#core/parse";
import { printNode } from "#core/print";
import { documents, runs } from "../../support/documents.js";

function compared(...texts) {
  const [old, fresh] = texts.map((text) => parseText(text).store);
  const shown = (store, node) =>
    node === undefined ? [] : store.source.slice(store.start(node), store.end(node));
  return differences(old, fresh).map((each) =>
    [each.kind, shown(old, each.old), shown(fresh, each.new)].flat().join(" "),
  );
}

describe("comparing content", () => {
  for (const [old, fresh, ...found] of [
    [
      '<a xmlns="u" b="1" c="2">&lt;</a>',
      "<?xml version='1.0'?><p:a c='2' b='&#49;' xmlns:p='u'><![CDATA[<]]></p:a>",
    ],
    ['<a xmlns:p="u" t="p:x"/>', '<a xmlns:q="u" t="q:x"/>'],
    ['<a xmlns:p="u" t="p:x"/>', '<a xmlns:p="v" t="p:x"/>', 'changed t="p:x" t="p:x"'],
    ["<a>x</a>", "<a>x </a>", "changed x x "],
    ["<p>x <b>a</b> <i>b</i></p>", "<p>x <b>a</b><i>b</i></p>", "removed  "],
    ['<a b="1"/>', '<a c="1"/>', 'removed b="1"', 'added c="1"'],
    ["<a><!--x--></a>", "<a><!--y--></a>", "changed <!--x--> <!--y-->"],
    [
      '<a><b id="1">x</b><b id="2">x</b></a>',
      '<a><b id="0"/><b id="1">y</b><b id="2">z</b></a>',
      'added <b id="0"/>',
      "changed x y",
      "changed x z",
    ],
    [
      "<a><d><id>1</id><v>1</v></d></a>",
      "<a><d><id>0</id><v>1</v></d><d><id>1</id><v>2</v></d></a>",
      "added <d><id>0</id><v>1</v></d>",
      "changed 1 2",
    ],
    ["<a><b/><c/><d/></a>", "<a><c/><d/><b/></a>", "moved <b/> <b/>"],
  ]) {
    it(`${old} and ${fresh}`, () => assert.deepEqual(compared(old, fresh), found));
  }

  it("finds no difference between a file and its formatted self", () =>
    fc.assert(
      fc.property(
        documents,
        fc.constantFrom(
          {},
          {
            tabs: true,
            sortAttributes: true,
            quotes: "single",
            emptyElements: "expand",
            attributes: "onePerLine",
          },
        ),
        (text, style) =>
          assert.deepEqual(compared(text, printNode(parseText(text).store, 0, 0, style)), []),
      ),
      runs(500),
    ));

  it("finds one insertion as one difference, and any other change as some", () => {
    const lists = fc.array(fc.constantFrom("<a/>", "<a>1</a>", "<b/>", '<b id="1"/>'), {
      maxLength: 12,
    });
    const count = (...all) => compared(...all.map((list) => `<r>${list.join("")}</r>`)).length;
    fc.assert(
      fc.property(lists, lists, fc.nat(), (one, other, at) => {
        assert.equal(count(one, one.toSpliced(at % (one.length + 1), 0, "<a/>")), 1);
        assert.equal(count(one, other) === 0, `${one}` === `${other}`);
      }),
      runs(300),
    );
  });
});
