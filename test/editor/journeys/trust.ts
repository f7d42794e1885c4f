import assert from "node:assert/strict";
import { journey, until } from "../harness/journey.js";

const files = {
  "a.xml": '<!DOCTYPE a SYSTEM "../outside.dtd">\n<a><stranger/></a>',
  "../outside.dtd": "<!ELEMENT a ANY>",
};

describe("workspace trust", () => {
  journey("lets a schema outside the workspace in", { files, restricted: true }, async (editor) => {
    const problems = () => editor.texts(".markers-panel .marker-message-line");
    await editor.palette("Problems: Focus on Problems View");
    await editor.open("a.xml");
    await editor.page.locator(".squiggly-hint").waitFor();
    assert.deepEqual(await problems(), []);
    await editor.palette("Workspaces: Manage Workspace Trust");
    await editor.page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await editor.open("a.xml");
    await until(async () => /stranger/.test(await problems()));
    await editor.page.reload();
    await until(() => /Extension host with pid \d+ exiting/.test(editor.logs()));
    assert.doesNotMatch(editor.logs(), /Starting server failed/);
  });
});
