import assert from "node:assert/strict";
import { journey, until, untilEqual } from "../harness/journey.js";

const settings = { "editor.tabSize": 2, "editor.detectIndentation": false };
const NOTE = '<note id="1"><to>Ann</to><!-- soon --><br/><body>Hi <b>you</b>.</body></note>';
const SPEEDS = [0, 25, 120];

const shows = (editor, text) => untilEqual(() => editor.text(), text);
const clear = async (editor) => {
  await editor.press("Control+A", "Delete");
  await shows(editor, "");
};

/** Opens a file that has content, so that the outline shows when the server is there. */
async function start(editor, name = "a.xml") {
  await editor.open(name);
  await editor.served();
}

describe("typing that never fights back", () => {
  const files = { "a.xml": "<a/>" };

  journey("gives exactly the document that is typed", { files, settings }, async (editor) => {
    await start(editor);
    for (const delay of SPEEDS) {
      await clear(editor);
      await editor.type(NOTE, delay);
      await shows(editor, NOTE);
    }
    const lines = [
      '<?xml version="1.0"?>',
      "<!--",
      'a 5" nail (or so',
      "-->",
      "<shop a='1' b=\"[x\">",
      "  <group>org.example</group>",
      "  org.example",
      "  <br/>",
      "  example &amp;",
      "  <![CDATA[",
      "  a[0]]]>",
      "  <group>",
      "    <br />",
      "  </group>",
      "</shop>",
      "",
    ];
    const typed = lines.map((line) => line.trim()).join("\n");
    // The editor indents by what it shows at Enter, which at this speed may be uncorrected still.
    await clear(editor);
    await editor.type(typed, 25);
    await untilEqual(async () => (await editor.text()).replace(/^ +/gm, ""), typed);

    await clear(editor);
    await editor.type(typed, 150);
    await shows(editor, lines.join("\n"));
  });

  const large = `<r>\n\n${'<item id="1">some text that fills the file</item>\n'.repeat(120_000)}</r>`;
  journey(
    "closes every tag at any speed, in small and large files",
    { files: { "a.xml": "<r>\n\n</r>", "large.xml": large }, settings },
    async (editor) => {
      const second = async () => (await editor.text()).split("\n")[1];
      for (const name of ["a.xml", "large.xml"]) {
        await start(editor, name);
        await editor.goTo(2);
        for (const delay of [25, 120, 300]) {
          await editor.type("<list><item>one", delay);
          await untilEqual(second, "<list><item>one</item></list>");
          await editor.type("</item></list>", delay);
          await untilEqual(second, "<list><item>one</item></list>");
          await editor.press("Shift+Home", "Delete");
          await untilEqual(second, "");
        }
      }
    },
  );

  journey(
    "finishes tags, and takes back what is in the way",
    { files, settings },
    async (editor) => {
      await start(editor);
      await clear(editor);
      await editor.type("<r k=", 60);
      await shows(editor, '<r k=""');
      await editor.type('1"><br/', 60);
      await shows(editor, '<r k="1"><br/></r>');
      await editor.type("<a>", 60);
      await shows(editor, '<r k="1"><br/><a></a></r>');
      await editor.press("ArrowLeft");
      await editor.type("/");
      await shows(editor, '<r k="1"><br/><a/></r>');

      await clear(editor);
      await editor.page.keyboard.insertText("<author>Ann");
      await editor.type("</author>", 120);
      await shows(editor, "<author>Ann</author>");

      await editor.goTo(1, 9);
      await editor.press("Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight");
      await editor.palette("XML: Wrap Selection in Element");
      await shows(editor, "<author><element>Ann</element></author>");
      await editor.type('a k="1"', 60);
      await shows(editor, '<author><a k="1">Ann</a></author>');
    },
  );

  const block = '<r xmlns:p="u">\n  <p:a>\n    <!-- x -->\n  </p:a>\n  & & &\n</r>';
  journey(
    "toggles a comment, renames a prefix and fixes all errors of a kind",
    { files: { "a.xml": block }, settings },
    async (editor) => {
      await start(editor);
      await editor.goTo(2, 5);
      await editor.press("Control+/");
      await until(async () => (await editor.text()).includes("<!-- <p:a>\n    <!-\\- x -\\->"));
      await editor.press("Control+/");
      await shows(editor, block);

      await editor.goTo(2, 5);
      await editor.press("F2");
      await editor.page.locator(".rename-input:focus").fill("q");
      await editor.press("Enter");
      await shows(editor, block.replaceAll("p", "q"));

      await editor.goTo(5, 3);
      await editor.palette("Quick Fix...");
      await editor.page.locator(".action-widget").getByText("Fix all 3").waitFor();
      await editor.press("ArrowDown", "Enter");
      await until(async () => (await editor.text()).includes("&amp; &amp; &amp;"));
      assert.deepEqual(await editor.notifications(), []);
    },
  );
});
