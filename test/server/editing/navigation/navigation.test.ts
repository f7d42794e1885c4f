import assert from "node:assert/strict";
import { definitionAt } from "../../../../server/src/editing/navigation/definition.js";
import { hoverAt } from "../../../../server/src/editing/navigation/hover.js";
import { linksOf } from "../../../../server/src/editing/navigation/links.js";
import { fixture, marked, parsed, slice } from "../fixture.js";

describe("hover", () => {
  function check(input, expected, { kind = "plaintext", advice = undefined } = {}) {
    const { document, offset } = fixture(input);
    assert.equal(hoverAt(document, offset, kind, advice)?.contents.value, expected);
  }

  it("shows an element's path and namespace", () => {
    check("<r><a/><a><b$0/></a></r>", "/r/a[2]/b");
    check("<r xmlns='urn:r'><a></$0a>", "/r/a\n\nNamespace: urn:r");
    check("<r xmlns:p='urn:p' p:a$0='1'/>", "Namespace: urn:p");
    check("<r a$0='1'/>", undefined);
    check("<r>te$0xt</r>", undefined);
  });

  it("shows what a reference stands for", () => {
    const doctype = '<!DOCTYPE r [<!ENTITY me "I"><!ENTITY far SYSTEM "far.xml">]>';
    check(`${doctype}<r>&m$0e;</r>`, "I");
    check(`${doctype}<r a="$0&me;"/>`, "I");
    check(`${doctype}<r>&far$0;</r>`, "External entity: far.xml");
    check("<r>&$0lt;</r>", "<");
    check("<r>&#x20$0AC;</r>", "€\n\nU+20AC");
    check("<r>&$0#160;</r>", "U+00A0");
    check("<r>&#$099999999;</r>", undefined);
    check("<r>&no$0ne;</r>", undefined);
    check("<r><!-- &l$0t; --></r>", undefined);
  });

  it("keeps the document's and the schema's text as text", () => {
    const kind = "markdown";
    check('<!DOCTYPE r [<!ENTITY e "```![x](y)">]><r>&e$0;</r>', "````text\n```![x](y)\n````", {
      kind,
    });
    const advice = { describe: () => ({ documentation: "<b>\n    [x](y)" }) };
    check("<r a$0='1'/>", "\\<b\\>  \n\\[x\\]\\(y\\)", { kind, advice });
  });
});

describe("definition", () => {
  function check(input, expected, options = {}) {
    const { document, offset } = fixture(input, options);
    const link = definitionAt(document, offset);
    assert.equal(link && marked(document, [link.originSelectionRange, link.targetRange]), expected);
  }

  it("goes from a prefix to the nearest declaration", () => {
    check(
      "<r xmlns:p='1'><a xmlns:p='2'><$0p:b/></a></r>",
      "<r xmlns:p='1'><a «xmlns:p»='2'><«p»:b/></a></r>",
    );
    check("<r xmlns:p='1' p$0:a='1'/>", "<r «xmlns:p»='1' «p»:a='1'/>");
    check("<r xmlns:p='1' a='/child::$0p:b'/>", "<r «xmlns:p»='1' a='/child::«p»:b'/>");
    check("<r a='$0http://x'/>", null);
  });

  it("goes from a reference to the entity", () => {
    check(
      "<!DOCTYPE r [<!ENTITY e 'x'>]><r>&e$0;</r>",
      "<!DOCTYPE r [<!ENTITY «e» 'x'>]><r>«&e;»</r>",
    );
    check("<!ENTITY % e ''><!ENTITY e ''>%$0e;", "<!ENTITY % «e» ''><!ENTITY e ''>«%e;»", {
      uri: "file:///a.dtd",
    });
    check("<r>&am$0p;</r>", null);
  });

  it("goes from a name to the schema, or else to the other tag", () => {
    check("<r$0></r>", "<«r»></«r»>");
    const { document, offset } = fixture("<r$0></r>");
    const location = { uri: "file:///r.xsd", range: document.rangeOf({ start: 0, end: 1 }) };
    const link = definitionAt(document, offset, { describe: () => ({ location }) });
    assert.deepEqual({ uri: link.targetUri, range: link.targetRange }, location);
  });
});

describe("links", () => {
  const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
  const XSI = 'xmlns:s="http://www.w3.org/2001/XMLSchema-instance"';
  const HERE = "file:///project/docs";
  const include = (href) => `<xi:include ${XI} href="${href}"/>`;

  function check(input, expected, uri = undefined) {
    const document = parsed(input, { uri });
    const links = linksOf(document).map(({ range, target }) => [slice(document, range), target]);
    assert.deepEqual(Object.fromEntries(links), expected);
  }

  it("finds includes, schemas, stylesheets and system ids", () => {
    check(include("../a.xml"), { "../a.xml": "file:///project/a.xml" });
    check(`<r ${XSI} s:schemaLocation=" urn:a a.xsd\n urn:b https://example.org/b.xsd urn:c"/>`, {
      "a.xsd": `${HERE}/a.xsd`,
      "https://example.org/b.xsd": "https://example.org/b.xsd",
    });
    check(`<r ${XSI} s:noNamespaceSchemaLocation="/a.xsd"/>`, { "/a.xsd": "file:///a.xsd" });
    check(`<?xml-stylesheet type="text/xsl" href='a.xsl'?><?other href="b"?><r/>`, {
      "a.xsl": `${HERE}/a.xsl`,
    });
    check(`<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY e PUBLIC "e" 'e.xml'>]><r/>`, {
      "r.dtd": `${HERE}/r.dtd`,
      "e.xml": `${HERE}/e.xml`,
    });
    check('<import xmlns="http://www.w3.org/2001/XMLSchema" schemaLocation="a"/>', {
      a: `${HERE}/a`,
    });
  });

  it("goes by namespace, not by prefix", () => {
    check('<xi:include xmlns:xi="urn:other" href="a" xi:schemaLocation="a b"/>', {});
  });

  it("follows xml:base", () => {
    check(`<r xml:base="a/"><s xml:base="b/c.xml">${include("d")}</s></r>`, { d: `${HERE}/a/b/d` });
    check(`<r xml:base="https://example.org/a/">${include("d?e")}</r>`, {
      "d?e": "https://example.org/a/d?e",
    });
  });

  it("decodes and encodes once", () => {
    check(include("a b%20c&amp;.xml#d"), { "a b%20c&amp;.xml#d": `${HERE}/a%20b%20c%26.xml` });
    check(include("100%.xml"), { "100%.xml": `${HERE}/100%25.xml` });
  });

  it("is right on Windows and in virtual workspaces", () => {
    const uri = "file:///c%3A/My%20Files/docs/case.xml";
    check(include("..\\a.xml"), { "..\\a.xml": "file:///c%3A/My%20Files/a.xml" }, uri);
    check(include("D:\\a.xml"), { "D:\\a.xml": "file:///d%3A/a.xml" }, uri);

    check(include("\\\\host\\share\\a"), { "\\\\host\\share\\a": "file://host/share/a" }, uri);
    check(include("a"), { a: "vscode-vfs://github/o/r/a" }, "vscode-vfs://github/o/r/case.xml");
  });

  it("links nothing that cannot or must not be opened", () => {
    for (const href of ["", "#a", "command:workbench.action.quit", "javascript:x", "urn:a"])
      check(include(href), {});
    check(include("a.xml"), {}, "untitled:Untitled-1");
  });
});
