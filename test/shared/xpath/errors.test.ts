import assert from "node:assert/strict";
import { errorOf } from "./query.js";

const XML = "<r><a k='x'>1</a><a>\n2 b</a></r>";

/** `$0` marks the offset. */
function fails(marked, message, options = undefined) {
  const error = errorOf(XML, marked.replace("$0", ""), options);
  assert.match(error.message, message);
  assert.doesNotMatch(error.message, /\n/);
  assert.equal(error.offset, marked.indexOf("$0"));
  return error;
}

describe("XPath errors", () => {
  for (const [marked, message] of [
    ["//a$0]", /found "\]"/],
    ["//a[. = 1 $0AND @k]", /Write "and"/],
    ["//a[. = $0“x”]", /straight quotes/],
    ["//a/$0chld::b", /no axis "chld"/],
    ["for $a in 1 $0retrun 2", /Expected "return"/],
    ["1 + $0$nope", /\$nope has no value/],
    ["1 + $0nope(2)", /function nope\(\) is not available\./],
    ["1 + $0count(1, 2)", /count\(\) is not available with 2 arguments/],
    ["1, $0sort()", /sort\(\) is not available with 0 arguments/],
    ["1, $0serialize(/)", /serialize\(\) is not available/],
    ["1, $0doc('a.xml')", /reads only its own document/],
    ["1, $0unparsed-text('a.txt')", /reads only its own document/],
    ["$0Q{http://fontoxml.com/fontoxpath}version()", /not available/],
    ["1 cast as $0integer", /no type integer/],
  ]) {
    it(`${marked} is wrong on any document`, () => {
      const { incomplete, dependsOnDocument } = fails(marked, message);
      assert.deepEqual([incomplete, dependsOnDocument], [false, false]);
    });
  }

  for (const [marked, message] of [
    ["//$0zork:b", /"zork" is unknown/],
    ["1, $0upper-case(//a)", /upper-case\(\) got several items/],
    ["1, $0matches('a', '(')", /"\(" is wrong: .*FORX0002/],
    ["1, $0matches('a', 'a', 'z')", /"z" is not one of the flags/],
    ["1, $0tokenize('a', 'x*')", /empty string/],
    ["1, $0replace('a', 'a', '$')", /FORX0004/],
    ["1, $0format-number(1, 'x')", /not a picture/],
    ["1, $0sort((1, 'a'))", /cannot compare/],
    ["$0xs:integer(//a[2])", /"2 b" is not an xs:integer/],
    ["$0(1, 2)/a", /Expected a node before "\/"/],
    ["$0//a/(., 1)", /Expected a node/],
    ["$0(1, 2) ! (. + 'a')", /cannot take xs:integer and xs:string/],
    ["$0for $k in 1 return //a[@k = $k]", /"x" is not an xs:double/],
  ]) {
    it(`${marked} fails on this document`, () =>
      assert.ok(fails(marked, message).dependsOnDocument));
  }

  it("says what a forced 1.0 lacks", () => {
    fails("1 + $0upper-case('a')", /1\.0 has no function upper-case/, { version: "1.0" });
    fails("1$0, 2", /found ","/, { version: "1.0" });
  });

  it("knows an expression that is still being typed", () => {
    for (const text of [
      "",
      "//",
      "//a[",
      "//a[@k='x",
      "//a[. an",
      "//p:",
      "count(",
      "(: c",
      "for $a in 1 ret",
    ]) {
      assert.ok(errorOf(XML, text).incomplete, text);
    }
  });

  it("refuses nesting that the stack cannot hold", () => {
    fails(`$0${"(".repeat(50_000)}1${")".repeat(50_000)}`, /too large/);
  });
});
