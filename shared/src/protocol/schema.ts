import type { DocumentId, TextEdit } from "./positions.js";

/** Gives the edits that make a document refer to a schema file. */
export const BIND_SCHEMA_REQUEST = "xylem/bindSchema";

export interface BindSchemaParams {
  textDocument: DocumentId;
  /** The URI of an XSD, DTD or RELAX NG file. */
  schema: string;
}

/** A refusal is a sentence for the user, with no text from any file in it. */
export type BindSchemaResult = { edits: TextEdit[] } | { refusal: string };

/** The client's. With a schema's URI as its argument, it does not ask for one. */
export const BIND_SCHEMA_COMMAND = "xylem.bindSchema";

/** The server's. It allows downloads from a host, and with `true` as well, for good. */
export const DOWNLOAD_COMMAND = "xylem.downloadSchemas";

/** The user wants a host to stay allowed, which the client writes into their settings. */
export const ALLOW_HOST_NOTIFICATION = "xylem/allowHost";

export interface AllowHostParams {
  host: string;
}

/** Sent after each validation. */
export const SCHEMA_STATUS_NOTIFICATION = "xylem/schemaStatus";

export interface SchemaInUse {
  name: string;
  /** Absent for a DTD that is all in the document. */
  uri?: string;
  way: "setting" | "catalog" | "named" | "download" | "project";
}

export interface Action {
  title: string;
  command: string;
  arguments?: unknown[];
}

export interface SchemaStatus {
  uri: string;
  schemas: readonly SchemaInUse[];
  /** What is missing. */
  hint?: string;
  actions: readonly Action[];
}

/** Gives an XSD that some files satisfy. */
export const GENERATE_SCHEMA_REQUEST = "xylem/generateSchema";

export interface GenerateSchemaParams {
  uris: string[];
}

export type GenerateSchemaResult = { text: string } | { refusal: string };
