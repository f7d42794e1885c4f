import assert from "node:assert/strict";
import { DEFAULT_LIMITS } from "#core/tree";
import manifest from "../../../package.json";
import { LABEL_ATTRIBUTES } from "../../../server/src/outline/labels.js";
import { MAX_SYMBOLS } from "../../../server/src/outline/outline.js";
import { useServer } from "../../support/server.js";

const rows = (symbols, depth = 0) =>
  symbols.flatMap(({ name, detail, children = [] }) => [
    " ".repeat(depth) + name + (detail ? ` = ${detail}` : ""),
    ...rows(children, depth + 1),
  ]);

describe("the outline", () => {
  const server = useServer();
  const flatClient = useServer({ capabilities: {} });
  const outline = async (text) =>
    rows(await server().request("textDocument/documentSymbol", await server().open(text)));
  afterEach(() => server().configure({}));

  it("labels an element by its best attribute, and a leaf by its text", async () => {
    assert.deepEqual(
      await outline(
        `<a xmlns:id="u" xmlns:x="v"><b type="t" x:Name="n"/><c id=" ">\n one\n two </c><d>${"x".repeat(99)}</d></a>`,
      ),
      ["a", " b n", " c = one two", ` d = ${"x".repeat(60)}…`],
    );
  });

  it("labels an element by a naming child, but not a list by its first item", async () => {
    const top = async (text) => (await outline(text))[0];
    assert.equal(
      await top("<dependency><groupId>g</groupId><artifactId>x</artifactId></dependency>"),
      "dependency x",
    );
    assert.equal(
      await top("<command><proto><name>draw</name></proto><param/></command>"),
      "command draw",
    );
    assert.equal(await top("<list><name>a</name><name>b</name></list>"), "list");
    assert.equal(await top("<list><item><name>a</name></item><item/></list>"), "list");
  });

  it("tells siblings apart that would read the same", async () => {
    const children = async (...all) =>
      (await outline(`<r>${all.join("")}</r>`)).filter((row) => /^ \S/.test(row));
    assert.deepEqual(await children('<S P="Width" V="1"/>', '<S P="Height" V="2"/>'), [
      " S Width",
      " S Height",
    ]);
    const message = (line, source) => `<m><at line="${line}"/><source>${source}</source></m>`;
    assert.deepEqual(await children(message(1, "Open"), message(2, "Save")), [
      " m Open",
      " m Save",
    ]);
    const speech = (words) => `<sp><speaker>Ann</speaker><l>${words}</l></sp>`;
    assert.deepEqual(await children(speech("Who?"), speech("Me.")), [
      " sp Ann Who?",
      " sp Ann Me.",
    ]);
  });

  it("prefers a title to a generated id, and shows the words of mixed content", async () => {
    assert.deepEqual(await outline('<s id="d0e12"><title>A <i>b</i></title></s>'), [
      "s A b",
      " title = A b",
      "  i = b",
    ]);
    assert.equal((await outline('<s id="install"><title>A</title></s>'))[0], "s install");
  });

  it("shares the limit among kinds of parent, and shows where entries are left out", async () => {
    await server().configure({ outline: { maxSymbols: 8 } });
    const enums = `<enums>${"<enum/>".repeat(9)}</enums>`;
    const commands = `<commands>${"<command><p/></command>".repeat(9)}</commands>`;
    const listed = [" enums", "  enum", "  … 8 not listed"];
    const command = "  command = … 1 not listed";
    assert.deepEqual(await outline(`<r>${enums}${enums}${commands}</r>`), [
      "r",
      ...listed,
      ...listed,
      " commands",
      command,
      command,
      "  … 7 not listed",
    ]);
  });

  it("lists the declarations of a DTD file, under any URI", async () => {
    const text =
      '<!-- <!ELEMENT no ANY> --><!ENTITY % p "a>b"><!ELEMENT a (%other;)><!ATTLIST a k (x|y) "x">';
    const document = await server().open(text, 'git:/a.dtd?{"ref":"~"}');
    assert.deepEqual(rows(await server().request("textDocument/documentSymbol", document)), [
      'ENTITY % p = "a>b"',
      "ELEMENT a = (%other;)",
      "ATTLIST a",
      " k = x | y",
    ]);
  });

  it("takes its label attributes from the settings", async () => {
    await server().configure({ outline: { labelAttributes: ["sku"] } });
    assert.deepEqual(await outline('<a id="1" sku="2"/>'), ["a 2"]);
  });

  it("survives a half-typed tag", async () => {
    assert.deepEqual(await outline('<a>\n  <b k="\n  <c/>\n</a>'), ["a", " b", " c"]);
  });

  it("fills upper levels first, and tells the client of the cut", async () => {
    const cuts = [];
    server().connection.onNotification("xylem/outlineStatus", ({ cut }) => cuts.push(cut));
    assert.equal((await outline("<a>".repeat(2000) + "</a>".repeat(2000))).length, 100);
    await server().configure({ outline: { maxSymbols: 4 } });
    assert.deepEqual(await outline("<a><b><x/><y/></b><c/></a>"), [
      "a",
      " b",
      "  x",
      "  … 1 not listed",
      " c",
    ]);
    await outline("<a><b><x/></b><c/></a>");
    assert.deepEqual(cuts, [{ by: "depth", limit: 100 }, { by: "count", limit: 4 }, undefined]);
  });

  it("is flat for a client that knows no hierarchy", async () => {
    const symbols = await flatClient().request(
      "textDocument/documentSymbol",
      await flatClient().open("<a><b/></a>"),
    );
    assert.deepEqual(
      symbols.map(({ name, containerName }) => [name, containerName]),
      [
        ["a", undefined],
        ["b", "a"],
      ],
    );
  });

  it("has the defaults that package.json states, as the limits have", () => {
    const settings = Object.assign(
      {},
      ...manifest.contributes.configuration.map(({ properties }) => properties),
    );
    assert.deepEqual(settings["xylem.outline.labelAttributes"].default, LABEL_ATTRIBUTES);
    assert.equal(settings["xylem.outline.maxSymbols"].default, MAX_SYMBOLS);
    for (const [name, value] of Object.entries(DEFAULT_LIMITS))
      assert.equal(settings[`xylem.limits.${name}`].default, value);
  });
});
