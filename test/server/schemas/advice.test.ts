import assert from "node:assert/strict";
import { parseText } from "#core/parse";
import { SchemaLibrary } from "#core/schema";
import { enclosingElement, Lines, nodeAt } from "#core/tree";
import { adviceFor } from "../../../server/src/schemas/advice/advice.js";
import { SchemaFiles } from "../../../server/src/schemas/loading/files.js";
import { Resolver } from "../../../server/src/schemas/loading/resolver.js";
import { xsd, XSI } from "./support.js";

/** Advice on a document whose cursor is `$0`. */
async function at(marked, files) {
  const offset = marked.indexOf("$0");
  const { store } = parseText(marked.replace("$0", ""));
  const read = async (uri) => Buffer.from(files[uri.replace("file:///", "")]);
  const uri = "file:///document.xml";
  const bound = await new SchemaLibrary().bind(
    store,
    { base: uri },
    new Resolver(new SchemaFiles({ read }), [], uri).resolve,
  );
  const lines = new Lines(store.source);
  const rangeOf = ({ start, end }) => ({
    start: lines.positionAt(start),
    end: lines.positionAt(end),
  });
  const advice = adviceFor({ uri, store, rangeOf }, bound);
  const node = nodeAt(store, offset);
  const around = store.start(node) === offset ? store.parent(node) : node;
  const elements = advice.elements(Math.max(enclosingElement(store, around), 0), offset);
  return {
    advice,
    elements,
    names: elements?.map(({ name }) => name).join(" "),
    attributes: () =>
      advice
        .attributes(node)
        ?.map((each) => each.name + (each.isRequired ? "!" : ""))
        .join(" "),
    values: () =>
      advice
        .values(node)
        ?.map(({ value }) => value)
        .join(" "),
    /** The documentation, the file, and the text that is pointed at. */
    describe() {
      const { documentation, location } = advice.describe(node);
      const name = location.uri.replace("file:///", "");
      const { start, end } = location.range;
      const line = (files[name] ?? store.source).split("\n")[start.line];
      return [documentation, name, line.slice(start.character, end.character)];
    },
  };
}

