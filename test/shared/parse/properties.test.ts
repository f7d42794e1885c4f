import assert from "node:assert/strict";
import fc from "fast-check";
import { parseDtdText, parseText } from "#core/parse";
import { sourceOf } from "#core/print";
import {
  attributesOf,
  childrenOf,
  endTag,
  Flag,
  hasTag,
  Id,
  Kind,
  markupOf,
  nameSpan,
  nodeAt,
  startTag,
} from "#core/tree";
import { documents, mutated, runs, SCRAPS } from "../../support/documents.js";

const soup = fc
  .array(fc.constantFrom(...SCRAPS), { maxLength: 25, size: "max" })
  .map((parts) => parts.join(""));
const anyText = fc.oneof(soup, mutated(4), fc.string({ unit: "binary" }));

/** The text again, from the tags and the leaves alone, so that a lost or doubled character shows. */
function rebuilt(store, node) {
  const kind = store.kind(node);
  if (node !== Id.Document && !hasTag(kind))
    return store.source.slice(store.start(node), store.end(node));
  const children = [...childrenOf(store, node)].map((child) => rebuilt(store, child)).join("");
  return node === Id.Document ? children : startTag(store, node) + children + endTag(store, node);
}

function assertInside(span, start, end) {
  assert.ok(
    start <= span.start && span.start <= span.end && span.end <= end,
    `${JSON.stringify(span)} is outside ${start}..${end}`,
  );
}

describe("the parser, on any text", () => {
  it("keeps every character", () => {
    const keeps = (text) => {
      const { store } = parseText(text);
      assert.equal(rebuilt(store, Id.Document), text.replace(/^\uFEFF/, ""));
      // A changed tree is printed piece by piece, which must give the same text.
      const spellings = Array.from({ length: store.count }, (_, node) => markupOf(store, node));
      spellings.forEach((spelling, node) => store.setOwnMarkup(node, spelling));
      assert.equal(sourceOf(store, Id.Document), text);
    };
    fc.assert(fc.property(anyText, keeps), runs(1500));
  });

  it("gives ranges that lie in the text, and nodes that lie in their parents", () => {
    const isSound = (text) => {
      const { store, problems } = parseText(text);
      for (const problem of [...problems, ...parseDtdText(text).problems]) {
        const edits = problem.fixes?.flatMap((fix) => fix.edits) ?? [];
        for (const span of [problem, problem.related ?? problem, ...edits])
          assertInside(span, 0, text.length);
        assert.doesNotMatch(text.slice(problem.start, problem.end), /[\r\n]/);
      }
      for (let node = 1; node < store.count; node++) {
        const parent = store.parent(node);
        const span = { start: store.start(node), end: store.end(node) };
        assertInside(span, store.start(parent), store.end(parent));
        const isAttribute = store.kind(node) === Kind.Attribute;
        const siblings = [...(isAttribute ? attributesOf : childrenOf)(store, parent)];
        assert.equal(store.previousSibling(node), siblings[siblings.indexOf(node) - 1] ?? Id.None);
        if (!isAttribute) assert.equal(store.lastChild(parent), siblings.at(-1));
        if (store.kind(node) === Kind.Element)
          assertInside(nameSpan(store, node), span.start, span.end);
        if (!store.has(node, Flag.Expanded | Flag.Defaulted))
          assert.equal(nodeAt(store, span.start), node);
      }
    };
    fc.assert(fc.property(anyText, isSound), runs(1500));
  });
});

describe("the parser's verdict on the structure", () => {
  it("is in doubt wherever an element is unclosed or markup is not understood", () => {
    const holds = (text) => {
      const { store, problems } = parseText(text);
      for (let node = 1; node < store.count; node++) {
        if (store.kind(node) !== Kind.Unknown && !store.has(node, Flag.Unclosed)) continue;
        assert.ok(problems.some(({ structural }) => structural));
      }
    };
    fc.assert(fc.property(anyText, holds), runs(1000));
  });
});

describe("the parser and libxml2", () => {
  let libxml2;
  before(async () => (libxml2 = await import("libxml2-wasm")));

  function complaintOfLibxml2(text) {
    try {
      libxml2.XmlDocument.fromString(text).dispose();
      return "";
    } catch (error) {
      return error.message;
    }
  }

  it("both accept generated documents", () => {
    const accept = (text) => {
      assert.deepEqual(parseText(text).problems, []);
      assert.equal(complaintOfLibxml2(text), "");
    };
    fc.assert(fc.property(documents, accept), runs(200));
  });

  it("agree on small mutations of them", () => {
    // libxml2 is given UTF-8, which has no lone surrogates, and it stops at a NUL.
    const scraps = SCRAPS.filter((scrap) => scrap.isWellFormed() && scrap !== "\0");
    const agree = (text) => {
      fc.pre(text.isWellFormed());
      const complaint = complaintOfLibxml2(text);
      const { problems } = parseText(text);
      // A parser need not check that a namespace is a URI, and we do not.
      fc.pre(!/is not a valid URI/.test(complaint));
      // Namespaces in XML wants qualified names in the DTD too, which libxml2 does not check.
      fc.pre(
        !problems.some(({ code, start }) => code === "invalid-name" && start < text.indexOf("]>")),
      );
      // It also lets an undeclared parameter entity pass inside a declaration of the internal subset.
      fc.pre(!problems.some(({ message }) => message.includes("only stand between declarations")));
      // And it misses "]]>" in an entity that an attribute has used first.
      fc.pre(!problems.some(({ message }) => /^In the entity.*\]\]>/.test(message)));
      assert.equal(problems.length > 0, complaint !== "", complaint + problems[0]?.message);
    };
    fc.assert(fc.property(mutated(2, scraps), agree), runs(1500));
  });
});
