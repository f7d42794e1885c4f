import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json";
import { ROOT, temporaryFolder } from "../../scripts/folders.js";
import { EXTENSION_PAGE, packVsix, vsixFiles } from "../../scripts/vsix.js";

describe("the .vsix", () => {
  it("is under 2 MB", () => {
    const { size } = statSync(packVsix(temporaryFolder()));
    assert.ok(size < 2_000_000, `${size} bytes`);
  });

  it("holds only what runs, and what a user reads", () => {
    const files = vsixFiles();
    assert.deepEqual(
      files.filter((file) => !/^dist\/(chunk|server)-|^docs\/images/.test(file)).sort(),
      [
        "LICENSE",
        "README.md",
        "client/icon.png",
        "client/language-configuration.json",
        "dist/THIRD-PARTY-LICENSES.txt",
        "dist/client.js",
        "dist/format-worker.mjs",
        "dist/query-worker.mjs",
        "dist/server.js",
        "dist/validate-worker.mjs",
        "dist/web/client.js",
        "dist/web/server.js",
        "dist/web/table.css",
        "dist/web/table.js",
        "package.json",
        "server/src/project/xylem.schema.json",
      ],
    );
  });

  it("holds every file that its bundles load", () => {
    const files = vsixFiles();
    const loaded = files
      .filter((file) => /^dist\/[^/]+js$/.test(file))
      .flatMap((file) => {
        // The bundler wraps long lines, in the middle of a string too.
        const code = readFileSync(join(ROOT, file), "utf8").replaceAll("\\\n", "");
        return [...code.matchAll(/(?:require\)?\(|from|import)\s*"\.\/([^"]+)"/g)].map(
          ([, name]) => `dist/${name}`,
        );
      });
    assert.ok(loaded.some((file) => file.startsWith("dist/server-")));
    assert.deepEqual(
      loaded.filter((file) => !files.includes(file)),
      [],
    );
  });

  it("has a page that needs no other file, and the pictures of its walkthrough", () => {
    assert.doesNotMatch(readFileSync(join(ROOT, EXTENSION_PAGE), "utf8"), /\]\((?!#)/);
    const files = vsixFiles();
    for (const { media } of manifest.contributes.walkthroughs[0].steps)
      assert.ok(files.includes(media.image), media.image);
  });

  it("has the licences of what it bundles", () => {
    const licences = readFileSync(join(ROOT, "dist/THIRD-PARTY-LICENSES.txt"), "utf8");
    for (const name of ["@exodus/bytes", "big.js", "vscode-jsonrpc"]) {
      assert.match(licences, new RegExp(`^${name} \\d`, "m"));
    }
  });
});
