import { check, xsd, XSI } from "./support.js";

const against = (body, marked, ...expected) =>
  check(
    marked.replace("XSI", XSI),
    { "s.xsd": xsd(body), options: { schema: "s.xsd" } },
    ...expected,
  );
const root = (content, more = "") =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${more}</xs:element>`;
const simple = (base, facets) =>
  `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType></xs:element>`;
const facet = (name, value) => `<xs:${name} value="${value}"/>`;

describe("XSD's simple types", () => {
  for (const [base, facets, valid, invalid] of [
    ["date", "", ["\n 2020-02-29 ", "2020-01-31Z"], ["2021-02-29", "2020-04-31", "20-01-01"]],
    ["byte", "", ["127", "-128", "+01"], ["128", "1.0"]],
    ["string", facet("pattern", "[\\P{Ll}]+"), ["ABC"], ["aBC"]],
    ["string", facet("pattern", "1|2"), ["1"], ["5", "12"]],
    ["string", facet("pattern", "[\\w-.]+\\/"), ["a-b./"], ["a b/"]],
    ["string", facet("pattern", "(a+|a*b?)+(a+)+c"), ["aac"], ["a".repeat(5000)]],
    ["string", facet("pattern", "(a{1,500}){1,500}"), ["a".repeat(3000)], ["b"]],
    ["string", facet("length", 2), ["😀😀"], ["😀", "abc"]],
    ["token", facet("maxLength", 3), [" a  b "], ["abcd"]],
    [
      "decimal",
      facet("totalDigits", 3) + facet("fractionDigits", 1),
      ["012.30", "-100"],
      ["1.25", "1000"],
    ],
    [
      "decimal",
      facet("maxExclusive", "0.1"),
      ["0.09999999999999999999999"],
      ["0.10", "0.1000000000000000000001"],
    ],
    ["decimal", facet("enumeration", "1.0"), ["01"], ["2"]],
    [
      "dateTime",
      facet("maxInclusive", "2020-01-02T00:00:00Z"),
      ["2020-01-01T09:00:00"],
      ["2020-01-01T11:00:00"],
    ],
    ["duration", facet("maxInclusive", "P1M"), ["P27D"], ["P30D"]],
    ["time", facet("explicitTimezone", "required"), ["10:00:00Z"], ["10:00:00"]],
    ["int", '<xs:assertion test="$value mod 2 = 0"/>', ["4"], ["3"]],
  ]) {
    it(`judge ${base} ${facets}`, async () => {
      for (const text of valid) await against(simple(base, facets), `<r>${text}</r>`);
      for (const text of invalid.filter((each) => each.length < 1000))
        await against(simple(base, facets), `<r>«${text}»</r>`, /^invalid-value/);
      for (const text of invalid.filter((each) => each.length >= 1000))
        await against(
          simple(base, facets),
          `<r>«${text.slice(0, 1000)}»${text.slice(1000)}</r>`,
          /^invalid-value/,
        );
    });
  }

  it("say what a union and a list take", async () => {
    const types = `<xs:simpleType name="N"><xs:union memberTypes="xs:int"><xs:simpleType><xs:restriction base="xs:token">${facet("enumeration", "auto")}</xs:restriction></xs:simpleType></xs:union></xs:simpleType>`;
    await against(
      `${types}<xs:element name="r" type="N"/>`,
      "<r>«x»</r>",
      /Expected a value of the type int or "auto"\.$/,
    );
    await against(
      `${types}<xs:element name="r"><xs:simpleType><xs:list itemType="N"/></xs:simpleType></xs:element>`,
      "<r>«1 auto x»</r>",
      /For item 3 of the list, expected/,
    );
  });
});

describe("XSD's structures", () => {
  const TYPES = `<xs:element name="r" type="Shape" nillable="true"/><xs:complexType name="Shape" abstract="true"/>
    <xs:complexType name="Circle"><xs:complexContent><xs:extension base="Shape"><xs:attribute name="d" type="xs:int"/></xs:extension></xs:complexContent></xs:complexType>
    <xs:complexType name="Other"/>`;

  it("follow xsi:type and xsi:nil", async () => {
    await against(TYPES, '<r XSI xsi:type="Circle" d="«x»"/>', /^invalid-value/);
    await against(
      TYPES,
      '<r XSI xsi:type="«Other»"/>',
      /cannot replace the element's own\. Expected "Circle"\.$/,
    );
    await against(
      TYPES,
      "<«r» XSI/>",
      "missing-attribute: <r> needs the attribute xsi:type, as its type is abstract.",
    );
    await against(
      TYPES,
      '<r XSI xsi:type="Circle" xsi:nil="true">«x»</r>',
      /must be empty, as it is nil/,
    );
  });

  it("substitute, unless that is blocked", async () => {
    const schema = (block) =>
      `${root('<xs:sequence><xs:element ref="a"/></xs:sequence>')}<xs:element name="a" ${block}/><xs:element name="b" substitutionGroup="a"/>`;
    await against(schema(""), "<r><b/></r>");
    await against(schema('block="substitution"'), "<r><«b»/></r>", /Expected <a>\.$/);
    await against(
      schema('abstract="true"'),
      "<r><«a»/></r>",
      "unexpected-element: <a> is abstract. Expected <b>.",
    );
  });

  it("count exactly, however large the count", async () => {
    const schema = (max) =>
      root(`<xs:sequence><xs:element name="a" minOccurs="2" maxOccurs="${max}"/></xs:sequence>`);
    await against(schema(999_999_999), `<r>${"<a/>".repeat(7000)}</r>`);
    await against(schema(7000), `<r>${"<a/>".repeat(7000)}<«a»/></r>`, /Expected the end of <r>/);
    await against(schema(7000), "<«r»><a/></r>", /^missing-element/);
  });

  it("take xs:all in any order, and name all that it lacks", async () => {
    const all = root(
      '<xs:all><xs:element name="a"/><xs:element name="b" maxOccurs="2"/><xs:element name="c"/></xs:all>',
    );
    await against(all, "<r><b/><c/><b/><a/></r>");
    await against(
      all,
      "<«r»><b/></r>",
      "missing-element: <r> lacks child elements. Expected <a> and <c>.",
    );
  });

  it("compare keys by value, with defaults", () =>
    against(
      root(
        '<xs:sequence><xs:element name="a" maxOccurs="9"><xs:complexType><xs:attribute name="k" type="xs:decimal" default="1"/></xs:complexType></xs:element></xs:sequence>',
        '<xs:key name="K"><xs:selector xpath=".//a"/><xs:field xpath="@k"/></xs:key>',
      ),
      '<r><a/><a k="2"/><a k="«1.0»"/></r>',
      /^duplicate-id: "1.0" is already in use/,
    ));

  for (const how of ["redefine", "override"]) {
    it(`apply ${how}`, () =>
      check(
        "<r>«6»</r>",
        {
          "s.xsd": xsd(
            `<xs:${how} schemaLocation="t.xsd"><xs:simpleType name="T"><xs:restriction base="${how === "redefine" ? "T" : "xs:int"}">${facet("maxInclusive", 5)}</xs:restriction></xs:simpleType></xs:${how}>`,
          ),
          "t.xsd": xsd(
            '<xs:element name="r" type="T"/><xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>',
          ),
          options: { schema: "s.xsd" },
        },
        /at most 5/,
      ));
  }
});

describe("XSD 1.1", () => {
  const span = (test) =>
    `<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="s"><xs:complexType>
      <xs:attribute name="lo" type="xs:int"/><xs:attribute name="hi" type="xs:int" default="10"/><xs:assert test="${test}"/>
    </xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element>`;

  it("asserts on typed values and defaults", async () => {
    await against(span("@lo le @hi"), '<r><s lo="9" hi="10"/></r>');
    await against(span("@lo le @hi"), '<r><s lo="9"/></r>');
    await against(
      span("@lo le @hi"),
      '<r><«s» lo="11"/></r>',
      "failed-assertion: <s> fails the assertion @lo le @hi.",
    );
  });

  it("hides the parent from an assertion", () => against(span("empty(..)"), '<r><s hi="1"/></r>'));

  it("does not assert on what has had its error", () =>
    against(span("@lo le @hi"), '<r><s lo="«x»"/></r>', /^invalid-value/));

  it("chooses a type by attributes, inherited ones too", async () => {
    const schema = root(
      `<xs:sequence><xs:element name="v"><xs:alternative test="@unit = 'day'" type="xs:date"/><xs:alternative type="xs:int"/></xs:element></xs:sequence>
      <xs:attribute name="unit" inheritable="true"/>`,
    );
    await against(schema, '<r unit="day"><v>«1»</v></r>', /type date/);
    await against(schema, "<r><v>1</v></r>");
  });

  it("has open content", async () => {
    const schema = (mode) =>
      root(
        `<xs:openContent mode="${mode}"><xs:any processContents="skip"/></xs:openContent><xs:sequence><xs:element name="a"/></xs:sequence>`,
      );
    await against(schema("interleave"), "<r><x/><a/><y/></r>");
    await against(schema("suffix"), "<r><«x»/><a/><y/></r>", /^unexpected-element/);
  });

  it("can be ruled out", () =>
    check(
      "<«r»><s/></r>",
      { "s.xsd": xsd(span("1")), options: { schema: "s.xsd", xsdVersion: "1.0" } },
      /^schema-unsupported: .*XSD 1.0.* does not have xs:assert/,
    ));
});

describe("the namespace that an XSD applies to", () => {
  const FILES = {
    "p.xsd": xsd('<xs:element name="ping" type="xs:int"/>', 'targetNamespace="urn:p"'),
  };
  const HINT = `${XSI} xsi:schemaLocation="urn:p p.xsd"`;

  it("is found inside an envelope", () =>
    check(
      `<e:E xmlns:e="urn:e" e:a="1"><e:B xmlns="urn:p"><ping ${HINT}>«x»</ping><«pong»/></e:B></e:E>`,
      FILES,
      /^invalid-value/,
      /Did you mean <ping>/,
    ));

  it("is not a stylesheet's output", async () => {
    const sheet = `<x:stylesheet xmlns:x="http://www.w3.org/1999/XSL/Transform"><x:template><ping xmlns="urn:p" ${HINT}><x:value-of/></ping></x:template></x:stylesheet>`;
    await check(sheet, FILES);
    await check(sheet, { ...FILES, options: { schema: "p.xsd" } });
  });
});
