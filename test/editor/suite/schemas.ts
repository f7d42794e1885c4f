import assert from "node:assert/strict";
import { commands, languages, Uri, workspace, WorkspaceEdit } from "vscode";
import { openFile, underlined, until, untilEqual, withSettings } from "../harness/inside.js";

const typed = (type) =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema">\n<element name="a" type="${type}"/></schema>`;
const DOCUMENT = '<?xml-model href="a.xsd"?><a>x</a>';
const beside = (document, name) => Uri.joinPath(document.uri, "..", name);

describe("schemas", () => {
  it("validates again when the schema changes on disk", async () => {
    const { document } = await openFile("a.xml", DOCUMENT, { others: { "a.xsd": typed("int") } });
    await untilEqual(() => underlined(document), ["x"]);
    let writtenAt = 0;
    await untilEqual(async () => {
      // The watcher takes a moment to start, and only sees what is written after that. The client
      // passes its events on only once they pause, so the writes must not come too often.
      if (Date.now() - writtenAt > 3000) {
        writtenAt = Date.now();
        await workspace.fs.writeFile(beside(document, "a.xsd"), Buffer.from(typed("string")));
      }
      return underlined(document);
    }, []);
  });

  it("shows an unsaved fault of the schema at the reference", async () => {
    const { document } = await openFile("a.xml", DOCUMENT, { others: { "a.xsd": typed("int") } });
    await untilEqual(() => underlined(document), ["x"]);
    const schema = await workspace.openTextDocument(beside(document, "a.xsd"));
    const edit = new WorkspaceEdit();
    edit.insert(schema.uri, schema.positionAt(schema.getText().indexOf('int"')), "m");
    await workspace.applyEdit(edit);
    await untilEqual(() => underlined(document), ["a.xsd"]);
    assert.match(languages.getDiagnostics(document.uri)[0].message, /a\.xsd, line 2/);
  });

  it("takes a schema from the settings, and goes to its declarations", async () => {
    const { document } = await openFile("b.count", "<a>x</a>", {
      others: { "a.xsd": typed("int") },
    });
    await languages.setTextDocumentLanguage(document, "xml");
    const schema = beside(document, "a.xsd");
    const schemas = { "*.count": workspace.asRelativePath(schema, false) };
    await withSettings({ "xylem.validation.schemas": schemas }, async () => {
      await untilEqual(() => underlined(document), ["x"]);
      const target = await until(async () => {
        const command = "vscode.executeDefinitionProvider";
        return (await commands.executeCommand(command, document.uri, document.positionAt(1)))[0];
      });
      assert.equal((target.uri ?? target.targetUri).path, schema.path);
    });
    await untilEqual(() => underlined(document), []);
  });
});
