import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { LANGUAGES } from "../../client/src/host/languages.js";
import manifest from "../../package.json";
import { reference, REFERENCE_PATH } from "../../scripts/reference.js";

const { commands, configuration, keybindings, menus } = manifest.contributes;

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

  it("puts only declared commands in menus and on keys", () => {
    const declared = commands.map(({ command }) => command);
    for (const { command } of [...Object.values(menus).flat(), ...keybindings]) {
      assert.ok(declared.includes(command), command);
    }
  });

  it("lets a workspace folder have its own value of every setting", () => {
    for (const [name, { scope }] of configuration.flatMap((part) =>
      Object.entries(part.properties),
    )) {
      assert.match(scope, /^(resource|language-overridable)$/, name);
    }
  });
});
