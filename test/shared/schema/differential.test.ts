// Random content models and patterns, against libxml2 and against JavaScript's regular expressions.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { compilePattern } from "#core/datatypes";
import { validator, xsd } from "./support.js";

const SEED = 16;
const LETTERS = ["a", "b", "c"];

const { model } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LETTERS),
    fc.record({
      group: fc.constantFrom("sequence", "choice"),
      parts: fc.array(tie("model"), { minLength: 1, maxLength: 3 }),
    }),
  ),
  model: fc.record({
    term: tie("term"),
    counts: fc.constantFrom(
      [1, 1],
      [1, 1],
      [0, 1],
      [0, Infinity],
      [1, Infinity],
      [2, 2],
      [2, 3],
      [0, 2],
    ),
  }),
}));
const word = fc.array(fc.constantFrom(...LETTERS), { maxLength: 6 });

const REPEATS = { "0,1": "?", "0,Infinity": "*", "1,Infinity": "+", "1,1": "" };

/** Writes a model, given how to write a name, a group and a repeat. */
const writer = (name, group, repeat) =>
  function write({ term, counts }) {
    return repeat(
      typeof term === "string" ? name(term) : group(term.group, term.parts.map(write)),
      counts,
    );
  };

const asPattern = writer(
  (name) => name,
  (group, parts) => `(${parts.join(group === "choice" ? "|" : "")})`,
  (text, [min, max]) => `(${text}){${min},${max === Infinity ? "" : max}}`,
);
const asXsd = writer(
  (name) => `<xs:element ref="${name}"/>`,
  (group, parts) => `<xs:${group}>${parts.join("")}</xs:${group}>`,
  (text, [min, max]) =>
    `<xs:sequence minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}">${text}</xs:sequence>`,
);
const asDtd = writer(
  (name) => name,
  (group, parts) => `(${parts.join(group === "choice" ? "|" : ",")})`,
  (text, counts) =>
    counts.join() in REPEATS
      ? `(${text})${REPEATS[counts.join()]}`
      : `(${Array.from({ length: counts[1] }, (_, at) => `(${text})${at < counts[0] ? "" : "?"}`).join(",")})`,
);

const LANGUAGES = {
  xsd: (each) =>
    xsd(
      `<xs:element name="r"><xs:complexType>${asXsd(each)}</xs:complexType></xs:element>${LETTERS.map((name) => `<xs:element name="${name}"/>`).join("")}`,
    ),
  dtd: (each) =>
    `<!ELEMENT r (${asDtd(each)})>${LETTERS.map((name) => `<!ELEMENT ${name} EMPTY>`).join("")}`,
  rnc: (each) =>
    `start = element r { ${asDtd(each)} } ${LETTERS.map((name) => `${name} = element ${name} { empty }`).join(" ")}`,
};

const documentOf = (letters) => `<r>${letters.map((name) => `<${name}/>`).join("")}</r>`;

describe("a random content model", () => {
  it("matches as a pattern what JavaScript's engine does", () =>
    fc.assert(
      fc.property(model, fc.array(word, { minLength: 20 }), (each, words) => {
        const [ours, theirs] = [
          compilePattern(asPattern(each)),
          new RegExp(`^${asPattern(each)}$`),
        ];
        for (const text of words.map((letters) => letters.join("")))
          assert.equal(ours(text), theirs.test(text), text);
      }),
      { seed: SEED, numRuns: 300 },
    ));

  for (const [language, write] of Object.entries(LANGUAGES)) {
    it(`has an error in ${language} just where it does not match`, () =>
      fc.assert(
        fc.asyncProperty(
          model,
          fc.array(word, { minLength: 12, maxLength: 12 }),
          async (each, words) => {
            const schema = `s.${language}`;
            const validate = validator({ [schema]: write(each), options: { schema } });
            for (const letters of words) {
              const { problems } = await validate(documentOf(letters));
              const errors = problems.filter(({ code }) => code.endsWith("-element"));
              assert.equal(
                errors.length === 0,
                new RegExp(`^${asPattern(each)}$`).test(letters.join("")),
                letters.join(""),
              );
            }
          },
        ),
        { seed: SEED, numRuns: 150 },
      ));
  }
});

describe("libxml2", () => {
  const VALUES = [
    "",
    "0",
    "1",
    "-1",
    "+7",
    "128",
    "1.50",
    ".5",
    "1e3",
    "INF",
    "true",
    "a",
    "a b",
    "a:b",
    "2020-02-29",
    "2021-02-29",
    "2020-01-01T24:00:00",
    "12:00:00Z",
    "P1Y",
    "PT",
    "0A",
    "en-GB",
  ];
  const TYPES = [
    "boolean",
    "byte",
    "unsignedInt",
    "positiveInteger",
    "decimal",
    "double",
    "date",
    "dateTime",
    "time",
    "duration",
    "hexBinary",
    "language",
    "NCName",
    "NMTOKEN",
    "Name",
  ];
  const FACETS = ["", '<xs:pattern value="[\\d.]+"/>', '<xs:pattern value="\\c*"/>'];

  it("gives the same verdicts on values and on deterministic models", async () => {
    const typed = TYPES.flatMap((type) =>
      FACETS.map((facets) => ({
        schema: xsd(
          `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:${type}">${facets}</xs:restriction></xs:simpleType></xs:element>`,
        ),
        documents: VALUES.map((value) => `<r>${value}</r>`),
      })),
    );
    const documents = fc.sample(word, { seed: SEED, numRuns: 25 }).map(documentOf);
    // It goes wrong on counts inside counts, which the test above covers.
    const isPlain = (each) => !/\{2|,2\}/.test(asPattern(each));
    const models = fc
      .sample(model.filter(isPlain), { seed: SEED, numRuns: 150 })
      .map((each) => ({ schema: LANGUAGES.xsd(each), documents }));
    const cases = [...typed, ...models];
    const oracle = join(__dirname, "libxml2-oracle.mjs");
    const verdicts = JSON.parse(
      execFileSync(process.execPath, [oracle], { input: JSON.stringify(cases), encoding: "utf8" }),
    );
    assert.ok(verdicts.filter(Boolean).length > typed.length + 50);
    for (const [at, { schema, documents: texts }] of cases.entries()) {
      const validate = validator({ "s.xsd": schema, options: { schema: "s.xsd" } });
      for (const [index, text] of (verdicts[at] ? texts : []).entries())
        assert.equal(
          (await validate(text)).problems.length === 0,
          verdicts[at][index],
          `${text} ${schema}`,
        );
    }
  });
});
