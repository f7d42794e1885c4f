import assert from "node:assert/strict";
import { Documents } from "../../../server/src/host/documents.js";
import { Settings } from "../../../server/src/host/settings.js";

describe("open documents", () => {
  it("are parsed with the settings that came while older ones were being read", async () => {
    const handlers = {};
    const connection = new Proxy(
      {},
      { get: (_, name) => (handler) => ((handlers[name] = handler), { dispose() {} }) },
    );
    const documents = new Documents(connection, new Settings(connection, false));
    const uri = "file:///a.xml";
    const textDocument = { uri, languageId: "xml", version: 1, text: "<a><b/></a>" };
    handlers.onDidOpenTextDocument({ textDocument });
    const early = documents.get(uri);
    handlers.onDidChangeConfiguration({ settings: { xylem: { limits: { depth: 1 } } } });
    await early;
    const { problems } = await documents.get(uri);
    assert.deepEqual(
      problems.map(({ code }) => code),
      ["limit-depth"],
    );
  });
});
