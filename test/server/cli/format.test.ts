import assert from "node:assert/strict";
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { useFolder } from "../../support/cli.js";

const RAW = "<a><b/></a>\n";
const NEAT = "<a>\n  <b/>\n</a>\n";

describe("xylem format", () => {
  const { path, write, xylem } = useFolder();
  const read = (name) => readFileSync(path(name), "utf8");

  it("prints standard input", () => {
    const { status, out, err } = xylem(["format"], RAW);
    assert.deepEqual([status, out, err], [0, NEAT, ""]);
    assert.equal(xylem(["format", "--minify", "-"], NEAT).out, "<a><b/></a>");
  });

  it("has a flag for each setting", () => {
    const flags =
      "--indent tab --attributes wrap --line-width 12 --max-blank-lines 0 --self-closing-space always --empty-elements collapse --quotes single --sort-attributes --text indent --preserve x,y --final-newline";
    const { out } = xylem(
      ["format", ...flags.split(" ")],
      '<a>\n\n<b z="1" k="2"></b><y><c/></y><t>x</t></a>',
    );
    assert.equal(out, "<a>\n\t<b k='2'\n\t\tz='1' />\n\t<y><c/></y>\n\t<t>\n\t\tx\n\t</t>\n</a>\n");
  });

  it("refuses wrong usage with status 2", () => {
    for (const flags of [
      "--indent wide",
      "--quotes curly",
      "--line-width 0",
      "--write --check",
      "--write",
      "--nope",
      "--indent",
      "--minify=1",
    ]) {
      const { status, out, err } = xylem(["format", ...flags.split(" ")], RAW);
      assert.deepEqual([status, out], [2, ""], flags);
      assert.match(err, /xylem format --help/);
    }
  });

  it("names the files that would change, and changes none", () => {
    write({
      "d/raw.xml": RAW,
      "d/neat.svg": NEAT,
      "d/notes.txt": RAW,
      "d/node_modules/x.xml": RAW,
      "d/.git/x.xml": RAW,
    });
    const { status, out } = xylem(["format", "--check", "d"]);
    assert.deepEqual(
      [status, out.replaceAll("\\", "/"), read("d/raw.xml")],
      [1, "d/raw.xml\n", RAW],
    );
    assert.equal(xylem(["format", "--check", "d/neat.svg"]).status, 0);
  });

  it("writes through a link, keeps the mode, and leaves a formatted file untouched", () => {
    write({ "raw.xml": RAW, "neat.xml": NEAT });
    chmodSync(path("raw.xml"), 0o640);
    symlinkSync("raw.xml", path("link.xml"));
    utimesSync(path("neat.xml"), 1, 1);
    assert.equal(xylem(["format", "--write", "link.xml", "neat.xml"]).status, 0);
    assert.deepEqual([read("raw.xml"), statSync(path("raw.xml")).mode & 0o777], [NEAT, 0o640]);
    assert.ok(lstatSync(path("link.xml")).isSymbolicLink());
    assert.equal(statSync(path("neat.xml")).mtimeMs, 1000);
    assert.deepEqual(readdirSync(path()).sort(), ["link.xml", "neat.xml", "raw.xml"]);
  });

  it("keeps the encoding, the mark and the line ends", () => {
    const forms = {
      "wide.xml": (body) =>
        Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>\r\n${body}`, "utf16le").swap16(),
      "latin.xml": (body) =>
        Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${body}`, "latin1"),
      "lying.xml": (body) => Buffer.from(`<?xml version="1.0" encoding="utf-16"?>\r\n${body}`),
    };
    for (const [name, store] of Object.entries(forms)) {
      write({ [name]: store("<a><b>é</b></a>") });
      assert.equal(xylem(["format", "--write", name]).status, 0);
      assert.deepEqual(readFileSync(path(name)), store("<a>\r\n  <b>é</b>\r\n</a>"));
    }
  });

  it("goes on past a broken, an undecodable and a missing file, and harms none", () => {
    const undecodable = Buffer.from("<a><b>é</b></a>", "latin1");
    write({ "broken.xml": "<a><b></a>", "bytes.xml": undecodable, "good.xml": RAW });
    assert.equal(xylem(["format", "--write", "broken.xml", "bytes.xml"]).status, 1);
    const { status, err } = xylem([
      "format",
      "--write",
      "broken.xml",
      "gone.xml",
      "bytes.xml",
      "good.xml",
    ]);
    assert.deepEqual(
      [status, read("broken.xml"), readFileSync(path("bytes.xml")), read("good.xml")],
      [2, "<a><b></a>", undecodable, NEAT],
    );
    assert.match(err, /broken.xml:1:5: error: [^]*gone.xml: no such file[^]*bytes.xml:1:7: error/);
  });

  it("warns of errors that leave the tags balanced, and formats", () => {
    const { status, out, err } = xylem(["format"], "<a><b>&</b></a>");
    assert.deepEqual([status, out], [0, "<a>\n  <b>&</b>\n</a>"]);
    assert.match(err, /^-:1:7: warning: /);
  });

  it("says why a verbatim root stays, and leaves a DTD alone", () => {
    assert.match(xylem(["format"], "<p>x<b/></p>").err, /The root <p> holds text/);
    write({ "a.dtd": "  <!ELEMENT a ANY>  " });
    assert.equal(xylem(["format", "a.dtd"]).out, "  <!ELEMENT a ANY>  ");
  });
});
