import assert from "node:assert/strict";
import { commands, Position, Selection, workspace } from "vscode";
import { openFile, show, untilEqual } from "../harness/inside.js";

const run = commands.executeCommand;
const select = (line, start, end = start) => new Selection(line, start, line, end);
const type = (text) => run("type", { text });

describe("editing", () => {
  it("closes the tag at every cursor", async () => {
    const editor = await openFile("a.xml", "<r>\n  <a\n  <bb\n</r>");
    editor.selections = [select(1, 4), select(2, 5)];
    await type(">");
    await untilEqual(() => editor.document.getText(), "<r>\n  <a></a>\n  <bb></bb>\n</r>");
    await type("1");
    await untilEqual(() => editor.document.getText(), "<r>\n  <a>1</a>\n  <bb>1</bb>\n</r>");
  });

  it("wraps every selection in one name", async () => {
    const editor = await openFile(
      "a.xml",
      "<r>\n  <a>\n    <b>$1 two</b>\n  </a>\n  <c>x</c>\n</r>",
    );
    editor.selections = [select(1, 3), select(4, 5, 6)];
    await run("xylem.wrapInElement");
    await type("w");
    await untilEqual(
      () => editor.document.getText(),
      "<r>\n  <w>\n    <a>\n      <b>$1 two</b>\n    </a>\n  </w>\n  <c><w>x</w></c>\n</r>",
    );
  });

  it("removes tags", async () => {
    const editor = await openFile("a.xml", "<r><a>1</a><b>2</b></r>");
    editor.selections = [select(0, 6), select(0, 14)];
    await run("xylem.removeTags");
    assert.equal(editor.document.getText(), "<r>12</r>");
  });

  it("goes to the matching tag and back", async () => {
    const editor = await openFile("a.xml", "<r>\n</r>");
    await run("xylem.goToMatchingTag");
    assert.ok(editor.selection.isEqual(select(1, 2)));
    await run("xylem.goToMatchingTag");
    assert.ok(editor.selection.isEqual(select(0, 1)));
  });

  it("escapes and unescapes selections in any language", async () => {
    const editor = await show(await workspace.openTextDocument({ content: "<a> & <b>" }));
    editor.selections = [select(0, 0, 3), select(0, 6, 9)];
    await run("xylem.escape");
    assert.equal(editor.document.getText(), "&lt;a&gt; & &lt;b&gt;");
    await run("xylem.unescape");
    assert.equal(editor.document.getText(), "<a> & <b>");
  });

  it("indents on Enter after a start tag only", async () => {
    for (const name of ["a.xml", "a.xsl"]) {
      const editor = await openFile(name, '<r b="/>"></r>\n<a/>\n<a>x</a>\n<?a?>\n<a>');
      editor.options = { tabSize: 2, insertSpaces: true };
      editor.selections = [select(0, 10), select(1, 4), select(2, 8), select(3, 5), select(4, 3)];
      await type("\n");
      await untilEqual(
        () => editor.document.getText(),
        '<r b="/>">\n  \n</r>\n<a/>\n\n<a>x</a>\n\n<?a?>\n\n<a>\n  ',
      );
    }
  });

  it("folds, expands a selection and links", async () => {
    const text = '<?xml-stylesheet href="b c.xsl"?>\n<r>\n<a k="one two"/>\n</r>';
    const { uri } = (await openFile("a.xml", text)).document;
    const folds = await run("vscode.executeFoldingRangeProvider", uri);
    assert.deepEqual(
      folds.map(({ start, end }) => [start, end]),
      [[1, 2]],
    );
    const [word] = await run("vscode.executeSelectionRangeProvider", uri, [new Position(2, 7)]);
    assert.ok(word.parent.range.isEqual(select(2, 6, 13)));
    const [link] = await run("vscode.executeLinkProvider", uri);
    assert.equal(link.target.path, uri.path.replace("a.xml", "b c.xsl"));
  });
});
