import { check, xsd, XSI } from "./support.js";

const restricted = (base, facets) =>
  `<xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType>`;

const FILES = {
  "order.xsd": xsd(
    `<xs:element name="order">
      <xs:complexType><xs:choice maxOccurs="unbounded">
        <xs:element name="count" type="xs:int"/>
        <xs:element name="use"><xs:complexType><xs:attribute name="of"/></xs:complexType></xs:element>
        <xs:element name="item"><xs:complexType>
          <xs:attribute name="size" use="required">
            ${restricted("string", '<xs:enumeration value="S"/><xs:enumeration value="{x}L"/>')}
          </xs:attribute>
          <xs:attribute name="code">${restricted("string", '<xs:pattern value="\\d{3}x"/>')}</xs:attribute>
          <xs:attribute name="price">${restricted("int", '<xs:minInclusive value="1"/>')}</xs:attribute>
          <xs:attribute name="note">${restricted("string", '<xs:maxLength value="2"/>')}</xs:attribute>
          <xs:attribute name="id" type="xs:ID"/>
          <xs:attribute name="key"/>
        </xs:complexType></xs:element>
        <xs:element name="box"><xs:complexType><xs:sequence>
          <xs:element name="lid"/><xs:any namespace="##other" minOccurs="0"/>
        </xs:sequence></xs:complexType></xs:element>
      </xs:choice></xs:complexType>
      <xs:unique name="keys"><xs:selector xpath="o:item"/><xs:field xpath="@key"/></xs:unique>
      <xs:keyref name="uses" refer="o:keys"><xs:selector xpath="o:use"/><xs:field xpath="@of"/></xs:keyref>
    </xs:element>`,
    'targetNamespace="urn:o" xmlns:o="urn:o" elementFormDefault="qualified"',
  ),
};

const order = (body, more = "") =>
  `<order xmlns="urn:o" ${XSI} xsi:schemaLocation="urn:o order.xsd${more}">${body}</order>`;
const plain = (body, location = "a.xsd") =>
  `<a ${XSI} xsi:noNamespaceSchemaLocation="${location}">${body}</a>`;
const INT = xsd('<xs:element name="a" type="xs:int"/>');

