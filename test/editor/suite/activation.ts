import assert from "node:assert/strict";
import { commands } from "vscode";
import manifest from "../../../package.json";
import { openFile } from "../harness/inside.js";

describe("activation", () => {
  it("takes XML's many file endings for XML", async () => {
    for (const name of ["a.xml", "a.svg", "a.resx", "a.plist", "a.xhtml"]) {
      assert.equal((await openFile(name, "<a/>")).document.languageId, "xml", name);
    }
  });

  it("registers every command of the manifest", async () => {
    await openFile("a.xml", "<a/>");
    const registered = await commands.getCommands();
    const declared = manifest.contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      declared.filter((command) => !registered.includes(command)),
      [],
    );
  });
});
