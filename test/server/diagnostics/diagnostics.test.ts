import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { temporaryFolder } from "../../../scripts/folders.js";
import { useServer } from "../../support/server.js";

const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const at = (line, character) => ({ line, character });

describe("diagnostics", () => {
  const server = useServer();
  const found = async (text, name?) => server().diagnostics(await server().open(text, name));

  it("show several faults at once, follow changes, and clear on close", async () => {
    const document = await server().open("<a>\n<b>🌲 &</c>\n</a>");
    const first = await server().diagnostics(document);
    assert.deepEqual(codes(first), ["bare-ampersand", "mismatched-end-tag"]);
    assert.deepEqual(first[0].range, { start: at(1, 6), end: at(1, 7) });
    assert.deepEqual(first[1].relatedInformation[0].location.range.start, at(1, 1));
    await server().change(document, "<a/>", 2);
    assert.deepEqual(await server().diagnostics(document, ({ version }) => version === 2), []);
    await server().change(document, "<a>", 3);
    assert.equal((await server().diagnostics(document, ({ version }) => version === 3)).length, 1);
    await server().close(document);
    assert.deepEqual(
      await server().diagnostics(document, ({ version }) => version === undefined),
      [],
    );
  });

  it("spare a blank file, a DTD file and a declared encoding", async () => {
    assert.deepEqual(await found("\n"), []);
    assert.deepEqual(await found("<!ELEMENT a ANY>", "a.dtd"), []);
    assert.deepEqual(await found('<?xml version="1.0" encoding="UTF-16"?><a>\uFFFD</a>'), []);
  });

  it("warn of a legacy file that was opened in the wrong encoding", async () => {
    const [{ code, severity, message }] = await found(
      '<?xml version="1.0" encoding="windows-1251"?><a>\uFFFD\uFFFD</a>',
    );
    assert.deepEqual(
      [code, severity, message.includes("windows-1251")],
      ["replacement-character", 2, true],
    );
  });

  it("keep the formatter from a file that was misread, declared or not", async () => {
    const path = join(temporaryFolder(), "a.xml");
    const formats = async (bytes) => {
      writeFileSync(path, bytes);
      const document = await server().open("<a><b>\uFFFD</b></a>", pathToFileURL(path).href);
      const params = { ...document, options: { tabSize: 2, insertSpaces: true } };
      return (await server().request("textDocument/formatting", params)).length > 0;
    };
    assert.equal(await formats(Buffer.from("<a><b>é</b></a>", "latin1")), false);
    assert.equal(await formats("<a><b>\uFFFD</b></a>"), true);
  });

  it("follow the limit settings", async () => {
    const document = await server().open("<a><b/></a>");
    await server().configure({ limits: { depth: 1 } });
    assert.deepEqual(
      codes(await server().diagnostics(document, ({ diagnostics }) => diagnostics.length > 0)),
      ["limit-depth"],
    );
    await server().configure({});
  });

  it("from a schema do not blink at a change, and stay beside a syntax error", async () => {
    const text = "<!DOCTYPE a [<!ELEMENT a ANY>]><a><b/></a>";
    const document = await server().open(text);
    await server().diagnostics(document, ({ diagnostics }) => diagnostics.length > 0);
    const firstOf = async (changed, next) => {
      await server().change(document, changed, next);
      return codes(await server().diagnostics(document, ({ version }) => version === next));
    };
    assert.deepEqual(await firstOf(`${text} `, 2), ["unexpected-element"]);
    assert.equal((await firstOf(`${text}<c/>`, 3))[0], "second-root");
    await server().diagnostics(document, ({ diagnostics }) => diagnostics.length === 2);
  });

  it("come with quick fixes", async () => {
    const document = await server().open("<a>& <title></titel></a>");
    const range = { start: at(0, 15), end: at(0, 15) };
    const actions = await server().request("textDocument/codeAction", {
      ...document,
      range,
      context: { diagnostics: [] },
    });
    assert.deepEqual(
      actions.map(({ title, isPreferred }) => [title, isPreferred]),
      [
        ["Change the end tag to </title>", true],
        ["Change the start tag to <titel>", false],
      ],
    );
    assert.deepEqual(actions[0].edit.changes[document.textDocument.uri], [
      { range: { start: at(0, 14), end: at(0, 19) }, newText: "title" },
    ]);
  });

  it("outlast a request that fails", async () => {
    await assert.rejects(server().request("textDocument/codeAction", await server().open("<a/>")));
    assert.equal(
      await server().request("textDocument/documentSymbol", {
        textDocument: { uri: "file:///closed.xml" },
      }),
      null,
    );
    assert.deepEqual(codes(await found("<a>")), ["unclosed-element"]);
  });
});
