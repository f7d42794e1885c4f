import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { parseText } from "#core/parse";
import { SchemaLibrary } from "#core/schema";
import { Validation } from "../../../server/src/cli/validation.js";
import { nodeDisk } from "../../../server/src/host/node-disk.js";
import { SchemaFiles } from "../../../server/src/schemas/loading/files.js";
import { Resolver } from "../../../server/src/schemas/loading/resolver.js";
import { problemsOf, useCheck, useFolders, xsd, XSI } from "./support.js";

const INT = xsd('<xs:element name="a" type="xs:int"/>');
const plain = (location, body = "") =>
  `<a ${XSI} xsi:noNamespaceSchemaLocation="${location}">${body}</a>`;

function bind(text, base, access) {
  const { resolve } = new Resolver(new SchemaFiles(access), [], base);
  return new SchemaLibrary().bind(parseText(text).store, { base }, resolve);
}

describe("catalogs", () => {
  const check = useCheck();
  const catalog = (body) =>
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${body}</catalog>`;
  const options = ({ uri }) => ({ catalogs: [uri("catalog.xml")] });
  const URL = "http://schemas.invalid/v1/a.xsd";

  for (const entries of [
    `<system systemId="${URL}" uri="local/a.xsd"/>`,
    `<group xml:base="local/"><uri name="${URL}" uri="a.xsd"/></group>`,
    '<rewriteURI uriStartString="http://schemas.invalid/" rewritePrefix="no/"/><rewriteSystem systemIdStartString="http://schemas.invalid/v1/" rewritePrefix="local/"/>',
    '<systemSuffix systemIdSuffix="/a.xsd" uri="local/a.xsd"/>',
    '<delegateSystem systemIdStartString="http://schemas" catalog="local/next.xml"/>',
    '<nextCatalog catalog="catalog.xml"/><nextCatalog catalog="local/next.xml"/>',
  ]) {
    it(`follow ${entries}`, () =>
      check(
        plain(URL, "«x»"),
        {
          "catalog.xml": catalog(entries),
          "local/next.xml": catalog(`<system systemId="${URL}" uri="a.xsd"/>`),
          "local/a.xsd": INT,
          options,
        },
        /^invalid-value/,
      ));
  }

  it("map public ids, those of parameter entities too", () =>
    check(
      '<!DOCTYPE a PUBLIC "-//T//DTD  A//EN" "http://schemas.invalid/a.dtd"><a>«x»</a>',
      {
        "catalog.xml": catalog(
          '<public publicId="-//T//DTD A//EN" uri="a.dtd"/><public publicId="-//T//B" uri="far/b.mod"/>',
        ),
        "a.dtd": '<!ENTITY % b PUBLIC "-//T//B" "b.mod">%b;',
        "far/b.mod": "<!ELEMENT a EMPTY>",
        options,
      },
      /^unexpected-text/,
    ));

  it("map the namespace of an import that has no location", () =>
    check(
      plain("a.xsd", "«x»"),
      {
        "catalog.xml": catalog('<uri name="urn:t" uri="t.xsd"/>'),
        "a.xsd": xsd(
          '<xs:import namespace="urn:t"/><xs:element name="a" type="t:t"/>',
          'xmlns:t="urn:t"',
        ),
        "t.xsd": xsd(
          '<xs:simpleType name="t"><xs:restriction base="xs:int"/></xs:simpleType>',
          'targetNamespace="urn:t"',
        ),
        options,
      },
      /^invalid-value/,
    ));

  it("are named in the hint if they cannot be used", () =>
    check(plain(`«${URL}»`), { options }, /The catalog catalog.xml could not be used\.$/));
});

describe("what a document can make us read", () => {
  const folderWith = useFolders();

  async function uses(text, folder, access = {}) {
    const read = [];
    const bound = await bind(text, folder.uri("in/a.xml"), {
      read: (uri, max) => (read.push(uri), nodeDisk.read(uri, max)),
      ...access,
    });
    return { read, reasons: bound.lacks.map(({ reason }) => reason), bound };
  }

  it("is nothing on another host", async () => {
    const asked = [];
    const never = { read: async (uri) => (asked.push(uri), Buffer.from(INT)) };
    for (const start of [
      "https://",
      "ftp://",
      "file://",
      "//",
      "\\\\",
      "file:////",
      "file:///%5C%5C",
      "vscode-vfs://",
    ]) {
      const { reasons } = await uses(plain(`${start}schemas.invalid/a.xsd`), folderWith(), never);
      assert.equal(reasons.length, 1, start);
    }
    assert.deepEqual(asked, []);
  });

  it("is no external general entity", async () => {
    const text = '<!DOCTYPE a [<!ELEMENT a ANY><!ENTITY e SYSTEM "e.txt">]><a>&e;</a>';
    assert.deepEqual((await uses(text, folderWith({ "in/e.txt": "e" }))).read, []);
  });

  describe("in Restricted Mode", () => {
    const restricted = (text, folder) =>
      uses(text, folder, { confinement: () => [folder.uri("in")], realUri: nodeDisk.realUri });

    it("is a schema inside the workspace", async () => {
      const { bound } = await restricted(plain("../in/a.xsd"), folderWith({ "in/a.xsd": INT }));
      assert.equal(bound.bindings.length, 1);
    });

    it("is nothing outside, however it is reached", async () => {
      const folder = folderWith({
        "in/includes.xsd": xsd('<xs:include schemaLocation="../inn/a.xsd"/>'),
        "inn/a.xsd": INT,
      });
      symlinkSync(folder.path("inn"), folder.path("in/link"), "junction");
      const inside = folder.uri("in");
      for (const location of [
        "../inn/a.xsd",
        "../inn/absent.xsd",
        "%2e%2e/inn/a.xsd",
        "..\\inn\\a.xsd",
        `${inside}/..%2Finn/a.xsd`,
        `${inside}/..%5Cinn/a.xsd`,
        folder.uri("inn/a.xsd"),
        "link/a.xsd",
        "includes.xsd",
      ]) {
        const { read, reasons } = await restricted(plain(location), folder);
        assert.deepEqual(reasons, ["restricted"], location);
        assert.deepEqual(
          read.filter((uri) => !uri.endsWith("includes.xsd")),
          [],
        );
      }
    });
  });
});

describe("what a document can make us show", () => {
  const folderWith = useFolders();

  const SECRETS = [
    "MARMOT",
    "<key>MARMOT</key>",
    "<MARMOT",
    "<?php $key = MARMOT ?>",
    "<!-- MARMOT -->",
    "% MARMOT",
    "key = MARMOT",
    '<?xml version="1.0"?><!DOCTYPE k [<!ENTITY e "MARMOT">]><k/>',
  ];
  const FILES = {
    "int.xsd": INT,
    "entity.xsd": `<!DOCTYPE s [<!ENTITY e SYSTEM "secret">]>${xsd('<xs:element name="a">&e;</xs:element>')}`,
    "includes.xsd": xsd('<xs:include schemaLocation="secret"/>'),
    "includes.rng": '<externalRef xmlns="http://relaxng.org/ns/structure/1.0" href="secret"/>',
    "includes.rnc": 'include "secret" start = key',
    "value.dtd":
      '<!ENTITY % s SYSTEM "secret"><!ENTITY e "%s;"><!ELEMENT a ANY><!ATTLIST a b (%s;) #REQUIRED>',
    "address.dtd": `<!ENTITY % s SYSTEM "secret"><!ENTITY % t "<!ENTITY &#37; u SYSTEM 'no/%s;'>">%t;%u;`,
  };

  for (const text of [
    plain("secret"),
    plain("entity.xsd"),
    plain("includes.xsd"),
    '<?xml-model href="secret"?><a/>',
    '<?xml-model href="includes.rng"?><a/>',
    '<?xml-model href="includes.rnc"?><a/>',
    '<!DOCTYPE a SYSTEM "secret"><a/>',
    '<!DOCTYPE a [<!ENTITY % s SYSTEM "secret">%s;]><a/>',
    '<!DOCTYPE a SYSTEM "value.dtd"><a b="x">&e;</a>',
    '<!DOCTYPE a SYSTEM "address.dtd"><a/>',
    `<!DOCTYPE a SYSTEM "value.dtd">${plain("int.xsd", "&e;")}`,
    `<!DOCTYPE a [<!ENTITY e SYSTEM "secret">]>${plain("int.xsd", "&e;")}`,
  ]) {
    it(`is nothing of another file through ${text.replace(XSI, "")}`, async () => {
      for (const secret of SECRETS) {
        const folder = folderWith({ ...FILES, secret });
        const base = folder.uri("a.xml");
        const parsed = parseText(text);
        assert.deepEqual(parsed.problems, []);
        assert.doesNotMatch(JSON.stringify(await problemsOf(base, text)), /MARMOT/);
        const { doctype } = await bind(text, base, nodeDisk);
        const entities = [...(doctype?.dtd.declarations.entities.values() ?? [])];
        assert.doesNotMatch(JSON.stringify(entities), /MARMOT/);
      }
    });
  }
});

describe("the limits of validation", () => {
  const folderWith = useFolders();
  const check = useCheck();

  it("stop even a regular expression at the time limit, and the next document is validated", async () => {
    const test = "matches(., '^(a+)+$')";
    const folder = folderWith({
      "a.xsd": xsd(
        `<xs:element name="a"><xs:complexType mixed="true"><xs:assert test="${test}"/></xs:complexType></xs:element>`,
      ),
    });
    const validation = new Validation();
    const codes = async (body, timeLimit) =>
      (await problemsOf(folder.uri("a.xml"), plain("a.xsd", body), {}, timeLimit, validation)).map(
        ({ code }) => code,
      );
    assert.deepEqual(await codes(`${"a".repeat(80)}b`, 0.2), ["validation-stopped"]);
    assert.deepEqual(await codes("b", 50), ["failed-assertion"]);
  });

  it("stop entities that grow without bound", () => {
    const levels = Array.from(
      { length: 12 },
      (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`,
    );
    return check(
      '<!DOCTYPE a SYSTEM "«a.dtd»"><a>&e12;</a>',
      { "a.dtd": `<!ELEMENT a ANY><!ENTITY e0 "<a/>">${levels.join("")}` },
      /^validation-stopped: .*limit/,
    );
  });

  it("take the deepest document that the parser does", async () => {
    const deep = (root) => `${root}${"<a>".repeat(2046)}<«b»/>${"</a>".repeat(2047)}`;
    const nested =
      '<xs:element name="a"><xs:complexType><xs:sequence><xs:element ref="a" minOccurs="0"/></xs:sequence></xs:complexType></xs:element>';
    await check(deep(plain("a.xsd").replace("</a>", "")), { "a.xsd": xsd(nested) }, /<b>/);
    await check(deep("<!DOCTYPE a [<!ELEMENT a (a?)>]><a>"), {}, /<b>/);
  });
});

describe("a chapter", () => {
  const folderWith = useFolders();
  const including = (...files) =>
    `<c xmlns:xi="http://www.w3.org/2001/XInclude">${files.map((file) => `<xi:include href="${file}"/>`).join("")}</c>`;
  const FILES = {
    ".xylem.json": "{}",
    "s.rnc":
      "start = c c = element c { attribute xml:id { xsd:ID }?, attribute to { xsd:IDREF }?, c* }",
    "book/book.xml": including("part.xml", "../text/two.xml"),
    "book/part.xml": including("../text/one.xml"),
    "text/two.xml": '<c xml:id="two"/>',
    "text/loose.xml": '<c xml:id="loose"/>',
  };

  it("may link to what a book includes with it, and to nothing else", async () => {
    const { uri } = folderWith(FILES);
    const text = '<?xml-model href="../s.rnc"?><c to="two"><c to="loose"/></c>';
    const said = async (name) =>
      (await problemsOf(uri(name), text)).map(({ message }) => /"(.*?)"/.exec(message)[1]);
    assert.deepEqual(await said("text/one.xml"), ["loose"]);
    assert.deepEqual(await said("text/three.xml"), ["two", "loose"]);
  });
});
