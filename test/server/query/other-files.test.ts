import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { evaluate, parse } from "../../../shared/src/index.js";
import { CLI, useFolder } from "../../support/cli.js";
import { TestServer } from "../../support/server.js";

const FILES = {
  "in/a.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a t="&ouml;">F&ouml;hre<to>more/b.xml</to></a>',
  "in/a.dtd": '<!ENTITY % m SYSTEM "more/m.ent">%m;<!ATTLIST a d CDATA "default">',
  "in/more/m.ent": '<!ENTITY ouml "&#246;">',
  "in/more/b.xml": "<b>\n<k>1</k></b>",
  "in/more/c.json": '{"n": 2}',
  "in/lost.xml": '<!DOCTYPE a SYSTEM "lost.dtd"><a>F&ouml;hre</a>',
  "out.xml": "<secret/>",
};

describe("other files in a query", () => {
  const { path, write } = useFolder();
  beforeEach(() => write(FILES));
  const uriOf = (name) => pathToFileURL(path(name)).href;
  const query = (...args) =>
    spawnSync(process.execPath, [CLI, "query", ...args], { cwd: path(), encoding: "utf8" });

  it("gives the entities and defaults of a local DTD, and warns where it cannot", () => {
    assert.equal(query("/a/(@*, text())", "in/a.xml").stdout, "ö\ndefault\nFöhre\n");
    const { stdout, stderr } = query("string(/a)", "in/lost.xml");
    assert.equal(stdout, "F&ouml;hre\n");
    assert.match(stderr, /warning: .*&ouml;/);
  });

  it("reads documents, texts, JSON and folders beside the document", () => {
    const all =
      "string(doc(//to)//k), json-doc('more/c.json')?n, count(unparsed-text-lines(//to)), count(collection('.?recurse=yes')), doc-available('no.xml')";
    assert.equal(query(all, "in/a.xml").stdout, "1\n2\n2\n3\nfalse\n");
    const [{ file, line }] = JSON.parse(query("--json", "doc(//to)//k", "in/a.xml").stdout);
    assert.deepEqual([file.replaceAll("\\", "/"), line], ["in/more/b.xml", 2]);
    assert.match(query("doc('http://127.0.0.1:1/a.xml')", "in/a.xml").stderr, /only local files/);
  });

  it("ends with an error before a small heap is full", () => {
    const args = [
      "--max-old-space-size=128",
      CLI,
      "query",
      "count((1 to 9000000) ! [string()])",
      path("out.xml"),
    ];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    assert.equal(status, 2);
    assert.match(stderr, /limit of the memory/);
  });

  it("in the editor says where a result is, follows changes, and keeps to Restricted Mode", async () => {
    const server = await TestServer.start({
      rootUri: uriOf("in"),
      initializationOptions: { trusted: false },
    });
    try {
      const document = await server.open(FILES["in/a.xml"], uriOf("in/a.xml"));
      const first = async (expression) =>
        (await server.request("xylem/query", { ...document, expression })).items[0];
      const { location, range } = await first("doc(//to)//k");
      assert.deepEqual(
        [location.uri, location.range.start.line, range],
        [uriOf("in/more/b.xml"), 1, undefined],
      );
      assert.equal((await first("/a/text()")).value, "Föhre");
      write({ "in/more/m.ent": '<!ENTITY ouml "oe">' });
      assert.equal((await first("/a/text()")).value, "Foehre");
      await server.open("<b><k>unsaved</k></b>", uriOf("in/more/b.xml"));
      assert.equal((await first("doc(//to)//k")).value, "unsaved");
      await assert.rejects(first("doc('../out.xml')"), /Restricted Mode/);
    } finally {
      server.stop();
    }
  });

  it("in the library reads only through the caller's resolver", () => {
    const document = parse(FILES["in/lost.xml"]);
    assert.throws(() => evaluate(`doc('${uriOf("out.xml")}')`, document), { code: "FODC0002" });
    const resolver = (uri) => ({ "app:/b.xml": "<b/>", "app:/all": ["app:/b.xml"] })[uri];
    const { items, warning } = evaluate("collection('all')/* | doc('b.xml')/*", document, {
      resolver,
      baseUri: "app:/a.xml",
    });
    assert.deepEqual(
      items.map(({ tag }) => tag),
      ["b"],
    );
    assert.match(warning, /&ouml;/);
    assert.deepEqual(evaluate("9007199254740993 + 0, 1.5", document).items, [
      "9007199254740993",
      1.5,
    ]);
  });
});
