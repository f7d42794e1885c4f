import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { journey, until, untilEqual } from "../harness/journey.js";

async function searchWorkspace(editor, expression) {
  await editor.served();
  await editor.palette("XML: Run XPath Query in Workspace");
  await until(async () => (await editor.texts(".quick-input-title")).length > 0);
  await editor.type(expression);
  await editor.press("Enter");
  await until(async () => (await editor.texts(".part.panel .monaco-list-row")).length > 0);
}

describe("tools", () => {
  const rows = Array.from(
    { length: 100_000 },
    (_, at) => `<r n="${at}"><v>${at ? at : "&lt;b>x&lt;/b>"}</v></r>\n`,
  );
  journey(
    "shows 100,000 results as a table, sorts it and goes to a row",
    { files: { "a.xml": `<a>\n${rows.join("")}</a>` } },
    async (editor) => {
      await editor.open("a.xml");
      await searchWorkspace(editor, "//r");
      await editor.palette("XML: Show Results as Table");
      const table = editor.page.frameLocator("iframe.webview").frameLocator("#active-frame");
      const selected = () => table.locator('[aria-selected="true"] > *').allTextContents();
      await untilEqual(selected, ["0", "<b>x</b>"]);
      assert.ok((await table.getByRole("row").count()) < 100);

      const header = table.getByRole("columnheader", { name: "@n" });
      await header.press("Enter");
      await header.press("Enter");
      await editor.press("ArrowDown");
      await untilEqual(selected, ["99998", "99998"]);
      await editor.press("Enter");
      await until(async () => (await editor.texts(".active-line-number")).includes("100000"));
      await table.getByText("Export CSV").press("Enter");
      await until(async () => (await editor.texts(".view-line")).includes("99999,99999"));
    },
  );

  journey(
    "compares with the last commit",
    { files: { "a.xml": "<a><b/></a>" }, settings: { "git.enabled": true } },
    async (editor) => {
      const git = (...args) =>
        execFileSync(
          "git",
          ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", ...args],
          { cwd: editor.folder },
        );
      for (const args of [
        ["init", "--quiet"],
        ["add", "."],
        ["commit", "--message", "First"],
      ])
        git(...args);
      await editor.page.reload();
      await editor.page.locator('[id="status.scm.0"]').waitFor();
      await editor.open("a.xml");
      await editor.served();
      await editor.goTo(1, 4);
      await editor.page.keyboard.insertText("x");
      await editor.palette("XML: Compare Content With…");
      await untilEqual(async () => (await editor.picks())[0], "The last commit");
      await editor.press("Enter");
      await until(async () =>
        (await editor.texts(".monaco-diff-editor .modified .view-line")).includes("<a>x<b/></a>"),
      );
    },
  );

  const files = { "a.xml": '<a n="1"><b>old</b></a>', "b.xml": "<a n='1'>\n<b>new</b></a>" };
  journey("compares content, and previews a change to several files", { files }, async (editor) => {
    await editor.open("b.xml");
    await editor.served();
    await editor.palette("XML: Compare Content With…");
    await untilEqual(async () => (await editor.picks())[0], "a.xml");
    await editor.press("Enter");
    await untilEqual(
      () =>
        editor.page.locator(".monaco-diff-editor .modified .view-overlays .line-insert").count(),
      1,
    );

    await editor.open("b.xml");
    await searchWorkspace(editor, "//b");
    await editor.palette("XML: Delete All Results");
    await until(async () => (await editor.texts(".bulk-edit-panel .monaco-list-row")).length === 4);
  });
});
