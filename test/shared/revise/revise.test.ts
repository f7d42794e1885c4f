import assert from "node:assert/strict";
import fc from "fast-check";
import { parseText } from "#core/parse";
import { applied, replacementsFor } from "#core/revise";
import { Flag, Kind } from "#core/tree";
import { evaluateXPath } from "#core/xpath";
import { nodeValue } from "#core/xpath/model";
import { documents, runs } from "../../support/documents.js";

function revised(text, path, change) {
  const { store } = parseText(text);
  return applied(text, replacementsFor(store, evaluateXPath(path, store, 0, {}).items, change));
}

const set = (value, attribute?) => ({ action: "set", value, attribute });
const put = (action, markup) => ({ action, markup });
const DELETE = { action: "delete" };

describe("changing a document's text", () => {
  for (const [text, path, change, result] of [
    ["<a>1</a>", "a", set("<&\n"), "<a>&lt;&amp;\n</a>"],
    ["<a />", "a", set("x"), "<a>x</a>"],
    ["<a>&#49;</a>", "a", set("1"), "<a>&#49;</a>"],
    ["<a><!--c-->1</a>", "a", set("2"), "<a><!--c-->2</a>"],
    ["<a>\n<![CDATA[1]]></a>", "a/text()", set("<"), "<a><![CDATA[<]]></a>"],
    ["<a b = 'x'/>", "a/@b", set("'\""), "<a b = '&apos;\"'/>"],
    ["<a\r\n  b='x'/>", "a", set("1", "c"), "<a\r\n  b='x'\r\n  c='1'/>"],
    ["<a><!--c--></a>", "//comment()", set("d"), "<a><!--d--></a>"],
    ["<a b='1'\n c='2'/>", "a/@c", DELETE, "<a b='1'/>"],
    ["<a>\r\n  <b/><b><b/></b>\r\n  <c/>\r\n</a>", "//b", DELETE, "<a>\r\n  <c/>\r\n</a>"],
    ["<p>x\n  <b/>\n  y</p>", "//b", DELETE, "<p>x\n  \n  y</p>"],
    ["<a><a/></a >", "//a", { action: "rename", name: "b" }, "<b><b/></b >"],
    [
      "<a>\r\n\t<b/>\r\n</a>",
      "a/b",
      put("append", "<c><d/></c>"),
      "<a>\r\n\t<b>\r\n\t\t<c>\r\n\t\t\t<d/>\r\n\t\t</c>\r\n\t</b>\r\n</a>",
    ],
    [
      "<a>\n <b/> <!--b-->\n</a>",
      "a/b",
      put("after", "<c/><d/>"),
      "<a>\n <b/> <!--b-->\n <c/>\n <d/>\n</a>",
    ],
    ["<a>\n <b/>\n</a>", "a/b", put("before", "<c>x\ny</c>"), "<a>\n <c>x\ny</c>\n <b/>\n</a>"],
    ["<a>\n <b/>\n</a>", "a", put("prepend", "<c/>"), "<a>\n <c/>\n <b/>\n</a>"],
    ["<a>\n <!--none-->\n</a>", "a", put("append", "<c/>"), "<a>\n <!--none-->\n <c/>\n</a>"],
    ["<a>\n <b/>\n</a>", "a/b", put("replace", "<c><d/></c>"), "<a>\n <c>\n  <d/>\n </c>\n</a>"],
    ["<a><b/></a>", "a", put("append", "<c><d/></c>"), "<a><b/><c><d/></c></a>"],
    ["<p>\n x\n <b/>\n</p>", "p/b", put("after", "<c><d/></c>"), "<p>\n x\n <b/><c><d/></c>\n</p>"],
  ]) {
    it(`${change.action}: ${path} in ${JSON.stringify(text)}`, () =>
      assert.equal(revised(text, path, change), result));
  }

  for (const [text, path, change, message] of [
    ["<a><b/></a>", "a", set("x"), /holds elements/],
    ["<a/>", "a", set("\0"), /cannot hold/],
    ["<a/>", "a", put("append", "</a><a>"), /not well-formed/],
    ["<a/>", "a", { action: "rename", name: "b c" }, /not an XML name/],
    ['<!DOCTYPE a [<!ENTITY e "x<b/>">]><a>&e;</a>', "a/b", DELETE, /entity/],
    ['<!DOCTYPE a [<!ENTITY e "x<b/>">]><a>y&e;</a>', "a/text()", DELETE, /entity/],
    ['<!DOCTYPE a [<!ENTITY e "<b/>x">]><a>&e;y</a>', "a/text()", DELETE, /entity/],
    ['<!DOCTYPE a [<!ATTLIST a b CDATA "1">]><a/>', "a/@b", DELETE, /from the DTD/],
  ]) {
    it(`refuses ${change.action} of ${path} in ${text}`, () =>
      assert.throws(() => revised(text, path, change), message));
  }

  it("leaves all other characters alone", () =>
    fc.assert(
      fc.property(
        documents,
        fc.nat(),
        fc.string({ unit: fc.constantFrom(..."a<&\"'\n\r\t ]>") }),
        (text, pick, value) => {
          const { store } = parseText(text);
          const nodes = evaluateXPath("//* | //@*", store, 0, {}).items.filter(
            (each) => !store.has(each, Flag.Expanded | Flag.Defaulted),
          );
          const node = nodes[pick % nodes.length];
          const isElement = store.kind(node) === Kind.Element;
          const [before, after] = [text.slice(0, store.start(node)), text.slice(store.end(node))];
          const changes = [
            isElement ? set(value, "new") : set(value),
            { action: "rename", name: "new" },
            ...(isElement ? [put("append", "<new><n/></new>")] : []),
          ];
          for (const change of changes) {
            const result = applied(text, replacementsFor(store, [node], change));
            const parsed = parseText(result);
            assert.ok(result.startsWith(before) && result.endsWith(after));
            assert.deepEqual(parsed.problems, []);
            if (change.action === "set" && isElement)
              assert.equal(
                nodeValue(parsed.store, evaluateXPath("//@new", parsed.store, 0, {}).items[0]),
                value,
              );
          }
          const rest = applied(text, replacementsFor(store, [node], DELETE));
          assert.ok(rest.startsWith(before.trimEnd()) && rest.endsWith(after.trimStart()));
          assert.equal(rest.replace(/\s/g, ""), (before + after).replace(/\s/g, ""));
        },
      ),
      runs(300),
    ));
});
