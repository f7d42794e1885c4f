/** What a client may pass as `initializationOptions`. */
export interface InitializationOptions {
  /** The client answers `xylem/readFile`. */
  readsFiles?: boolean;
  /** False in Restricted Mode. A client that does not say is trusted. */
  trusted?: boolean;
}

/** Server to client: reads a file that is not on the server's disk. Answers base64. */
export const READ_FILE_REQUEST = "xylem/readFile";

export interface ReadFileParams {
  uri: string;
  maxBytes: number;
}

/** Client to server: the user has granted trust to the workspace. */
export const TRUST_NOTIFICATION = "xylem/trusted";
