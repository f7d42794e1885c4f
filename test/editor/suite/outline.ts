import { Position } from "vscode";
import { openFile, outlineOf, untilEqual } from "../harness/inside.js";

describe("the outline", () => {
  it("follows the element tree", async () => {
    const { document } = await openFile("a.xml", "<a><b><c/></b><d/></a>");
    await untilEqual(() => outlineOf(document), ["a", ["b", ["c"], "d"]]);
  });

  it("survives a half-typed tag", async () => {
    const editor = await openFile("a.xml", "<a>\n<b/>\n\n<d/>\n</a>");
    await editor.edit((edit) => edit.insert(new Position(2, 0), "<c "));
    await untilEqual(async () => (await outlineOf(editor.document)).flat(3), ["a", "b", "c", "d"]);
  });
});
