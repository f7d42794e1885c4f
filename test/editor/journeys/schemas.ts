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

const files = { "order.xml": "<order>\n  \n</order>", "schemas/order.xsd": SCHEMA };

const countsErrors = (editor, count) =>
  untilEqual(() => editor.page.locator(".squiggly-error").count(), count);
const suggests = (editor, label) =>
  untilEqual(() => editor.texts(".suggest-widget .focused .label-name"), [label]);

describe("schemas", () => {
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
