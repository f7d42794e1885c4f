import { useCheck } from "./support.js";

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
  const check = useCheck();

  it("passes a valid document", () => check(notes('<year>1</year><title/><link to="p"/>'), FILES));

  for (const [body, ...messages] of [
    ["<title/><para>a<«b»/></para>", "unexpected-element: <b> is not allowed here."],
    ["<title/><para/><«year»>1</year>", "unexpected-element: <year> is not allowed here."],
    ['<title/><para «odd»="1"/>', "unexpected-attribute: <para> may not have the attribute odd."],
    ['<title «tone»="calm"/>', "unexpected-attribute: <title> may not have the attribute tone."],
    ['<title/><para tone="«shy»"/>', 'invalid-value: "shy" is not valid for the attribute tone.'],
    ["<title/><year>«soon»</year>", 'invalid-value: "soon" is not valid for <year>.'],
    ["<title/>«text»", "unexpected-text: <section> may not hold text."],
    ["<title/><«link»/>", "missing-attribute: <link> needs the attribute to."],
    [
      "<title/><«section»><para/></section>",
      "missing-element: <section> lacks a child element, such as <title>.",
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

  it("says that the compact syntax is not supported", () =>
    check('<?xml-model href="«a.rnc»"?><a/>', {}, /^schema-missing: The compact syntax/));
});
