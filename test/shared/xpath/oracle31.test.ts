import assert from "node:assert/strict";
import fc from "fast-check";
import fontoxpath from "fontoxpath";
import { parseXmlDocument } from "slimdom";
import { runs } from "../../support/documents.js";
import { storeOf, values } from "./query.js";

const pick = (...choices) => fc.constantFrom(...choices);

/** Long enough lists for indexes to be made, with few enough keys for joins to find something. */
const documents = fc
  .array(fc.tuple(pick("a", "a", "b"), fc.nat(4), fc.array(fc.nat(4), { maxLength: 3 })), {
    minLength: 12,
    maxLength: 20,
  })
  .map((rows) =>
    rows.map(
      ([name, key, inner], id) =>
        `<${name} id="${id}" k="${key}">${inner.map((each) => `<c>${each}</c>`).join("")}</${name}>`,
    ),
  )
  .map((rows) => `<r>${rows.join("")}</r>`);

const loops = fc
  .tuple(
    pick("//b", "//c", "(1, 2.0, 3e0)", "('1', '4')", "distinct-values(//@k)"),
    pick("@k", "c", "(@k, c)", "../b[1]/@k", "preceding-sibling::*[1]/c"),
    pick(
      (key) => `//*[@id][${key} = $x]/@id`,
      (key) => `/r/a[${key} = $x][1]/@id`,
      (key) => `//a[$x = ${key} and c][last()]/@id`,
      (key) => `some $y in /r/* satisfies $y/${key} = $x`,
      (key) => `for $y in /r/* return if ($y/${key} = $x) then $y/@id else ()`,
      (key) => `let $all := /r/*/${key} return $x = $all`,
      (key) => `let $z := $x return count(/r/*[not(${key} = $z)] except //b)`,
      (key) => `/r/*[2] ! following-sibling::*[${key} = $x][2]/@id`,
    ),
  )
  .map(
    ([source, key, body]) =>
      `string-join((for $x in ${source.replace("//b", "//b/@k")} return (${body(key)}, '|')) ! string(), ' ')`,
  );

describe("loops and joins in XPath 3.1", () => {
  it("give what fontoxpath gives, which remembers and indexes nothing", () => {
    const agree = (xml, expression) =>
      assert.equal(
        values(storeOf(xml), expression),
        fontoxpath.evaluateXPathToString(expression, parseXmlDocument(xml)),
      );
    fc.assert(fc.property(documents, loops, agree), runs(400));
  });
});
