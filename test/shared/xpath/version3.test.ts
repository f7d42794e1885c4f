import assert from "node:assert/strict";
import { evaluateXPath } from "#core/xpath";
import { check, storeOf, values } from "./query.js";

const SHOP =
  '<!DOCTYPE shop [<!ATTLIST jar code ID #IMPLIED>]><shop xmlns="urn:shop" xmlns:p="urn:price" xml:lang="en">' +
  '<shelf n="1"><jar code="a" kind="Jam" p:cost="10">fig</jar><jar code="b" kind="honey" p:cost="9">li<![CDATA[me]]></jar></shelf>' +
  '<shelf n="2"><jar code="c" kind="Jam" p:cost="2.5">plum</jar><!--note--><?pi data?></shelf>' +
  '<order jar="c"/><order jar="a"/></shop>';

describe("XPath 3.1", () => {
  describe("syntax", () => {
    check(SHOP, {
      "(1, 'a''b', 1e3, ())": "1|a'b|1000",
      "for $s in //shelf, $j in $s/jar return $s/@n || $j": "1fig|1lime|2plum",
      "let $a := 1, $a := $a + 1 return $a": "2",
      "some $j in //jar satisfies $j = 'fig'": "true",
      "every $j in //jar satisfies $j = 'fig'": "false",
      "if (//tin) then 1 else 2 (: a (: nested :) comment :)": "2",
      "(1 to 5)[. mod 2 = 1] ! (. * 2)": "2|6|10",
      "7 idiv 2 - -1 + +1": "5",
      "//jar => count() => string()": "3",
      "'a' => (upper-case#1)()": "A",
      "concat('a', ?)('b')": "ab",
      "replace(?, 'A', 'x', 'i')('banana')": "bxnxnx",
      "for-each((' a ', 'b'), normalize-space#1)": "a|b",
      "function($a as xs:integer, $n as element(jar)) as xs:string { $a || $n }(1, (//jar)[1])":
        "1fig",
      "map { 'a': 1, 'b': [2, 3] }?b?2": "3",
      "(map { 'a': 1 }, map { 'a': 2 })[?a = 2]?a": "2",
      "array { 1 to 3 }?*": "1|2|3",
      "'12' cast as xs:integer + 1, 'x' castable as xs:integer": "13|false",
      "//jar instance of element(jar)+, //jar instance of element(tin)*": "true|false",
      "1 instance of node(), () instance of empty-sequence()": "false|true",
      "(/) instance of document-node(element(shop))": "true",
      "(1 treat as xs:integer) + 1": "2",
      "math:pow(2, 3)": "8",
    });
  });

  describe("paths", () => {
    check(SHOP, {
      "//jar/string()": "fig|lime|plum",
      "//jar/position()": "1|2|3",
      "//shelf/(jar[last()], @n)": "1|lime|2|plum",
      "reverse(//jar)/.": "fig|lime|plum",
      "reverse(//jar)/../@n": "1|2",
      "reverse(//jar) ! .": "plum|lime|fig",
      "//*:jar/@Q{urn:price}cost": "10|9|2.5",
      "//element(jar)/attribute(code)": "a|b|c",
      "//processing-instruction(pi) union //comment()": "note|data",
      "//jar except //shelf[1]/jar[1]": "lime|plum",
      "//@code intersect //shelf[2]//@*": "c",
      "(//jar)[1] << (//jar)[2], (//jar)[1] >> (//@n)[2], () << .": "true|false",
      "(//jar)[3] is //shelf[2]/jar": "true",
      "//jar[lower-case(@kind) eq 'jam'][1]": "fig|plum",
      "//jar[ends-with(., 'e') or @p:cost lt '3'][last()]": "lime|plum",
      "//order[2]/preceding::jar[upper-case(@kind) = 'JAM'][1]": "plum",
      "//order[2]/preceding::jar[upper-case(@kind) = 'JAM'][position() le 2]": "fig|plum",
      "//jar/..[xs:integer(@n) = 2]/@n": "2",
      "//jar/self::node()[string-length(.) idiv 4]": "lime|plum",
      "//jar[2]/text() ! data()": "lime",
      "//jar[1] ! (name(), namespace-uri(), lang('en'), name(root()/*))":
        "jar|urn:shop|true|shop|jar|urn:shop|true|shop",
      "(//@p:cost)[1] ! (name(), local-name(), string(node-name()))": "p:cost|cost|p:cost",
      "deep-equal(//shelf[1], //shelf[1]), deep-equal(//order[1], //order[2])": "true|false",
      "exists(//jar), empty(//jar), count(/*/namespace::*)": "true|false|3",
    });
  });

  describe("what is worked out once", () => {
    check(SHOP, {
      "//jar[@p:cost = max(//@p:cost)]": "fig",
      "//jar[@p:cost = min(../jar/@p:cost)]": "lime|plum",
      "//shelf[jar[@p:cost = min(../jar/@p:cost) + count(../../order) - 1]]/@n": "1",
      "for $s in //shelf return $s/jar[@p:cost = max($s/jar/@p:cost)]": "fig|plum",
      "for $o in //order return /shop/*/jar[@code eq $o/@jar]": "plum|fig",
      "let $js := reverse(//jar) return for $k in ('jam', 'x') return $js[lower-case(@kind) = $k]":
        "plum|fig",
      "for $n in (1, 2) return //shelf[jar/@code = ('a', 'b', 'c')[position() > $n]]/@n": "1|2|2",
      "for $n in (1, 2) return (3, 2, 1, 2)[. = $n]": "1|2|2",
      "for $d in xs:date('2020-01-01') return ($d, $d)[. = $d]": "2020-01-01|2020-01-01",
      "for $n in (1, 2) return //tin[@a = error()]": "",
      "//jar[lower-case(@code) = //order/@jar]": "fig|plum",
      "//jar[number(@p:cost) = (9, 2.5)]": "lime|plum",
      "let $costs := (9, 10) return //shelf/jar[./@p:cost/. = $costs]": "fig|lime",
      "//shelf ! jar[@p:cost = (9, 2.5)]": "lime|plum",
      "for $o in //order return //jar[@code = $o/@jar]": "plum|fig",
      "for $k in distinct-values(//@kind) return count(//jar[$k = @kind])": "2|1",
      "for $c in (10.0, 9) return //jar[@p:cost = $c]": "fig|lime",
      "let $jars := //jar return for $i in (3, 0, 1, 4, 2.0) return $jars[$i]": "plum|fig|lime",
      "for $i in (1, 2) return let $j := $i * 2 return (1 to 9)[. = $j]": "2|4",
      "for $i in (1, 2) return if ($i > 2) then error() else xs:string($i)": "1|2",
      "for $i in (1, 2) return if ($i > 2) then xs:integer('x') else $i": "1|2",
    });
  });

  describe("functions", () => {
    check(SHOP, {
      "sort(//jar/@p:cost)": "10|2.5|9",
      "sort(//jar, (), function($j) { number($j/@p:cost) })": "plum|lime|fig",
      "sort(//jar, (), function($j) { $j/@kind, -$j/@p:cost })": "fig|plum|lime",
      "sort((2, xs:double('NaN'), 1.5))": "NaN|1.5|2",
      "sort(('😀', 'Ａ', 'a', ''))": "|a|Ａ|😀",
      "sort((xs:date('2021-01-01'), xs:date('2020-12-31')))": "2020-12-31|2021-01-01",
      "sort((xs:dayTimeDuration('PT2H'), xs:dayTimeDuration('PT3M')))": "PT3M|PT2H",
      "array:sort([(3, 4), 1], (), function($m) { -count($m) })": "[[3,4],1]",
      "distinct-values((1, 1.0, '1', //@kind, xs:date('2020-01-01'), xs:date('2020-01-01')))":
        "1|1|Jam|honey|2020-01-01",
      "contains-token(('a b', 'c'), ' b'), contains-token('ab', 'a')": "true|false",
      "for-each-pair(//jar, (1, 2), concat#2)": "fig1|lime2",
      "string-to-codepoints('a😀')": "97|128512",
      "normalize-space(' a\u00a0 b ') ! .": "a\u00a0 b",
      "string-length(normalize-unicode('é', 'nfd'))": "2",
      "id(('c a', 'x'))": "fig|plum",
      "innermost(//shelf | //jar[2]) ! name(), outermost(//shelf | //jar) ! name()":
        "jar|shelf|shelf|shelf",
      "path((//@p:cost)[2])":
        "/Q{urn:shop}shop[1]/Q{urn:shop}shelf[1]/Q{urn:shop}jar[2]/@Q{urn:price}cost",
      "path(/), //comment()/path()": "/|/Q{urn:shop}shop[1]/Q{urn:shop}shelf[2]/comment()[1]",
      "sort(in-scope-prefixes(/*)), namespace-uri-for-prefix('p', /*)": "|p|xml|urn:price",
    });
  });

  describe("values", () => {
    check("<a id='9007199254740993122'/>", {
      "xs:date('2021-12-14') + xs:dayTimeDuration('P79D')": "2022-03-03",
      "xs:date('2020-01-31') + xs:yearMonthDuration('P1M')": "2020-02-29",
      "xs:dateTime('1970-01-01T00:00:00Z') + 1700000000 * xs:dayTimeDuration('PT1S')":
        "2023-11-14T22:13:20Z",
      "xs:dateTime('2020-01-01T24:00:00Z') - xs:dateTime('2020-01-01T00:00:00.5+01:00')":
        "P1DT59M59.5S",
      "adjust-time-to-timezone(xs:time('23:00:00Z'), xs:dayTimeDuration('PT2H'))": "01:00:00+02:00",
      "parse-ietf-date('Tue, 9 Sep 25 8:05 EST')": "1925-09-09T08:05:00-05:00",
      "'2023-02-30' castable as xs:date, '128' castable as xs:byte": "false|false",
      "0.1 + 0.2 eq 0.3, 1 div 3, 9007199254740991 + 2":
        "true|0.333333333333333333|9007199254740993",
      "xs:integer(/a/@id) + 1": "9007199254740993123",
      "round(2.5), round(-2.5), round(1.005, 2), round-half-to-even(1250, -2)": "3|-2|1.01|1200",
      "string(1e6), string(xs:float(0.1)), string(xs:hexBinary(xs:base64Binary('/w==')))":
        "1.0E6|0.1|FF",
      "max([1, 2, 3]), avg((1, 2)), count(1 to 1000000000000), 7 = (1 to 1000000000000)":
        "3|1.5|1000000000000|true",
      "sum#1 instance of function(xs:integer*) as item()*, [1] instance of array(xs:string)":
        "true|false",
      "let $m := map { 1: 'a' } return (map:put($m, 1.0, 'b')?1, map:put($m, 2, 'c')?1, $m?1)":
        "b|a|a",
      "map:merge((map { 1: 2 }, map { 1: 3 }), map { 'duplicates': 'combine' })?1": "2|3",
      "sort(('b', 'Ä', 'a'), 'http://www.w3.org/2013/collation/UCA?lang=de')": "a|Ä|b",
      "substring-after('Äb-c', 'AB', 'http://www.w3.org/2013/collation/UCA?strength=primary')":
        "-c",
      "format-integer(21, 'Ww;o'), format-date(xs:date('2024-03-01'), '[MNn]', 'de', (), ())":
        "Twenty-First|März",
      "resolve-uri('../c?d', 'http://h/a/b/')": "http://h/a/c?d",
    });
  });

  describe("other trees, and texts for them", () => {
    check("<a xmlns:p='urn:p'><p:b k='&lt;'>1</p:b></a>", {
      "parse-xml('<p:c xmlns:p=\"urn:p\">2</p:c>')/p:c | //p:b": "1|2",
      "analyze-string('a12', '(\\d)\\d')//fn:group ! (@nr, .)": "1|1",
      "serialize(//p:b)": '<p:b xmlns:p="urn:p" k="&lt;">1</p:b>',
      "serialize(parse-xml('<p><br/></p>'), map { 'method': 'html' })": "<p><br></p>",
      "serialize(parse-json('{\"a\":[1,null]}'), map { 'method': 'json' })": '{"a":[1,null]}',
      "xml-to-json(json-to-xml('{\"a\\n\":true}'))": '{"a\\n":true}',
    });
  });

  describe("regular expressions", () => {
    check("<a/>", {
      "matches('Fig', '^f', 'i'), matches('Fig', '^f')": "true|false",
      "matches('a\nb', 'a.b'), matches('a\nb', 'a.b', 's')": "false|true",
      "matches('a\nb', '^b$'), matches('a\nb', '^b$', 'm')": "false|true",
      "matches('a b', 'a [ ] b', 'x'), matches('axb', 'a.b', 'q')": "true|false",
      "matches('é٣', '^\\w\\d$'), matches('_', '\\w'), matches('a:b', '^\\i\\c*$')":
        "true|false|true",
      "replace('abcde', '[a-e-[bd]]', '')": "bd",
      "replace('a-b]c(', '[^a-z-[(]]', '.')": "a.b.c(",
      "replace('a-b+c', '[-+]', '\\$'), replace('a-b+c', '[+-]', '\\\\')": "a$b$c|a\\b\\c",
      "replace('a[b]', '[\\[\\]]', '_'), replace('a-[b', '\\-\\[', '')": "a_b_|ab",
      "replace('a-b', '-[a-z]', ''), replace('a b', '[\\S]', 'x')": "a|x x",
      "replace('abab', '(a)(b)', '$2$1$0$3$12')": "baaba2baaba2",
      "replace('aa', '(a)\\1', '$', ''[0] || 'q'), matches('aa', '(a)\\1')": "aa|true",
      "matches('α', '\\p{IsGreek}'), matches('A', '\\P{Lu}')": "true|false",
      "tokenize('aXbxc', '(x)', 'i'), tokenize(' d  e '), tokenize('', ',')": "a|b|c|d|e",
      "tokenize(',a,', ',')": "|a|",
    });
  });

  describe("formatting", () => {
    check("<a n='1234.5' on='2024-03-01'/>", {
      "format-number(/a/@n, '#,##0.00')": "1,234.50",
      "format-number(12345678.9, '9,999.99')": "12,345,678.90",
      "format-number(12345678, '#,##,##0')": "123,45,678",
      "format-number(0.07, '0.#%'), format-number(-6, '000')": "7%|-006",
      "format-number(2.5, '0'), format-number(3.5, '0'), format-number(0.996, '0.00')": "2|4|1.00",
      "format-number(0, '#'), format-number(0.25, '#.#'), format-number(0.004, '0.00')":
        "0|.2|0.00",
      "format-number(-3, '$0;($0)'), format-number((), '0')": "($3)|NaN",
      "format-number(1234.5678, '00.000e0'), format-number(0.234, '0.0e00')": "12.346e2|2.3e-01",
      "format-integer(5, '001'), format-integer(1234, '#,##0'), format-integer(4, 'I')":
        "005|1,234|IV",
      "format-date(/a/@on, '[FNn], [D1o] [MNn,*-3] [Y] [[[d]/[W]]]')":
        "Friday, 1st Mar 2024 [61/9]",
      "format-date(/a/@on, '[Y01]-[M01]-[D01]'), format-date((), '[Y]')": "24-03-01",
      "format-time(xs:time('15:04:05.25+01:00'), '[h]:[m]:[s].[f001] [PN] [Z]')":
        "3:04:05.250 PM +01:00",
      "format-dateTime(xs:dateTime('2021-01-03T00:30:00Z'), '[H01][m] [W]')": "0030 53",
    });
  });

  describe("results", () => {
    const itemsOf = (expression) => evaluateXPath(expression, storeOf(SHOP), 0).items;

    it("keeps numbers and booleans, and writes other values as strings", () => {
      assert.deepEqual(itemsOf("1.5, -1 div 0e0, false(), xs:date('2020-01-02')"), [
        { kind: "number", value: 1.5, text: "1.5" },
        { kind: "number", value: -Infinity, text: "-INF" },
        { kind: "boolean", value: false, text: "false" },
        { kind: "string", value: "2020-01-02", text: "2020-01-02" },
      ]);
    });

    it("writes maps and arrays as JSON, and names functions", () => {
      const items = itemsOf("map { 'a': //jar, 1: [(), true(), map {}] }, [], count#1");
      assert.deepEqual(
        items.map(({ kind, text }) => `${kind} ${text}`),
        ['map {"a":["fig","lime","plum"],"1":[null,true,{}]}', "array []", "function function#1"],
      );
    });

    it("takes variables of every type", () => {
      const store = storeOf(SHOP);
      const jars = evaluateXPath("//jar", store, 0).items;
      const mixed = [jars[1], { kind: "number", value: 4, text: "4" }];
      const variables = { s: 'a"\r', n: -2, x: 0.5, b: true, jars, mixed };
      const expression = "$s, 1 to -$n, $x, $b, $jars[2]/@code, $mixed";
      assert.equal(values(store, expression, { variables }), 'a"\r|1|2|0.5|true|b|lime|4');
    });

    it("handles sequences that are too long to spread", () => {
      const rows = `<r>${"<a k='1'/>".repeat(130_000)}</r>`;
      assert.equal(values(rows, "count(//a/string(@k))"), "130000");
    });
  });
});
