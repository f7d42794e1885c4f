import assert from "node:assert/strict";
import fc from "fast-check";
import { lines } from "../fixture.js";
import { Keyboard } from "./keyboard.js";

/** Types slowly and then fast. Without `expected`, just the keys appear. */
function check(start, keys, expected = start.replace("|", `${keys}|`), options = {}) {
  assert.equal(new Keyboard(start, options).type(keys), expected, "slowly");
  assert.equal(
    new Keyboard(start, options).type(keys, () => false),
    expected,
    "fast",
  );
}

const assists = { assists: true };

describe("typing", () => {
  it("writes the end tag after >", () => {
    check("|", "<list><item>one", "<list><item>one|</item></list>");
    check('<r><x:a.b c="1>2"|</r>', ">", '<r><x:a.b c="1>2">|</x:a.b></r>');
    check("<r>\n  <a|\n  <a>1</a>\n</r>", ">", "<r>\n  <a>|</a>\n  <a>1</a>\n</r>");
    check("<r>|text</r>", "<a b>", "<r><a b>|</a>text</r>");
    check("<a>|</a>", "<a><a>", "<a><a><a>|</a></a></a>");
    check("<r></a>|</r>", "<a>", "<r></a><a>|</a></r>");
  });

  it("indents the line after an end tag alike, however late that tag is moved", () => {
    const typed = "<a>\n<b>\n<c/>\n</b>\n</a>\n";
    check("|", typed, "<a>\n  <b>\n    <c/>\n  </b>\n</a>\n|", assists);
    check("|", "<a>\n<b>\nx\n</b>\n y", "<a>\n  <b>\n    x\n  </b>\n   y|\n</a>", assists);
  });

  it("leaves a > that opens nothing", () => {
    check("<a|</a>", ">");
    check("<a>|text</a></a>", "<a>");
    check("<r>|", "<a/>1 > 0");
    check('<r><a b="1|"', ">");
    check("<r><!-- | --></r>", "<a>");
    check("<r><![CDATA[|]]></r>", "<a b=");
    check("|", '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "<b>">]>');
  });

  it("finishes the end tag after </", () => {
    check("<a>text|", "</", "<a>text</a>|");
    check("<r><a><b>text|</r>", "</</", "<r><a><b>text</b></a>|</r>");
    check("<r><a>text<|></r>", "/", "<r><a>text</a>|</r>");
    check("<a><a>text|</a>", "</", "<a><a>text</a>|</a>");
    check("<p>a <b>bold|rest</p>", "</", "<p>a <b>bold</b>|rest</p>");
    check("<r><a><b></a>|", "</", "<r><a><b></a></r>|");
    check("|", "<b>x</bold", "<b>x</b>bold|");
    check("<a>x|</a>", "</", "<a>x</a>|");
  });

  it("leaves a </ that closes nothing", () => {
    check("<a>|x</a>", "</");
    check("<a><|a>", "/");
    check("<a>1|2</a>", "</a><a>");
    check("|", "</");
  });

  it("puts an end tag that starts its line under the start tag", () => {
    for (const indent of ["", "  ", "    "])
      check(`<r>\n  <a>\n${indent}|\n</r>`, "</", "<r>\n  <a>\n  </a>|\n</r>");
    check('<a xml:space="preserve">\n  |', "</a>");
    check("|", "<a>\n<b>\n<c/>\n</b>\n</a>", "<a>\n  <b>\n    <c/>\n  </b>\n</a>|", assists);
    check("|", "<a>\nx", "<a>\n  x|\n</a>", assists);
  });

  it("lets an end tag give way as it is typed", () => {
    check("<r><author>Ann|</r>", "</aut", "<r><author>Ann</aut|hor></r>");
    check("<r><author>Ann|</r>", "</author>");
    check("<r><author>Ann|</r>", "</autj\bhor >", "<r><author>Ann</author >|</r>");
    check("<r><a>|</a></r>", "x</a></r>", "<r><a>x</a></r>|");
    check("<a>x|</a>", "</a><a>", "<a>x</a><a>|</a>");
  });

  it("adds quotes after =, which give way too", () => {
    check("<a |/>", "b=", '<a b="|"/>');
    check("<a |/>", 'b=1" c=2', '<a b="1" c="2|"/>');
    check("<a |/>", `b="1" c = '2'`);
    check("<a |/>", "b='", "<a b='|'/>");
    check('<a b="|"></a>', '1">x</a>', '<a b="1">x</a>|');
    check('<a b|"1"/>', "=");
    check('<a b=|1"/>', '"');
    check("<a>|</a>", "b=1");
  });

  it("makes an empty element at /", () => {
    check("<r>|</r>", "<br/", "<r><br/>|</r>");
    check("<r>|</r>", "<br/x", "<r><br/>x|</r>");
    check("<r><a|></a></r>", "/", "<r><a/>|</r>");
    check("<r><a|></a></r>", " />", "<r><a />|</r>");
    check("<a><a|></a>", "/", "<a><a/>|</a>");
    check("<r><a|/></r>", "/>", "<r><a/>|</r>");
    check("<a|>text</a>", "/");
    check('<a| b="1"/>', "/");
  });

  it("closes a comment or CDATA, unless it is typed before content", () => {
    check("<r>|</r>", "<!-- a", "<r><!-- a|--></r>");
    check("<r>|</r>", "<![CDATA[a[0]", "<r><![CDATA[a[0]|]]></r>");
    check("<r><!-- | --></r>", "a -->", "<r><!-- a -->|</r>");
    check("<r>|<a/></r>", "<!--");
    check("<r>|\n<a/>--></r>", "<!--");
  });

  it("does not put back what Backspace takes", () => {
    assert.equal(new Keyboard("<a>|").type("</\b\b"), "<a></|");
    assert.equal(new Keyboard("<r>|").type("<a/>\b"), "<r><a/|");
    assert.equal(new Keyboard("|").type("<a>\b"), "<a|");
  });

  it("serves every cursor", () => {
    check("<r><a| <b| |</r>", ">", "<r><a>|</a> <b>|</b> >|</r>");
    check("<r>| |</r>", '<a b=1"></a>', '<r><a b="1"></a>| <a b="1"></a>|</r>');
  });

  it("can be switched off", () => {
    check("|", "<a><b/ </<!--", undefined, { settings: { autoClosingTags: false } });
    check("|", "<a b=", undefined, { settings: { autoQuotes: false } });
  });

  it("closes a tag anywhere in a sound document, however that is laid out", () => {
    const indented = lines(
      "<a>",
      "  <a>",
      "    <b>1</b>",
      "    <a/>",
      "    <b><b>2 <a>3</a></b></b>",
      "  </a>",
      "</a>",
    );
    for (const text of [indented, indented.replace(/\n */g, "")]) {
      for (let at = 1; at < text.length; at++) {
        if (text.lastIndexOf("<", at - 1) > text.lastIndexOf(">", at - 1)) continue;
        const around = (inside) => text.slice(0, at) + inside + text.slice(at);
        for (const name of ["a", "b", "c"]) {
          check(around("|"), `<${name}>`, around(`<${name}>|</${name}>`));
          check(around(`<${name}|`), ">", around(`<${name}>|</${name}>`));
          check(around(`<${name}>x|`), "</", around(`<${name}>x</${name}>|`));
        }
      }
    }
  });
});

