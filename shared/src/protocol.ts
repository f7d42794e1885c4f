// The custom requests between the client and the server: all that the client knows of either.

export * from "./protocol/editing.js";
export * from "./protocol/files.js";
export * from "./protocol/format.js";
export * from "./protocol/outline.js";
export * from "./protocol/positions.js";
export * from "./protocol/query.js";
export * from "./protocol/schema.js";
