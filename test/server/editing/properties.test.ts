import assert from "node:assert/strict";
import fc from "fast-check";
import { stringValue } from "#core/tree";
import { completionsAt } from "../../../server/src/editing/completion/completion.js";
import { definitionAt } from "../../../server/src/editing/navigation/definition.js";
import { foldingRanges } from "../../../server/src/editing/navigation/folding.js";
import { highlightsAt } from "../../../server/src/editing/navigation/highlight.js";
import { hoverAt } from "../../../server/src/editing/navigation/hover.js";
import { linksOf } from "../../../server/src/editing/navigation/links.js";
import { matchingTagAt } from "../../../server/src/editing/navigation/matching-tag.js";
import { selectionRangeAt } from "../../../server/src/editing/navigation/selection-ranges.js";
import { linkedRangesAt } from "../../../server/src/editing/tags/linked-editing.js";
import { removeTagsEdits } from "../../../server/src/editing/tags/remove-tags.js";
import { renameAt } from "../../../server/src/editing/tags/rename.js";
import { toggleCommentEdits } from "../../../server/src/editing/tags/toggle-comment.js";
import { wrapEdits } from "../../../server/src/editing/tags/wrap.js";
import { edited, lines, parsed, slice } from "./fixture.js";

const SEEDS = [
  lines(
    '<?xml version="1.0"?>',
    '<?xml-stylesheet href="a.xsl"?>',
    '<!DOCTYPE r SYSTEM "r.dtd" [',
    '<!ENTITY e "<i k=\'1\'>x</i>"><!ATTLIST a d CDATA "1">',
    "]>",
    "<r>&e;<a k='&lt;'/></r>",
  ),
  lines(
    '<r xmlns:x="http://www.w3.org/2001/XInclude">',
    "  <!-- #region -->",
    '  <a k="1"',
    "     l='2'>",
    "    <a>one &amp;",
    "two<![CDATA[<]]></a>",
    "  </a>",
    "  <!-- #endregion -->",
    '  <x:include href="b"/><?p q?>',
    "</r>",
  ),
];
const PIECES = [
  "",
  ..."<>/&;\"'= \n:%\\𐀀",
  "</",
  "</>",
  "<>",
  "<a",
  "<a>",
  "</a>",
  "<!",
  "<?",
  "<!--",
  "<![CDATA[",
];

const mutated = fc
  .tuple(
    fc.constantFrom(...SEEDS),
    fc.array(fc.tuple(fc.integer({ min: 0, max: 220 }), fc.nat(6), fc.constantFrom(...PIECES)), {
      maxLength: 5,
    }),
  )
  .map(([seed, changes]) =>
    changes.reduce(
      (text, [at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length),
      seed,
    ),
  );

function holds(outer, inner) {
  return outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;
}

function checkOffset(document, offset) {
  const here = { start: offset, end: offset };
  const spans = [];
  // Positions would hide a span that is out of range, since they are clamped.
  const watched = Object.create(document, {
    rangeOf: { value: (span) => (spans.push(span), document.rangeOf(span)) },
  });
  for (const { textEdit } of completionsAt(watched, offset, {})?.items ?? []) {
    assert.ok(holds(document.spanOf(textEdit.range), here), `completion at ${offset}`);
  }
  let inner = here;
  for (let at = selectionRangeAt(watched, offset); at; at = at.parent) {
    assert.ok(holds(document.spanOf(at.range), inner), `selection range at ${offset}`);
    inner = document.spanOf(at.range);
  }
  const linked = linkedRangesAt(watched, offset)?.ranges;
  if (linked) assert.equal(slice(document, linked[0]), slice(document, linked[1]));
  const selections = [here, { start: offset >> 1, end: offset }];
  edited(document, toggleCommentEdits(watched, selections));
  edited(document, renameAt(watched, offset, "n") ?? []);
  edited(document, wrapEdits(watched, selections, " ").edits);
  edited(document, removeTagsEdits(watched, selections));
  highlightsAt(watched, offset);
  hoverAt(watched, offset, "markdown");
  definitionAt(watched, offset);
  if (offset === 0) linksOf(watched);
  spans.push(matchingTagAt(document.store, offset)?.name ?? here);
  const whole = { start: 0, end: document.text.length };
  for (const span of spans) assert.ok(holds(whole, span), `${span.start}-${span.end} at ${offset}`);
}

describe("the editing features on any document", () => {
  const runs = { seed: 8, numRuns: 120 };

  it("answer within the text at every offset", () => {
    const property = fc.property(
      mutated,
      fc.constantFrom("xml", "xml", "xml", "dtd"),
      (text, ending) => {
        const document = parsed(text, { uri: `file:///case.${ending}` });
        for (let offset = 0; offset <= text.length; offset++) checkOffset(document, offset);
      },
    );
    fc.assert(property, runs);
  });

  it("give folds that nest", () => {
    const property = fc.property(mutated, (text) => {
      const folds = foldingRanges(parsed(text), { lineFoldingOnly: true });
      for (const [index, { startLine, endLine }] of folds.entries()) {
        assert.ok(startLine < endLine && endLine < text.split("\n").length);
        for (const later of folds.slice(index + 1))
          assert.ok(later.startLine > endLine || later.endLine <= endLine);
      }
    });
    fc.assert(property, runs);
  });

  it("comment any selection out without an error, and bring it back exactly", () => {
    const text = '<r a="--">\n<!-- x -\\- y --><b>1--2---3-</b>\n<![CDATA[-->]]><!---->&amp;\n</r>';
    const toggle = (from, span) => edited(parsed(from), toggleCommentEdits(parsed(from), [span]));
    for (let start = text.indexOf("\n"); start < text.lastIndexOf("\n"); start++) {
      for (let end = start + 1; end < text.lastIndexOf("\n"); end++) {
        const [first] = toggleCommentEdits(parsed(text), [{ start, end }]);
        if (first?.newText !== "<!-- ") continue;
        const commented = toggle(text, { start, end });
        assert.deepEqual(parsed(commented).problems, [], commented);
        const inside = parsed(text).offsetAt(first.range.start) + 1;
        assert.equal(toggle(commented, { start: inside, end: inside }), text);
      }
    }
  });

  it("wrap any selection without an error or a change of the words", () => {
    const document = parsed(SEEDS[1]);
    const words = ({ store }) => stringValue(store, 0).replace(/\s/g, "");
    const offset = fc.integer({ min: 0, max: SEEDS[1].length });
    const property = fc.property(offset, offset, (one, other) => {
      const { edits } = wrapEdits(
        document,
        [{ start: Math.min(one, other), end: Math.max(one, other) }],
        " ",
      );
      const wrapped = parsed(
        edited(document, edits).replaceAll("${1:element}", "element").replace("$0", ""),
      );
      assert.deepEqual(wrapped.problems, []);
      assert.equal(words(wrapped), words(document));
    });
    fc.assert(property, { ...runs, numRuns: 1000 });
  });
});
