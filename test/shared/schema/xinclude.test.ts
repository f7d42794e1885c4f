import assert from "node:assert/strict";
import { check, validator } from "./support.js";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const FILES = {
  "s.rnc":
    "element r { element n { attribute id { xsd:ID }?, attribute to { xsd:IDREF }?, xsd:int }+ }",
  "parts/n.xml": '<!DOCTYPE n [<!ENTITY one "1">]><n id="a">&one;</n>',
  "parts/bad.xml": "\n\n<n>x</n>",
  "parts/all.xml": '<all><n id="b">2</n><n>x</n></all>',
  "parts/via.xml": `<xi:include ${XI} href="bad.xml"/>`,
  "parts/loop.xml": `<xi:include ${XI} href="loop.xml"/>`,
  "seven.txt": "7",
};
const book = (body) => `<?xml-model href="s.rnc"?><r ${XI}>${body}</r>`;

describe("XInclude", () => {
  for (const body of [
    '<xi:include href="parts/n.xml"/><n to="a">1</n>',
    '<xi:include xml:base="parts/" href="n.xml"/>',
    '<xi:include href="parts/all.xml" xpointer="b"/>',
    '<xi:include href="parts/all.xml" xpointer="element(/1/1)"/>',
    '<xi:include href="parts/all.xml" xpointer="xpointer(/all/n[@id])"/>',
    '<n><xi:include href="seven.txt" parse="text"/></n>',
    '<xi:include href="gone.xml"><xi:fallback><xi:include href="parts/n.xml"/></xi:fallback></xi:include>',
    '<xi:include href="parts/n.xml"><xi:fallback><xi:include href="gone.xml"/></xi:fallback></xi:include>',
  ])
    it(`follows ${body}`, () => check(book(body), FILES));

  for (const [body, message] of [
    [
      '<xi:include href="«gone.xml»"/><n to="z">1</n>',
      'invalid-include: "gone.xml" cannot be read.',
    ],
    ['<xi:include href="«parts/all.xml»" xpointer="z"/>', /has nothing that the xpointer names/],
    [
      '<xi:include href="«parts/loop.xml»"/>',
      /^invalid-include: In loop.xml, line 1: This include leads back to itself/,
    ],
    ['<xi:include href="«seven.txt»"/>', /is not XML/],
    ['<xi:include href="«https://x.invalid/n.xml»"/>', /is not a local file/],
    [
      '<xi:include href="gone.xml"><xi:fallback><n>«x»</n></xi:fallback></xi:include>',
      /^invalid-value: "x"/,
    ],
    ['<xi:include href="parts/n.xml"/><n id="«a»">1</n>', /^duplicate-id/],
  ])
    it(`reports ${body}`, () => check(book(body), FILES, message));

  it("shows an error at the include and in its file", async () => {
    const message = "The value is not valid for this element. Expected a value of the type int.";
    const { problems } = await check(
      book('<xi:include href="«parts/via.xml»"/>'),
      FILES,
      `invalid-value: In bad.xml, line 3: ${message}`,
    );
    const range = { start: { line: 2, character: 3 }, end: { line: 2, character: 4 } };
    assert.deepEqual(problems[0].included, { uri: "file:///parts/bad.xml", range, message });
  });

  it("leaves an included element in its own namespace", () =>
    check(`<?xml-model href="a.rnc"?><r xmlns="urn:r" ${XI}><xi:include href="n.xml"/></r>`, {
      "a.rnc": 'namespace r = "urn:r" element r:r { element n { empty } }',
      "n.xml": "<n/>",
    }));

  it("takes a schema that describes the include itself", () =>
    check(
      `<!DOCTYPE r [<!ELEMENT r (xi:include)><!ELEMENT xi:include EMPTY><!ELEMENT n ANY>]><r ${XI}><xi:include href="n.xml"/></r>`,
      { "n.xml": "<n/>" },
    ));

  it("stops at includes that multiply", async () => {
    const level = (at) => [
      `${at}.xml`,
      `<r ${XI}>${`<xi:include href="${at + 1}.xml"/>`.repeat(at < 12 ? 10 : 0)}</r>`,
    ];
    const files = Object.fromEntries(Array.from({ length: 13 }, (_, at) => level(at)));
    await check(`<«r» ${XI}><xi:include href="0.xml"/></r>`, files, /^validation-stopped: .*limit/);
  });

  it("repeats nothing of an included file", async () => {
    const rules = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><pattern><rule context="* | @*">
      <report test="1"><name/> <value-of select="., /"/></report><assert test="xs:int(.)"/></rule></pattern></schema>`;
    for (const secret of [
      "MARMOT",
      "<MARMOT",
      '<MARMOT xmlns="urn:MARMOT"/>',
      '<n xmlns="urn:MARMOT"/>',
      '<n MARMOT="1" id="MARMOT" to="MARMOTS">MARMOT</n>',
      "<n>&MARMOT;</MARMOT>",
      `<n ${XI}><xi:include href="MARMOT"/></n>`,
    ]) {
      for (const body of [
        '<xi:include href="secret"/>'.repeat(2),
        '<n><xi:include href="secret" parse="text"/></n>',
      ]) {
        const text = `<?xml-model href="s.sch"?>${book(`${body}<n to="MARMO_">1</n>`)}`;
        const { problems } = await validator({ ...FILES, "s.sch": rules, secret })(text);
        assert.notEqual(problems.length, 0);
        assert.doesNotMatch(JSON.stringify(problems), /MARMOT/);
      }
    }
  });
});
