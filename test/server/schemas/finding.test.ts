import assert from "node:assert/strict";
import { resolveLocation, resolvePath } from "../../../server/src/host/uris.js";
import { wellKnownAddress } from "../../../server/src/schemas/loading/well-known.js";
import { problemsOf, useCheck, useFolders, xsd, XSI } from "./support.js";

const typed = (type, attributes = "") =>
  xsd(`<xs:element name="a" type="xs:${type}"/>`, attributes);
const plain = (location, body = "x") =>
  `<a ${XSI} xsi:noNamespaceSchemaLocation="${location}">${body}</a>`;
const catalog = (body) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${body}</catalog>`;
const IN_N = 'targetNamespace="urn:n"';

describe("schemas in the project", () => {
  const folderWith = useFolders();
  async function found(text, files) {
    const problems = await problemsOf(
      folderWith({ ".git/HEAD": "", ...files }).uri("d/a.xml"),
      text,
    );
    return problems.map(({ severity, code }) => `${severity} ${code}`);
  }

  it("are guessed by namespace, with warnings", async () => {
    assert.deepEqual(await found('<a xmlns="urn:n">x</a>', { "s/n.xsd": typed("int", IN_N) }), [
      "warning invalid-value",
    ]);
  });

  it("are guessed by the end of the path", async () => {
    const files = {
      "Magento/Shop/etc/m.xsd": typed("int"),
      "Magento/Cart/etc/m.xsd": typed("string"),
    };
    assert.deepEqual(await found(plain("urn:magento:module:Magento_Shop:etc/m.xsd"), files), [
      "warning invalid-value",
    ]);
  });

  it("are not guessed among unlike ones", async () => {
    const files = { "1/n.xsd": typed("int", IN_N), "2/n.xsd": typed("date", IN_N) };
    assert.deepEqual(await found('<a xmlns="urn:n">x</a>', files), ["info schema-missing"]);
  });

  it("leave a document alone whose namespace nobody knows", async () => {
    assert.deepEqual(await found('<a xmlns="urn:m">x</a>', { "n.xsd": typed("int", IN_N) }), []);
  });
});

describe("catalogs, as OASIS defines them", () => {
  const check = useCheck();
  const options = ({ uri }) => ({ catalogs: [uri("c/1.xml"), uri("c/2.xml")] });
  const DTDS = { "c/yes.dtd": "<!ELEMENT a EMPTY>", "c/no.dtd": "<!ELEMENT a ANY>" };

  for (const [what, id, first, second = ""] of [
    [
      'xml:base="."',
      'SYSTEM "urn:a"',
      '<group xml:base="."><system systemId="urn:a" uri="yes.dtd"/></group>',
    ],
    [
      'xml:base=".."',
      'SYSTEM "urn:a"',
      '<group xml:base=".."><system systemId="urn:a" uri="c/yes.dtd"/></group>',
    ],
    [
      'rewritePrefix="."',
      'SYSTEM "urn:yes.dtd"',
      '<rewriteSystem systemIdStartString="urn:" rewritePrefix="."/>',
    ],
    [
      "the order of catalogs",
      'PUBLIC "p" "urn:a"',
      '<public publicId="p" uri="yes.dtd"/>',
      '<system systemId="urn:a" uri="no.dtd"/>',
    ],
    ["spaces in ids", 'PUBLIC " p  q" "urn:a"', '<public publicId="p q " uri="yes.dtd"/>'],
    ["escapes in ids", 'SYSTEM "urn:a b"', '<system systemId="urn:a%20b" uri="yes.dtd"/>'],
    [
      "urn:publicid:",
      'SYSTEM "urn:publicid:-:A+B:EN"',
      '<public publicId="-//A B//EN" uri="yes.dtd"/>',
    ],
  ]) {
    it(`honour ${what}`, () =>
      check(
        `<!DOCTYPE a ${id}><a>«x»</a>`,
        { ...DTDS, "c/1.xml": catalog(first), "c/2.xml": catalog(second), options },
        /^unexpected-text/,
      ));
  }

  it("end at a delegate that fails", () =>
    check(
      '<!DOCTYPE a SYSTEM "«urn:a»"><a>x</a>',
      {
        ...DTDS,
        "c/1.xml": catalog('<delegateSystem systemIdStartString="urn:" catalog="3.xml"/>'),
        "c/2.xml": catalog('<system systemId="urn:a" uri="yes.dtd"/>'),
        "c/3.xml": catalog(""),
        options,
      },
      /^schema-missing/,
    ));

  it("bind by the root's namespace", () =>
    check(
      '<a xmlns="urn:n">«x»</a>',
      {
        "c/1.xml": catalog('<uri name="urn:n" uri="n.xsd"/>'),
        "c/2.xml": catalog(""),
        "c/n.xsd": typed("int", IN_N),
        options,
      },
      /^invalid-value/,
    ));
});

describe("locations", () => {
  it("are paths in settings", () => {
    assert.equal(resolvePath("C#/s.xsd", "file:///w/"), "file:///w/C%23/s.xsd");
    assert.equal(resolvePath("file://localhost/s.xsd", "file:///w/"), "file:///s.xsd");
  });

  it("keep their query on the web", () => {
    assert.equal(
      resolveLocation("../s?xsd=1&v=2", "https://h.invalid/a/b/c"),
      "https://h.invalid/a/s?xsd=1&v=2",
    );
  });

  it("are known for some vocabularies", () => {
    const address = (request) => wellKnownAddress({ base: "file:///a.xml", ...request });
    assert.match(
      address({ namespace: "http://maven.apache.org/SETTINGS/1.2.0" }),
      /\/settings-1\.2\.0\.xsd$/,
    );
    assert.match(address({ publicId: "-//OASIS//DTD DITA Concept//EN" }), /\/concept\.dtd$/);
    const publicId =
      "-//NLM//DTD JATS (Z39.96) Journal Archiving and Interchange DTD v1.1 20151215//EN";
    assert.equal(
      address({ publicId, location: "JATS-archivearticle1.dtd" }),
      "https://jats.nlm.nih.gov/archiving/1.1/JATS-archivearticle1.dtd",
    );
    assert.equal(
      address({
        namespace: "http://docbook.org/ns/docbook",
        root: { name: "book", version: "5.0-extension x" },
      }),
      undefined,
    );
  });
});
