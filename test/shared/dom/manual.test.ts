// Runs the examples of docs/library.md. A line that ends in `; // => value` is an assertion.

import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as library from "../../../shared/src/index.js";
import * as files from "../../../shared/src/node.js";

const manual = fs.readFileSync(join(__dirname, "../../../docs/library.md"), "utf8");
const AsyncFunction = (async () => {}).constructor;

describe("docs/library.md", () => {
  const start = process.cwd();
  let folder;
  before(() => process.chdir((folder = fs.mkdtempSync(join(tmpdir(), "xylem-")))));
  after(() => {
    process.chdir(start);
    fs.rmSync(folder, { recursive: true });
  });

  [...manual.matchAll(/^```js\n(.*?)^```/gms)].forEach(([, example], index) => {
    it(`is right in example ${index + 1}`, async () => {
      const body = example
        .replace(/^import (.*) from (".*");$/gm, "const $1 = entries[$2];")
        .replace(/^(.*); \/\/ => (.*)$/gm, "assert.deepEqual($1, $2);");
      assert.match(body, /assert\.deepEqual/);
      const entries = { "xylem-xml": library, "xylem-xml/node": files };
      await AsyncFunction("entries", "assert", body)(entries, assert);
    });
  });

  it("names every export and every method", () => {
    const { XmlNode, XmlDocument, XmlAttribute, XmlWriter } = library;
    const members = [XmlNode, XmlDocument, XmlAttribute, XmlWriter].flatMap(({ prototype }) =>
      Object.getOwnPropertyNames(prototype).filter((name) => name !== "constructor"),
    );
    const names = [...Object.keys(library), ...Object.keys(files), ...members];
    assert.deepEqual(
      names.filter((name) => !new RegExp(`[\`.]${name}\\b`).test(manual)),
      [],
    );
  });
});
