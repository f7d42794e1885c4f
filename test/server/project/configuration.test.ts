import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { useFolder } from "../../support/cli.js";
import { useServer } from "../../support/server.js";

describe("the server in a project", () => {
  const server = useServer();
  const { path, write } = useFolder();
  const uriOf = (name) => pathToFileURL(path(name)).href;
  const changed = (name) =>
    server().notify("workspace/didChangeWatchedFiles", {
      changes: [{ uri: uriOf(name), type: 2 }],
    });
  const format = (document) =>
    server().request("textDocument/formatting", {
      ...document,
      options: { tabSize: 1, insertSpaces: true },
    });
  afterEach(() => server().configure({}));

  it("takes a setting, then .xylem.json, then .editorconfig, then the editor's indent", async () => {
    const text = "<a><b/></a>";
    const document = await server().open(text, uriOf("a.xml"));
    const indent = async () =>
      /\n(\s*)/.exec(
        TextDocument.applyEdits(TextDocument.create("", "xml", 1, text), await format(document)),
      )[1];
    assert.equal(await indent(), " ");
    write({ ".editorconfig": "[*]\nindent_style = tab" });
    assert.equal(await indent(), "\t");
    write({ ".xylem.json": '{"format": {"indent": 3}}' });
    assert.equal(await indent(), "   ");
    await server().configure({ format: { indent: 4 } });
    assert.equal(await indent(), "    ");
  });

  it("shows a fault in its file until it is mended, and formats nothing by it", async () => {
    write({ ".xylem.json": '{\n"format": 1}' });
    const document = await server().open("<a><b/></a>", uriOf("a.xml"));
    const config = { textDocument: { uri: uriOf(".xylem.json") } };
    const [fault] = await server().diagnostics(config);
    assert.deepEqual(fault.range.start, { line: 1, character: 10 });
    assert.deepEqual(await format(document), []);
    write({ ".xylem.json": "{}" });
    await changed(".xylem.json");
    await server().diagnostics(config, ({ diagnostics }) => diagnostics.length === 0);
  });

  it("rates and silences codes", async () => {
    const document = await server().open("<a>& <b></a>", uriOf("a.xml"));
    assert.equal((await server().diagnostics(document)).length, 2);
    const severity = { "bare-ampersand": "warning", "a.*": { "unclosed-element": "off" } };
    write({ ".xylem.json": JSON.stringify({ severity }) });
    await changed(".xylem.json");
    const [left] = await server().diagnostics(document, (each) => each.diagnostics.length === 1);
    assert.deepEqual([left.code, left.severity], ["bare-ampersand", 2]);
  });

  it("says how many lines stayed for being in text, until none would move", async () => {
    const next = () =>
      new Promise((resolve) => server().connection.onNotification("xylem/notFormatted", resolve));
    const document = await server().open("<a>\n <q>\n  one\n   </q>\n</a>", uriOf("a.xml"));
    const { uri } = document.textDocument;
    assert.deepEqual((await Promise.all([next(), format(document)]))[0], { uri, linesInText: 1 });
    const mended = server().change(document, "<a>\n <q>\n  one\n </q>\n</a>", 2);
    assert.deepEqual((await Promise.all([next(), mended]))[0], { uri });
  });

  it("offers to remove a stray character", async () => {
    const document = await server().open("<a>\n  <b/>\n  -->\n  <b/>\n</a>");
    const [{ range, code }] = await server().diagnostics(document);
    const params = { ...document, range, context: { diagnostics: [] } };
    const [{ edit }] = await server().request("textDocument/codeAction", params);
    assert.equal(code, "stray-text");
    assert.deepEqual(Object.values(edit.changes)[0], [
      { range: { start: { line: 2, character: 0 }, end: { line: 3, character: 0 } }, newText: "" },
    ]);
  });
});
