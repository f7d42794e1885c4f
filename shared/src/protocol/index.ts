// The custom requests between the client and the server: all that the client knows of either.

export * from "./editing.js";
export * from "./files.js";
export * from "./format.js";
export * from "./outline.js";
export * from "./positions.js";
export * from "./query.js";
export * from "./schema.js";
export * from "./content.js";
