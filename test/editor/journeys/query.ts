import assert from "node:assert/strict";
import { journey, until, untilEqual, withEditor } from "../harness/journey.js";

const BIRDS = `<birds>
  <bird id="wren"><Song>$(zap) trill</Song></bird>
${"  <gap/>\n".repeat(100)}  <bird id="swift"/>
</birds>`;
const PATH = '[id="xylem.xylem-xml.xylem.path"]';
const PANEL = ".part.panel";

const title = async (editor) => (await editor.texts(".quick-input-title"))[0];
const picks = async (editor) => (await editor.picks()).map((label) => label.trim());
const panel = (editor) => editor.texts(`${PANEL} .monaco-list-row .label-name`);

async function openBirds(editor) {
  await editor.open("birds.xml");
  await untilEqual(() => editor.texts(PATH), ["/birds"]);
}

async function startQuery(editor, expression) {
  await editor.press("Control+K", "X");
  await until(() => title(editor));
  await editor.type(expression);
}

async function retype(editor, expression) {
  await editor.press("Control+A");
  await editor.type(expression);
}

describe("query", () => {
  journey(
    "completes a function, and opens a result that is in another file",
    { files: { "a.xml": "<a/>", "b.xml": "<b>\n  <k/>\n</b>" } },
    async (editor) => {
      await editor.open("a.xml");
      await editor.served();
      await editor.palette("XML: Run XPath Query");
      await editor.page.getByPlaceholder("Type an XPath expression").fill("do");
      await until(async () =>
        /doc\s*\(\$uri as xs:string/.test(await editor.texts(".quick-input-list")),
      );
      await editor.press("Tab");
      await untilEqual(
        () => editor.page.getByPlaceholder("Type an XPath expression").inputValue(),
        "doc(",
      );
      await editor.type("'b.xml')//k");
      await until(async () => /b\.xml:2: <k\/>/.test(await editor.picks()));
      await editor.press("Enter");
      await untilEqual(() => editor.cursor(), "Ln 2, Col 7 (4 selected)");
    },
  );

  for (const host of ["node", "web"] as const) {
    const setup = { host, files: { "birds.xml": BIRDS } };
    journey(`shows results live, returns and lands (${host})`, setup, async (editor) => {
      await openBirds(editor);
      await startQuery(editor, "//bird/@id");
      await untilEqual(() => picks(editor), ["Keep in panel", '2: id="wren"', '103: id="swift"']);
      assert.equal(await title(editor), "2 results · XPath 1.0 · birds.xml");
      await editor.press("ArrowDown");
      await until(async () => (await editor.text()).includes("swift"));
      await editor.press("Escape");
      await until(async () => (await editor.text()).startsWith("<birds>"));
      assert.equal(await editor.cursor(), "Ln 1, Col 1");

      await startQuery(editor, "//bird[ends-with(@id, 'ft')]");
      await editor.press("Enter");
      await untilEqual(() => editor.cursor(), "Ln 103, Col 21 (18 selected)");
      await untilEqual(() => editor.texts(PATH), ["/birds/bird[2]"]);
    });
  }

  journey("helps to write an expression", { files: { "birds.xml": BIRDS } }, async (editor) => {
    await openBirds(editor);
    await startQuery(editor, "count(//owl)");
    await untilEqual(() => picks(editor), ["0"]);
    await retype(editor, "//bird]");
    await until(async () => (await editor.texts(".quick-input-list"))[0].includes("//bird▸]"));
    await retype(editor, "//song/text()");
    await untilEqual(() => picks(editor), ["Did you mean //Song/text()"]);
    await editor.press("Enter");
    await untilEqual(() => picks(editor), ["Keep in panel", "2: $(zap) trill"]);
    await retype(editor, "/birds/bird[@id='s");
    await untilEqual(async () => (await picks(editor))[0], "swift");
    await editor.press("Enter");
    await untilEqual(() => picks(editor), ["Keep in panel", '103: <bird id="swift"/>']);
    await editor.press("Enter");
    await until(async () => (await editor.cursor()).startsWith("Ln 103"));
    await startQuery(editor, "");
    await untilEqual(async () => (await picks(editor))[0], "/birds/bird[@id='swift']");
  });

  const files = { "birds.xml": BIRDS, "other.xml": "<other/>" };
  journey("keeps results in the panel, true after an edit", { files }, async (editor) => {
    await openBirds(editor);
    await startQuery(editor, "//bird/@id");
    await untilEqual(() => picks(editor), ["Keep in panel", '2: id="wren"', '103: id="swift"']);
    await editor.press("ArrowUp", "Enter");
    await untilEqual(() => panel(editor), ['2: id="wren"', '103: id="swift"']);
    await editor.goTo(1, 8);
    await editor.page.keyboard.insertText("\n\n");
    await untilEqual(() => panel(editor), ['4: id="wren"', '105: id="swift"']);
    await editor.open("other.xml");
    await editor.page.locator(PANEL).getByText('id="swift"').click();
    await untilEqual(() => editor.cursor(), "Ln 105, Col 19 (10 selected)");
  });

  for (const host of ["node", "web"] as const) {
    const setup = { host, files: { ...files, "bad.xml": Buffer.from([60, 97, 255]) } };
    journey(`searches the workspace (${host})`, setup, async (editor) => {
      await openBirds(editor);
      await editor.palette("XML: Run XPath Query in Workspace");
      await untilEqual(() => title(editor), "XPath · Workspace");
      await editor.type("/other | //Song]");
      await editor.press("Enter");
      await until(async () => (await editor.texts(".quick-input-list"))[0].includes("▸]"));
      await editor.press("End", "Backspace", "Enter");
      await untilEqual(
        () => panel(editor),
        [
          "birds.xml",
          "2: <Song>$(zap) trill</Song>",
          "other.xml",
          "1: <other/>",
          "Skipped",
          "bad.xml",
        ],
      );
    });
  }

  const wide = `<r>${"<a/>".repeat(1000)}</r>`;
  const many = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`${n + 10}.xml`, wide]));
  const slow = { files: many, settings: { "xylem.xpath.timeLimit": 2 } };
  journey("stops slow queries, and lists a large result on demand", slow, async (editor) => {
    await editor.open("10.xml");
    await untilEqual(() => editor.texts(PATH), ["/r"]);
    await startQuery(editor, "for $a in //a, $b in //a, $c in //a return $c[$a is $b]/@no");
    await until(async () => (await picks(editor))[0].includes("time limit of 2 s"));
    await editor.page.getByLabel("Run in Workspace").click();
    await until(async () => (await panel(editor)).includes("Skipped"));
    await editor.page.getByRole("button", { name: "Cancel" }).click();
    await until(async () => /cancelled with \d+ files/.test((await editor.texts(PANEL))[0]));

    await editor.palette("XML: Run XPath Query in Workspace");
    await untilEqual(() => title(editor), "XPath · Workspace");
    await editor.type("//a");
    await editor.press("Enter");
    await until(async () => (await editor.texts(PANEL))[0].includes("20,000 results in 20 of 20"));
    await editor.press("End", "ArrowRight");
    await until(async () => {
      await editor.press("ArrowDown");
      return (await panel(editor)).join().includes("29.xml,1: <a/>");
    });
  });

  it("queries a file above 50 MB from disk", () => {
    const row = `<row>${"x".repeat(1000)}</row>\n`;
    const huge = { "huge.xml": `<rows>\n${row.repeat(53_000)}<last/>\n</rows>` };
    const settings = { "workbench.editorLargeFileConfirmation": 1024 };
    return withEditor({ files: huge, settings }, async (editor) => {
      await editor.open("huge.xml");
      await editor.palette("XML: Run XPath Query");
      await untilEqual(() => title(editor), "XPath · huge.xml (as saved on disk)");
      await editor.type("/rows/last");
      await untilEqual(() => picks(editor), ["Keep in panel", "53002: <last/>"]);
      await editor.press("Enter");
      await untilEqual(() => editor.cursor(), "Ln 53002, Col 8 (7 selected)");
    });
  });
});
