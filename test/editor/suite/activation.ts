import assert from "node:assert/strict";
import { openFile } from "../harness/inside.js";

describe("activation", () => {
  for (const name of ["a.xml", "a.svg", "a.resx", "a.plist", "a.xhtml"]) {
    it(`takes ${name} for XML`, async () => {
      assert.equal((await openFile(name, "<a/>")).document.languageId, "xml");
    });
  }
});
