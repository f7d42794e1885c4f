import assert from "node:assert/strict";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";

const PROGRAM = `
  import { parse, parseStream, XmlNode } from "./index.js";
  const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
  const japanese = parse(bytes('<?xml version="1.0" encoding="EUC-JP"?><a>\\xcc\\xda</a>'));
  japanese.root.append(new XmlNode("COMMENT", "tree"));
  parseStream([bytes("<b>\\xc3"), bytes("\\xa9</b>")])
    .next()
    .then(({ value }) => report(japanese.xpath("/a").toString() + value.toSource()));`;

describe("DOM: in a browser bundle", () => {
  it("decodes, changes, queries and prints with no Node module and no language server", async () => {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents: PROGRAM, resolveDir: join(__dirname, "../../../shared/src") },
      bundle: true,
      platform: "browser",
      metafile: true,
      write: false,
    });
    assert.deepEqual(
      Object.keys(metafile.inputs).filter((file) => /vscode|server\/src/.test(file)),
      [],
    );
    const printed = await new Promise((report) =>
      runInNewContext(outputFiles[0].text, { report, TextDecoder, TextEncoder, atob, btoa }),
    );
    assert.equal(printed, "<a>木<!--tree--></a><b>é</b>");
  });
});
