import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { version } from "../../../package.json";
import { CLI, useFolder } from "../../support/cli.js";

describe("xylem check", () => {
  const { path, write, xylem } = useFolder();

  it("is silent about a good file", () => {
    const { status, out, err } = xylem(["check"], "<a/>");
    assert.deepEqual([status, out, err], [0, "", ""]);
    assert.equal(xylem(["check", "--json"], "<a/>").out, "[]\n");
  });

  it("shows the place, an excerpt and the related tag", () => {
    write({ "a.xml": "<a>\n\t<title>樹</titel>\n</a>" });
    const { status, out } = xylem(["check", "a.xml"]);
    assert.equal(status, 1);
    assert.deepEqual(out.split("\n"), [
      "a.xml:2:12: error: The end tag </titel> does not match the start tag <title>. Write </title>. [mismatched-end-tag]",
      "    <title>樹</titel>",
      "               ^^^^^",
      "    a.xml:2:3: The start tag <title> is here.",
      "",
    ]);
  });

  it("prints one JSON array for all files", () => {
    write({ "a.xml": "<a>&</a>", "b.xml": "<b/>", "c.dtd": "<!ELEMENT c>" });
    const found = JSON.parse(
      xylem(["check", "--json", "--no-validate", "a.xml", "b.xml", "c.dtd"]).out,
    );
    const message = 'A bare "&" is not allowed. Write "&amp;".';
    assert.deepEqual(found[0], {
      file: "a.xml",
      line: 1,
      column: 4,
      endLine: 1,
      endColumn: 5,
      severity: "error",
      code: "bare-ampersand",
      message,
    });
    assert.deepEqual(
      found.map(({ file }) => file),
      ["a.xml", "c.dtd"],
    );
  });

  it("cuts a long line, and lets no control character reach the terminal", () => {
    const { out } = xylem(
      ["check"],
      `<a>${"x".repeat(5000)}\u001b[2J\u009b${"y".repeat(5000)}</a>`,
    );
    assert.ok(out.length < 400 && !out.includes("\u001b") && !out.includes("\u009b"));
    assert.match(out, /…x+␛\[2J.y+…/);
  });

  it("names both encodings when the declaration contradicts the bytes", () => {
    assert.match(
      xylem(["check"], '<?xml version="1.0" encoding="utf-16"?><a/>').out,
      /utf-16.*UTF-8/,
    );
  });

  it("names a limit, and has a flag to change it", () => {
    assert.match(xylem(["check", "--max-depth", "1"], "<a><b/></a>").out, /limit of 1\b/);
    const { status, err } = xylem(["check", "--max-file-bytes", "3"], "<a/>");
    assert.deepEqual([status, /limit of 3 bytes/.test(err)], [2, true]);
  });

  it("has help and a version, and refuses an unknown command", () => {
    assert.match(xylem(["--help"]).out, /format.*\n.*check/);
    assert.match(xylem(["check", "--help"]).out, /--no-validate/);
    assert.equal(xylem(["--version"]).out, `${version}\n`);
    assert.deepEqual([xylem(["constructor"]).status, xylem([]).status], [2, 2]);
  });

  it("ends quietly when its reader does", async () => {
    write({ "big.xml": `<a>${"<b/>".repeat(200_000)}</a>` });
    const child = spawn(process.execPath, [CLI, "format", path("big.xml")]);
    let err = "";
    child.stderr.on("data", (data) => (err += data));
    child.stdout.once("data", () => child.stdout.destroy());
    assert.deepEqual([(await once(child, "close"))[0], err], [0, ""]);
  });
});
