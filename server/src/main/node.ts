// The server's entry in Node. The arguments choose the transport: `--stdio` or `--node-ipc`.

import { createConnection } from "vscode-languageserver/node";
import { nodePlatform } from "./node-platform.js";
import { startServer } from "./server.js";

startServer((options) => createConnection(options), nodePlatform);
