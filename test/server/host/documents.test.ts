import assert from "node:assert/strict";
import { Documents } from "../../../server/src/host/documents.js";
import { Settings } from "../../../server/src/host/settings.js";

const uri = "file:///a.xml";

function opened(text) {
  const handlers = {};
  const connection = new Proxy(
    {},
    { get: (_, name) => (handler) => ((handlers[name] = handler), { dispose() {} }) },
  );
  const documents = new Documents(connection, new Settings(connection, false));
  let version = 1;
  handlers.onDidOpenTextDocument({ textDocument: { uri, languageId: "xml", version, text } });
  const change = (text) =>
    handlers.onDidChangeTextDocument({
      textDocument: { uri, version: ++version },
      contentChanges: [{ text }],
    });
  return { handlers, documents, change };
}

describe("open documents", () => {
  it("are parsed from their last version, whose store stays whole while it is in use", async () => {
    const { documents, change } = opened("<a><b/></a>");
    const names = await documents.use(uri, async (first) => {
      change("<a><c/></a>");
      const second = await documents.use(uri, (document) => document);
      assert.equal(second.store.names, first.store.names);
      return [first.store.name(2), second.store.name(2)];
    });
    assert.deepEqual(names, ["b", "c"]);
    const kept = await documents.get(uri);
    change("<a><d/></a>");
    assert.deepEqual([(await documents.get(uri)).store.name(2), kept.store.name(2)], ["d", "c"]);
  });

  it("are not parsed for a request that has been withdrawn", async () => {
    const { documents } = opened("<a/>");
    const handler = documents.handler(({ text }) => text);
    await assert.rejects(handler({ textDocument: { uri } }, { isCancellationRequested: true }), {
      code: -32800,
    });
    assert.equal(documents.lastParsed(uri), undefined);
    assert.equal(
      await handler({ textDocument: { uri } }, { isCancellationRequested: false }),
      "<a/>",
    );
  });

  it("are parsed with the settings that came while older ones were being read", async () => {
    const { handlers, documents } = opened("<a><b/></a>");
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
