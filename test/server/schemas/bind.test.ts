import assert from "node:assert/strict";
import { parseText } from "#core/parse";
import { bindingEdits } from "../../../server/src/schemas/bind.js";
import { SchemaFile } from "#core/schema";
import { referenceTo, resolveLocation } from "../../../server/src/host/uris.js";
import { xsd, XSI } from "./support.js";

const RNG = "http://relaxng.org/ns/structure/1.0";
const SCHEMAS = {
  "a.xsd": xsd(""),
  "n.xsd": xsd("", 'targetNamespace="urn:n" elementFormDefault="qualified"'),
  "u.xsd": xsd("", 'targetNamespace="urn:n"'),
  "a.dtd": "<!ELEMENT a EMPTY>",
  "a.rng": `<grammar xmlns="${RNG}"/>`,
  "a.txt": "text",
};

function bind(text, name) {
  const schema = new SchemaFile(`file:///w/${name}`, SCHEMAS[name]);
  const edits = bindingEdits(parseText(text).store, "file:///w/a.xml", schema);
  return typeof edits === "string"
    ? edits
    : edits.reduceRight(
        (all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end),
        text,
      );
}

describe("binding a schema", () => {
  const model = `<?xml-model href="a.rng" schematypens="${RNG}"?>`;
  for (const [text, name, bound] of [
    [
      "<a><ab/></a>",
      "u.xsd",
      `<ns:a xmlns:ns="urn:n" ${XSI} xsi:schemaLocation="urn:n u.xsd"><ab/></ns:a>`,
    ],
    ['<a xmlns="urn:e"/>', "n.xsd", `<a xmlns="urn:e" ${XSI} xsi:schemaLocation="urn:n n.xsd"/>`],
    ["<a/>", "a.xsd", `<a ${XSI} xsi:noNamespaceSchemaLocation="a.xsd"/>`],
    [
      '<a\r\n  b="1">x</a>',
      "n.xsd",
      `<a xmlns="urn:n"\r\n  b="1"\r\n  ${XSI}\r\n  xsi:schemaLocation="urn:n n.xsd">x</a>`,
    ],
    [
      `<a ${XSI.replace("xsi", "i")}/>`,
      "n.xsd",
      `<a xmlns="urn:n" ${XSI.replace("xsi", "i")} i:schemaLocation="urn:n n.xsd"/>`,
    ],
    [
      `<a ${XSI} xsi:schemaLocation="urn:n old urn:m m"/>`,
      "n.xsd",
      `<a xmlns="urn:n" ${XSI} xsi:schemaLocation="urn:n n.xsd urn:m m"/>`,
    ],
    [
      `<a ${XSI} xsi:schemaLocation="urn:m m"/>`,
      "n.xsd",
      `<a xmlns="urn:n" ${XSI} xsi:schemaLocation="urn:m m urn:n n.xsd"/>`,
    ],
    ["<!--c-->\n<a/>", "a.dtd", '<!--c-->\n<!DOCTYPE a SYSTEM "a.dtd">\n<a/>'],
    ["<!DOCTYPE a [ ]><a/>", "a.dtd", '<!DOCTYPE a SYSTEM "a.dtd" [ ]><a/>'],
    ["<!DOCTYPE a PUBLIC 'p' 'old' [ ]><a/>", "a.dtd", '<!DOCTYPE a SYSTEM "a.dtd" [ ]><a/>'],
    ["<a/>", "a.rng", `${model}\n<a/>`],
    ['<?xml-model href="old.rnc"?><a/>', "a.rng", `${model}<a/>`],
  ]) {
    it(`writes ${name} into ${JSON.stringify(text)}`, () => {
      assert.equal(bind(text, name), bound);
      assert.equal(bind(bound, name), bound);
    });
  }

  it("refuses a file that is no schema, and a document with no root", () => {
    assert.match(bind("<a/>", "a.txt"), /not an XSD, DTD, RELAX NG or Schematron schema/);
    assert.match(bind("", "a.xsd"), /root element first/);
  });

  it("reads a path from the root as one on the document's drive", () =>
    assert.equal(resolveLocation("/a.xsd", "file:///c%3A/x/a.xml"), "file:///c%3A/a.xsd"));

  it("writes a relative path where there is one", () => {
    assert.equal(
      referenceTo("file:///w/my%20s/a%26b.xsd", "file:///w/d/a.xml"),
      "../my%20s/a%26b.xsd",
    );
    assert.equal(referenceTo("file:///d%3A/a.xsd", "file:///c%3A/a.xml"), "file:///d%3A/a.xsd");
    assert.equal(referenceTo("file:///w/a.xsd", "untitled:Untitled-1"), "file:///w/a.xsd");
  });
});
