// LSP allows no request before `initialize` or after `shutdown`, which its library does not enforce.

import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type ConnectionOptions,
} from "vscode-languageserver";

export type Connect = (options: ConnectionOptions) => Connection;

/** A request that comes at the wrong time is turned into this one, whose handler refuses it. */
const REFUSED = "xylem/refused";

export function connectInOrder(connect: Connect): Connection {
  let phase: "new" | "serving" | "over" = "new";
  const connection = connect({
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isNotification(message))
          return phase === "serving" || message.method === "exit" ? next(message) : undefined;
        if (!Message.isRequest(message)) return next(message);
        if (phase !== (message.method === "initialize" ? "new" : "serving")) {
          const refused = { ...message, method: REFUSED, params: { phase } };
          return next(refused);
        }
        phase = message.method === "shutdown" ? "over" : "serving";
        return next(message);
      },
    },
  });
  connection.onRequest(REFUSED, (at: { phase: typeof phase }) => {
    if (at.phase === "new")
      throw new ResponseError(ErrorCodes.ServerNotInitialized, "Send `initialize` first.");
    const state = at.phase === "over" ? "has been shut down" : "is initialized already";
    throw new ResponseError(ErrorCodes.InvalidRequest, `The server ${state}.`);
  });
  return connection;
}