const note = (text) =>
  `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;

describe("advice from XSD", () => {
  const FILES = {
    "shop.xsd": xsd(
      `<xs:include schemaLocation="types.xsd"/>
      <xs:import namespace="urn:p" schemaLocation="pay.xsd"/>
      <xs:element name="shop">${note("A <b>small</b>\n   shop.\n\n  Open daily.")}
        <xs:complexType><xs:sequence>
          <xs:element name="name" type="xs:string"/>
          <xs:element name="open" type="xs:boolean" minOccurs="0" maxOccurs="2"/>
          <xs:group ref="stock" maxOccurs="unbounded"/>
          <xs:element ref="p:payment" minOccurs="0"/>
        </xs:sequence></xs:complexType>
      </xs:element>
      <xs:group name="stock"><xs:choice>
        <xs:element name="item" type="Item"/>
        <xs:element name="book" type="Book"/>
        <xs:element name="never" maxOccurs="0" minOccurs="0"/>
        <xs:element name="facts"><xs:complexType><xs:all>
          <xs:element name="a"/><xs:element name="b"/><xs:element name="c" form="unqualified"/>
        </xs:all></xs:complexType></xs:element>
        <xs:element name="pair"><xs:complexType><xs:sequence>
          <xs:element name="x" minOccurs="2" maxOccurs="2"/><xs:any namespace="##other"/>
        </xs:sequence></xs:complexType></xs:element>
      </xs:choice></xs:group>`,
      'targetNamespace="urn:s" xmlns="urn:s" xmlns:p="urn:p" elementFormDefault="qualified"',
    ),
    "types.xsd": xsd(
      `<xs:complexType name="Item">${note("Anything for sale.")}
        <xs:sequence><xs:element name="name" type="Size"/></xs:sequence>
        <xs:attribute name="colour"/><xs:attributeGroup ref="priced"/>
      </xs:complexType>
      <xs:complexType name="Book"><xs:complexContent><xs:extension base="Item">
        <xs:sequence><xs:element name="author"/></xs:sequence>
        <xs:attribute name="size" type="Size">${note("How large.")}</xs:attribute>
      </xs:extension></xs:complexContent></xs:complexType>
      <xs:complexType name="Grey"><xs:complexContent><xs:restriction base="Item">
        <xs:sequence><xs:element name="name" type="Size"/></xs:sequence>
        <xs:attribute name="colour" use="prohibited"/>
      </xs:restriction></xs:complexContent></xs:complexType>
      <xs:attributeGroup name="priced"><xs:attribute name="price" use="required"/></xs:attributeGroup>
      <xs:simpleType name="Size"><xs:union memberTypes="Small"><xs:simpleType>
        <xs:restriction base="xs:string"><xs:enumeration value="L"/></xs:restriction>
      </xs:simpleType></xs:union></xs:simpleType>
      <xs:simpleType name="Small">
        <xs:restriction base="xs:string"><xs:enumeration value="S"/></xs:restriction>
      </xs:simpleType>`,
      'elementFormDefault="qualified"',
    ),
    "pay.xsd": xsd(
      `<xs:element name="payment" abstract="true"><xs:complexType>
        <xs:attribute name="unit" use="required" fixed="EUR"/>
      </xs:complexType></xs:element>
      <xs:element name="card" substitutionGroup="p:payment"/>
      <xs:element name="debit" substitutionGroup="p:card"/>`,
      'targetNamespace="urn:p" xmlns:p="urn:p"',
    ),
  };
  const shop = (body) =>
    at(`<shop xmlns="urn:s" ${XSI} xsi:schemaLocation="urn:s shop.xsd">${body}</shop>`, FILES);

  for (const [body, names] of [
    ["$0", "name"],
    ["$0<name/>", "name"],
    ["$0 <name/>", ""],
    ["<name/>$0", "open item book facts pair"],
    ["<name/><open/><open/>$0", "item book facts pair"],
    ["<name/><item/>$0", "item book facts pair card debit"],
    ["<odd/><item/><odd/>$0", "item book facts pair card debit"],
    ['<name/><item/><card xmlns="urn:p"/>$0', ""],
    ["<book>$0</book>", "name"],
    ["<book><name/>$0</book>", "author"],
    ['<item xsi:type="Book"><name/>$0</item>', "author"],
    ["<facts><b/>$0 <a/></facts>", "c"],
    ["<pair><x/>$0</pair>", "x"],
    ["<pair><x/><x/>$0</pair>", "card debit"],
    ["<facts><a>$0</a></facts>", undefined],
    ["<odd>$0</odd>", undefined],
  ]) {
    it(`offers "${names}" at ${body}`, async () => assert.equal((await shop(body)).names, names));
  }

  it("gives each element its namespace, emptiness and required attributes", async () => {
    const card = (await shop("<item/>$0")).elements.find(({ name }) => name === "card");
    assert.deepEqual([card.namespace, card.isEmpty], ["urn:p", true]);
    assert.deepEqual(
      card.requiredAttributes.map(({ name, values }) => [name, values]),
      [["unit", ["EUR"]]],
    );
    const facts = (await shop("<facts>$0</facts>")).elements;
    assert.deepEqual(
      facts.map(({ namespace }) => namespace),
      ["urn:s", "urn:s", ""],
    );
  });

  it("follows extensions, restrictions and groups to attributes", async () => {
    assert.equal((await shop("<b$0ook/>")).attributes(), "colour price! size");
    assert.equal((await shop('<i$0tem xsi:type="Grey"/>')).attributes(), "price! type");
    assert.equal((await shop('<item xsi:type="$0"/>')).values(), "Item Book Grey");
  });

  it("lists values by the declaration that holds in this parent", async () => {
    assert.equal((await shop('<book size="$0"/>')).values(), "S L");
    assert.equal((await shop("<open>$0</open>")).values(), "true false");
    assert.equal((await shop("<item><name>$0</name></item>")).values(), "S L");
    assert.equal((await shop("<name>$0</name>")).values(), undefined);
  });

  it("describes in plain text, and points into the schema", async () => {
    assert.deepEqual((await shop("$0")).describe(), [
      "A small shop.\n\nOpen daily.",
      "shop.xsd",
      "shop",
    ]);
    assert.deepEqual((await shop("<it$0em/>")).describe(), [
      "Anything for sale.",
      "shop.xsd",
      "item",
    ]);
    assert.deepEqual((await shop('<book si$0ze=""/>')).describe(), [
      "How large.",
      "types.xsd",
      "size",
    ]);
  });

  const plain = (body, files) =>
    at(`<a ${XSI} xsi:noNamespaceSchemaLocation="a.xsd">${body}</a>`, files);
  const extension = (name, base, child) =>
    `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${base}"><xs:sequence>${child}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;

  it("offers xsi:nil, and explains a listed value", async () => {
    const files = {
      "a.xsd": xsd(
        `<xs:element name="a" nillable="true"><xs:simpleType><xs:restriction base="xs:token"><xs:enumeration value="S">${note("Small.")}</xs:enumeration></xs:restriction></xs:simpleType></xs:element>`,
      ),
    };
    const { advice, attributes } = await plain("S$0", files);
    assert.equal(attributes(), "nil");
    assert.equal(advice.describeValue(1, "S").documentation, "Small.");
  });

  it("follows redefine", async () => {
    const files = {
      "a.xsd": xsd(
        `<xs:redefine schemaLocation="b.xsd">${extension("T", "T", '<xs:element name="c"/>')}</xs:redefine>`,
      ),
      "b.xsd": xsd(
        '<xs:element name="a" type="T"/><xs:complexType name="T"><xs:sequence><xs:element name="b" minOccurs="0"/></xs:sequence></xs:complexType>',
      ),
    };
    assert.equal((await plain("$0", files)).names, "b c");
  });

  it("survives circles in a faulty schema", async () => {
    const group =
      '<xs:group name="g"><xs:choice><xs:element name="b"/><xs:group ref="g"/></xs:choice></xs:group>';
    const body = `<xs:element name="a" type="T"/>${extension("T", "T", '<xs:group ref="g"/>')}${group}`;
    assert.match((await plain("$0", { "a.xsd": xsd(body) })).names, /\bb\b/);
  });
});

