import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { DIST } from "../../support/server.js";
import { useFolders, xsd } from "./support.js";

describe("validation in xylem check", () => {
  const folderWith = useFolders();
  const FILES = {
    "a.xsd": xsd('<xs:element name="a" type="xs:int"/>'),
    "local.xml": '<?xml-model href="a.xsd"?>\n<a>x</a>',
    "remote.xml": '<?xml-model href="https://schemas.invalid/a.xsd"?><a>x</a>',
    "broken.log": xsd('<xs:element name="a" type="nope"/>'),
    "book.log": '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="local.xml"/>',
    "catalog.log":
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uriSuffix uriSuffix="/a.xsd" uri="a.xsd"/></catalog>',
  };

  /** The exit status, then each finding. */
  function check(args, input = "") {
    const command = [join(DIST, "cli.js"), "check", "--json", ...args.split(" ")];
    const options = { cwd: folderWith(FILES).path("."), input, encoding: "utf8" };
    const { status, stdout } = spawnSync(process.execPath, command, options);
    const findings = JSON.parse(stdout || "[]");
    return [
      status,
      ...findings.map((each) => `${each.file}:${each.line} ${each.severity} ${each.code}`),
    ];
  }

  for (const [args, ...expected] of [
    ["local.xml", 1, "local.xml:2 error invalid-value"],
    ["--no-validate local.xml", 0],
    ["remote.xml", 0, "remote.xml:1 info schema-missing"],
    ["--catalog catalog.log remote.xml", 1, "remote.xml:1 error invalid-value"],
    ["--schema a.xsd .", 1, "local.xml:2 error invalid-value", "remote.xml:1 error invalid-value"],
    ["--schema broken.log local.xml", 2, "local.xml:2 error schema-fault"],
    [
      "--schema a.xsd book.log",
      1,
      "book.log:1 error invalid-value",
      "local.xml:2 error invalid-value",
    ],
    ["--xsd-version 2 local.xml", 2],
    ["--schema gone.xsd local.xml", 2],
    ["--catalog . local.xml", 2],
  ]) {
    it(`answers ${args}`, () => assert.deepEqual(check(args), expected));
  }

  it("finds the schema of standard input from the working folder", () =>
    assert.deepEqual(check("-", FILES["local.xml"]), [1, "-:2 error invalid-value"]));
});
