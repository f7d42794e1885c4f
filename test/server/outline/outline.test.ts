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
    assert.deepEqual(await outline("<a><b><x/><y/></b><c/></a>"), ["a", " b", "  x", " c"]);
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
