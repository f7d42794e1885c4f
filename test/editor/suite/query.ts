import assert from "node:assert/strict";
import { commands, env, Position, Range, Selection, Uri, window, workspace } from "vscode";
import { openFile, until, untilEqual, writeFile } from "../harness/inside.js";

const run = commands.executeCommand;

async function copied(command) {
  await env.clipboard.writeText("");
  await run(command);
  return env.clipboard.readText();
}

describe("queries", () => {
  afterEach(() => run("xylem.results.clear"));

  it("copies the path at each cursor", async () => {
    const editor = await openFile("a.xml", '<a><b/><b k="1">text</b></a>');
    editor.selections = [5, 13, 18].map((column) => new Selection(0, column, 0, column));
    assert.equal(await copied("xylem.copyXPath"), "/a/b[1]\n/a/b[2]/@k\n/a/b[2]/text()");
  });

  it("takes an expression from a key binding, and lands on its result", async () => {
    const editor = await openFile("a.xml", "<a>\n<b/>\n<c/>\n</a>");
    await run("xylem.query", "//c");
    await untilEqual(async () => {
      await run("workbench.action.acceptSelectedQuickOpenItem");
      return editor.document.getText(editor.selection);
    }, "<c/>");
  });

  it("opens the file that the Explorer names", async () => {
    await openFile("other.xml", "<other/>");
    const uri = await writeFile("chosen.xml", "<chosen/>");
    await run("xylem.query", uri);
    await untilEqual(() => window.activeTextEditor.document.uri.path, uri.path);
    await run("workbench.action.closeQuickOpen");
  });

  it("searches the workspace with its excludes, and unsaved text wins", async () => {
    const file = (value) => `<r><wanted>${value}</wanted></r>`;
    const others = {
      "b.csproj": file("project"),
      "c.txt": file("not XML"),
      "node_modules/d.xml": file("excluded"),
      "target/e.xml": file("ignored"),
      "target-not/f.xml": Buffer.from(`\ufeff${file("wide")}`, "utf16le"),
      ".gitignore": "target/\n",
    };
    const editor = await openFile("a.xml", file("saved"), { others });
    await writeFile("g.xml", file("second folder"), { root: 1 });
    await editor.edit((edit) => edit.insert(new Position(0, 11), "un"));
    await run("xylem.queryWorkspace", "//wanted");
    const values = (await copied("xylem.results.copyValues")).split("\n");
    assert.deepEqual(values.sort(), ["project", "second folder", "unsaved", "wide"]);
  });

  it("selects results where an edit has just moved them", async () => {
    const editor = await openFile("a.xml", "<r><moved/><gone/></r>");
    await run("xylem.queryWorkspace", "//moved | //gone");
    await editor.edit((edit) => {
      edit.insert(new Position(0, 3), "\n\n<moved n='2'/>");
      edit.delete(new Range(0, 11, 0, 18));
    });
    await run("xylem.results.selectAll");
    const { selections, document } = window.activeTextEditor;
    assert.deepEqual(
      selections.map((selection) => document.getText(selection)),
      ["<moved n='2'/>", "<moved/>"],
    );
  });

  it("follows files that change or go on disk", async () => {
    const text = "<onDisk>1</onDisk>";
    const { document } = await openFile("open.xml", "<a/>", {
      others: { "a.xml": text, "b.xml": text },
    });
    await run("xylem.queryWorkspace", "/onDisk");
    const beside = (name) => Uri.joinPath(document.uri, "..", name);
    await workspace.fs.writeFile(beside("a.xml"), Buffer.from("<onDisk>22</onDisk>"));
    await workspace.fs.delete(beside("b.xml"));
    assert.equal(await copied("xylem.results.copyValues"), "22");
  });

  it("sets, renames and deletes all results, each as one step to undo", async () => {
    const text = "<r>\n  <k>1</k>\n  <k>2</k>\n</r>";
    const { document } = await openFile("a.xml", text.replaceAll("k", "changed"));
    const before = document.getText();
    for (const [command, argument, result] of [
      ["set", "<", before.replace(/\d/g, "&lt;")],
      ["rename", "k", text],
      ["delete", undefined, "<r>\n</r>"],
    ]) {
      await run("xylem.queryWorkspace", "//changed");
      await run(`xylem.results.${command}`, argument);
      assert.equal(document.getText(), result);
      await window.showTextDocument(document);
      await run("undo");
      await untilEqual(() => document.getText(), before);
    }
  });

  it("converts a document to JSON", async () => {
    await openFile("a.xml", '<a n="1"/>');
    await run("xylem.convertToJson");
    const { document } = await until(
      () => window.activeTextEditor?.document.languageId === "json" && window.activeTextEditor,
    );
    assert.deepEqual(JSON.parse(document.getText()), { a: { "@n": "1" } });
  });

  it("opens results as a document", async () => {
    await openFile("a.xml", "<r><opened>1</opened></r>");
    await run("xylem.queryWorkspace", "//opened");
    await run("xylem.results.openAsDocument");
    const { document } = await until(() => window.activeTextEditor);
    assert.equal(document.languageId, "xml");
    assert.equal(
      document.getText(),
      '<results query="//opened">\n  <opened>1</opened>\n</results>\n',
    );
  });
});
