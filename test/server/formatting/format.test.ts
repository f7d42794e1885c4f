import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { useFolder } from "../../support/cli.js";
import { applied } from "../../support/documents.js";
import { useServer } from "../../support/server.js";

const options = { tabSize: 2, insertSpaces: true };

describe("formatting over LSP", () => {
  const server = useServer();
  const folder = useFolder();
  afterEach(() => server().configure({}));

  async function format(text, params = {}, name = "a.xml") {
    const method = "range" in params ? "textDocument/rangeFormatting" : "textDocument/formatting";
    const edits = await server().request(method, {
      ...(await server().open(text, name)),
      options,
      ...params,
    });
    return { edits, text: TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits) };
  }

  it("sends small edits, and none for a formatted document", async () => {
    const { edits, text } = await format("<a><b>x</b>\n    <c/>\n</a>");
    assert.equal(text, "<a>\n  <b>x</b>\n  <c/>\n</a>");
    assert.deepEqual(
      edits.map(({ newText }) => newText),
      ["\n  ", ""],
    );
    assert.deepEqual((await format(text)).edits, []);
  });

  it("sends one edit in place of very many", async () => {
    const { edits, text } = await format(`<a>${"<b/>".repeat(11_000)}</a>`);
    assert.deepEqual([edits.length, text], [1, `<a>${"\n  <b/>".repeat(11_000)}\n</a>`]);
  });

  it("follows the editor's options and the live settings, and ignores a bad one", async () => {
    await server().configure({ format: { quotes: "single", maxBlankLines: "many" } });
    const { text } = await format('<a k="1"><b/></a>', {
      options: { tabSize: 4, insertSpaces: false, insertFinalNewline: true },
    });
    assert.equal(text, "<a k='1'>\n\t<b/>\n</a>\n");
  });

  it("formats a range", async () => {
    const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    assert.equal(
      (await format("<a>\n<b><c/></b>\n<d/>\n</a>", { range })).text,
      "<a>\n  <b>\n    <c/>\n  </b>\n<d/>\n</a>",
    );
  });

  it("says why it changes nothing", async () => {
    const reasons = [];
    server().connection.onNotification("xylem/notFormatted", ({ reason }) => reasons.push(reason));
    for (const [text, name] of [
      ["<a>\n<b></a>"],
      ["<a>x<b/></a>"],
      ['<a xml:space="preserve"><b/></a>'],
      [" <!ELEMENT a ANY>", "a.dtd"],
    ]) {
      assert.deepEqual((await format(text, {}, name)).edits, []);
    }
    assert.match(
      reasons.join("\n"),
      /^Line 2: The element <b> is not closed.*\n.*holds text.*\n.*preserved.*\nDTD files/,
    );
  });

  it("formats and minifies text from any document", async () => {
    const run = async (text, params) => {
      const { edits, reason } = await server().request("xylem/formatText", {
        uri: "untitled:1",
        text,
        options,
        ...params,
      });
      return reason ?? applied(text, edits);
    };
    assert.equal(
      await run(" <a><b/></a>\n", { selection: { line: 3, lineStart: "    got" } }),
      " <a>\n      <b/>\n    </a>\n",
    );
    assert.equal(await run("<a>\n  <b/>\n</a>\n", { minify: true }), "<a><b/></a>");
    assert.match(await run("\n<a><b></a>", { selection: { line: 3, lineStart: "" } }), /^Line 5: /);
    assert.match(await run("plain words", {}), /no element/);
  });

  describe("into a new file", () => {
    const formatFile = (name, ...token) =>
      server().request(
        "xylem/formatFile",
        { uri: pathToFileURL(folder.path(name)).href, options },
        ...token,
      );

    it("keeps the encoding and replaces nothing", async () => {
      const wide = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
      folder.write({ "a.xml": wide("<a><b/></a>"), "a.formatted.xml": "mine" });
      assert.equal(
        (await formatFile("a.xml")).uri,
        pathToFileURL(folder.path("a.formatted-2.xml")).href,
      );
      assert.deepEqual(readFileSync(folder.path("a.formatted-2.xml")), wide("<a>\n  <b/>\n</a>"));
      assert.equal(readFileSync(folder.path("a.formatted.xml"), "utf8"), "mine");
    });

    it("leaves nothing behind after an error or a cancel", async () => {
      folder.write({ "bad.xml": "<a><b></a>", "big.xml": `<a>${"<b/>".repeat(3_000_000)}</a>` });
      await assert.rejects(formatFile("bad.xml"), /Line 1: The element <b> is not closed/);
      const source = new CancellationTokenSource();
      server().connection.onNotification("xylem/formatFileProgress", () => source.cancel());
      await assert.rejects(formatFile("big.xml", source.token), /Cancelled/);
      assert.deepEqual(readdirSync(folder.path()).sort(), ["bad.xml", "big.xml"]);
    });
  });
});
