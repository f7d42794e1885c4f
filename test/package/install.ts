// Installs the package as a user would. It needs the npm registry, so only .ci/run runs it.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, temporaryFolder, writeFiles } from "../../scripts/folders.js";
import { run } from "../../scripts/programs.js";

const SOURCES = {
  "npm pack"() {
    const folder = temporaryFolder();
    run("npm", ["pack", "--pack-destination", folder], { cwd: ROOT });
    return join(folder, readdirSync(folder)[0]);
  },
  // This one sees only what is committed.
  "a git+file: URL": () => `git+${pathToFileURL(ROOT)}`,
};

const PROGRAM = `
import { evaluate, parse, XmlNode } from "xylem-xml";
import { loadFile } from "xylem-xml/node";
import { validate } from "xylem-xml/validate";

const text: string = parse("<a><b/></a>").toString(0, { tabs: true });
// @ts-expect-error Would pass if the types were missing.
const misuse = () => parse(1);
const document = await loadFile("good.xml");
if (!(await validate("<!DOCTYPE a [<!ELEMENT a EMPTY>]><a/>")).valid) throw new Error("It is valid.");
console.log(JSON.stringify([text, document instanceof XmlNode, evaluate("1 to 3", document).version]));
`;

const FILES = {
  "package.json": { private: true, type: "module" },
  "tsconfig.json": {
    compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [] },
  },
  "program.ts": PROGRAM,
  "good.xml": "<a><b>1</b><b>2</b></a>",
  "invalid.xml": "<!DOCTYPE a [<!ELEMENT a EMPTY>]><a>text</a>",
};

for (const [name, source] of Object.entries(SOURCES)) {
  describe(`installed from ${name}`, function () {
    this.timeout(600_000);
    let cwd;
    const xylem = (...args) => run(join(cwd, "node_modules/.bin/xylem"), args, { cwd });

    before(() => {
      cwd = writeFiles(temporaryFolder(), FILES);
      run("npm", ["install", "--no-audit", "--no-fund", source()], { cwd });
    });

    it("brings no other package, and none of the sources", () => {
      const visible = (folder) => readdirSync(join(cwd, folder)).filter((name) => name[0] !== ".");
      assert.deepEqual(visible("node_modules"), ["xylem-xml"]);
      assert.deepEqual(visible("node_modules/xylem-xml"), [
        "LICENSE",
        "README.md",
        "dist",
        "package.json",
      ]);
    });

    it("formats, queries and validates with the xylem command", () => {
      assert.match(xylem("format", "good.xml"), /^<a>\n {2}<b>1<\/b>\n {2}<b>2<\/b>\n<\/a>/);
      assert.equal(xylem("query", "string-join(//b, '+')", "good.xml"), "1+2\n");
      xylem("check", "good.xml");
      assert.throws(() => xylem("check", "invalid.xml"), /invalid\.xml:1:\d+/);
    });

    it("can be required where Node cannot require an ES module", () => {
      const program = `require("xylem-xml/node").loadFile("good.xml").then((document) =>
        console.log(document instanceof require("xylem-xml").XmlNode, require.resolve("xylem-xml").slice(-4)))`;
      const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
      assert.equal(run(process.execPath, [...flags, "--eval", program], { cwd }), "true .cjs\n");
    });

    it("gives a library with types", () => {
      run(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd });
      const printed = run(process.execPath, ["program.js"], { cwd });
      assert.deepEqual(JSON.parse(printed), ["<a>\n\t<b/>\n</a>", true, "3.1"]);
    });
  });
}
