import assert from "node:assert/strict";
import { useServer } from "../../support/server.js";

const at = (character) => ({ line: 0, character });
const range = (start, end) => ({ start: at(start), end: at(end) });

describe("editing for a client that declares nothing", () => {
  const server = useServer({ capabilities: {} });
  const ask = async (method, text, params) =>
    server().request(`textDocument/${method}`, { ...(await server().open(text)), ...params });

  it("closes tags through on-type formatting", async () => {
    const params = { position: at(3), ch: ">", options: { tabSize: 2, insertSpaces: true } };
    assert.deepEqual(await ask("onTypeFormatting", "<a>", params), [
      { range: range(3, 3), newText: "</a>" },
    ]);
    const slash = { ...params, position: { line: 1, character: 4 }, ch: "/" };
    assert.equal((await ask("onTypeFormatting", "<a>\n  </", slash))[0].newText, "</a>");
  });

  it("answers in the plainest forms", async () => {
    const position = at(1);
    assert.equal(server().capabilities.renameProvider, true);
    assert.deepEqual((await ask("hover", "<a/>", { position })).contents, {
      kind: "plaintext",
      value: "/a",
    });
    assert.deepEqual((await ask("definition", "<a></a>", { position })).range, range(5, 6));
    const { items } = await ask("completion", "<a><b>1</b><</a>", { position: at(12) });
    assert.deepEqual([items[0].textEdit.newText, items[0].insertTextFormat], ["b></b>", 1]);
  });

  it("asks the document's schema", async () => {
    const text = "<!DOCTYPE a [<!ELEMENT a (b)><!ELEMENT b EMPTY>]><a><</a>";
    const { items } = await ask("completion", text, { position: at(text.length - "</a>".length) });
    assert.equal(items[0].textEdit.newText, "b/>");
  });

  it("escapes and unescapes without a document", async () => {
    const [plain, escaped] = [`<a b="'">&lt;`, "&lt;a b=&quot;&apos;&quot;&gt;&amp;lt;"];
    assert.deepEqual(await server().request("xylem/escape", { texts: [plain, "é"] }), [
      escaped,
      "é",
    ]);
    const texts = [escaped, "&#233;&#x1F600;", "&nbsp;&#0;&"];
    assert.deepEqual(await server().request("xylem/unescape", { texts }), [plain, "é😀", texts[2]]);
  });
});

describe("editing for a client that closes tags itself", () => {
  const server = useServer({
    capabilities: { experimental: { xylemEditing: { closesTags: true } } },
  });

  it("offers the end tag in one way only", async () => {
    assert.equal(server().capabilities.documentOnTypeFormattingProvider, undefined);
    const document = await server().open("<a></");
    const context = { triggerKind: 2, triggerCharacter: "/" };
    assert.equal(
      await server().request("textDocument/completion", { ...document, position: at(5), context }),
      null,
    );
    const runs = [{ start: 4, end: 5, keys: [{ text: "/" }], replaced: "" }];
    const ask = (version) =>
      server().request("xylem/typing", {
        textDocument: { ...document.textDocument, version },
        runs,
        round: 1,
      });
    assert.deepEqual(await ask(1), [{ before: "/a>", after: "", reach: 0 }]);
    assert.equal(await ask(2), null);
  });
});
