import { check } from "./support.js";

const RNG =
  'xmlns="http://relaxng.org/ns/structure/1.0" datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"';

// Interleaves and attribute choices are what makes libxml2 blame an ancestor.
const FILES = {
  "notes.rng": `<grammar ${RNG} ns="urn:n">
    <include href="parts/text.rng"/>
    <start><ref name="section"/></start>
    <define name="section"><element name="section">
      <interleave><element name="title"><text/></element><optional><ref name="year"/></optional></interleave>
      <zeroOrMore><choice><ref name="para"/><ref name="link"/><ref name="section"/></choice></zeroOrMore>
    </element></define>
    <define name="year"><element><name>year</name><data type="int"/></element></define>
  </grammar>`,
  "parts/text.rng": `<grammar ${RNG}>
    <define name="para"><element name="para">
      <optional><attribute name="id"><data type="ID"/></attribute></optional>
      <optional><attribute name="tone"><choice><value>calm</value><value>loud</value></choice></attribute></optional>
      <text/>
    </element></define>
    <define name="link"><element name="link"><attribute name="to"><data type="IDREF"/></attribute></element></define>
  </grammar>`,
};

const MODEL = '<?xml-model href="notes.rng" schematypens="http://relaxng.org/ns/structure/1.0"?>';
const notes = (body) =>
  `${MODEL}<section xmlns="urn:n"><title/><para id="p"/><section>${body}</section></section>`;

describe("validation against RELAX NG", () => {
  it("passes a valid document", () => check(notes('<year>1</year><title/><link to="p"/>'), FILES));

  for (const [body, ...messages] of [
    [
      "<title/><para>a<«b»/></para>",
      "unexpected-element: <b> is not allowed here: <para> may hold only text.",
    ],
    [
      "<title/><para/><«year»>1</year>",
      "unexpected-element: <year> is not allowed here. Expected <section>, <para> or <link>.",
    ],
    [
      '<title/><para «odd»="1"/>',
      "unexpected-attribute: <para> may not have the attribute odd. It may have id or tone.",
    ],
    ['<title «tone»="calm"/>', "unexpected-attribute: <title> may not have the attribute tone."],
    [
      '<title/><para tone="«shy»"/>',
      'invalid-value: "shy" is not valid for the attribute tone. Expected "calm" or "loud".',
    ],
    [
      "<title/><year>«soon»</year>",
      'invalid-value: "soon" is not valid for <year>. Expected a value of the type int.',
    ],
    ["<title/>«text»", "unexpected-text: <section> may hold only elements, not text."],
    ["<title/><«link»/>", "missing-attribute: <link> needs the attribute to."],
    [
      "<title/><«section»><para/></section>",
      "missing-element: <section> lacks a child element before <para>. Expected <title>.",
    ],
    ['<title/><link to="p"/><link to="«q»"/>', 'unknown-id: No element has the ID "q".'],
    ['<title/><para id="«p»"/>', 'duplicate-id: The ID "p" is already in use.'],
    [
      '<title/><«b»/><para «a»="1" tone="«x»"/><para/><«link»/>',
      /<b>/,
      /attribute a/,
      /"x"/,
      /attribute to/,
    ],
  ]) {
    it(`places and words ${body}`, () => check(notes(body), FILES, ...messages));
  }

  it("reports a wrong root", () =>
    check(`${MODEL}<«para» xmlns="urn:n"/>`, FILES, /as the root element/));

  it("shows a fault in the schema at the reference", () =>
    check(
      '<?xml-model href="«a.rng»"?><a/>',
      { "a.rng": `<grammar ${RNG}><start>\n<ref name="nope"/></start></grammar>` },
      /^schema-fault: The schema has a fault in a.rng, line 2: .*nope/,
    ));

  it("lets an element's content decide what may follow it", async () => {
    const files = {
      "s.rnc":
        'element r { (element a { attribute k { "1" } }, element b { empty }) | (element a { attribute k { "2" } }, element c { empty }) }',
      options: { schema: "s.rnc" },
    };
    await check('<r><a k="2"/><c/></r>', files);
    await check('<r><a k="2"/><«b»/></r>', files, /Expected <c>\.$/);
    await check('<r><a k="«3»"/><b/></r>', files, /Expected "1" or "2"\.$/);
  });

  it("finds one bad value among very many siblings", () =>
    check(
      `<r>${"<n>1</n>".repeat(8000)}<n>«x»</n></r>`,
      { "s.rnc": "element r { element n { xsd:int }* }", options: { schema: "s.rnc" } },
      /^invalid-value/,
    ));
});

describe("RELAX NG's compact syntax", () => {
  const files = {
    "s.rnc": `# A comment.
      default namespace = "urn:a"
      namespace x = "urn:" ~ 'x'
      include "lib.rnc" { size = xsd:int { minInclusive = "1" } - "13" }
      item |= element \\text { list { size+ } }
      div { start = element shelf { attribute x:* - x:no { text }*, (item* & element note { mixed { empty } }?) } }`,
    "lib.rnc":
      "size = text\nitem = element jar { attribute size { size }, (attribute a { empty } | attribute b { string '\\x{41}' })? }",
    options: { schema: "s.rnc" },
  };
  for (const [body, ...messages] of [
    ['<jar size="1" b="A"/><note>n</note><text>1 2</text>'],
    ['<jar size="«0»"/>', /at least 1/],
    ['<jar size="«13»"/>', /rules out/],
    ["<text>«1 x»</text>", /For item 2 of the list/],
    ['<jar size="1" a="" «b»="A"/>', /may not have the attribute b together with/],
  ])
    it(`judges ${body}`, () =>
      check(`<shelf xmlns="urn:a" xmlns:x="urn:x" x:any="">${body}</shelf>`, files, ...messages));

  it("places an error of syntax", () =>
    check(
      '<?xml-model href="«a.rnc»"?><a/>',
      { "a.rnc": "element a {\n b, c | d }" },
      /^schema-fault: .*a.rnc, line 2: Put parentheses/,
    ));
});
