import assert from "node:assert/strict";
import { useServer } from "../../support/server.js";

const SHOP = `<shop xmlns:m="urn:money">
  <item sku="a1"><name>Tea</name><m:price>3</m:price></item>
  <item sku="b2" new="yes"><name>Joe's</name><Note>Hot</Note></item>
  <itemCount>2</itemCount>
</shop>`;

describe("help with a query", () => {
  const server = useServer();
  const ask = async (method, expression, text = SHOP, rest = {}) =>
    server().request(method, { ...(await server().open(text)), expression, ...rest });
  const suggested = async (...args) =>
    (await ask("xylem/querySuggestions", ...args))
      .filter(({ kind }) => kind !== "function")
      .map((suggestion) => suggestion.expression);
  afterEach(() => server().configure({}));

  describe("suggestions", () => {
    for (const [typed, ...endings] of [
      ["/", "shop"],
      ["/shop/", "item", "itemCount"],
      ["/shop/item", "Count"],
      ["//item/", "name", "m:price", "Note", "@sku", "@new"],
      ["//item[2]/@", "sku", "new"],
      ["//item/m:", "price"],
      ["//item[@new and na", "me"],
      ["//item[contains(m", ":price"],
      ["//item[/shop/itemC", "ount"],
      ["count(//item[name]/@s", "ku"],
      ["(//item)[1]/", "name", "m:price", "@sku"],
      ["//Note | /s", "hop"],
      ["//Note/ancestor::", "shop", "item"],
      ["//Note/../attribute::", "sku", "new"],
      ["//item[@sku='", "a1']", "b2']"],
      ["//item[name = '", "Tea']"],
      ['//item[name = "J', `oe's"]`],
      ["//item[not(@sku='a", "1'"],
      ["//item[1]"],
      ["//item[contains(., 'na"],
      ["//item an"],
      ["]]/"],
      ["//zork:a/"],
    ]) {
      it(`continues ${typed}`, async () => {
        assert.deepEqual(
          await suggested(typed),
          endings.map((ending) => typed + ending),
        );
      });
    }

    it("ignores letter case and a missing prefix, and counts", async () => {
      assert.deepEqual(await suggested("//item/no"), ["//item/Note"]);
      assert.deepEqual(await ask("xylem/querySuggestions", "//sk"), [
        { kind: "attribute", label: "@sku", count: 2, expression: "//@sku" },
      ]);
      assert.deepEqual(await suggested("//pri"), ["//m:price"]);
    });

    it("offers the document's names before anything is typed", async () => {
      assert.deepEqual(await suggested("", '<a><b c=""/></a>'), ["//a", "//b", "//@c"]);
    });

    it("offers tests that match under strict namespaces", async () => {
      await server().configure({ xpath: { strictNamespaces: true, namespaces: { x: "urn:x" } } });
      const text = '<a xmlns="urn:x"><b xmlns="urn:y"/></a>';
      assert.deepEqual(await suggested("//", text), ["//x:a", "//*[local-name()='b']"]);
    });
  });

  it("completes functions, with their signatures", async () => {
    const [first] = await ask("xylem/querySuggestions", "//item[string-j");
    assert.equal(first.expression, "//item[string-join(");
    assert.match(first.signature, /^\(\$values as .*\) as xs:string$/);
    assert.deepEqual(
      (await ask("xylem/querySuggestions", "merg")).map(({ label }) => label),
      ["map:merge"],
    );
    assert.deepEqual(await ask("xylem/querySuggestions", "//@str"), []);
    assert.deepEqual(await ask("xylem/querySuggestions", "/r/last", "<r><last/></r>"), []);
  });

  describe("near misses", () => {
    for (const [typed, meant] of [
      ["//note", "//Note"],
      ["/SHOP/Item/@SKU", "/shop/item/@sku"],
      ["//price", "//m:price"],
      ["//cash:price", "//m:price"],
      ["//m:name", "//name"],
      ["//item[sku='a1']", "//item[@sku='a1']"],
      ["//item/@name", "//item/name"],
      ["count(//ITEM)", "count(//item)"],
      ["item/name", "//item/name"],
      ["/item", "//item"],
      ["//item[name='note']", null],
      ["//itme/naem", "//item/name"],
      ["//item[@sku=a1]", "//item[@sku='a1']"],
      ["//item[0]", "//item[1]"],
      ["//item[@sku == 'a1'&&name]", "//item[@sku = 'a1' and name]"],
      ["//item", null],
      ["//nothing", null],
      ["//note[", null],
    ]) {
      it(`of ${typed} is ${meant}`, async () => {
        assert.equal((await ask("xylem/queryHint", typed))?.expression ?? null, meant);
      });
    }

    it("finds the other case when both exist", async () => {
      assert.equal((await ask("xylem/queryHint", "/a/B", "<a><b><B/></b></a>")).expression, "/a/b");
    });

    it("says why a date compares as no number", async () => {
      const hint = await ask("xylem/queryHint", '//a[@at>"2020-01-01"]', '<a at="2021-01-01"/>');
      assert.equal(hint.expression, '//a[@at gt "2020-01-01"]');
      assert.match(hint.reason, /only numbers/);
    });
  });

  describe("export", () => {
    const exported = async (form, expression, texts = [SHOP], index = undefined) => {
      const sources = [];
      for (const text of texts) sources.push(await server().open(text));
      return server().request("xylem/queryExport", { sources, expression, form, index });
    };

    it("gives all values and paths, or one", async () => {
      assert.equal(await exported("values", "//name"), "Tea\nJoe's");
      assert.equal(await exported("paths", "//@sku", [SHOP], 1), "/shop/item[2]/@sku");
      const long = `<r>${"<a>x</a>".repeat(11_000)}</r>`;
      assert.equal((await exported("values", "/r | //a", [long])).length, 33_000);
    });

    it("writes a document that keeps inherited namespaces", async () => {
      assert.equal(
        await exported("document", `//m:price | //@new | //name[.="Joe's"]/text()`),
        `<results query="//m:price | //@new | //name[.=&quot;Joe's&quot;]/text()">
  <m:price xmlns:m="urn:money">3</m:price>
  <attribute name="new">yes</attribute>
  <text>Joe's</text>
</results>\n`,
      );
    });

    it("writes out what the DTD supplies", async () => {
      const dtd = '<!DOCTYPE r [<!ENTITY e "<i>&lt;</i>"><!ENTITY v "1"><!ATTLIST r d CDATA "2">]>';
      const text = await exported("document", "/", [`${dtd}<r a="&v;">&e;<b/><!--c--></r>`]);
      assert.equal(text.split("\n")[1], '  <r a="1" d="2"><i>&lt;</i><b/><!--c--></r>');
    });

    it("names the files when there are several", async () => {
      const text = await exported("document", "count(/a)", ["<a/>", "<b/>"]);
      assert.match(text, /(<file uri="file:.*">\n {2}<number>[01]<\/number>\n<\/file>\n){2}/);
    });
  });

  describe("the path at the cursor", () => {
    for (const [text, path] of [
      ["<a><b/><$0b/></a>", "/a/b[2]"],
      ["<a><b/>$0<b/></a>", "/a/b[2]"],
      ["<a><b></$0b></a>", "/a/b"],
      ['<a x="1$0"/>', "/a/@x"],
      ['<a x="1"$0/>', "/a/@x"],
      ['<a xmlns="u$0"/>', "/a"],
      ["<a>one<b/>t$0wo</a>", "/a/text()[2]"],
      ["<a>one$0</a>", "/a/text()"],
      ["<a>one<![CDATA[$0two]]></a>", "/a/text()"],
      ["<a> $0 <b/></a>", "/a"],
      ["<a><b/>$0 </a>", "/a/b"],
      ["<a><b$0", "/a/b"],
      ['<?xml ver$0sion="1.0"?><a/>', null],
      ["$0", null],
    ]) {
      it(`in ${text} is ${path}`, async () => {
        const document = await server().open(text.replace("$0", ""));
        const position = { line: 0, character: text.indexOf("$0") };
        assert.equal(await server().request("xylem/path", { ...document, position }), path);
      });
    }
  });
});
