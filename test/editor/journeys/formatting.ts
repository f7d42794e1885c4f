import assert from "node:assert/strict";
import { journey, until, untilEqual } from "../harness/journey.js";

describe("formatting and the outline, where something is in the way", () => {
  journey(
    "says quietly why a save did not format, and a quick fix clears the way",
    { files: { "a.xml": "<a><title>x</titel></a>" }, settings: { "editor.formatOnSave": true } },
    async (editor) => {
      await editor.open("a.xml");
      await editor.served();
      await editor.press("Control+S");
      await until(async () => /Not formatted.*titel/.test((await editor.texts(".statusbar"))[0]));
      assert.deepEqual(await editor.notifications(), []);
      await editor.goTo(1, 16);
      await editor.palette("Auto Fix...");
      await untilEqual(() => editor.text(), "<a><title>x</title></a>");
      await editor.press("Control+S");
      await untilEqual(() => editor.saved("a.xml"), "<a>\n    <title>x</title>\n</a>");
    },
  );

  journey(
    "shows a label as text, and says when a limit cuts the outline",
    {
      files: { "a.xml": '<a><b id="$(zap)"/><c/></a>' },
      settings: { "xylem.outline.maxSymbols": 2 },
    },
    async (editor) => {
      await editor.open("a.xml");
      await editor.served();
      await editor.palette("Go to Symbol in Editor...");
      const labels = async () =>
        (await editor.picks()).map((label) => label.replaceAll("\u200b", "").trim());
      await untilEqual(labels, ["a", "b $(zap)", "… 1 not listed"]);
      await editor.press("Escape");
      await editor.page.locator('[id="status.languageStatus"]').click();
      await until(async () =>
        /Outline cut/.test((await editor.texts(".hover-language-status")).join()),
      );
    },
  );
});
