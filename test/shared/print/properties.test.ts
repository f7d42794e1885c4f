import assert from "node:assert/strict";
import fc from "fast-check";
import { parseXmlDocument } from "slimdom";
import { parseText } from "#core/parse";
import { FORMAT_SETTINGS, printNode, printSelection } from "#core/print";
import { smallEdits } from "../../../server/src/formatting/small-edits.js";
import { applied, documents, mutated, runs } from "../../support/documents.js";

const choice = (name) => fc.constantFrom(...Object.keys(FORMAT_SETTINGS[name].choices));
const styles = fc.record({
  indentSize: fc.constantFrom(2, 4, 3, 0),
  tabs: fc.boolean(),
  detectIndent: fc.boolean(),
  finalNewline: fc.constantFrom(undefined, true, false),
  attributes: choice("attributes"),
  lineWidth: fc.constantFrom(100, 20, 1),
  maxBlankLines: fc.nat(3),
  selfClosingSpace: choice("selfClosingSpace"),
  emptyElements: choice("emptyElements"),
  quotes: choice("quotes"),
  sortAttributes: fc.boolean(),
  preserve: fc.constantFrom([], ["keep"]),
});

const print = (text, style, indent = 0) => printNode(parseText(text).store, 0, indent, style);

/** The document as another parser sees it, less the whitespace that only lays out markup. */
function contentOf(node, isKept = false) {
  if (node.nodeType !== 1 && node.nodeType !== 9) return [node.nodeName, node.nodeValue];
  const isText = (child) => child.nodeType === 3 || child.nodeType === 4;
  const isLayout = (child) => child.nodeType === 3 && /^[ \t\r\n]*$/.test(child.data);
  const children = node.childNodes;
  isKept ||=
    node.getAttribute?.("xml:space") === "preserve" ||
    children.every(isText) ||
    children.some((child) => isText(child) && !isLayout(child));
  const attributes = (node.attributes ?? []).map(({ name, value }) => `${name}=${value}`).sort();
  return [
    node.nodeName,
    attributes,
    children.filter((child) => isKept || !isLayout(child)).map((child) => contentOf(child, isKept)),
  ];
}

function assertSameContent(before, after) {
  assert.deepEqual(contentOf(parseXmlDocument(after)), contentOf(parseXmlDocument(before)));
}

describe("formatting, for generated documents and settings", () => {
  it("keeps the content, and changes nothing the second time", () => {
    const holds = (text, style) => {
      const once = print(text, style);
      assertSameContent(text, once);
      assert.equal(print(once, style), once);
    };
    fc.assert(fc.property(documents, styles, holds), runs(600));
  });

  it("changes only whitespace by default, even in a document with errors that leave it balanced", () => {
    const holds = (text) => {
      const { problems } = parseText(text);
      fc.pre(!problems.some(({ structural }) => structural));
      const once = print(text);
      assert.equal(once.replace(/[ \t\r\n]/g, ""), text.replace(/[ \t\r\n]/g, ""));
      assert.equal(print(once), once);
    };
    fc.assert(fc.property(mutated(2), holds), runs(400));
  });

  it("minifies without a change of content", () => {
    const holds = (text) => {
      const once = print(text, {}, -1);
      assertSameContent(text, once);
      assert.equal(print(once, {}, -1), once);
    };
    fc.assert(fc.property(documents, holds), runs(200));
  });

  it("keeps the content whatever part is selected", () => {
    const holds = (text, style, a, b) => {
      const [start, end] = [a % text.length, b % text.length].sort((x, y) => x - y);
      assertSameContent(text, printSelection(parseText(text).store, { start, end }, style));
    };
    fc.assert(fc.property(documents, styles, fc.nat(), fc.nat(), holds), runs(300));
  });

  it("changes only the ends of text when it indents text", () => {
    const holds = (text) => {
      const once = print(text, { text: "indent" });
      assert.deepEqual(parseText(once).problems, []);
      assert.equal(once.replace(/\s/g, ""), text.replace(/\s/g, ""));
    };
    fc.assert(fc.property(documents, holds), runs(200));
  });

  it("changes only the indentation of lines in text when it reindents, and only once", () => {
    const holds = (text, style) => {
      const once = print(text, { ...style, text: "reindent" });
      assert.equal(print(once, { ...style, text: "reindent" }), once);
      const lines = (printed) => printed.replace(/[ \t]/g, "");
      const plain = { tabs: style.tabs, indentSize: style.indentSize };
      assert.equal(lines(print(text, { ...plain, text: "reindent" })), lines(print(text, plain)));
    };
    fc.assert(fc.property(documents, styles, holds), runs(400));
  });

  it("is turned into edits that give the same text and do not touch", () => {
    const holds = (text, style) => {
      const once = print(text, style);
      const edits = smallEdits(text, once);
      assert.equal(applied(text, edits), once);
      edits.forEach((edit, index) => {
        assert.ok(index === 0 || edits[index - 1].end < edit.start);
        for (const at of [edit.start, edit.end])
          assert.notEqual(text.slice(at - 1, at + 1), "\r\n");
        assert.ok(edit.text.isWellFormed());
      });
    };
    fc.assert(fc.property(documents, styles, holds), runs(300));
  });
});
