import assert from "node:assert/strict";
import { commands, Selection, window, workspace } from "vscode";
import {
  openFile,
  outlineOf,
  show,
  until,
  untilEqual,
  withSettings,
  writeFile,
} from "../harness/inside.js";

const TWO_SPACES = { insertSpaces: true, tabSize: 2, indentSize: 2 };

async function open(name, text) {
  const editor = await openFile(name, text);
  editor.options = TWO_SPACES;
  if (name.endsWith(".xml")) await until(async () => (await outlineOf(editor.document)).length > 0);
  return editor;
}

describe("the other ways to format", () => {
  it("formats a selection", async () => {
    const editor = await open("a.xml", "<a>\n<b><c/></b>\n<d><e/></d>\n</a>");
    editor.selection = new Selection(1, 0, 2, 0);
    await commands.executeCommand("editor.action.formatSelection");
    await untilEqual(
      () => editor.document.getText(),
      "<a>\n  <b>\n    <c/>\n  </b>\n<d><e/></d>\n</a>",
    );
  });

  it("formats on save", () =>
    withSettings({ "editor.formatOnSave": true }, async () => {
      const editor = await open("a.xml", "<a></a>");
      await editor.edit((edit) => edit.insert(editor.document.positionAt(3), "<b/>"));
      await commands.executeCommand("workbench.action.files.save");
      await untilEqual(() => editor.document.getText(), "<a>\n  <b/>\n</a>");
    }));

  it("formats on paste", () =>
    withSettings({ "editor.formatOnPaste": true }, async () => {
      const editor = await open("a.xml", "<a>\n<x/>\n\n</a>");
      editor.selection = new Selection(2, 0, 2, 0);
      await commands.executeCommand("paste", { text: "<b><c/></b>" });
      await untilEqual(() => editor.document.getText(), "<a>\n<x/>\n  <b>\n    <c/>\n  </b>\n</a>");
    }));

  it("formats a payload in a log", async () => {
    const editor = await open("a.log", "INFO got <a><b/></a> in 3 ms");
    editor.selection = new Selection(0, 9, 0, 20);
    await commands.executeCommand("xylem.formatAsXml");
    assert.equal(editor.document.getText(), "INFO got <a>\n  <b/>\n</a> in 3 ms");
  });

  it("formats an untitled tab of any language, and minifies it again", async () => {
    const document = await workspace.openTextDocument({
      language: "plaintext",
      content: "<a><b> x </b></a>",
    });
    (await show(document)).options = TWO_SPACES;
    await commands.executeCommand("xylem.formatAsXml");
    assert.equal(document.getText(), "<a>\n  <b> x </b>\n</a>");
    await commands.executeCommand("xylem.minify");
    assert.equal(document.getText(), "<a><b> x </b></a>");
  });

  it("formats a file from disk into a new one, and opens that", async () => {
    await commands.executeCommand("xylem.formatToNewFile", await writeFile("a.xml", "<a><b/></a>"));
    await untilEqual(() => window.activeTextEditor?.document.getText(), "<a>\n    <b/>\n</a>");
    assert.match(window.activeTextEditor.document.uri.path, /\/a\.formatted\.xml$/);
  });
});
