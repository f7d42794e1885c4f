import assert from "node:assert/strict";
import { check, validator, xsd } from "./support.js";

const element = (name, more = "") => `<xs:element name="${name}" ${more}/>`;
const optional = (name) => element(name, 'minOccurs="0"');

/** The same grammar in three languages. */
const LANGUAGES = {
  "s.xsd": xsd(
    `<xs:element name="book"><xs:complexType><xs:sequence>
      ${element("title", 'type="xs:string"')}${optional("author")}${optional("year")}${optional("note")}
      <xs:element name="chapter" maxOccurs="unbounded"><xs:complexType><xs:attribute name="status" use="required">
        <xs:simpleType><xs:restriction base="xs:token"><xs:enumeration value="draft"/><xs:enumeration value="final"/></xs:restriction></xs:simpleType>
      </xs:attribute></xs:complexType></xs:element>
    </xs:sequence></xs:complexType></xs:element>`,
  ),
  "s.rnc": `element book { element title { text }, element author { text }?, element year { text }?, element note { text }?,
    element chapter { attribute status { "draft" | "final" } }+ }`,
  "s.dtd": `<!ELEMENT book (title, author?, year?, note?, chapter+)><!ELEMENT chapter EMPTY>
    <!ELEMENT title (#PCDATA)><!ELEMENT author ANY><!ELEMENT year ANY><!ELEMENT note ANY>
    <!ATTLIST chapter status (draft | final) #REQUIRED>`,
};

const GOOD = '<chapter status="draft"/>';
const BAD = '<chapter status="«x»"/>';

for (const [schema, text] of Object.entries(LANGUAGES)) {
  const files = { [schema]: text, options: { schema } };

  describe(`one mistake against ${schema}`, () => {
    for (const [body, ...messages] of [
      [`<title/><«odd»/>${BAD}<«odd»/>${BAD}`, /<odd> is not/, /"x"/, /<odd> is not/, /"x"/],
      [
        `<«titel»/>${GOOD}`,
        "unexpected-element: <titel> is not allowed here. Did you mean <title>?",
      ],
      [`<«author»/><title/>${GOOD}`, /^unexpected-element: <author> is not allowed here/],
      [
        `${GOOD.replace("chapter", "«chapter»")}<title/>`,
        /^unexpected-element: <chapter> is not allowed here/,
      ],
      [
        `<title/><note/><«author»/><year/>${GOOD}`,
        /^unexpected-element: <author> is not allowed here/,
      ],
      [`<title/><«title»/>${GOOD}`, /Expected <author>, <year>, <note> or <chapter>\.$/],
      [
        '<title/><chapter «staus»="draft"/>',
        /may not have the attribute staus\. Did you mean status\?$/,
      ],
      [
        '<title/><chapter status="«Final»"/>',
        /Expected "draft" or "final"\. Did you mean "final"\?$/,
      ],
    ])
      it(`gives one error in ${body}`, () => check(`<book>${body}</book>`, files, ...messages));

    it("names the child that is missing in the middle", () =>
      check(
        `<«book»><year/>${GOOD}</book>`,
        files,
        "missing-element: <book> lacks a child element before <year>. Expected <title>.",
      ));

    for (const slip of [
      "<title>a</titel>",
      "<titel>a</title>",
      "<title>a & b</title>",
      "<title>a",
      "<title/><auth",
      "<title/><chapter status=>",
      "<title/><chapter status/>",
      "<title/></odd>",
      "<title/><p:odd/>",
    ])
      it(`has no echo of the slip in ${slip}`, () =>
        check(`<book>${slip}\n${BAD}</book>`, files, /^invalid-value/));
  });

  describe(`a quick fix against ${schema}`, () => {
    const validate = validator(files);
    for (const [faulty, title, mended] of [
      [
        `<book><titel>a</titel>${GOOD}</book>`,
        "Change to <title>",
        `<book><title>a</title>${GOOD}</book>`,
      ],
      [
        `<book>\r\n\t${GOOD}\r\n</book>`,
        "Add <title>",
        `<book>\r\n\t<title></title>\r\n\t${GOOD}\r\n</book>`,
      ],
      ["<book>\n  <title/>\n</book>", "Add <chapter>", `<book>\n  <title/>\n  ${GOOD}\n</book>`],
      ["<book/>", "Add <title>, <chapter>", `<book>\n  <title></title>\n  ${GOOD}\n</book>`],
      [
        "<book><title/><chapter/></book>",
        'Add the attribute "status"',
        `<book><title/>${GOOD}</book>`,
      ],
      [
        '<book><title/><chapter staus="draft"/></book>',
        'Change to "status"',
        `<book><title/>${GOOD}</book>`,
      ],
      [
        '<book><title/><chapter status="draf"/></book>',
        'Change to "draft"',
        `<book><title/>${GOOD}</book>`,
      ],
      [
        `<book z="1"><title/>${GOOD}</book>`,
        'Remove the attribute "z"',
        `<book><title/>${GOOD}</book>`,
      ],
      [
        `<book><title/>\n  <odd/>\n  ${GOOD}</book>`,
        "Remove <odd>",
        `<book><title/>\n  ${GOOD}</book>`,
      ],
      [`<book><title/> x ${GOOD}</book>`, "Remove the text", `<book><title/>  ${GOOD}</book>`],
    ])
      it(`is ${title}`, async () =>
        assert.deepEqual(await firstFix(validate, faulty), [title, mended]));
  });
}

async function firstFix(validate, text) {
  const { problems } = await validate(text);
  assert.equal(problems.length, 1);
  const [{ title, edits }] = problems[0].fixes;
  const mended = edits
    .toSorted((one, other) => other.start - one.start)
    .reduce((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), text);
  assert.deepEqual((await validate(mended)).problems, []);
  return [title, mended];
}

describe("a quick fix for a namespace", () => {
  const validate = validator({
    "s.rnc":
      'default namespace = "urn:a" namespace l = "http://www.w3.org/1999/xlink" element a { attribute l:href { text }?, element b { empty }* }',
    options: { schema: "s.rnc" },
  });
  for (const [faulty, mended] of [
    ["<a><b/><b/></a>", '<a xmlns="urn:a"><b/><b/></a>'],
    ['<a xmlns="urn:old"><b/></a>', '<a xmlns="urn:a"><b/></a>'],
    ['<p:a xmlns:p="urn:a"><b></b></p:a>', '<p:a xmlns:p="urn:a"><p:b></p:b></p:a>'],
    [
      '<a xmlns="urn:a" href=""/>',
      '<a xmlns="urn:a" xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href=""/>',
    ],
  ])
    it(`mends ${faulty}`, async () => assert.equal((await firstFix(validate, faulty))[1], mended));
});
