// Inputs on which the fuzzer found no answer within its limits of time and memory.

import assert from "node:assert/strict";
import { evaluate, parse } from "../../shared/src/index.js";
import { validate } from "../../shared/src/validate.js";

const DOCUMENT = parse("<a/>");

describe("the fuzzer's findings", () => {
  it("a comment that opens many times", () => {
    const text = `<a>${" <!--".repeat(60_000)} x --></a>`;
    const document = parse(text);
    assert.deepEqual(
      [document.errors[0].code, document.toSource() === text],
      ["unclosed-comment", true],
    );
  });

  it("an unknown function with a very long name", () => {
    assert.throws(() => evaluate(`${"contains".repeat(5000)}(1)`, DOCUMENT), { code: "XPST0017" });
  });

  it("a regular expression of very many classes", () => {
    for (const piece of ["\\c*", "\\w"]) {
      const variables = { p: piece.repeat(20_000) };
      assert.throws(() => evaluate("matches('a', $p)", DOCUMENT, { variables }), {
        code: "XPDY0130",
      });
    }
  });

  it("a schema's tag with very many attributes", async () => {
    const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element${" name".repeat(40_000)}="a"/></xs:schema>`;
    assert.equal((await validate(text)).problems[0].code, "missing-value");
  });

  it("counts inside very many counts", async () => {
    const model = `${'<choice maxOccurs="3">'.repeat(1000)}<element name="b"/>${"</choice>".repeat(1000)}`;
    const text = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><complexType name="t">${model}</complexType></schema>`;
    assert.deepEqual(
      (await validate(text)).problems.map(({ code }) => code),
      ["validation-stopped"],
    );
  });

  it("rules with very many includes that are missing", async () => {
    const includes = '<include href="a.sch"/>'.repeat(10_000);
    const text = `<schema xmlns="http://purl.oclc.org/dsdl/schematron">${includes}<pattern/></schema>`;
    const { problems } = await validate(text, { url: "file:///rules.sch", read: () => undefined });
    assert.deepEqual(
      problems.filter(({ severity }) => severity === "error"),
      [],
    );
  });
});
