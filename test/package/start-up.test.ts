import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { ROOT, temporaryFolder, writeFiles } from "../../scripts/folders.js";

const DIST = join(ROOT, "dist");

const SPY = `process.on("exit", () => {
  const files = Object.keys(require.cache).map((file) => require("path").basename(file));
  process.stderr.write("\\nloaded: " + files.filter((file) => file !== "spy.cjs").join(" "));
});`;

/** The bundles that one run of `file` loads, without their hashes and without shared chunks. */
function loadedBy(file, args, input) {
  const spy = join(writeFiles(temporaryFolder(), { "spy.cjs": SPY }), "spy.cjs");
  const words = ["--require", spy, join(DIST, file), ...args];
  const { stderr } = spawnSync(process.execPath, words, { input, encoding: "utf8" });
  return /^loaded: (.*)$/m.exec(stderr)[1].replace(/ \w+-chunk-\w+\.js|-[A-Z0-9]{8}/g, "");
}

describe("start-up", () => {
  it("loads none of the server's later parts", () => {
    assert.equal(loadedBy("server.js", ["--stdio"], ""), "server.js");
    assert.equal(loadedBy("cli.js", ["lsp"], ""), "cli.js cli-lsp.js server.js");
  });

  it("loads only the command that is run", () => {
    for (const args of [["format"], ["check"], ["query", "//a"]]) {
      assert.equal(loadedBy("cli.js", args, "<a>é</a>"), `cli.js cli-${args[0]}.js`);
    }
  });

  it("loads the validators for a document that has a schema", () => {
    const text = "<!DOCTYPE a [<!ELEMENT a EMPTY>]><a/>";
    assert.equal(loadedBy("cli.js", ["check"], text), "cli.js cli-check.js cli-validation.js");
  });
});

describe("the built library", () => {
  it("runs in a browser bundle, without Node's globals", () => {
    const contents = `
      import { evaluate, parse } from "xylem-xml";
      const document = parse("<a><b/><b/></a>");
      report(document.toString(-1), evaluate("count(//b) to 4", document).items.length);`;
    const [bundle] = buildSync({
      stdin: { contents, resolveDir: ROOT },
      bundle: true,
      platform: "browser",
      write: false,
    }).outputFiles;
    let reported;
    const report = (...values) => (reported = values);
    runInNewContext(bundle.text, { report, TextDecoder, TextEncoder });
    assert.deepEqual(reported, ["<a><b/><b/></a>", 3]);
  });
});
