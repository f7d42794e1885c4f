import assert from "node:assert/strict";
import fc from "fast-check";
import { evaluateXPath, functionSignatures, XPathError } from "#core/xpath";
import { runs } from "../../support/documents.js";
import { storeOf } from "./query.js";

const STORE = storeOf('<?p d?><a xmlns:p="u" p:k="1" xml:base="b/">2<b>x</b><!--c--></a>');

/** Arguments by the start of the type that takes them. */
const SAMPLES = {
  "xs:string": [
    "''",
    "'a'",
    "'😀'",
    "'(a)|\\d'",
    "'[Y]-[M]-[D] [H][f][Z]'",
    "'#,##0.0e0'",
    "'<a/>'",
    `'{"a":[1]}'`,
    "'%'",
    "'en'",
    "'i'",
    "'w;o'",
    "//b",
  ],
  "xs:integer": ["0", "1", "-1", "2", "99999999999999999999", "-400", "//@*:k"],
  "xs:d": [
    "1e0",
    "-0e0",
    "xs:double('NaN')",
    "xs:float('INF')",
    "1e308",
    "xs:date('-0001-02-28Z')",
    "xs:dateTime('9999999999-12-31T23:59:59.9')",
    "xs:dayTimeDuration('-PT0.5S')",
    "xs:yearMonthDuration('P1M')",
  ],
  "xs:numeric": [
    "0.5",
    "-2.5e0",
    "xs:byte(-1)",
    "xs:float('NaN')",
    "4.9e-324",
    "99999999999999999999",
  ],
  "xs:": [
    "xs:time('00:00:00')",
    "xs:QName('xs:a')",
    "xs:hexBinary('')",
    "xs:anyURI('')",
    "true()",
    "xs:gDay('---31')",
  ],
  "": [
    "/",
    "/a",
    "//node()",
    "//@*",
    "//namespace::*",
    "(//namespace::*)[1]",
    "[]",
    "[(), 1]",
    "map {}",
    "map { 'method': 'html', 1: . }",
    "1 to 3",
    "concat#2",
    "abs#1",
    "function($a) { true() }",
    "()",
  ],
};
const anything = fc.constantFrom(...Object.values(SAMPLES).flat());

const argumentFor = (type) =>
  fc.oneof(anything, {
    weight: 4,
    arbitrary: fc.constantFrom(
      ...Object.entries(SAMPLES).find(([start]) => type.startsWith(start))[1],
    ),
  });

const calls = fc.constantFrom(...functionSignatures()).chain(({ name, signature }) => {
  const types = signature.split(/\$[\w-]+ as /).slice(1);
  const args = fc.tuple(...types.map(argumentFor));
  return fc
    .tuple(args, fc.nat(2))
    .map(([all, fewer]) => `${name}(${all.slice(0, all.length - (fewer >> 1)).join(", ")})`);
});
const operators = fc.constantFrom(
  ..."+ - * div idiv mod = < eq lt is || to ! / | except and".split(" "),
);
const operations = fc
  .tuple(anything, operators, anything)
  .map(([left, operator, right]) => `(${left}) ${operator} (${right})`);

describe("any call and any operator of XPath 3.1", () => {
  it("gives a result, or an error with a code and a place", () => {
    const answers = (expression) => {
      try {
        for (const item of evaluateXPath(expression, STORE, 0, { version: "3.1" }).items)
          assert.ok(
            typeof item === "number" || item.kind === "foreign" || typeof item.text === "string",
          );
      } catch (error) {
        if (!(error instanceof XPathError)) throw error;
        assert.ok(error.offset <= error.end && error.end <= expression.length);
        assert.doesNotMatch(error.message, /undefined|\[object|too large/);
      }
    };
    fc.assert(fc.property(fc.oneof(operations, calls, calls), answers), runs(5000));
  });
});
