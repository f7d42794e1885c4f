// Drives the built server over LSP, as an editor would.

import { spawn } from "node:child_process";
import { join } from "node:path";
import { createMessageConnection } from "vscode-languageserver/node";

export const DIST = join(__dirname, "../../dist");

const CAPABILITIES = {
  textDocument: {
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    publishDiagnostics: { relatedInformation: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } },
      isPreferredSupport: true,
    },
  },
};

export class TestServer {
  process = spawn(process.execPath, [join(DIST, "server.js"), "--stdio"]);
  connection = createMessageConnection(this.process.stdout, this.process.stdin);
  capabilities;
  #published = new Map();
  #waiting = new Set<() => void>();
  #count = 0;

  /** `params` override those of the `initialize` request. */
  static async start(params = {}) {
    const server = new TestServer();
    server.connection.onNotification("textDocument/publishDiagnostics", (published) => {
      server.#published.set(published.uri, published);
      for (const wake of server.#waiting) wake();
    });
    server.connection.listen();
    const defaults = {
      processId: null,
      rootUri: null,
      capabilities: CAPABILITIES,
      initializationOptions: { showsNotices: true },
    };
    const result = await server.request("initialize", { ...defaults, ...params });
    server.capabilities = result.capabilities;
    await server.notify("initialized", {});
    return server;
  }

  request(method, params, ...token) {
    return this.connection.sendRequest(method, params, ...token);
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  /** Replaces all `xylem.*` settings. */
  configure(xylem) {
    return this.notify("workspace/didChangeConfiguration", { settings: { xylem } });
  }

  /** Opens a document under a file name or a whole URI, and gives the params that name it. */
  async open(text, name = "case.xml") {
    const uri = name.includes(":") ? name : `file:///cases/${++this.#count}/${name}`;
    const textDocument = { uri, languageId: "xml", version: 1, text };
    await this.notify("textDocument/didOpen", { textDocument });
    return { textDocument: { uri } };
  }

  change({ textDocument: { uri } }, text, version) {
    const params = { textDocument: { uri, version }, contentChanges: [{ text }] };
    return this.notify("textDocument/didChange", params);
  }

  close(document) {
    return this.notify("textDocument/didClose", document);
  }

  /** The document's diagnostics, as soon as the latest ones satisfy `isAwaited`. */
  diagnostics({ textDocument: { uri } }, isAwaited = (published) => Boolean(published)) {
    return new Promise((resolve) => {
      const look = () => {
        const published = this.#published.get(uri);
        if (!published || !isAwaited(published)) return;
        this.#waiting.delete(look);
        resolve(published.diagnostics);
      };
      this.#waiting.add(look);
      look();
    });
  }

  stop() {
    this.connection.dispose();
    this.process.kill();
  }
}

/** Gives the surrounding `describe` one server. */
export function useServer(params = {}): () => TestServer {
  let server;
  before(async () => (server = await TestServer.start(params)));
  after(() => server.stop());
  return () => server;
}