describe("validation against XSD", () => {
  it("passes a valid document", () => check(order('<count>1</count><item size="S"/>'), FILES));

  for (const [body, message] of [
    [
      "<count>1</count><count> «x» </count>",
      'invalid-value: " x " is not valid for <count>. Expected a value of the type int.',
    ],
    ["<«item»/>", "missing-attribute: <item> needs the attribute size."],
    [
      '<item size="«M»"/>',
      'invalid-value: "M" is not valid for the attribute size. Expected "S" or "{x}L".',
    ],
    ['<item «size=""»/>', /^invalid-value: "" is not valid/],
    ['<item size="S" code="«12»"/>', /It must match the pattern \\d\{3\}x\.$/],
    ['<item size="S" price="«0»"/>', /It must be at least 1\.$/],
    ['<item size="S" note="«abc»"/>', /Its length must be at most 2\.$/],
    [
      '<item size="S" xmlns:p="urn:p" «p:size»="S"/>',
      "unexpected-attribute: <item> may not have the attribute p:size. It may have code, price, note, id or key.",
    ],
    ['<item size="S">«text»</item>', "unexpected-text: <item> must be empty."],
    [
      "<count>1</count>\n  «stray»\n  text",
      "unexpected-text: <order> may hold only elements, not text.",
    ],
    [
      "<count>1<«b»/></count>",
      "unexpected-element: <b> is not allowed here: <count> may hold only text.",
    ],
    ["<«box»/>", "missing-element: <box> lacks a child element. Expected <lid>."],
    ["<box><«top»/></box>", "unexpected-element: <top> is not allowed here. Expected <lid>."],
    [
      '<box><«lid» xmlns=""/></box>',
      "unexpected-element: <lid> is in no namespace, but the schema expects it in the namespace urn:o.",
    ],
    ['<box><lid/><«p:x» xmlns:p="urn:p"/></box>', "unexpected-element: No schema declares <p:x>."],
    [
      '<item size="S" id="a"/><item size="S" id="«a»"/>',
      'duplicate-id: The ID "a" is already in use.',
    ],
    ['<item size="S" key="a"/><item size="S" key="«a»"/>', /^duplicate-id: "a" is already in use/],
    ['<item size="S" key="a"/><use of="a"/><use of="«b»"/>', /^unknown-id: "b" matches no key/],
  ]) {
    it(`places and words ${body}`, () => check(order(body), FILES, message));
  }

  it("names elements with the document's prefixes", () =>
    check(
      `<p:order xmlns:p="urn:o" ${XSI} xsi:schemaLocation="urn:o order.xsd"><count xmlns="urn:o">1</count><p:box><p:lid/></p:box><«p:box»/></p:order>`,
      FILES,
      "missing-element: <p:box> lacks a child element. Expected <p:lid>.",
    ));

  it("explains a root in the wrong namespace", () =>
    check(
      `<«order» ${XSI} xsi:schemaLocation="urn:o order.xsd"/>`,
      FILES,
      /<order> is in no namespace, but the schema expects it in the namespace urn:o/,
    ));

  it("places errors past line 65,535", () =>
    check(
      order(`${"<count>1</count>\n".repeat(70_000)}<count>«x»</count>\n<use of="«b»"/>`),
      FILES,
      /^invalid-value/,
      /^unknown-id/,
    ));

  it("stops at the limit of errors among very many siblings", () =>
    check(
      order(`<count>«x»</count><count>«x»</count>${"<count>x</count>".repeat(100_000)}`).replace(
        "order.xsd",
        "«order.xsd»",
      ),
      { ...FILES, options: { limits: { errors: 2 } } },
      /^validation-stopped: .*limit/,
      /^invalid-value/,
      /^invalid-value/,
    ));

  it("places each of many keyrefs on one line", () =>
    check(
      order('<item size="S" key="a"/><use of="«b»"/><use of="a"/><use of="«c»"/><use of="«b»"/>'),
      FILES,
      /"b"/,
      /"c"/,
      /"b"/,
    ));

  it("traces an error in an entity to its reference, and counts on after it", () =>
    check(
      `<!DOCTYPE order [<!ENTITY two "<count>1</count><count>x</count>">]>${order("«&two;»<«box»/>")}`,
      FILES,
      /^invalid-value: In &two;: "x" is not valid for <count>/,
      /^missing-element/,
    ));

  it("ignores the declared encoding of text that is decoded already", () =>
    check(`<?xml version="1.0" encoding="UTF-16"?>${plain("<é/>")}`, {
      "a.xsd": Buffer.from(
        `<?xml version="1.0" encoding="ISO-8859-1"?>${xsd('<xs:element name="a"><xs:complexType><xs:all><xs:element name="é"/></xs:all></xs:complexType></xs:element>')}`,
        "latin1",
      ),
    }));

  it("uses every schema that is named", () =>
    check(
      order('<box><lid/><n xmlns="urn:n">«x»</n></box>', " urn:n n.xsd"),
      { ...FILES, "n.xsd": xsd('<xs:element name="n" type="xs:int"/>', 'targetNamespace="urn:n"') },
      /^invalid-value/,
    ));

  it("follows includes and imports, in circles and through odd folder names", () =>
    check(
      plain("«x»", "my%20schemas/a.xsd"),
      {
        "my schemas/a.xsd": xsd('<xs:include schemaLocation="é #/b.xsd"/>'.replace("#", "%23")),
        "my schemas/é #/b.xsd": xsd(
          '<xs:include schemaLocation="../a.xsd"/><xs:import namespace="urn:t" schemaLocation="..\\t.xsd"/><xs:element name="a" type="t:t"/>',
          'xmlns:t="urn:t"',
        ),
        "my schemas/t.xsd": xsd(
          restricted("int", "").replace(">", ' name="t">'),
          'targetNamespace="urn:t"',
        ),
      },
      /Expected a value of the type int\.$/,
    ));

  it("knows the xml namespace without its schema", () =>
    check(
      plain("").replace(">", ' xml:space="«odd»">'),
      {
        "a.xsd": xsd(
          '<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://schemas.invalid/xml.xsd"/><xs:element name="a"><xs:complexType><xs:attributeGroup ref="xml:specialAttrs"/></xs:complexType></xs:element>',
        ),
      },
      /for the attribute xml:space\. Expected "default" or "preserve"/,
    ));

  it("knows the schema of an xml-model by its content", () =>
    check(
      '<?xml-model href="a.rng" type="application/xml"?><a>«x»</a>',
      { "a.rng": INT },
      /^invalid-value/,
    ));

  it("takes the xml-model instructions of one group", async () => {
    const models = '<?xml-model href="a.xsd" group="strict"?><?xml-model href="b.xsd"?>';
    const files = { "a.xsd": INT, "b.xsd": xsd('<xs:element name="a"/>') };
    await check(`${models}<a>x</a>`, files);
    await check(
      `${models}<a>«x»</a>`,
      { ...files, options: { group: "strict" } },
      /^invalid-value/,
    );
  });

  it("lets a given schema take the place of the document's", () =>
    check(
      plain("«x»", "gone.xsd"),
      { "b.xsd": INT, options: { schema: "b.xsd" } },
      /^invalid-value/,
    ));

  describe("with a schema that is missing", () => {
    it("gives one hint for several URLs", () =>
      check(
        `<a xmlns="urn:a" ${XSI} xsi:schemaLocation="urn:b https://schemas.invalid/b.xsd urn:a «https://schemas.invalid/a.xsd»"/>`,
        {},
        /^schema-missing: https:\S+ is not a local file.*Map it/,
      ));

    it("says that a location needs its namespace", () =>
      check(
        `<a ${XSI} «xsi:schemaLocation»="a.xsd"/>`,
        {},
        /^schema-missing: This names no schema/,
      ));

    it("still validates what does not need it", () =>
      check(
        order('<box><lid/><n xmlns="urn:n"/></box><count>«x»</count>', " urn:n «n.xsd»"),
        FILES,
        /^schema-missing: The schema file n.xsd cannot be read/,
        /^invalid-value/,
      ));

    for (const link of ['import namespace="urn:t"', "include"]) {
      it(`gives one hint for an ${link.split(" ")[0]} that is needed`, () =>
        check(
          plain("<b/><c/>", "«a.xsd»"),
          {
            "a.xsd": xsd(
              `<xs:${link} schemaLocation="t.xsd"/><xs:element name="a" type="t:t"/>`,
              'xmlns:t="urn:t"',
            ),
          },
          /^schema-missing: The schema file t.xsd/,
        ));
    }
  });

  describe("with a faulty schema", () => {
    it("shows the first fault once, at the reference", () =>
      check(
        plain("x", "«a.xsd»"),
        {
          "a.xsd": xsd('<xs:include schemaLocation="b.xsd"/>'),
          "b.xsd": xsd(
            '\n\n<xs:element name="a" type="xs:nope"/><xs:element name="b" type="nor"/>',
          ),
        },
        /^schema-fault: The schema has a fault in b.xsd, line 3: There is no type "nope"\. There is 1 more\.$/,
      ));

    it("shows an error of well-formedness", () =>
      check(
        plain("x", "«a.xsd»"),
        { "a.xsd": xsd("\n<xs:element>") },
        /^schema-fault: .* a.xsd, line 2/,
      ));
  });
});
