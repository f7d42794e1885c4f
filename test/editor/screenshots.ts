// `npm run screenshots`: takes the README's pictures in the real editor.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, SAMPLES } from "../../scripts/folders.js";
import { until, withEditor } from "./harness/journey.js";
import { withPalette } from "./harness/png.js";

const files = Object.fromEntries(
  readdirSync(SAMPLES).map((name) => [name, readFileSync(join(SAMPLES, name))]),
);
files["formatted.xml"] = files["unformatted.xml"];

const settings = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.occurrencesHighlight": "off",
  "editor.tabSize": 2,
  "editor.wordWrap": "on",
};

const count = async (editor, selector) => (await editor.texts(selector)).length;

const SCENES = {
  async query(editor) {
    await editor.open("arboretum.xml");
    await editor.served();
    await editor.palette("View: Toggle Primary Side Bar Visibility");
    await editor.palette("XML: Run XPath Query");
    await editor.page.getByPlaceholder("Type an XPath expression").fill("//tree[height > 25]/name");
    await until(async () => (await editor.picks()).some((pick) => pick.includes("larch")));
  },

  async problems(editor) {
    await editor.open("broken.xml");
    await editor.palette("View: Toggle Primary Side Bar Visibility");
    await editor.palette("Problems: Focus on Problems View");
    await until(async () => (await count(editor, ".marker-message-line")) >= 5);
    await until(async () => (await count(editor, ".squiggly-error")) >= 5);
  },

  async outline(editor) {
    await editor.open("arboretum.xml");
    await editor.page.locator(".pane-header", { hasText: "workspace" }).click();
    await editor.palette("Explorer: Focus on Outline View");
    await until(async () => (await count(editor, ".outline-element")) > 10);
    await editor.goTo(12, 14);
    await until(async () => (await count(editor, ".breadcrumbs-control .outline-element")) === 4);
  },

  async format(editor) {
    await editor.open("unformatted.xml");
    await editor.palette("View: Split Editor");
    await editor.open("formatted.xml");
    await editor.palette("View: Close Other Editors in Group");
    await editor.palette("View: Toggle Primary Side Bar Visibility");
    await editor.served();
    await editor.palette("Format Document");
    await until(async () => (await editor.text()).includes("\n  <section"));
    await editor.press("Control+S");
    await until(async () => !(await count(editor, ".tab.dirty")));
  },
};

const HEIGHTS = { query: 520, problems: 640, outline: 520, format: 430 };

async function main(names) {
  for (const name of names.length > 0 ? names : Object.keys(SCENES)) {
    await withEditor(
      { files, settings, viewport: { width: 960, height: HEIGHTS[name] } },
      async (editor) => {
        await SCENES[name](editor);
        // The grammar colours the text some time after it shows.
        await until(() => count(editor, '.view-line span[class^="mtk"]:not(.mtk1)'));
        await editor.page.mouse.move(0, 0);
        const path = await editor.screenshot(join(ROOT, "docs/images", `${name}.png`));
        writeFileSync(path, await withPalette(readFileSync(path), editor.page));
        console.log(`Wrote ${path}`);
      },
    );
  }
}

main(process.argv.slice(2));