describe("a whole document, typed at any speed", () => {
  const some = (...pieces) =>
    fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((all) => all.join(""));
  const name = fc.constantFrom("a", "ab", "b", "x:a.b");
  const words = (...more) => some("a", "b>", " ", "=", "/", "(", "[", "]", "{", "&lt;", ...more);
  const attribute = fc
    .tuple(name, fc.constantFrom("=", " = "), fc.constantFrom('"', "'"), words())
    .map(([key, equals, quote, value]) => ` ${key}${equals}${quote}${value}${quote}`);
  const element = (...breaks) =>
    fc.letrec((tie) => ({
      content: fc.oneof(
        { maxDepth: 3 },
        words('"', "'", ...breaks),
        words("<a>", '"', "- ", ...breaks).map((text) => `<!--${text}-->`),
        words("<a>", "<!--").map((text) => `<![CDATA[${text}]]>`),
        words("<a>", "'").map((text) => `<?p ${text}?>`),
        tie("element"),
        tie("element"),
      ),
      element: fc
        .tuple(
          name,
          fc.array(attribute, { maxLength: 2 }),
          some(" "),
          fc.option(fc.array(tie("content"), { maxLength: 3 }), { freq: 3 }),
        )
        .map(([tag, attributes, space, content]) => {
          const start = `<${tag}${attributes.join("")}${space}`;
          return content ? `${start}>${content.join("")}</${tag}${space}>` : `${start}/>`;
        }),
    })).element;
  const place = fc.constantFrom("|", "<a>|</a>", "<r>\n<a>1</a>|\n<b>2</b></r>");
  const speed = fc.array(fc.boolean(), { minLength: 1, maxLength: 12 });

  for (const [title, keys, options] of [
    ["is exactly that document", element("\n", "\n  "), {}],
    ["is so too where the editor pairs brackets and quotes", element(), assists],
  ]) {
    it(title, () => {
      const property = fc.property(place, keys, speed, (start, typed, slow) => {
        const shown = new Keyboard(start, options).type(typed, (at) => slow[at % slow.length]);
        assert.equal(shown, start.replace("|", `${typed}|`));
      });
      fc.assert(property, { seed: 14, numRuns: 1500 });
    });
  }
});
