import assert from "node:assert/strict";
import { TestServer, useServer } from "../../support/server.js";

const options = { tabSize: 2, insertSpaces: true };

describe("a client that declares little", () => {
  const capabilities = { workspace: { applyEdit: true } };
  const server = useServer({ capabilities, initializationOptions: undefined });

  it("gets nothing that it did not ask for", async () => {
    const unasked = [];
    server().connection.onNotification((method) => unasked.push(method));
    const document = await server().open("<a><b></c></a>");
    assert.equal((await server().diagnostics(document))[0].relatedInformation, undefined);
    await server().request("textDocument/formatting", { ...document, options });
    for (const { kind } of await server().request("textDocument/documentSymbol", document))
      assert.ok(kind <= 18);
    assert.deepEqual(
      unasked.filter((method) => method.startsWith("xylem/")),
      [],
    );
  });

  it("gets a fix as a command", async () => {
    const document = await server().open("<a>&</a>");
    const [{ range }] = await server().diagnostics(document);
    const params = { ...document, range, context: { diagnostics: [] } };
    const [command] = await server().request("textDocument/codeAction", params);
    const applied = [];
    server().connection.onRequest("workspace/applyEdit", ({ edit }) => ({
      applied: applied.push(edit) > 0,
    }));
    await server().request("workspace/executeCommand", command);
    assert.deepEqual(applied[0].changes[document.textDocument.uri], [{ range, newText: "&amp;" }]);
  });

  it("gets no control character from a document", async () => {
    const document = await server().open('<a id="\x1b[2J\u202e"><b></b \x07></a>');
    const symbols = await server().request("textDocument/documentSymbol", document);
    const messages = (await server().diagnostics(document)).map(({ message }) => message);
    assert.doesNotMatch(
      [...symbols.map(({ name }) => name), ...messages].join(),
      /[\p{Cc}\u202e]/u,
    );
  });
});

describe("a client that is asked for its settings", () => {
  const server = useServer({ capabilities: { workspace: { configuration: true } } });
  const quoted = async () => {
    await server().configure({ format: { quotes: "double" } });
    const document = await server().open("<a k='1'/>");
    return (await server().request("textDocument/formatting", { ...document, options })).length > 0;
  };

  it("has those that it pushed if it answers null", async () => {
    server().connection.onRequest("workspace/configuration", () => [null]);
    assert.ok(await quoted());
  });

  it("has them too if it never answers", async () => {
    server().connection.onRequest("workspace/configuration", () => new Promise(() => {}));
    assert.ok(await quoted());
  });
});

describe("the server's life", () => {
  it("has no requests after shutdown", async () => {
    const server = await TestServer.start();
    try {
      const document = await server.open("<a/>");
      await server.connection.sendRequest("shutdown");
      await assert.rejects(server.request("textDocument/documentSymbol", document), {
        code: -32600,
      });
    } finally {
      server.stop();
    }
  });
});
