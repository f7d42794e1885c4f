import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { journey, until, untilEqual } from "../harness/journey.js";

const language = async (editor) => (await editor.texts('[id="status.editor.mode"]'))[0]?.trim();
const button = (editor, name) => editor.page.getByRole("button", { name });

describe("first contact", () => {
  const latin1 = (body) =>
    Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\n${body}`, "latin1");
  journey(
    "keeps the accents of a Latin-1 file",
    { files: { "a.xml": latin1("<a><b>café</b></a>") } },
    async (editor) => {
      await editor.open("a.xml");
      await editor.served();
      await editor.palette("Format Document");
      await until(async () => /Not formatted.*ISO-8859-1/.test(await editor.texts(".statusbar")));
      await button(editor, "Reopen as ISO-8859-1").click();
      await until(async () => (await editor.text()).includes("<a><b>café"));
      await until(async () => !/Not formatted/.test(await editor.texts(".statusbar")));
      await editor.open("a.xml");
      await editor.palette("Format Document");
      await until(async () => (await editor.text()).includes("<a>\n"));
      await editor.press("Control+S");
      await untilEqual(
        () => readFileSync(join(editor.folder, "a.xml")),
        latin1("<a>\n    <b>café</b>\n</a>"),
      );
    },
  );

  journey("makes XML of what is pasted into a new tab", {}, async (editor) => {
    const paste = async (text) => {
      await editor.palette("File: New Untitled Text File");
      await untilEqual(() => language(editor), "Plain Text");
      await editor.page.locator(".editor-instance .monaco-editor.focused").waitFor();
      await editor.page.keyboard.insertText(text);
      await editor.palette("XML: Format as XML");
    };
    const isFormatted = async () => {
      await untilEqual(() => editor.text(), '<a k="1">\n    <b/>\n</a>');
      await untilEqual(() => language(editor), "XML");
    };
    await paste('<a k="1"><b/></a>');
    await isFormatted();
    await paste("&lt;a k=&quot;1&quot;&gt;&lt;b/&gt;&lt;/a&gt;");
    await button(editor, "Unescape and Format").click();
    await isFormatted();
  });

  journey(
    "gives hints in the query box, and takes one with Tab",
    { files: { "a.xml": "<a><dependency><scope>test</scope></dependency></a>" } },
    async (editor) => {
      await editor.open("a.xml");
      await editor.served();
      await editor.palette("XML: Run XPath Query");
      const input = editor.page.getByPlaceholder("Type an XPath expression");
      await input.waitFor();
      await editor.type("//dep", 30);
      await editor.press("Tab");
      await untilEqual(() => input.inputValue(), "//dependency");
      await input.fill("//dependency[scope==test]");
      await until(async () => /Did you mean/.test(await editor.picks()));
      await editor.press("Tab");
      await untilEqual(() => input.inputValue(), "//dependency[scope='test']");
    },
  );

  journey("has a walkthrough whose pictures show", {}, async (editor) => {
    await editor.palette("Welcome: Open Walkthrough...");
    await editor.page.locator(".quick-input-list").getByText("Get Started with Xylem").click();
    const picture = editor.page.getByAltText("A document before and after formatting");
    await until(() => picture.evaluate((image) => image.naturalWidth > 0));
    assert.equal((await editor.texts(".getting-started-step .step-title")).length, 4);
  });

  const config = { ".editorconfig": "[*]\nindent_size = 3", ".xylem.json": "{}" };
  for (const host of ["node", "web"]) {
    journey(
      `follows the project's files (${host})`,
      { host, files: { ...config, "a.xml": "<a><b/></a>" } },
      async (editor) => {
        await editor.open("a.xml");
        await editor.served();
        await editor.palette("Format Document");
        await untilEqual(() => editor.text(), "<a>\n   <b/>\n</a>");
        if (host === "web") return;
        await editor.open(".xylem.json");
        await editor.goTo(1, 2);
        await until(async () => {
          await editor.press("Escape", "Control+Space");
          await editor.page
            .locator(".suggest-widget")
            .getByText("exclude")
            .waitFor({ timeout: 2000 });
          return true;
        });
      },
    );
  }
});
