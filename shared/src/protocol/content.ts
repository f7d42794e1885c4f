/** Takes two URIs, and answers two texts that differ only where the documents' content does. */
export const COMPARE_REQUEST = "xylem/comparable";

/** Takes one URI, and answers that document as one text of JSON. */
export const JSON_REQUEST = "xylem/json";

export interface ContentParams {
  uris: string[];
}
