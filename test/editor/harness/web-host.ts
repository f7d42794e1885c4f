import { once } from "node:events";
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = { ".js": "text/javascript", ".mjs": "text/javascript", ".json": "application/json" };

/**
 * Serves the one extension in `extensions` over HTTP, as vscode.dev gets its extensions. One that
 * comes this way can only run in the web extension host.
 */
export async function serveExtension(extensions) {
  const name = readdirSync(extensions).find((name) => name.startsWith("xylem."));
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const headers = { "content-type": TYPES[extname(pathname)] ?? "text/plain" };
    readFile(join(extensions, name, pathname)).then(
      (content) => response.writeHead(200, headers).end(content),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { port: server.address().port, stop: () => server.close().closeAllConnections() };
}
