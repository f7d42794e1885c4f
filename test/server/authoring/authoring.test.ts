import assert from "node:assert/strict";
import { useServer } from "../../support/server.js";
import { useFolders, xsd } from "../schemas/support.js";

const xslt = (body, version = "1.0") =>
  `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${body}</xsl:stylesheet>`;
const rng = (body) => `<grammar xmlns="http://relaxng.org/ns/structure/1.0">${body}</grammar>`;
const sch = (body) => `<schema xmlns="http://purl.oclc.org/dsdl/schematron">${body}</schema>`;

describe("writing schemas and stylesheets", () => {
  const server = useServer();
  const folderWith = useFolders();

  /** The first file is opened, with the cursor at its `¦`. Each file is one line. */
  async function open(files) {
    const [[name, marked]] = Object.entries<string>(files);
    const text = marked.replace("¦", "");
    const { uri } = folderWith({ ...files, [name]: text });
    return {
      ...(await server().open(text, uri(name))),
      position: { line: 0, character: marked.indexOf("¦") },
    };
  }
  const ask = async (method, files, more = {}) =>
    server().request(`textDocument/${method}`, { ...(await open(files)), ...more });
  const textAt = (files, { uri, range }) => {
    const name = uri.replace(/.*\//, "");
    return `${name} ${files[name].replace("¦", "").slice(range.start.character - 6, range.end.character)}`;
  };

  for (const [name, text, code] of [
    ["a.xsd", xsd('<¦xs:elemnt name="a"/>'), "unexpected-element"],
    ["a.xsd", xsd('<xs:element name="a" type="¦Nope"/>'), "schema-fault"],
    [
      "a.xsd",
      xsd('<xs:group name="g"><xs:sequence><xs:any ¦minOcurs="0"/></xs:sequence></xs:group>'),
      "unexpected-attribute",
    ],
    ["a.rng", rng('<start><ref name="¦nope"/></start>'), "schema-fault"],
    ["a.rnc", "start = element a { ¦nope }", "schema-fault"],
    [
      "a.sch",
      sch('<pattern><rule context="a"><assert test="¦b ]">x</assert></rule></pattern>'),
      "schema-fault",
    ],
    ["a.dtd", "<!ELEMENT a EMPTY><!ELEMENT ¦a ANY>", "schema-fault"],
    ["a.xsl", xslt('<xsl:template match="a"><b c="{d ¦]}"/></xsl:template>'), "invalid-xpath"],
    [
      "a.xsl",
      xslt('<xsl:template match="a"><¦xsl:valueof select="."/></xsl:template>'),
      "unexpected-element",
    ],
  ]) {
    it(`shows ${code} at ${text.split("¦")[1].slice(0, 10)} in ${name}`, async () => {
      const document = await open({ [name]: text });
      const found = await server().diagnostics(
        document,
        ({ diagnostics }) => diagnostics.length > 0,
      );
      assert.deepEqual(
        found.map((each) => [each.code, each.range.start]),
        [[code, document.position]],
      );
    });
  }

  for (const [name, text, label] of [
    ["a.xsd", xsd("<xs:¦"), "xs:complexType"],
    ["a.xsd", xsd('<xs:element name="a" ¦/>'), "substitutionGroup"],
    ["a.xsd", xsd('<xs:element name="a" type="¦"/><xs:complexType name="Own"/>'), "Own"],
    ["a.rng", rng('<start><ref name="¦"/></start><define name="own"><empty/></define>'), "own"],
    ["a.rnc", "own = text start = element a { o¦ }", "own"],
    ["a.sch", sch("<pattern><¦</pattern>"), "rule"],
    ["a.dtd", "<!ELEMENT own EMPTY><!ELEMENT a (¦", "own"],
    ["a.xsl", xslt('<xsl:template match="a"><xsl:¦</xsl:template>', "3.0"), "xsl:iterate"],
  ]) {
    it(`offers ${label} in ${name}`, async () => {
      const { items } = await ask("completion", { [name]: text });
      assert.ok(
        items.some((item) => item.label === label),
        items.map((item) => item.label).join(),
      );
    });
  }

  const modules = {
    "part.xsd": xsd('<xs:element name="b" type="¦Own"/>'),
    "main.xsd": xsd(
      '<xs:include schemaLocation="part.xsd"/><xs:complexType name="Own"/><xs:element name="Own" type="Own"/><xs:complexType name="Taken"/>',
    ),
  };

  it("finds a name's declaration and uses in the schema that includes the file", async () => {
    assert.equal(textAt(modules, await ask("definition", modules)), 'main.xsd name="Own');
    const uses = await ask("references", modules, { context: { includeDeclaration: false } });
    assert.deepEqual(uses.map((each) => textAt(modules, each)).sort(), [
      'main.xsd type="Own',
      'part.xsd type="Own',
    ]);
  });

  it("renames across files, but not to a name that is taken", async () => {
    const { changes } = await ask("rename", modules, { newName: "New" });
    const edits = Object.entries(changes).flatMap(([uri, all]) =>
      all.map(({ range }) => textAt(modules, { uri, range })),
    );
    assert.deepEqual(edits.sort(), [
      'main.xsd name="Own',
      'main.xsd type="Own',
      'part.xsd type="Own',
    ]);
    await assert.rejects(ask("rename", modules, { newName: "Taken" }), /already declared/);
  });

  it("goes to a stylesheet's templates, functions and variables", async () => {
    const library = xslt(
      '<xsl:template name="t"/><xsl:function xmlns:f="urn:f" name="f:g"/><xsl:variable name="v"/>',
      "2.0",
    );
    for (const [body, target] of [
      ['<xsl:call-template name="¦t"/>', /^b.xsl name="t/],
      ['<xsl:value-of xmlns:h="urn:f" select="h:¦g()"/>', /^b.xsl .*g$/],
      ['<a b="{$¦v}"/>', /^b.xsl name="v/],
      ['<xsl:variable name="v"/><a b="{$¦v}"/>', /^a.xsl name="v/],
    ]) {
      const files = {
        "a.xsl": xslt(
          `<xsl:import href="b.xsl"/><xsl:template match="/">${body}</xsl:template>`,
          "2.0",
        ),
        "b.xsl": library,
      };
      assert.match(textAt(files, await ask("definition", files)), target);
    }
  });

  it("generates a schema", async () => {
    const { textDocument } = await open({ "a.xml": '<a n="1"/>' });
    const { text } = await server().request("xylem/generateSchema", { uris: [textDocument.uri] });
    assert.match(text, /<xs:attribute name="n" type="xs:integer" use="required"/);
  });
});
