import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseText } from "#core/parse";
import { printNode } from "#core/print";

const SAMPLES = join(__dirname, "samples");

// A sample's name holds its indentation: maven.4.xml, plist.tab.xml.
describe("a well-kept file comes back unchanged", () => {
  for (const name of readdirSync(SAMPLES)) {
    it(name, () => {
      const text = readFileSync(join(SAMPLES, name), "utf8");
      const indent = name.split(".")[1];
      const style = indent === "tab" ? { tabs: true } : { indentSize: Number(indent) };
      assert.equal(printNode(parseText(text).store, 0, 0, style), text);
    });
  }
});
