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
