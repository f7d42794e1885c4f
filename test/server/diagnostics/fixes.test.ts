import assert from "node:assert/strict";
import fc from "fast-check";
import { parseText } from "#core/parse";
import { offersFor } from "../../../server/src/diagnostics/fixes.js";
import { applied, mutated, runs } from "../../support/documents.js";

const errorsIn = (text) => parseText(text).problems.length;

/** Each offer's title, and the text that it gives. */
function offers(text) {
  const { problems } = parseText(text);
  const all = offersFor({ text, problems, errorsIn, errors: problems.length }, problems);
  // Of two insertions at one place, the first comes first.
  return all.map(({ title, edits }) => [title, applied(text, edits.toReversed())]);
}

describe("quick fixes", () => {
  it("put crossed end tags in order", () => {
    assert.deepEqual(offers("<b><i>x</b></i>"), [["Swap </b> and </i>", "<b><i>x</i></b>"]]);
    assert.deepEqual(offers("<p><b><i><u>x</b>y</u></i></p>"), [
      ["Move </b> after </i>", "<p><b><i><u>x</u>y</i></b></p>"],
    ]);
    assert.deepEqual(offers("<b><i>x</b></i></b>"), [["Remove </b>", "<b><i>x</i></b>"]]);
  });

  it("mend all errors of a kind at once", () => {
    assert.deepEqual(offers("<a>& <b k=1/> &</a>").at(-1), [
      'Fix all 2 like this: Write "&" as "&amp;"',
      "<a>&amp; <b k=1/> &amp;</a>",
    ]);
    assert.equal(offers("<a>&nbsp;&copy;</a>").at(-1)[1], "<a>&#160;&#169;</a>");
    assert.equal(offers("<r>\n <a>\n  <b>x\n</r>").at(-1)[1], "<r>\n <a>\n  <b>x</b>\n </a>\n</r>");
  });

  it("declare a prefix once", () => {
    for (const [, fixed] of offers("<a><xsi:b/><xsi:c/></a>")) assert.equal(errorsIn(fixed), 0);
  });

  it("never leave more errors than they found", () => {
    const helps = (text) => {
      for (const [title, fixed] of offers(text))
        assert.ok(errorsIn(fixed) <= errorsIn(text), title);
    };
    fc.assert(fc.property(mutated(3), helps), runs(1500));
  });
});
