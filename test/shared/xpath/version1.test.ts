import assert from "node:assert/strict";
import { evaluateXPath } from "#core/xpath";
import { kindOf, sourceSpanOf } from "#core/xpath/model";
import { xpathNodeOf } from "../../../shared/src/xpath/model/nodes.js";
import { check, storeOf, values } from "./query.js";

const VERSION_1 = { version: "1.0" };

describe("XPath 1.0", () => {
  describe("numbers", () => {
    check(
      "<a/>",
      {
        "1 div 0": "Infinity",
        "-1 div 0": "-Infinity",
        "0 div 0": "NaN",
        "-0": "0",
        "1 div round(-0.2)": "-Infinity",
        "1000000 * 1000000 * 1000000 * 1234": "1234000000000000000000",
        "-1.5 div 100000000": "-0.000000015",
        "1 div 3": "0.3333333333333333",
        "concat(7 mod -4, -7 mod 4, round(-2.5), round(2.5))": "3-3-23",
        "concat(number('1e3'), number('+1'), number(''), number('0x1'), number('-'))":
          "NaNNaNNaNNaNNaN",
        "number(' -.5\n') + 1. + - -1": "1.5",
        "2*3 div 4 - 1": "0.5",
        "3 > 2 > 1": "false",
      },
      VERSION_1,
    );
  });

  describe("strings", () => {
    check(
      "<a/>",
      {
        "substring('12345', 1.5, 2.6)": "234",
        "substring('12345', 0, 3)": "12",
        "substring('12345', 0 div 0, 3)": "",
        "substring('12345', -42, 1 div 0)": "12345",
        "substring('12345', -1 div 0, 1 div 0)": "",
        "substring('12345', -1 div 0)": "12345",
        "concat(string-length('a😀'), substring('😀😁b', 2, 1))": "2😁",
        "translate('a😀-ba', '😀aa-', 'x😁y')": "😁xb😁",
        "normalize-space('\t a \n b\u00a0 ')": "a b\u00a0",
        "concat(substring-before('ab', ''), '.', substring-after('ab', ''))": ".ab",
      },
      VERSION_1,
    );
  });

  describe("comparisons", () => {
    check(
      "<r><a>1</a><a>2</a><b>2</b><c>x</c><d>1.0</d></r>",
      {
        "//a = //b and //a != //b and //a < //b and not(//a > //b)": "true",
        "//b != //b or //z = //z or //z != 1": "false",
        "//z = false() and //a = true() and //z < true()": "true",
        "//d = 1 and not(//d = '1') and not(//d = //a)": "true",
        "//c != 1 and not(//c < 1 or //c >= //c)": "true",
        "2 > //a and '10' > '9' and true() = 'x'": "true",
        "/r/*[number() = //a]": "1|2|2|1.0",
        "/r/*[number() != //c]": "1|2|2|x|1.0",
      },
      VERSION_1,
    );
  });

  describe("names that look like operators", () => {
    check(
      "<div><div>6</div><mod>4</mod><text>t</text><a-b>1</a-b></div>",
      {
        "div/div div div/mod": "1.5",
        "*/div * */mod": "24",
        "/ div / text / text ( )": "t",
        "//a-b -1": "0",
      },
      VERSION_1,
    );
  });

  describe("axes from attributes and namespace nodes", () => {
    check(
      '<r xmlns:p="u"><z>0</z><a k="1" n="2" xmlns="d"><b xmlns="">3</b></a><c>4</c></r>',
      {
        "//@k/following::*": "3|4",
        "//@k/preceding::*": "0",
        "//@k/following-sibling::node() | //@n/preceding-sibling::node()": "",
        "//@k/descendant-or-self::node()": "1",
        "//@k/self::*": "",
        "//b/namespace::*": "http://www.w3.org/XML/1998/namespace|u",
        "//a/namespace::*[name() = '']": "d",
        "//@k | //a/namespace::p | //a | //z": "0|3|u|1",
        "name(//a/namespace::p/..)": "a",
        "//a/namespace::p/following::*": "3|4",
        "//a/namespace::p/preceding::*": "0",
        "count(//namespace::p | //namespace::p)": "5",
        "count(//namespace::*/node() | //namespace::*//@*)": "0",
      },
      VERSION_1,
    );
  });

  describe("id() and lang()", () => {
    const dtd = "<!DOCTYPE r [<!ATTLIST a k ID #IMPLIED>]>";
    check(
      `${dtd}<r xml:lang="en-GB"><a k="x">1</a><b k="y" id="y" xml:id="z">2</b><c xml:lang="">z x</c></r>`,
      {
        "id(' z  x y')": "1|2",
        "id(//c)[2]": "2",
        "/r/*[lang('EN')]": "1|2",
        "/r/*[lang('e') or lang('en-GB-x')]": "",
      },
      VERSION_1,
    );
  });

  describe("the data model", () => {
    const xml =
      '<?xml version="1.0"?>\n<!DOCTYPE r [<!ENTITY e "3<b>4</b>5"><!ENTITY none ""><!ATTLIST r d CDATA "7">]>\n' +
      '<!--c-->\n<r xmlns="u" xmlns:p="v" k="1"><![CDATA[]]>1<![CDATA[2]]>&none;&e;&#54;<a><![CDATA[]]></a></r>\n';
    check(xml, {
      "/node()": "c|123456",
      "/r/text()": "123|56",
      "/r/b/preceding-sibling::node()": "123",
      "/r/b/following-sibling::node()[1]": "56",
      "name(//b/..)": "r",
      "count(//a/node())": "0",
      "//@*": "1|7",
      "//@xmlns": "",
      "count(//a/preceding::node())": "5",
    });

    it("gives a text the span of all its pieces", () => {
      const store = storeOf("<a>1<![CDATA[2]]>3<b/></a>");
      const [text] = evaluateXPath("/a/text()", store, 0).items;
      assert.equal(kindOf(store, text), "text");
      assert.deepEqual(sourceSpanOf(store, text), { start: 3, end: 18 });
      assert.deepEqual(
        [2, 3, 4].map((piece) => xpathNodeOf(store, piece)),
        [text, text, text],
      );
    });

    it("joins text around markup that is not understood", () => {
      assert.equal(values("<a>1</b>2</a>", "/a/node()"), "12");
    });

    it("keeps the text between the roots of a fragment", () => {
      assert.equal(values(storeOf("1<a>2</a> <a>3</a>", { fragment: true }), "/node()"), "1|2| |3");
    });
  });

  describe("options", () => {
    const store = storeOf("<r><s><a>1</a><a>2</a></s><a>3</a></r>");
    const [shelf] = evaluateXPath("//s", store, 0).items;

    it("takes variables, and nodes in any order", () => {
      const nodes = evaluateXPath("//a", store, 0).items.toReversed();
      const variables = { nodes, n: 2, s: "3", b: false };
      assert.equal(
        values(store, "$nodes[$n] | $nodes[. = $s or $b]", { ...VERSION_1, variables }),
        "2|3",
      );
    });

    for (const version of ["1.0", "3.1"]) {
      it(`starts at another root in ${version}`, () => {
        const options = { root: shelf, version };
        assert.equal(values(store, "/a[string-length(.) = count(//s) + 1]", options, shelf), "1|2");
        assert.equal(values(store, "//a[. > 0]", { ...options, firstOnly: true }, shelf), "1");
      });
    }

    it("runs as 3.1 only what is not 1.0", () => {
      const versionOf = (expression) => evaluateXPath(expression, store, 0).version;
      for (const expression of ["//a[1]", "1 = 1 = 1", "string(//a)"])
        assert.equal(versionOf(expression), "1.0");
      for (const expression of [
        "upper-case('a')",
        "round(1.5, 1)",
        "count(1)",
        "'a'[1]",
        "1e0",
        "//element()",
      ]) {
        assert.equal(versionOf(expression), "3.1");
      }
    });
  });

  describe("large inputs", () => {
    // Any of these would take hours if it were quadratic.
    const rows = 100_000;
    let store;
    before(() => {
      const row = (_, at) => `<a k="${at}"><v/></a><b k="${at * 2}"/>`;
      store = storeOf(`<r>${Array.from({ length: rows }, row).join("")}</r>`);
    });
    for (const [path, count] of Object.entries({
      "//a/following-sibling::x[1]": 0,
      "//a/following::b[last()]": 1,
      "//v/preceding::x[1]": 0,
      "//a/preceding-sibling::a": rows - 1,
      "//v[count(preceding::a) = 7]": 1,
      "//a[@k = //b/@k]": rows / 2,
      "//v[../@k = ../../b/@k]": rows / 2,
      "//v[ancestor::r/x]": 0,
      "//a[parent::r/x or ancestor::r[x]]": 0,
      "//a | //*//v | //@k": rows * 4,
    })) {
      it(path, () => assert.equal(values(store, `count(${path})`), String(count)));
    }

    it("reaches the deepest nesting", () => {
      const deep = `${"<a>".repeat(2048)}x${"</a>".repeat(2048)}`;
      assert.equal(values(deep, "count(//a[not(a)]/ancestor::*)"), "2047");
      assert.equal(values(deep, "data(/)"), "x");
    });

    it("takes thousands of alternatives", () => {
      const alternatives = Array.from({ length: 20_000 }, (_, at) => `. = ${at}`).join(" or ");
      assert.equal(values("<a>19999</a>", `/a[${alternatives}]`), "19999");
    });
  });
});
