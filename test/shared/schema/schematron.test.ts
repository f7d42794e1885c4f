import assert from "node:assert/strict";
import { check, xsd } from "./support.js";

const NS = "http://purl.oclc.org/dsdl/schematron";
const sch = (body, attributes = 'queryBinding="xslt2"') =>
  `<schema xmlns="${NS}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${attributes}>${body}</schema>`;
const rule = (context, body) => `<pattern><rule context="${context}">${body}</rule></pattern>`;
const against = (schema, marked, ...expected) =>
  check(marked, { "s.sch": schema, options: { schema: "s.sch" } }, ...expected);

describe("Schematron", () => {
  it("gives a node to the first rule of each pattern", () =>
    against(
      sch(
        `<pattern><rule context="a[@k]"><report test="1">first</report></rule><rule context="a | /r/b"><report test="1">second <name/></report></rule></pattern>`,
      ),
      '<r><«a» k=""/><«a»/><«b»/></r>',
      "failed-assertion: first",
      "failed-assertion: second a",
      "failed-assertion: second b",
    ));

  it("has attribute contexts, current(), key() and variables", () =>
    against(
      sch(`<ns prefix="p" uri="urn:p"/><xsl:key name="parts" match="p:part" use="@id"/><let name="all" value="count(//p:part)"/>
        ${rule("@ref", `<let name="to" value="string(.)"/><assert test="key('parts', $to) and //p:part[@id = current()]">No <value-of select="$to"/> among <value-of select="$all"/>.</assert>`)}`),
      '<r xmlns="urn:p"><part id="a"/><use ref="a"/><use ref="«b»"/></r>',
      "failed-assertion: No b among 1.",
    ));

  it("has includes, abstract patterns and abstract rules", () =>
    check(
      "<r><«t»/></r>",
      {
        "s.sch": sch(
          '<include href="m/model.sch"/><pattern is-a="model"><param name="top" value="t"/><param name="topic" value="row"/></pattern>',
        ),
        "m/model.sch": `<pattern xmlns="${NS}" abstract="true" id="model"><rule abstract="true" id="full"><assert test="$topic">Empty.</assert></rule><rule context="$top"><extends rule="full"/></rule></pattern>`,
        options: { schema: "s.sch" },
      },
      "failed-assertion: Empty.",
    ));

  it("takes the phase from the setting, the document or the schema", async () => {
    const part = (id) =>
      `<phase id="${id}"><active pattern="p${id}"/></phase><pattern id="p${id}"><rule context="/"><report test="1">${id}</report></rule></pattern>`;
    const files = { "s.sch": sch(["a", "b", "c"].map(part).join(""), 'defaultPhase="a"') };
    await check('<?xml-model href="s.sch"?><«r»/>', files, /: a$/);
    await check('<?xml-model href="s.sch" phase="b"?><«r»/>', files, /: b$/);
    await check(
      '<?xml-model href="s.sch" phase="b"?><«r»/>',
      { ...files, options: { phase: "c" } },
      /: c$/,
    );
    await check(
      '<?xml-model href="«s.sch»" phase="z"?><r/>',
      files,
      /^schema-fault: .*no phase "z"/,
    );
  });

  it("takes roles and flags as severities", async () => {
    const checks = ['role="warning"', 'flag="fatal"', 'role="INFO"', 'role="title"'].map(
      (role, at) => `<report test="1" ${role}>${at}</report>`,
    );
    const { problems } = await against(
      sch(rule("r", checks.join(""))),
      "<«r»/>",
      /0/,
      /1/,
      /2/,
      /3/,
    );
    assert.deepEqual(
      problems.map(({ severity }) => severity),
      ["warning", "error", "info", "error"],
    );
  });

  it("converts as XPath 1.0 does, unless the binding is newer", async () => {
    const body = rule(
      "r",
      `<assert test="@a &lt; @b and not(@c > 1) and contains(x, 'one') and @a + @none != 1">Wrong.</assert>`,
    );
    const text = '<r a="9" b="10" c="x"><x>one</x><x/></r>';
    await against(sch(body, ""), text);
    await against(sch(body), text.replace("<r", "<«r»"), "failed-assertion: Wrong.");
  });

  it("says what it cannot run, and runs the rest", async () => {
    const { isComplete } = await against(
      sch(
        `<ns prefix="f" uri="urn:f"/><xsl:function name="f:ok"/>${rule("a", '<assert test="f:ok(.)">Never.</assert><assert test="b">No b.</assert>')}`,
      ),
      "<«r»><«a»/></r>",
      /^schema-unsupported: .*s.sch, line 1: The function f:ok\(\) is not available/,
      "failed-assertion: No b.",
    );
    assert.equal(isComplete, false);
  });

  it("says once that a test ends in an error", () =>
    against(
      sch(rule("a", '<assert test="xs:int(.) > 0"/>')),
      "<r><«a»>x</a><a>y</a></r>",
      /^validation-stopped: The rule xs:int/,
    ));

  it("reads a list of codes, and repeats nothing of it", () =>
    check(
      "<r><a>x</a><«a»>y</a></r>",
      {
        "rules/s.sch": sch(
          `<let name="codes" value="document('codes.xml')//c"/>${rule("a", '<assert test=". = $codes"><value-of select="."/> is not in <value-of select="$codes"/></assert>')}`,
        ),
        "rules/codes.xml": "<all><c>x</c></all>",
        options: { schema: "rules/s.sch" },
      },
      "failed-assertion: y is not in …",
    ));

  const EMBEDDED = `<s:pattern xmlns:s="${NS}"><s:rule context="r"><s:assert test="@a">No a.</s:assert></s:rule></s:pattern>`;
  for (const [name, text] of Object.entries({
    "s.xsd": xsd(
      `<xs:element name="r"><xs:annotation><xs:appinfo>${EMBEDDED}</xs:appinfo></xs:annotation></xs:element>`,
    ),
    "s.rng": `<element xmlns="http://relaxng.org/ns/structure/1.0" name="r">${EMBEDDED}<empty/></element>`,
    "s.rnc": `namespace s = "${NS}"\n[ s:pattern [ s:rule [ context = "r" s:assert [ test = "@a" "No a." ] ] ] ] element r { empty }`,
  })) {
    it(`runs inside ${name}, once`, () =>
      check(
        `<?xml-model href="${name}"?><?xml-model href="${name}" schematypens="${NS}"?><«r»/>`,
        { [name]: text },
        "failed-assertion: No a.",
      ));
  }
});
