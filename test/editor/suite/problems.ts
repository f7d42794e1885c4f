import { commands, languages, Range, workspace } from "vscode";
import { openFile, show, underlined, untilEqual } from "../harness/inside.js";

describe("problems", () => {
  it("shows several at once, and drops one when it is mended", async () => {
    const editor = await openFile("a.xml", "<a>\n<b>&</b>\n<c>&nope;</c>\n</a>");
    await untilEqual(() => underlined(editor.document), ["&", "&nope;"]);
    await editor.edit((edit) => edit.replace(new Range(1, 3, 1, 4), "&amp;"));
    await untilEqual(() => underlined(editor.document), ["&nope;"]);
  });

  it("are in place after a character outside the Basic Multilingual Plane", async () => {
    const { document } = await openFile("a.xml", "<a>🌳🌲 &nope;</a>");
    await untilEqual(() => underlined(document), ["&nope;"]);
  });

  it("go when the document is closed", async () => {
    const document = await workspace.openTextDocument({ language: "xml", content: "<a>&</a>" });
    await show(document);
    await untilEqual(() => underlined(document), ["&"]);
    await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
    await untilEqual(() => languages.getDiagnostics(document.uri), []);
  });
});
