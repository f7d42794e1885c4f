import assert from "node:assert/strict";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { useFolder } from "../../support/cli.js";

const RAW = "<a><b/></a>";
const DECLARED = `<?xml version="1.0"?>${RAW}`;

describe("a folder", () => {
  const { path, write, xylem } = useFolder();
  const found = (...args) =>
    xylem(["format", "--check", ...args])
      .out.replaceAll("\\", "/")
      .split("\n")
      .slice(0, -1);
  const writeAll = (names) => write(Object.fromEntries(names.map((name) => [name, RAW])));

  it("gives XML files by their ending, or else by their first bytes", () => {
    const xml = {
      ".classpath": RAW,
      "a.LAUNCH": RAW,
      "a.config": `\uFEFF <!-- x -->${RAW}`,
      "a.odd": Buffer.from(`\uFEFF${DECLARED}`, "utf16le"),
      "a.xml.dist": RAW,
      "de.ts": `<!DOCTYPE TS>${RAW}`,
      plain: '<a xmlns="urn:a"><b/></a>',
    };
    write(xml);
    write({ "b.config": "CONFIG_X=y", "b.ts": "<any>x;", "b.plist": "bplist00", "b.txt": RAW });
    write({ "b.php": DECLARED, "b.xml.erb": DECLARED, "go.mod": "module b", "b.props": "a=1" });
    assert.deepEqual(found("."), Object.keys(xml));
    assert.equal(xylem(["check", "."]).status, 0);
  });

  it("honours .gitignore, from the repository's root down", () => {
    writeAll(["a.xml", "gen.xml", "out/a.xml", "s/gen.xml", "s/no.xml", "s/out/a.xml", "x.xml"]);
    write({ ".git/info/exclude": "x.xml", ".gitignore": "out/\ngen.xml\n/s/no.xml" });
    write({ "s/.gitignore": "!out/" });
    assert.deepEqual(found("."), ["a.xml", "s/out/a.xml"]);
    assert.deepEqual(found("s"), ["s/out/a.xml"]);
    assert.equal(found("--no-ignore", ".").length, 7);
    assert.deepEqual(found("out", "gen.xml"), ["out/a.xml", "gen.xml"]);
  });

  it("leaves out what a flag or the project excludes, unless it is named", () => {
    writeAll(["p/a.xml", "p/b.svg", "p/vendor/a.xml", "p/x/y/a.xml"]);
    write({ "p/.xylem.json": '{"exclude": ["vendor"]}' });
    assert.deepEqual(found("--exclude", "*.svg", "--exclude", "p/x/**", "p"), ["p/a.xml"]);
    assert.deepEqual(found("--exclude", "x/y", "p"), ["p/a.xml", "p/b.svg"]);
    assert.deepEqual(found("--exclude", "*.svg", "p/b.svg", "p/vendor"), [
      "p/b.svg",
      "p/vendor/a.xml",
    ]);
  });

  it("gives a file once", () => {
    writeAll(["d/a.xml"]);
    symlinkSync("a.xml", path("d/link.xml"));
    assert.deepEqual(found("d", "./d/a.xml", "."), ["d/a.xml"]);
  });

  it("reads and writes files whose names are not UTF-8", function () {
    if (process.platform !== "linux") this.skip();
    const inside = (name) => Buffer.concat([Buffer.from(path("/")), Buffer.from(name, "latin1")]);
    mkdirSync(inside("é"));
    writeFileSync(inside("é/.editorconfig"), "[*]\nindent_size=1");
    writeFileSync(inside("é/ü.xml"), RAW);
    assert.deepEqual(found("\uFFFD/\uFFFD.xml"), ["\uFFFD/\uFFFD.xml"]);
    assert.equal(xylem(["format", "--write", "."]).status, 0);
    assert.equal(readFileSync(inside("é/ü.xml"), "utf8"), "<a>\n <b/>\n</a>");
  });
});
