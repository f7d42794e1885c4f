// The server's entry in a web worker. The client's first message is the URL of this script.

import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from "vscode-languageserver/browser";
import { browserPlatform } from "./browser-platform.js";
import { startServer } from "./server.js";

self.onmessage = ({ data: scriptUrl }: MessageEvent<string>) => {
  // The reader takes `onmessage` over.
  const reader = new BrowserMessageReader(self);
  const writer = new BrowserMessageWriter(self);
  startServer((options) => createConnection(reader, writer, options), browserPlatform(scriptUrl));
};
