import assert from "node:assert/strict";
import fc from "fast-check";
import { parseText } from "#core/parse";
import { Samples, writeSchema } from "#core/schema";
import { validator, XSI } from "./support.js";

const value = fc.constantFrom(
  "",
  " ",
  "1",
  " 2 ",
  "-1.5",
  "007",
  "1e3",
  "true",
  "2020-02-29",
  "2021-02-29",
  "12:00:00",
  "x y",
  "&amp;",
);
const attributes = fc
  .dictionary(fc.constantFrom("p", "q", "o:r", "xml:lang"), value, { maxKeys: 3 })
  .map((all) =>
    Object.entries(all)
      .map(([name, each]) => ` ${name}="${name === "xml:lang" ? "en" : each}"`)
      .join(""),
  );
const { content } = fc.letrec((tie) => ({
  content: fc
    .array(
      fc.oneof(
        { maxDepth: 3 },
        value,
        tie("element"),
        tie("element"),
        fc.constant('<c xsi:nil="true"/>'),
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join("")),
  element: fc
    .tuple(fc.constantFrom("a", "b", "c", "o:d"), attributes, tie("content"))
    .map(([name, own, inner]) => `<${name}${own}>${inner}</${name}>`),
}));

describe("a schema from samples", () => {
  it("has no fault, and holds every sample valid", () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom("", ' xmlns="urn:n"'),
        fc.array(content, { minLength: 1, maxLength: 3 }),
        async (namespace, bodies) => {
          const texts = bodies.map((body) => `<a${namespace} xmlns:o="urn:o" ${XSI}>${body}</a>`);
          const samples = new Samples();
          for (const text of texts) samples.add(parseText(text).store);
          const schema = writeSchema(samples);
          assert.deepEqual((await validator({})(schema)).problems, []);
          const validate = validator({ "s.xsd": schema, options: { schema: "s.xsd" } });
          for (const text of texts) assert.deepEqual((await validate(text)).problems, []);
        },
      ),
      { seed: 17, numRuns: 200 },
    ));

  it("is strict where the samples agree", async () => {
    const samples = new Samples();
    samples.add(parseText('<a><b n="1">2020-01-01</b><b n="2">2021-01-01</b></a>').store);
    const { problems } = await validator({
      "s.xsd": writeSchema(samples),
      options: { schema: "s.xsd" },
    })("<a><b>x</b><c/></a>");
    assert.deepEqual(
      problems.map(({ code }) => code),
      ["missing-attribute", "invalid-value", "unexpected-element"],
    );
  });
});