describe("advice from a DTD", () => {
  const FILES = {
    "book.dtd": `<!ENTITY % more SYSTEM "more.mod">%more;
<!-- A whole
     book. -->
<!ELEMENT book (title, sub?, (%block;)+)>
    <!-- A remark on the line above. -->
<!ELEMENT title (#PCDATA)>
<!ELEMENT para (#PCDATA | x:em)*>`,
    "more.mod": `<!ENTITY % block "para | rule"><!ENTITY dash "&#x2014;">
<!ELEMENT rule EMPTY><!ATTLIST rule id ID #IMPLIED weight (thin|thick) #REQUIRED>`,
  };
  const DOCTYPE = '<!DOCTYPE book SYSTEM "book.dtd" [<!ATTLIST para tone CDATA "calm">]>';
  const book = (body) => at(`${DOCTYPE}<book>${body}</book>`, FILES);

  for (const [body, names] of [
    ["$0", "title"],
    ["<title/>$0", "sub para rule"],
    ["<title/><rule/>$0", "para rule"],
    ["<para>a $0</para>", "x:em"],
    ["<title>$0</title>", ""],
  ]) {
    it(`offers "${names}" at ${body}`, async () => assert.equal((await book(body)).names, names));
  }

  it("offers the root that the DOCTYPE names", async () =>
    assert.equal((await at(`${DOCTYPE}$0`, FILES)).names, "book"));

  it("gives attributes, values and entities", async () => {
    assert.equal((await book("<ru$0le/>")).attributes(), "id weight!");
    assert.equal((await book('<rule weight="$0"/>')).values(), "thin thick");
    assert.equal((await book("$0")).advice.entities.get("dash").value, "—");
  });

  it("describes by the comment above, and points into modules and the internal subset", async () => {
    assert.deepEqual((await book("$0")).describe(), [
      "A whole book.\n\nContent: (title, sub?, (para | rule)+)",
      "book.dtd",
      "book",
    ]);
    assert.equal((await book("<ti$0tle/>")).describe()[0], "Content: (#PCDATA)");
    assert.deepEqual((await book("<ru$0le/>")).describe(), ["Content: EMPTY", "more.mod", "rule"]);
    assert.deepEqual((await book('<para to$0ne=""/>')).describe(), [
      'Type CDATA. The default is "calm".',
      "document.xml",
      "tone",
    ]);
  });
});

describe("advice from RELAX NG", () => {
  const FILES = {
    "s.rnc": `start = element list { element title { text }? & item+ }
item =
## One thing.
element item {
  attribute kind { "a" }, element x { empty } }
  | element item { attribute kind { "b" }, attribute more { text }?, element y { empty } }`,
  };
  const list = (body) => at(`<?xml-model href="s.rnc"?><list>${body}</list>`, FILES);

  for (const [body, names] of [
    ["$0", "title item"],
    ["$0 <title/>", "item"],
    ["<item>$0</item>", "x y"],
    ['<item kind="b">$0</item>', "y"],
  ])
    it(`offers "${names}" at ${body}`, async () => assert.equal((await list(body)).names, names));

  it("gives attributes, values and the declaration", async () => {
    assert.equal((await list("<it$0em/>")).attributes(), "kind! more");
    assert.equal((await list('<item kind="$0"/>')).values(), "a b");
    assert.deepEqual((await list("<it$0em/>")).describe(), ["One thing.", "s.rnc", "item"]);
  });
});
