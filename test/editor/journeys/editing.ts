import { journey, until, untilEqual } from "../harness/journey.js";

const settings = { "editor.tabSize": 2, "editor.detectIndentation": false };

/** Opens a file, and waits for a suggestion that only the server makes. */
async function openServed(editor, name) {
  await editor.open(name);
  await until(async () => {
    await editor.press("Escape", "Control+Space");
    await editor.page.locator(".suggest-widget").getByText("<!-- -->").waitFor({ timeout: 2000 });
    return true;
  });
}

const shows = (editor, ...lines) => untilEqual(() => editor.text(), lines.join("\n"));
const suggests = (editor, label) =>
  untilEqual(() => editor.texts(".suggest-widget .focused .label-name"), [label]);
const isLinked = (editor) =>
  untilEqual(() => editor.page.locator(".linked-editing-decoration").count(), 2);

describe("editing by keyboard", () => {
  journey(
    "writes a document from nothing",
    { files: { "new.xml": "" }, settings },
    async (editor) => {
      const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
      await openServed(editor, "new.xml");
      await suggests(editor, "<?xml ?>");
      await editor.press("Enter", "Enter");
      await editor.type("<list>");
      await shows(editor, declaration, "<list></list>");
      await editor.press("Enter");
      await editor.type('<item kind="fruit">');
      const top = [declaration, "<list>"];
      await shows(editor, ...top, '  <item kind="fruit"></item>', "</list>");
      await editor.type("Fig");
      await editor.press("End", "Enter");
      top.push('  <item kind="fruit">Fig</item>');

      await editor.type("<i");
      await suggests(editor, "item");
      await editor.press("Enter");
      await editor.type(" k");
      await suggests(editor, "kind");
      await editor.press("Enter");
      await suggests(editor, "fruit");
      await editor.press("Enter", "Tab", "Tab");
      await editor.type("Nut &a");
      await suggests(editor, "&amp;");
      await editor.press("Enter");
      await shows(editor, ...top, '  <item kind="fruit">Nut &amp;</item>', "</list>");
    },
  );

  journey(
    "undoes a closed tag, and closes it after </",
    { files: { "a.xml": "" }, settings: { ...settings, "editor.formatOnType": true } },
    async (editor) => {
      await openServed(editor, "a.xml");
      await editor.press("Escape");
      await editor.type("<a>");
      await shows(editor, "<a></a>");
      await editor.press("Control+Z");
      await shows(editor, "<a>");
      await editor.press("Enter");
      await editor.type("</");
      await shows(editor, "<a>", "</a>");
      await untilEqual(() => editor.cursor(), "Ln 2, Col 5");
    },
  );

  journey(
    "renames a pair by typing and with F2",
    { files: { "a.xml": "<a>\n  <b>1</b>\n</a>" }, settings },
    async (editor) => {
      await openServed(editor, "a.xml");
      await editor.goTo(2, 5);
      await isLinked(editor);
      await editor.press("Backspace");
      await shows(editor, "<a>", "  <>1</>", "</a>");
      await editor.goTo(1);
      await editor.goTo(2, 4);
      await isLinked(editor);
      // In one piece: the editor drops a link for a moment after each key, and a script is that fast.
      await editor.page.keyboard.insertText("x.y-z");
      await shows(editor, "<a>", "  <x.y-z>1</x.y-z>", "</a>");
      await editor.type(' k="1"');
      await shows(editor, "<a>", '  <x.y-z k="1">1</x.y-z>', "</a>");

      await editor.goTo(3, 3);
      await editor.press("F2");
      await editor.page.locator(".rename-input:focus").fill("root");
      await editor.press("Enter");
      await shows(editor, "<root>", '  <x.y-z k="1">1</x.y-z>', "</root>");
    },
  );

  const record = "<order>\n<customer>some text that fills the file</customer>\n</order>\n";
  const large = `<r>\n<order>\n\n</order>\n\n${record.repeat(300_000)}</r>`;
  journey(
    "completes after fast typing in a large file",
    { files: { "large.xml": large }, settings: { "workbench.editorLargeFileConfirmation": 100 } },
    async (editor) => {
      await editor.open("large.xml");
      await editor.served();
      // The second is a child of the root, where an open tag leaves the whole document in doubt.
      for (const [line, typed, label] of [
        [3, "<cus", "customer"],
        [5, "<ord", "order"],
      ]) {
        await editor.goTo(line);
        await editor.type(typed, 25);
        await suggests(editor, label);
        await editor.press("Escape", "Shift+Home", "Delete");
      }
    },
  );
});
