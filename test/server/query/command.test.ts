import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DIST } from "../../support/server.js";

const QUERY = [join(DIST, "cli.js"), "query"];
const FILES = {
  "a.xml": '<r xmlns="urn:r">\n  <v k="1&amp;2">x<b>y</b></v><!--c-->\n</r>',
  "b.xml": '<r xmlns:p="urn:p"><p:v>z</p:v><v/></r>',
  "r.dtd": "<!ELEMENT r ANY>",
};

describe("xylem query", () => {
  let cwd;
  before(() => {
    cwd = mkdtempSync(join(tmpdir(), "xylem-query-"));
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  });
  after(() => rmSync(cwd, { recursive: true }));
  const run = (args, input = "") =>
    spawnSync(process.execPath, [...QUERY, ...args], {
      cwd,
      input,
      encoding: "utf8",
      maxBuffer: 1e8,
    });
  const check = (args, stdout, status = 0, stderr = /^$/, input = "") => {
    const ran = run(args, input);
    assert.match(ran.stderr, stderr);
    assert.deepEqual([ran.stdout, ran.status], [stdout, status]);
  };

  it("prints markup for elements and comments, and values for the rest", () => {
    const markup = '<v k="1&amp;2">x<b>y</b></v>\n1&2\nx\n<!--c-->\n';
    check(["//v | //@k | //v/text() | //comment()", "a.xml"], markup);
    check(["--values", "//v", "a.xml"], "xy\n");
  });

  it("counts 0, false and the empty string as answers", () => {
    check(["count(//no)", "a.xml"], "0\n");
    check(["1 = 2", "a.xml"], "false\n");
    check(["string(//no)", "a.xml"], "\n");
  });

  it("names the files when there are several, and leaves DTDs out", () => {
    check(["count(//v)", "."], "a.xml:1\nb.xml:1\n");
  });

  it("prints JSON", () => {
    const parsed = (expression) => JSON.parse(run(["--json", expression, "a.xml"]).stdout);
    assert.deepEqual(parsed("//@k"), [
      { file: "a.xml", kind: "attribute", value: "1&2", path: "/r/v/@k", line: 2, column: 6 },
    ]);
    assert.deepEqual(parsed("1 + 1"), [{ file: "a.xml", kind: "number", value: "2" }]);
    assert.deepEqual(parsed("//no"), []);
  });

  it("binds prefixes, and follows the strict rule and a version on request", () => {
    check(
      ["--ns", "x=urn:r", "--ns", "y=urn:p", "count(//x:v | //y:v)", "."],
      "a.xml:1\nb.xml:1\n",
    );
    check(["--strict-namespaces", "count(//v)", "a.xml"], "0\n");
    check(["upper-case(//b)", "a.xml"], "Y\n");
    check(["--xpath-version", "1.0", "upper-case(//b)", "a.xml"], "", 2, /upper-case/);
  });

  it("exits with 1 when nothing matches, and names a near miss", () => {
    check(["//no", "a.xml"], "", 1);
    check(["//V", "a.xml"], "", 1, /Did you mean \/\/v\n/);
  });

  it("prints results and errors, of which only structural ones count", () => {
    check(["//b/text()"], "1\n", 1, /-:1:\d+: error/, "<a><b>1</b>");
    check(["string(/a)"], "x & y\n", 0, /-:1:6: warning/, "<a>x & y</a>");
  });

  it("points at the fault in an expression before it reads a file", () => {
    check(["//v]", "missing.xml"], "", 2, /^xylem: .*\n {4}\/\/v\]\n {7}\^\n$/);
  });

  it("marks the part that failed, and names the value with its place", () => {
    const said =
      /"y" is not an xs:integer. It is at \/r\/v\/b, line 2. \[FORG0001\]\n.*\n {8}\^{15}\n$/;
    check(["1 + xs:integer(//b)", "a.xml"], "", 2, said);
  });

  it("goes on after a file that fails", () => {
    check(["count(//b)", "missing.xml", "a.xml"], "a.xml:1\n", 2, /missing\.xml/);
    check(["//p:v/text()", "a.xml", "b.xml"], "b.xml:z\n", 1, /a\.xml: .*"p"/);
    check(["//q:v", "a.xml", "b.xml"], "", 2, /b\.xml: .*"q"/);
  });

  it("refuses wrong usage", () => {
    check([], "", 2, /expression is missing/);
    check(["--ns", "urn:x", "/"], "", 2, /PREFIX=URI/);
    check(["--xpath-version", "2", "/"], "", 2, /1\.0 or 3\.1/);
  });

  it("lets no escape character out, and keeps what XML 1.0 allows", () => {
    const input = '<?xml version="1.1"?><a>&#27;[2J&#13;\u202e</a>';
    check(["string(/a)"], "\u241b[2J\r\u202e\n", 0, /^$/, input);
  });

  const MANY = `<r>${"<a>x</a>".repeat(100_000)}</r>`;

  it("prints every one of many results", () => {
    assert.equal(run(["//a"], MANY).stdout, "<a>x</a>\n".repeat(100_000));
    assert.equal(JSON.parse(run(["--json", "//a"], MANY).stdout).at(-1).path, "/r/a[100000]");
  });

  it("ends quietly when its pipe closes", async () => {
    const child = spawn(process.execPath, [...QUERY, "//a"]);
    let said = "";
    child.stderr.on("data", (data) => (said += data));
    child.stdout.once("data", () => child.stdout.destroy());
    child.stdin.end(MANY);
    const [status] = await once(child, "close");
    assert.deepEqual([status, said], [0, ""]);
  });
});
