import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { LANGUAGES } from "../../client/src/host/languages.js";
import manifest from "../../package.json";
import { projectSchema } from "../../scripts/project-schema.js";
import { XML_ENDINGS } from "../../server/src/project/xml-files.js";
import schema from "../../server/src/project/xylem.schema.json";
import { reference, REFERENCE_PATH } from "../../scripts/reference.js";

const { commands, configuration, keybindings, languages, menus } = manifest.contributes;

describe("the manifest", () => {
  it("is what docs/reference.md says", async () => {
    const isCurrent = readFileSync(REFERENCE_PATH, "utf8") === (await reference());
    assert.ok(isCurrent, "docs/reference.md is out of date. Run: npm run settings");
  });

  it("activates only for the languages that the client serves", () => {
    assert.deepEqual(
      manifest.activationEvents,
      LANGUAGES.map((language) => `onLanguage:${language}`),
    );
  });

  it("is what the schema of .xylem.json says", () => {
    assert.deepEqual(schema, projectSchema(), "The schema is out of date. Run: npm run settings");
  });

  it("gives the editor every ending that the command takes for XML", () => {
    const inVsCode =
      `xml xsd xsl xslt svg dtd ent atom axaml bpmn csl csproj dita ditamap fsproj fxml
      iml jmx launch opml pubxml rdf rng rss shproj targets tld tmx vbproj vcxproj vcxproj.filters
      wxi wxl wxs xaml`.split(/\s+/);
    const known = [...inVsCode, ...languages[0].extensions.map((ending) => ending.slice(1))];
    assert.deepEqual(
      [...XML_ENDINGS].filter((ending) => !known.includes(ending)),
      [],
    );
  });

  it("puts only declared commands in menus and on keys", () => {
    const declared = commands.map(({ command }) => command);
    for (const { command } of [...Object.values(menus).flat(), ...keybindings]) {
      assert.ok(declared.includes(command), command);
    }
  });

  it("lets a workspace folder have its own value of every setting but the consent to downloads", () => {
    for (const [name, { scope }] of configuration.flatMap((part) =>
      Object.entries(part.properties),
    )) {
      const isConsent = name === "xylem.downloads.allowedHosts";
      assert.match(scope, isConsent ? /^application$/ : /^(resource|language-overridable)$/, name);
    }
  });
});
