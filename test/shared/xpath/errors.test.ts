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
    ["1, $0transform(map {})", /transform\(\) is not available/],
    ["$0stringLength(1)", /Did you mean string-length/],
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
    ["1, $0doc('a.xml')", /only its own document/],
    ["$0xs:integer(//a[2])", /" 2 b" is not an xs:integer. It is at \/r\/a\[2\], line 1/],
    ["($01, 2)/a", /Expected a node before "\/"/],
    ["$0//a/(., 1)", /both nodes and values/],
    ["(1, 2) ! ($0. + 'a')", /cannot take xs:integer and xs:string/],
    ["for $k in 1 return //a[$0@k = $k]", /"x" is not an xs:double/],
    ["1, $0reverse(1 to 20000000)", /limit of 10,000,000 items/],
    ["fold-left(1 to 40, 'x', function($s, $i) { $0$s || $s })", /limit of 50,000,000 characters/],
  ]) {
    it(`${marked} fails on this document`, () =>
      assert.ok(fails(marked, message).dependsOnDocument));
  }

  it("has W3C's code, and the end of the part that failed", () => {
    const { code, offset, end } = errorOf(XML, "2 + 1 idiv 0 + 3");
    assert.deepEqual([code, offset, end], ["FOAR0001", 4, 12]);
    assert.equal(errorOf(XML, "error(QName('urn:u', 'u:own'))").code, "u:own");
  });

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
