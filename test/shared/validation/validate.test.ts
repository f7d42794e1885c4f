import assert from "node:assert/strict";
import { parse } from "../../../shared/src/index.js";
import { validate } from "../../../shared/src/validate.js";

describe("the library's validate", () => {
  const FILES = { "/s/a.rnc": 'include "b.rnc"', "/s/b.rnc": "start = element a { xsd:int }" };
  const read = (url) => FILES[url.pathname];
  const options = { schema: "../s/a.rnc", url: "file:///d/a.xml", read };
  const codesOf = async (...args) => {
    const { valid, problems } = await validate(...args);
    return [valid, ...problems.map(({ code }) => code)];
  };

  it("takes a text, bytes or a document", async () => {
    for (const input of ["<a>1</a>", Buffer.from("\uFEFF<a>1</a>", "utf16le"), parse("<a>1</a>")])
      assert.deepEqual(await validate(input, options), { valid: true, problems: [] });
    await assert.rejects(validate(7), TypeError);
  });

  it("gives each problem its place", async () => {
    const message = '"x" is not valid for <a>. Expected a value of the type int.';
    assert.deepEqual((await validate("<a>\n x</a>", options)).problems, [
      { code: "invalid-value", severity: "error", message, start: 5, end: 6, line: 2, column: 2 },
    ]);
  });

  it("calls nothing valid that it has not validated", async () => {
    assert.deepEqual(await codesOf("<a>1</a>"), [false, "schema-missing"]);
    assert.deepEqual(
      await codesOf("<a>1</a>", { ...options, read: () => Promise.reject(new Error()) }),
      [false, "schema-missing"],
    );
    assert.deepEqual(await codesOf("<a>1</b>", options), [false, "mismatched-end-tag"]);
    assert.deepEqual(await codesOf("<!DOCTYPE a [<!ELEMENT a EMPTY>]><a/>"), [true]);
  });

  it("sees a schema change between calls", async () => {
    let schema = "element a { empty }";
    const changing = { schema: "a.rnc", read: () => schema };
    assert.deepEqual(await codesOf("<a/>", changing), [true]);
    schema = "element b { empty }";
    assert.deepEqual(await codesOf("<a/>", changing), [false, "unexpected-element"]);
  });
});
