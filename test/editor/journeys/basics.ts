// The main features by keyboard, wherever the extension runs.

import assert from "node:assert/strict";
import { journey, until, untilEqual } from "../harness/journey.js";

const files = {
  "trees.xml": '<trees><tree id="oak"><height>31</height></tree><tree id="yew"/></trees>',
  "broken.xml": "<a>\n  <b>&</b>\n  <c>&nope;</c>\n</a>",
  "invalid.xml": '<!DOCTYPE a SYSTEM "a.dtd">\n<a>\n  <stranger/>\n</a>',
  "a.dtd": "<!ELEMENT a ANY>",
};

const FORMATTED = `<trees>
    <tree id="oak">
        <height>31</height>
    </tree>
    <tree id="yew"/>
</trees>`;

const problems = (editor) => editor.texts(".markers-panel .marker-message-line");
const line = async (editor) => Number(/Ln (\d+)/.exec(await editor.cursor())[1]);

async function format(editor) {
  await editor.open("trees.xml");
  await editor.served();
  await editor.palette("Format Document");
  await untilEqual(() => editor.text(), FORMATTED);
  await editor.press("Control+S");
  await untilEqual(() => editor.saved("trees.xml"), FORMATTED);
}

async function followOutline(editor) {
  await editor.palette("Go to Symbol in Editor...");
  await untilEqual(async () => (await editor.picks()).length, 4);
  await editor.press("ArrowDown", "ArrowDown", "ArrowDown", "Enter");
  await untilEqual(() => line(editor), 5);
}

async function query(editor, expression, label) {
  await editor.palette("XML: Run XPath Query");
  await editor.page.getByPlaceholder("Type an XPath expression").fill(expression);
  await until(async () => (await editor.picks()).some((pick) => pick.includes(label)));
}

async function findByXPath(editor) {
  await query(editor, "upper-case(//tree[2]/@id)", "YEW");
  await editor.press("Escape");
  await query(editor, "//*[. = 31 and not(*)]", "<height>31");
  await editor.press("Enter");
  await untilEqual(() => line(editor), 3);
}

async function mendProblem(editor) {
  await editor.palette("Problems: Focus on Problems View");
  await editor.open("broken.xml");
  await untilEqual(async () => (await problems(editor)).length, 2);
  await editor.goTo(2, 7);
  await editor.type("amp;");
  await untilEqual(async () => (await problems(editor)).length, 1);
  assert.match((await problems(editor))[0], /nope/);
}

async function validate(editor) {
  await editor.open("invalid.xml");
  await until(async () => (await problems(editor)).some((problem) => /stranger/.test(problem)));
}

const PLACES = {
  "with Node": {},
  "in the web extension host": { host: "web" },
  "in Restricted Mode": { restricted: true },
};

for (const [place, setup] of Object.entries(PLACES)) {
  describe(`Xylem ${place}`, () => {
    journey("formats, follows the outline and queries", { files, ...setup }, async (editor) => {
      await format(editor);
      await followOutline(editor);
      await findByXPath(editor);
    });

    journey("lists errors and validates", { files, ...setup }, async (editor) => {
      await mendProblem(editor);
      await validate(editor);
    });
  });
}
