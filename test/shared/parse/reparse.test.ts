import assert from "node:assert/strict";
import fc from "fast-check";
import { parseText, reparse } from "#core/parse";
import { printNode } from "#core/print";
import { Flag, Id } from "#core/tree";
import { documents, mutated, runs, SCRAPS } from "../../support/documents.js";

/** All that a parse has found, in a form that can be compared. */
function whole({ store, problems }) {
  const nodes = Array.from({ length: store.count }, (_, node) => [
    store.kindAndFlags(node),
    store.name(node),
    store.parent(node),
    store.nextSibling(node),
    store.start(node),
    store.end(node),
    store.has(node, Flag.OwnMarkup) && store.ownMarkup(node),
    store.has(node, Flag.Broken) && store.brokenTagEnd(node),
  ]);
  return JSON.stringify({ source: store.source, version: store.version, nodes, problems });
}

/** A whole parse makes a new table of names. */
const wasSpliced = (old, next) => old.store.names === next.store.names;

const PIECES = [
  ...SCRAPS,
  "x",
  "<n/>",
  "<n>t</n>",
  "<p:n/>",
  "<z:n/>",
  ' k="1"',
  "<item>",
  "</item>",
  "&nbsp;",
  "&#0;",
];

const step = fc.record({
  /** Where the cursor goes, if it moves. */
  jump: fc.option(fc.nat(), { freq: 2 }),
  removed: fc.constantFrom(0, 0, 0, 1, 1, 3, 12),
  typed: fc.constantFrom("", "", "x", "x", " ", ...PIECES),
  undoes: fc.nat(3).map((roll) => roll === 0),
  takesOver: fc.boolean(),
});

describe("parsing a changed text", () => {
  it("gives the tree and the errors of a whole parse after every edit", () => {
    const counts = { sound: 0, faulty: 0 };
    const agrees = (start, steps, errors) => {
      const limits = { errors };
      const history = [start];
      let parsed = parseText(start, { limits });
      let cursor = start.length >> 1;
      for (const { jump, removed, typed, undoes, takesOver } of steps) {
        const old = parsed;
        const [{ source }, before] = [old.store, whole(old)];
        cursor = (jump ?? cursor) % (source.length + 1);
        const text = undoes
          ? (history.at(-2) ?? start)
          : source.slice(0, cursor) + typed + source.slice(cursor + removed);
        cursor += typed.length;
        history.push(text);
        parsed = reparse(old, text, { limits, takesOver });
        const fresh = parseText(text, { limits });
        assert.equal(whole(parsed), whole(fresh));
        assert.ok(parsed.store.hasSplitText || !fresh.store.hasSplitText);
        if (!takesOver) assert.equal(whole(old), before);
        if (wasSpliced(old, parsed)) counts[parsed.problems.length > 0 ? "faulty" : "sound"]++;
      }
    };
    const steps = fc.array(step, { minLength: 4, maxLength: 12 });
    const texts = fc.oneof({ weight: 4, arbitrary: documents }, mutated(2));
    fc.assert(fc.property(texts, steps, fc.constantFrom(1000, 1000, 2), agrees), runs(1500));
    assert.ok(counts.sound > 300 && counts.faulty > 300, JSON.stringify(counts));
  });

  it("reads only the surroundings while a tag is typed, with a fault elsewhere", () => {
    const [head, tail] = ["<r>\n<a>R&D</a>\n<b>\n  ", "\n</b>\n<c>Q&A</c>\n</r>"];
    const tag = '<new k="v">text</new>';
    let parsed = parseText(head + tail);
    for (let length = 1; length <= tag.length; length++) {
      const [old, text] = [parsed, head + tag.slice(0, length) + tail];
      parsed = reparse(old, text, { takesOver: true });
      assert.ok(wasSpliced(old, parsed), text);
      assert.equal(whole(parsed), whole(parseText(text)));
    }
  });

  it("does not format by a name that an edit has removed", () => {
    const body = "<ackno><a/><b/></ackno></article>";
    const old = parseText(`<article><simpara/>${body}`);
    const text = `<article><x/>${body}`;
    const printed = ({ store }) => printNode(store, Id.Document);
    assert.notEqual(printed(old).replace("simpara", "x"), printed(parseText(text)));
    assert.equal(printed(reparse(old, text)), printed(parseText(text)));
  });
});
