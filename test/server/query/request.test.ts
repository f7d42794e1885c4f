import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { useServer } from "../../support/server.js";

const SHELF = `<shelf>
  <book id="a"><title>Emma</title></book>
  <book id="b">
    <title>Ivanhoe</title>
  </book>
</shelf>`;
const WIDE = `<r>${"<a/>".repeat(3000)}</r>`;
/** Each of these takes hours on `WIDE`. */
const ENDLESS = {
  "1.0": "count(//a[sum(following::a[sum(following::a[sum(following::a) != 1]) != 1]) != 1])",
  "3.1": "count(for $a in //a, $b in //a, $c in //a return $c[$a is $b][@no])",
};

describe("xylem/query", () => {
  const server = useServer();
  const ask = (document, expression, rest = {}, ...token) =>
    server().request("xylem/query", { ...document, expression, ...rest }, ...token);
  const query = async (text, expression, rest = {}) =>
    ask(await server().open(text), expression, rest);
  const values = (result) => result.items.map((item) => item.value);
  afterEach(() => server().configure({}));

  it("describes a node", async () => {
    assert.deepEqual(await query(SHELF, "//book[2]"), {
      version: "1.0",
      total: 1,
      items: [
        {
          kind: "element",
          value: "\n    Ivanhoe\n  ",
          preview: '<book id="b"><title>Ivanhoe</title></book>',
          path: "/shelf/book[2]",
          range: { start: { line: 2, character: 2 }, end: { line: 4, character: 9 } },
        },
      ],
    });
  });

  for (const [expression, kind, value, preview] of [
    ["count(//x)", "number", "0", "0"],
    ["1 = 2", "boolean", "false", "false"],
    ["string(//x)", "string", "", '""'],
    ["' '", "string", " ", '" "'],
  ]) {
    it(`gives ${expression} as a value`, async () => {
      assert.deepEqual((await query(SHELF, expression)).items, [{ kind, value, preview }]);
    });
  }

  it("previews a defaulted attribute and an element from an entity", async () => {
    const text = `<!DOCTYPE r [<!ATTLIST r k CDATA 'a"b'><!ENTITY e "<i>x</i>">]><r>&e;</r>`;
    const { items } = await query(text, "/r/@k | /r/i");
    assert.deepEqual(
      items.map((item) => item.preview),
      ['k="a&quot;b"', "<i>x</i>"],
    );
  });

  it("cuts a node's value between characters, and never a string", async () => {
    const document = await server().open(`<r>a${"😀".repeat(6000)}</r>`);
    const [node] = (await ask(document, "/r")).items;
    assert.equal(node.value, `a${"😀".repeat(4999)}`);
    assert.match(node.preview, /^<r>a(😀)+…$/u);
    assert.equal(values(await ask(document, "string(/r)"))[0].length, 12_001);
  });

  it("sends a limited number of items with the true total", async () => {
    const document = await server().open(WIDE);
    const counts = async (rest = {}) => {
      const { items, total } = await ask(document, "//a", rest);
      return [items.length, total];
    };
    assert.deepEqual(await counts(), [1000, 3000]);
    assert.deepEqual(await counts({ limit: 0 }), [0, 3000]);
    assert.deepEqual(await counts({ limit: 2000 }), [2000, 3000]);
    await server().configure({ xpath: { maxResults: 7 } });
    assert.deepEqual(await counts(), [7, 3000]);
  });

  it("starts at the element at the position", async () => {
    const at = async (line, character) =>
      (await query(SHELF, ".", { position: { line, character } })).items[0].path;
    assert.equal(await at(1, 9), "/shelf/book[1]");
    assert.equal(await at(3, 13), "/shelf/book[2]/title");
    assert.equal(await at(99, 0), "/");
  });

  it("answers from the newest text, also after closing and opening again", async () => {
    const document = await server().open("<a>1</a>", "untitled:one");
    assert.deepEqual(values(await ask(document, "/a")), ["1"]);
    await server().close(document);
    await server().open("<a>2</a>", "untitled:one");
    assert.deepEqual(values(await ask(document, "/a")), ["2"]);
    await server().change(document, "<a>3", 2);
    assert.deepEqual(values(await ask(document, "/a")), ["3"]);
  });

  it("says where an expression is wrong, and in which way", async () => {
    const fault = (expression) => query(SHELF, expression).catch((error) => error.data);
    assert.deepEqual(await fault("//book["), {
      offset: 7,
      end: 7,
      code: "XPST0003",
      cause: "incomplete",
    });
    assert.deepEqual(await fault("//book]"), {
      offset: 6,
      end: 7,
      code: "XPST0003",
      cause: "syntax",
    });
    assert.deepEqual(await fault("//no:book"), {
      offset: 2,
      end: 9,
      code: "XPST0081",
      cause: "evaluation",
    });
  });

  it("tries an expression without reading the file", async () => {
    const textDocument = { uri: "file:///no/such.xml" };
    const trial = (expression) =>
      server().request("xylem/queryTrial", { textDocument, expression });
    assert.equal(await trial("//a"), null);
    await assert.rejects(trial("//a]"), {
      data: { offset: 3, end: 4, code: "XPST0003", cause: "syntax" },
    });
  });

  it("refuses malformed parameters", async () => {
    await assert.rejects(server().request("xylem/query", {}), /textDocument\.uri/);
    await assert.rejects(query(SHELF, "/", { limit: -1 }), /limit/);
    await assert.rejects(query(SHELF, "/", { position: {} }), /position/);
  });

  it("follows the settings for namespaces and version", async () => {
    const document = await server().open('<a xmlns="urn:x"><b/></a>');
    assert.equal((await ask(document, "//b")).items[0].path, "/a/b");
    const xpath = { strictNamespaces: true, namespaces: { x: "urn:x" }, version: "3.1" };
    await server().configure({ xpath });
    assert.equal((await ask(document, "//b")).total, 0);
    const { version, items } = await ask(document, "//x:b");
    assert.deepEqual([version, items[0].path], ["3.1", "/x:a/x:b"]);
  });

  it("refuses a document that a limit has cut short", async () => {
    await server().configure({ limits: { depth: 2 } });
    await assert.rejects(query(SHELF, "count(//*)"), /limit/);
  });

  for (const [version, endless] of Object.entries(ENDLESS)) {
    it(`stops a ${version} query at the time limit, and goes on`, async () => {
      const document = await server().open(WIDE);
      await server().configure({ xpath: { timeLimit: 0.2 } });
      await assert.rejects(ask(document, endless), /time limit of 0.2 s/);
      await server().configure({});
      assert.deepEqual(values(await ask(document, "count(//a)")), ["3000"]);
    });

    it(`serves other requests during a ${version} query, and cancels it`, async () => {
      await server().configure({ xpath: { timeLimit: 3600 } });
      const document = await server().open(WIDE);
      await ask(document, "/r");
      const source = new CancellationTokenSource();
      const slow = ask(document, endless, {}, source.token);
      const other = await server().open("<a><b/></a>");
      const options = { tabSize: 2, insertSpaces: true };
      const edits = await server().request("textDocument/formatting", { ...other, options });
      assert.notDeepEqual(edits ?? [], []);
      assert.equal((await server().diagnostics(await server().open("<a>"))).length, 1);
      source.cancel();
      await assert.rejects(slow, { code: -32800 });
      assert.deepEqual(values(await ask(document, "count(//a)")), ["3000"]);
    });
  }

  describe("on a file that is not open", () => {
    let folder;
    before(() => (folder = mkdtempSync(join(tmpdir(), "xylem-query-"))));
    after(() => rmSync(folder, { recursive: true }));
    const write = (name, content) => {
      writeFileSync(join(folder, name), content);
      return { textDocument: { uri: pathToFileURL(join(folder, name)).href } };
    };
    const askFile = (file, expression) =>
      server().request("xylem/queryFile", { ...file, expression });

    it("decodes it", async () => {
      const file = write("wide.xml", Buffer.from("\ufeff<a>é</a>", "utf16le"));
      const [item] = (await ask(file, "/a")).items;
      assert.deepEqual([item.value, item.range.start], ["é", { line: 0, character: 0 }]);
    });

    it("reads it again unless its stamp is the same", async () => {
      const file = write("stamped.xml", "<a>1</a>");
      assert.deepEqual(values(await ask(file, "/a", { fileStamp: "x" })), ["1"]);
      write("stamped.xml", "<a>2</a>");
      assert.deepEqual(values(await ask(file, "/a", { fileStamp: "x" })), ["1"]);
      assert.deepEqual(values(await ask(file, "/a", { fileStamp: "y" })), ["2"]);
      write("stamped.xml", "<a>3</a>");
      assert.deepEqual(values(await ask(file, "/a")), ["3"]);
    });

    it("prefers the unsaved text once it is open", async () => {
      const file = write("open.xml", "<a>saved</a>");
      await server().open("<a>unsaved</a>", file.textDocument.uri);
      assert.deepEqual(values(await askFile(file, "/a")), ["unsaved"]);
    });

    it("says why it cannot be read, or why its result is in doubt", async () => {
      await assert.rejects(askFile(write("bad.xml", Buffer.from([60, 97, 255])), "/a"), /UTF-8/);
      assert.match((await askFile(write("torn.xml", "<a>\n<b></a>"), "//b")).doubt, /^Line 2: /);
      await server().configure({ limits: { fileBytes: 5 } });
      await assert.rejects(askFile(write("large.xml", SHELF), "/a"), /limit/);
    });
  });
});
