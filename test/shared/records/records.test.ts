import assert from "node:assert/strict";
import fc from "fast-check";
import { parseText } from "#core/parse";
import { RecordCutter } from "../../../shared/src/records/cutter.js";
import { decodedChunks } from "../../../shared/src/records/decode.js";
import { Flag, Lines, nodeAt, stringValue } from "#core/tree";
import { evaluateXPath } from "#core/xpath";
import { documents, runs } from "../../support/documents.js";

const pieces = (whole, size) =>
  Array.from({ length: Math.ceil(whole.length / size) }, (_, at) =>
    whole.slice(at * size, (at + 1) * size),
  );

function cut(text, name, size = 3, limit = 1e6) {
  const cutter = new RecordCutter(name, limit);
  const records = pieces(text, size).flatMap((piece) => [...cutter.cut(piece)]);
  cutter.end();
  return records;
}

describe("reading record by record", () => {
  it("gives the elements, values and places that a whole parse does, wherever the chunks end", () =>
    fc.assert(
      fc.property(documents, fc.nat(), fc.integer({ min: 1, max: 40 }), (text, pick, size) => {
        const { store } = parseText(text);
        const find = (path) =>
          evaluateXPath(path, store, 0, {}).items.filter((each) => !store.has(each, Flag.Expanded));
        const all = find("//*");
        const name = store.name(all[pick % all.length]).replace(/.*:/, "");
        const named = `*[local-name() = "${name}"]`;
        const expected = find(`//${named}[not(ancestor::${named})]`).map((node) => [
          stringValue(store, node),
          new Lines(text).positionAt(store.start(node)),
        ]);
        const found = cut(text, name, size).map(({ text: own, start, line, character }) => {
          const parsed = parseText(own);
          assert.deepEqual(parsed.problems, []);
          return [stringValue(parsed.store, nodeAt(parsed.store, start)), { line, character }];
        });
        assert.deepEqual(found, expected);
      }),
      runs(400),
    ));

  for (const [text, message] of [
    ["<a>\n<r/></b>", /^SyntaxError: Line 2, column 5: .*does not match/],
    ["<a><r/><r>", /ends inside <r>/],
    ["<a/><a/>", /second root/],
    ['<a><r b="1></r></a>', /not well-formed/],
    [`<a><r>${"x".repeat(60)}</r></a>`, /longer than the limit/],
    ["", /no root/],
  ]) {
    it(`stops at ${text.slice(0, 20)}`, () => assert.throws(() => cut(text, "r", 3, 50), message));
  }

  it("decodes as the file says, and refuses bad bytes", async () => {
    const decode = async (bytes) => {
      let text = "";
      for await (const piece of decodedChunks(pieces(bytes, 7))) text += piece;
      return text;
    };
    const body = `<a>${"<b>é</b>".repeat(300)}</a>`;
    const latin = `<?xml version="1.0" encoding="ISO-8859-1"?>${body}`;
    assert.equal(await decode(Buffer.from(body)), body);
    assert.equal(await decode(Buffer.from(`\uFEFF${body}`, "utf16le")), body);
    assert.equal(await decode(Buffer.from(latin, "latin1")), latin);
    await assert.rejects(decode(Buffer.from(body, "latin1")), /not valid UTF-8/);
  });
});
