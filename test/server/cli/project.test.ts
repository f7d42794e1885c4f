import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { useFolder } from "../../support/cli.js";

const RAW = "<a><b/></a>";
const indented = (indent, tag = "<b/>") => `<a>\n${indent}${tag}\n</a>`;

describe("the command in a project", () => {
  const { path, write, xylem } = useFolder();
  const formatted = (...args) => xylem(["format", ...args]).out;
  const checked = (...args) =>
    JSON.parse(xylem(["check", "--json", ...args]).out).map(
      ({ file, severity, code }) => `${file.replaceAll("\\", "/")} ${severity} ${code}`,
    );

  it("takes a flag, then .xylem.json, then .editorconfig", () => {
    write({ "d/a.xml": RAW, ".editorconfig": "root = true\n[*.xml]\nindent_size = 3\n" });
    assert.equal(formatted("d/a.xml"), indented("   "));
    assert.equal(formatted("--no-editorconfig", "d/a.xml"), indented("  "));
    assert.equal(xylem(["format"], RAW).out, indented("   "));
    write({ ".xylem.json": '{"format": {"indent": "tab", "selfClosingSpace": "always"},} // ok' });
    assert.equal(formatted("d/a.xml"), indented("\t", "<b />"));
    assert.equal(formatted("--indent", "1", "d/a.xml"), indented(" ", "<b />"));
    write({ "d/.xylem.json": "{}" });
    assert.equal(formatted("d/a.xml"), indented("   "));
  });

  it("resolves .editorconfig by its sections, their order and its root", () => {
    write({
      ".editorconfig": "root=true\n[*]\ninsert_final_newline = true\nindent_size = 8\n",
      "a b/.editorconfig":
        "[*]\nindent_size=1\n[*.{xml,svg}] # markup\nindent_size = 3 ; wide\n[t/**]\nIndent_Style = Tab\n[*]\nindent_size: 4\n[u.xml]\nindent_size = unset\n",
      "r/.editorconfig": "root = true\n",
      ...Object.fromEntries(["a b/a", "a b/t/x/a", "a b/u", "r/a"].map((n) => [`${n}.xml`, RAW])),
    });
    assert.equal(formatted("a b/a.xml"), `${indented("    ")}\n`);
    assert.equal(formatted("a b/t/x/a.xml"), `${indented("\t")}\n`);
    assert.equal(formatted("a b/u.xml"), `${indented("  ")}\n`);
    assert.equal(formatted("r/a.xml"), indented("  "));
  });

  it("gives a faulty file's place once, and formats nothing by it", () => {
    for (const [name, text, said] of [
      [".xylem.json", '{\n  "format" {}\n}', ":2:12: error: This is not JSON: colon expected."],
      [".xylem.json", '{"format": {"indnet": 2}}', ':1:13: error: There is no key "indnet" here.'],
      [".xylem.json", '{"format": {"lineWidth": 0}}', ':1:26: error: "lineWidth" must be a whole'],
      [
        ".xylem.json",
        '{"severity": {"no-code": "off"}}',
        ":1:26: error: This key is no error code",
      ],
      [".xylem.json", "[]", ":1:1: error: The file must be an object."],
      [".editorconfig", "[*]\n  indent_size 4", ":2:3: error: This is neither"],
      [".editorconfig", "[*]\r\nindent_style = tabs", ":2:1: error: indent_style must be tab or"],
    ]) {
      write({ ".xylem.json": "", ".editorconfig": "", [name]: text, "a.xml": RAW, "b.xml": RAW });
      const { status, err } = xylem(["format", "--write", "."]);
      assert.ok(err.startsWith(name + said), err);
      assert.deepEqual([status, err.split("\n").length], [2, 2]);
      assert.equal(readFileSync(path("a.xml"), "utf8"), RAW);
    }
  });

  it("minds no bad value that is for other files", () => {
    write({ ".editorconfig": "[*.py]\nindent_size = four\n", "a.xml": RAW });
    assert.equal(formatted("a.xml"), indented("  "));
  });

  it("mentions --indent auto only if that is all that is wrong", () => {
    write({ "own.xml": indented("    "), "raw.xml": RAW });
    assert.match(xylem(["format", "--check", "own.xml"]).err, /--indent auto/);
    assert.equal(xylem(["format", "--check", "raw.xml"]).err, "");
    assert.equal(xylem(["format", "--check", "--indent", "2", "own.xml"]).err, "");
    assert.equal(xylem(["format", "--check", "--indent", "auto", "own.xml"]).status, 0);
  });

  it("rates and silences codes, for all files and by glob", () => {
    const severity = { "bare-ampersand": "warning", views: { "*": "off" } };
    const template = "<a><% if x %><b></a>";
    write({ ".xylem.json": JSON.stringify({ severity }), "a.xml": "<a>&</a>" });
    write({ "x/views/t.xml": template });
    assert.deepEqual(checked("."), ["a.xml warning bare-ampersand"]);
    assert.equal(xylem(["check", "."]).status, 0);
    const { status, out, err } = xylem(["format", "x/views/t.xml"]);
    assert.deepEqual([status, out, err], [0, template, ""]);
  });

  it("takes schemas, prefixes and limits from the project, by paths from its folder", () => {
    write({
      "p/.xylem.json": JSON.stringify({
        validation: { schemas: { "data/*.xml": "s/a.dtd" } },
        xpath: { namespaces: { n: "urn:n" } },
        limits: { depth: 2 },
      }),
      "p/s/a.dtd": "<!ELEMENT a EMPTY>",
      "p/data/a.xml": '<a k="1"/>',
      "p/deep.xml": "<a><b><c><d/></c></b></a>",
      "p/n.xml": '<a xmlns="urn:n">x</a>',
    });
    assert.deepEqual(checked("p"), [
      "p/data/a.xml error unexpected-attribute",
      "p/deep.xml error limit-depth",
    ]);
    assert.deepEqual(checked("--no-validate", "--max-depth", "9", "p"), []);
    assert.equal(xylem(["query", "--values", "/n:a", "p/n.xml"]).out, "x\n");
  });

  it("prints a repeated hint once, with a count", () => {
    const text = '<!DOCTYPE a SYSTEM "urn:nowhere"><a/>';
    write({ "a.xml": text, "b.xml": text, "c.xml": text });
    const { status, out } = xylem(["check", "."]);
    assert.deepEqual([status, out.match(/schema-missing/g).length], [0, 1]);
    assert.match(out, /in 3 places/);
    assert.equal(checked(".").length, 3);
  });

  it("marks a stray character that freezes an element", () => {
    write({ "a.xml": "<a>\n<b/>\n-->\n<b/>\n</a>" });
    assert.deepEqual(checked("a.xml"), ["a.xml info stray-text"]);
    assert.match(xylem(["format", "a.xml"]).err, /^a.xml:3:1: info: The "-->"/);
  });

  it("writes SARIF", () => {
    write({ "a b#.xml": "<a>\n ]]></a>" });
    const { status, out } = xylem(["check", "--sarif", path("a b#.xml")]);
    const [{ tool, results }] = JSON.parse(out).runs;
    assert.deepEqual([status, tool.driver.rules], [1, [{ id: "cdata-end-in-text" }]]);
    assert.deepEqual(results[0].locations[0].physicalLocation, {
      artifactLocation: { uri: "a%20b%23.xml" },
      region: { startLine: 2, startColumn: 2, endLine: 2, endColumn: 5 },
    });
    assert.deepEqual(JSON.parse(xylem(["check", "--sarif"], RAW).out).runs[0].results, []);
  });
});
