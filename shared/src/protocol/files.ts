/** What a client may pass as `initializationOptions`. */
export interface InitializationOptions {
  /** The client answers `xylem/readFile`. */
  readsFiles?: boolean;
  /** The client takes the `xylem/` notifications that the server sends of its own accord. */
  showsNotices?: boolean;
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

/** Server to client: the editor has read a file in the wrong encoding. */
export const MISREAD_NOTIFICATION = "xylem/misread";

/** The client's command that mends that. Both take `Misread`. */
export const REOPEN_COMMAND = "xylem.reopenWithEncoding";

export interface Misread {
  uri: string;
  /** The encoding that the file declares, if that is one to go by. */
  encoding?: string;
}
