import assert from "node:assert/strict";
import { TestServer } from "../../support/server.js";
import { useFolders, xsd, XSI } from "./support.js";

const typed = (type) => xsd(`<xs:element name="a" type="xs:${type}"/>`);
const plain = (location, body = "x") =>
  `<a ${XSI} xsi:noNamespaceSchemaLocation="${location}">${body}</a>`;

describe("schemas in the server", () => {
  const folderWith = useFolders();
  let server;
  afterEach(() => server.stop());

  async function start(files, params = {}) {
    const folder = folderWith(files);
    server = await TestServer.start({ rootUri: folder.uri("in"), ...params });
    return folder;
  }

  const untilCodes = (document, ...codes) =>
    server.diagnostics(
      document,
      ({ diagnostics }) => `${diagnostics.map(({ code }) => code)}` === `${codes}`,
    );

  it("sends the parser's result first, and no echo of it", async () => {
    const { uri } = await start({ "in/a.xsd": typed("int") });
    const document = await server.open(plain("a.xsd"), uri("in/a.xml"));
    await untilCodes(document);
    await untilCodes(document, "invalid-value");
    await server.change(document, plain("a.xsd", "x & y"), 2);
    await untilCodes(document, "bare-ampersand");
  });

  it("offers a schema's fixes, and explains a value", async () => {
    const { uri } = await start({
      "in/a.rnc": 'element a { element size { "small" | (## Big.\n"large") } }',
    });
    const text = '<?xml-model href="a.rnc"?>\n<a><sise>large</sise></a>';
    const document = await server.open(text, uri("in/a.xml"));
    const [{ range }] = await untilCodes(document, "unexpected-element");
    const actions = await server.request("textDocument/codeAction", {
      ...document,
      range,
      context: { diagnostics: [] },
    });
    assert.deepEqual(
      actions.map(({ title }) => title),
      ["Change to <size>"],
    );
    const hover = await server.request("textDocument/hover", {
      ...document,
      position: { line: 1, character: 11 },
    });
    assert.match(hover.contents.value, /^Big/);
  });

  it("takes back the error of a prefix that the DTD binds", async () => {
    const { uri } = await start({
      "in/a.dtd": '<!ELEMENT a EMPTY><!ATTLIST a xmlns:x CDATA "urn:x" x:k CDATA #IMPLIED>',
    });
    const document = await server.open(
      '<!DOCTYPE a SYSTEM "a.dtd"><a x:k="" b=""/>',
      uri("in/a.xml"),
    );
    await untilCodes(document, "unexpected-attribute");
  });

  it("shows an error in the included file too, until the book closes", async () => {
    const { uri } = await start({ "in/a.xsd": typed("int") });
    const part = await server.open("\n<a>x</a>", uri("in/part.xml"));
    const text =
      '<?xml-model href="a.xsd"?><include xmlns="http://www.w3.org/2001/XInclude" href="part.xml"/>';
    const book = await server.open(text, uri("in/book.xml"));
    await untilCodes(book, "invalid-value");
    const [{ range }] = await untilCodes(part, "invalid-value");
    assert.deepEqual(range.start, { line: 1, character: 3 });
    await server.close(book);
    await untilCodes(part);
  });

  it("stops at the time limit", async () => {
    const rule = `<rule context="a"><assert test="matches(., '^(a+)+$')"/></rule>`;
    const { uri } = await start({
      "in/a.sch": `<pattern xmlns="http://purl.oclc.org/dsdl/schematron">${rule}</pattern>`,
    });
    await server.configure({ validation: { timeLimit: 0.5 } });
    await untilCodes(
      await server.open(`<?xml-model href="a.sch"?><a>${"a".repeat(80)}b</a>`, uri("in/a.xml")),
      "validation-stopped",
    );
  });

  it("follows a schema through edits, closing and changes on disk", async () => {
    const { uri, write } = await start({ "in/a.xsd": typed("int") });
    const document = await server.open(plain("a.xsd"), uri("in/a.xml"));
    await untilCodes(document, "invalid-value");
    const schema = await server.open(typed("string"), uri("in/a.xsd"));
    await untilCodes(document);
    await server.change(schema, `\n${typed("nope")}`, 2);
    const [fault] = await untilCodes(document, "schema-fault");
    const { location } = fault.relatedInformation[0];
    assert.deepEqual([location.uri, location.range.start.line], [uri("in/a.xsd"), 1]);
    await server.close(schema);
    await untilCodes(document, "invalid-value");
    write("in/a.xsd", typed("token"));
    await server.notify("workspace/didChangeWatchedFiles", {
      changes: [{ uri: uri("in/a.xsd"), type: 2 }],
    });
    await untilCodes(document);
  });

  it("maps file patterns to schemas, and can be turned off", async () => {
    const { uri } = await start({ "in/schemas/a.xsd": typed("int") });
    const document = await server.open(
      plain("https://schemas.invalid/other.xsd"),
      uri("in/data/1.n.xml"),
    );
    for (const pattern of ["*.n.xml", "data/*.xml", "**/*.{n,m}.xml"]) {
      await server.configure({ validation: { schemas: { "other/*": "schemas/a.xsd" } } });
      const [hint] = await untilCodes(document, "schema-missing");
      assert.equal(hint.severity, 4);
      await server.configure({ validation: { schemas: { [pattern]: "schemas/a.xsd" } } });
      await untilCodes(document, "invalid-value");
    }
    await server.configure({ validation: { enabled: false, schemas: { "*": "schemas/a.xsd" } } });
    await untilCodes(document);
  });

  it("uses a schema outside the workspace only once that is trusted", async () => {
    const { uri } = await start(
      { "in/.keep": "", "a.xsd": typed("int") },
      { initializationOptions: { trusted: false } },
    );
    await server.open(typed("int"), uri("a.xsd"));
    const document = await server.open(plain("../a.xsd"), uri("in/a.xml"));
    const [hint] = await untilCodes(document, "schema-missing");
    assert.match(hint.message, /Restricted Mode/);
    await server.notify("xylem/trusted");
    await untilCodes(document, "invalid-value");
  });

  it("reads through the client in a virtual workspace", async () => {
    await start({}, { initializationOptions: { readsFiles: true } });
    server.connection.onRequest(
      "xylem/readFile",
      ({ uri }) => uri === "memory://box/s/a.xsd" && btoa(typed("int")),
    );
    await untilCodes(
      await server.open(plain("../s/a.xsd"), "memory://box/d/a.xml"),
      "invalid-value",
    );
  });
});
