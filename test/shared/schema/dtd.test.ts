import assert from "node:assert/strict";
import { check } from "./support.js";

const FILES = {
  "book.dtd": `<?xml encoding="UTF-8"?>
    <!ENTITY % inline SYSTEM "parts/inline.mod">%inline;
    <!ELEMENT book (title, (para | rule)+)>
    <!ELEMENT title (#PCDATA)>
    <!ELEMENT rule EMPTY>
    <!ATTLIST rule weight (thin | thick) #REQUIRED id ID #IMPLIED like IDREFS #IMPLIED
      version CDATA #FIXED "1" xml:lang NMTOKEN #IMPLIED picture ENTITY #IMPLIED>
    <!ENTITY line "<rule weight='thin'/><rule/>">`,
  "parts/inline.mod":
    '<!ENTITY % signs SYSTEM "signs.ent">%signs;<!ELEMENT para (#PCDATA | rule)*>',
  "parts/signs.ent": '<!ENTITY dash "&#x2014;">',
};

const book = (body, subset = "") =>
  `<!DOCTYPE book SYSTEM "book.dtd"${subset}><book><title>T</title>${body}</book>`;

describe("validation against a DTD", () => {
  it("passes a valid document", () => check(book("<para>a &dash; b</para>"), FILES));

  for (const [body, message] of [
    [
      "<para/><«title»/>",
      "unexpected-element: <title> is not allowed here. Expected <para> or <rule>.",
    ],
    [
      '<«odd» a="1" b="2"/>',
      "unexpected-element: <odd> is not allowed here. Expected <para> or <rule>.",
    ],
    [
      "<para>a<«title»/></para>",
      "unexpected-element: <title> is not allowed here. Expected <rule>.",
    ],
    ["<para/>«text»", "unexpected-text: <book> may hold only elements, not text."],
    ["<«rule»/>", "missing-attribute: <rule> needs the attribute weight."],
    ['<rule weight="thin">«x»</rule>', "unexpected-text: <rule> must be empty."],
    [
      '<rule weight="«fat»"/>',
      'invalid-value: "fat" is not valid for the attribute weight. Expected "thin" or "thick".',
    ],
    ['<rule weight="thin" version="«2»"/>', /It must be "1"\.$/],
    [
      '<rule weight="thin" xml:lang="«a b»"/>',
      /attribute xml:lang\. Expected a value of the type NMTOKEN/,
    ],
    [
      '<rule xml:lang="en" «lang»="en" weight="thin"/>',
      "unexpected-attribute: <rule> may not have the attribute lang. It may have id, like, version or picture.",
    ],
    [
      '<para «xmlns:x»="urn:x"/>',
      "unexpected-attribute: <para> may not have the attribute xmlns:x.",
    ],
    ['<rule weight="thin" id="a"/><rule weight="thin" id="«a»"/>', /^duplicate-id/],
    ['<rule weight="thin" id="a" like="«a b»"/>', 'unknown-id: No element has the ID "b".'],
    ['<rule weight="thin" picture="«p»"/>', 'invalid-value: The DTD has no unparsed entity "p".'],
    ["<para>«&nope;»</para>", "unknown-entity: The DTD does not declare the entity &nope;."],
    [
      '<rule weight="thin" xml:lang="a«&nope;»"/>',
      "unknown-entity: The DTD does not declare the entity &nope;.",
    ],
    ["<para>a «&line;»</para>", "missing-attribute: In &line;: <rule> needs the attribute weight."],
  ]) {
    it(`places and words ${body}`, () => check(book(body), FILES, message));
  }

  it("says which child is lacking", () =>
    check(
      book("").replace("<book>", "<«book»>"),
      FILES,
      "missing-element: <book> lacks a child element. Expected <para> or <rule>.",
    ));

  it("finds the child that is out of place beside an entity", () =>
    check(
      book("&p;<«title»/>", ' [<!ENTITY p "<para/>">]'),
      FILES,
      /^unexpected-element: <title> is not/,
    ));

  it("places errors past line 65,535", () =>
    check(book(`${"<para/>\n".repeat(70_000)}<«rule»/>`), FILES, /^missing-attribute/));

  it("lets the internal subset add to the DTD", () =>
    check(book('<para tone="x"/>', " [<!ATTLIST para tone CDATA #IMPLIED>]"), FILES));

  it("takes a module that holds only comments", () =>
    check('<!DOCTYPE a SYSTEM "a.dtd"><a/>', {
      "a.dtd": '<!ELEMENT a EMPTY><![INCLUDE[<!ENTITY % m SYSTEM "m.mod">%m; ]]>',
      "m.mod": "<!-- Nothing yet. -->",
    }));

  it("validates against an internal subset alone", () =>
    check(
      "<!DOCTYPE a [<!ELEMENT a (b)><!ELEMENT b EMPTY>]><a><b/><«b»/></a>",
      {},
      "unexpected-element: <b> is not allowed here. Expected the end of <a>.",
    ));

  it("takes a DOCTYPE of entities and defaults for no grammar", async () => {
    await check('<!DOCTYPE a [<!ENTITY e "1"><!ATTLIST a b CDATA "1">]><a>&e;<b/></a>', {});
    await check('<!DOCTYPE a SYSTEM "parts/signs.ent"><a>&dash;<b/></a>', FILES);
    await check("<!DOCTYPE html><html><p/></html>", {});
  });

  it("reports an undeclared root and nothing else", () =>
    check(
      "<!DOCTYPE a [<!ELEMENT z EMPTY>]><«a»><b/><c d='1'/></a>",
      {},
      "unexpected-element: <a> is not allowed as the root element. Expected <z>.",
    ));

  it("reports a root that the DOCTYPE does not name", () =>
    check('<!DOCTYPE book SYSTEM "book.dtd"><«para»/>', FILES, /root element. Expected <book>/));

  it("validates a document without a DOCTYPE against a given DTD", () =>
    check(
      "<para><«rule»/></para>",
      { ...FILES, options: { schema: "book.dtd" } },
      /^missing-attribute/,
    ));

  it("does not blame content or IDs that an external entity may supply", () =>
    check(
      book(
        '&part;<para><rule weight="«x»" like="there"/></para>',
        ' [<!ENTITY part SYSTEM "part.xml">]',
      ).replace("<title>T</title>", ""),
      FILES,
      /^invalid-value/,
    ));

  it("binds a prefix that the DTD declares by default", async () => {
    const files = {
      "a.dtd": '<!ELEMENT a EMPTY><!ATTLIST a xmlns:x CDATA #FIXED "urn:x" x:k CDATA #IMPLIED>',
    };
    const { retracted } = await check('<!DOCTYPE a SYSTEM "a.dtd"><a x:k="1"/>', files);
    assert.match(retracted.join(), /^The prefix "x" is not declared/);
  });

  it("takes an entity that is used very often", () =>
    check(book(`<para>${"&dash;".repeat(5000)}<«rule»/></para>`), FILES, /^missing-attribute/));

  it("shows a breach of validity in the DTD, and goes on", () =>
    check(
      "<!DOCTYPE a [<!ELEMENT a EMPTY><!ELEMENT «a» ANY>]><a «b»=''/>",
      {},
      /"a" is declared twice/,
      /^unexpected-attribute/,
    ));

  it("holds a standalone document to its word", () =>
    check(
      `<?xml version="1.0" standalone="yes"?>${book('<«rule» weight="thin"/>')}`,
      FILES,
      /^invalid-content: .*standalone="yes"/,
    ));

  it("gives one hint for a DTD at a URL", () =>
    check(
      '<!DOCTYPE plist PUBLIC "-//X//Y" "«http://schemas.invalid/a.dtd»" [<!ELEMENT b EMPTY>]><plist>&e;</plist>',
      {},
      /^schema-missing/,
    ));

  it("gives one hint for a missing module", () =>
    check(
      book("<para>&dash;</para>").replace("book.dtd", "«book.dtd»"),
      { "book.dtd": FILES["book.dtd"] },
      /^schema-missing: The schema file parts\/inline.mod/,
    ));

  it("shows a fault in a module once, at the reference", () =>
    check(
      book("<para/><para/>").replace("book.dtd", "«book.dtd»"),
      { ...FILES, "parts/inline.mod": "<!ELEMENT b EMPTY>\n<!ELEMENT para (#PCDATA>" },
      /^schema-fault: The schema has a fault in inline.mod, line 2/,
    ));
});
