import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { useFolder } from "../../support/cli.js";

describe("xylem edit", () => {
  const { path, write, xylem } = useFolder();

  it("does its actions in order, in the document's namespace", () => {
    const actions = ["--append", "/a", "<c/>", "--set", "//c/@n", "-1", "--rename", "//b", "d"];
    assert.equal(
      xylem(["edit", ...actions], '<a xmlns="u">\n  <b/>\n</a>').out,
      '<a xmlns="u">\n  <d/>\n  <c n="-1"/>\n</a>',
    );
  });

  it("adds no attribute for //@name", () => {
    assert.equal(
      xylem(["edit", "--set", "//@n", "2"], '<a><b n="1"/></a>').out,
      '<a><b n="2"/></a>',
    );
  });

  it("keeps the encoding", () => {
    const file = (text) =>
      Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?><a>${text}</a>`, "latin1");
    write({ "a.xml": file("x") });
    assert.equal(xylem(["edit", "--write", "--set", "a", "é€", "a.xml"]).status, 0);
    assert.deepEqual(readFileSync(path("a.xml")), file("é&#8364;"));
  });

  for (const [second, message] of [
    [["--delete", "//nope"], /Nothing matched/],
    [["--append", "a", "<p:c/>"], /prefix "p"/],
    [["--delete", "a"], /no root/],
    [["--set", "count(a)", "1"], /other than nodes/],
  ]) {
    it(`changes nothing if ${second.join(" ")} fails`, () => {
      write({ "a.xml": "<a><b/></a>" });
      const { status, err } = xylem(["edit", "--write", "--delete", "//b", ...second, "a.xml"]);
      assert.deepEqual([status, readFileSync(path("a.xml"), "utf8")], [1, "<a><b/></a>"]);
      assert.match(err, message);
    });
  }

  it("wants both of an action's values", () =>
    assert.match(xylem(["edit", "--set", "a"]).err, /two values/));
});

describe("xylem diff", () => {
  const { write, xylem } = useFolder();

  it("gives each difference with its path, lines and values", () => {
    write({ "a.xml": '<a n="1"/>', "b.xml": '<a n="2">\n<b/></a>' });
    const { status, out } = xylem(["diff", "a.xml", "b.xml"]);
    assert.deepEqual(
      [status, out],
      [1, "changed /a/@n\n  - 1: 1\n  + 1: 2\nadded /a/b\n  + 2: <b/>\n"],
    );
    const side = { path: "/a/b", line: 2, value: "<b/>" };
    assert.deepEqual(JSON.parse(xylem(["diff", "--json", "a.xml", "b.xml"]).out)[1], {
      kind: "added",
      path: "/a/b",
      old: null,
      new: side,
    });
  });

  it("does not compare a broken file, even if its error is silenced", () => {
    write({
      "a.xml": "<a><b></a>",
      ".xylem.json": '{ "severity": { "unclosed-element": "off" } }',
    });
    assert.equal(xylem(["diff", "a.xml", "a.xml"]).status, 2);
  });
});

describe("xylem query, by row and by record", () => {
  const { write, xylem } = useFolder();
  const ROWS =
    '<!DOCTYPE a [<!ENTITY e "E">]>\n<a xmlns:p="u" k="9">\n <r n="-2"><p:v>=&e;</p:v></r>\n <r n="3"><p:v>a,</p:v><p:v>"</p:v></r>\n</a>';
  const columns = ["--column", "n=@n", "--column", "v=p:v", "--column", "k=../@k"];

  it("writes CSV that a spreadsheet does not run", () => {
    const csv = 'n,v,k\n-2,\'=E,9\n3,"a, """,9\n';
    assert.equal(xylem(["query", "--csv", ...columns, "//r"], ROWS).out, csv);
    assert.equal(xylem(["query", "--each", "r", ...columns, "."], ROWS).out, csv);
    assert.deepEqual(JSON.parse(xylem(["query", "--json", ...columns, "//r"], ROWS).out)[0], {
      n: "-2",
      v: "=E",
      k: "9",
    });
  });

  it("gives true places", () => {
    const found = JSON.parse(xylem(["query", "--json", "--each", "r", "@n"], ROWS).out);
    assert.deepEqual(
      found.map(({ line, column }) => `${line}:${column}`),
      ["3:5", "4:5"],
    );
  });

  it("gives records the entities and defaults of a local DTD", () => {
    write({
      "a.dtd": '<!ENTITY ouml "&#246;"><!ATTLIST r n CDATA "7">',
      "a.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a><r>G&ouml;del</r><r n="1">x</r></a>',
    });
    const { out, err } = xylem(["query", "--each", "r", "concat(., @n)", "a.xml"]);
    assert.deepEqual([out, err], ["Gödel7\nx1\n", ""]);
  });

  it("stops at the first fault, and says where", () => {
    const { status, out, err } = xylem(
      ["query", "--each", "r", "string()"],
      "<a><r>1</r>\n<r>& </r><r>3</r></a>",
    );
    assert.deepEqual([status, out], [1, "1\n"]);
    assert.match(err, /Line 2, column 4: .*The rest was not read/);
  });
});
