import assert from "node:assert/strict";
import { serve } from "../../support/http.js";
import { journey, until, untilEqual } from "../harness/journey.js";

const SCHEMA = `<schema xmlns="http://www.w3.org/2001/XMLSchema">
  <element name="order"><complexType><sequence>
    <element name="item" maxOccurs="unbounded"><complexType>
      <attribute name="size" use="required">
        <simpleType><restriction base="string">
          <enumeration value="large"/><enumeration value="small"/>
        </restriction></simpleType>
      </attribute>
    </complexType></element>
  </sequence></complexType></element>
</schema>`;

const POM = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:pom" elementFormDefault="qualified">
  <element name="project"><complexType><all>
    <element name="packaging" type="string" minOccurs="0"/>
    <element name="dependencies" minOccurs="0"/>
  </all></complexType></element>
</schema>`;

const files = { "order.xml": "<order>\n  \n</order>", "schemas/order.xsd": SCHEMA };

const countsErrors = (editor, count) =>
  untilEqual(() => editor.page.locator(".squiggly-error").count(), count);
const suggests = (editor, label) =>
  untilEqual(() => editor.texts(".suggest-widget .focused .label-name"), [label]);

describe("schemas", () => {
  describe("at a URL", () => {
    const files = { "pom.xml": "" };
    let site;
    before(async () => {
      site = await serve({ "/pom.xsd": POM });
      files["pom.xml"] =
        `<project xmlns="urn:pom" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="urn:pom ${site.url("/pom.xsd")}">
  <dependancies/>
  
</project>`;
    });
    after(() => site.close());

    journey("validates and completes after one quick fix", { files }, async (editor) => {
      const status = () => editor.texts('.statusbar-item[id$="xylem.schema"]');
      await editor.open("pom.xml");
      await until(async () => `${await status()}`.includes("Schema missing"));
      await until(async () => `${await editor.notifications()}`.includes(site.host));
      assert.deepEqual(site.asked, []);

      await editor.goTo(2, 35);
      await editor.press("Control+.");
      await until(async () =>
        `${await editor.texts(".action-widget .focused")}`.includes("Download the schema"),
      );
      await editor.press("Enter");
      await countsErrors(editor, 1);
      await until(async () => `${await status()}`.includes("pom.xsd"));

      await editor.goTo(4, 3);
      await editor.type("<pack", 60);
      await suggests(editor, "packaging");
      assert.deepEqual(site.asked, ["/pom.xsd"]);
    });
  });

  for (const host of ["node", "web"] as const) {
    journey(
      `binds, validates and completes in the ${host} host`,
      { files, host },
      async (editor) => {
        await editor.open("order.xml");
        await editor.palette("XML: Bind Schema");
        await until(async () => (await editor.picks()).some((label) => label.includes("Browse")));
        await untilEqual(async () => (await editor.picks())[0], "order.xsd");
        await editor.press("Enter");
        await until(async () => (await editor.text()).includes('Location="schemas/order.xsd"'));
        await countsErrors(editor, 1);

        await editor.goTo(2, 3);
        await editor.type("<");
        await suggests(editor, "item");
        await editor.press("Enter");
        await suggests(editor, "large");
        await editor.press("Enter");
        await until(async () => /<item size="large" ?\/>/.test(await editor.text()));
        await countsErrors(editor, 0);
      },
    );
  }
});
