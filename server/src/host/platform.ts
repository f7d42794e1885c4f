export type WorkerName = "query" | "validate" | "format";

/** A thread that runs one of the worker bundles. */
export interface WorkerThread {
  post(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
  /** The thread failed to start, threw, or ran out of memory. */
  onFailure(listener: (error: Error) => void): void;
  terminate(): void;
}

export interface Disk {
  /** Rejects with a message for the user if the file cannot be read or is above `maxBytes`. */
  read(uri: string, maxBytes: number): Promise<Uint8Array>;
  /** The names in a folder. That of a folder ends in `/`, unless it is a link. */
  list(uri: string): Promise<string[]>;
  /** A text that differs whenever the file or the folder does. */
  stamp(uri: string): Promise<string>;
  /** Hears when a file changes, comes or goes, until the returned function is called. */
  watch(uri: string, listener: () => void): () => void;
  /** The URI with every symbolic link followed. */
  realUri(uri: string): Promise<string>;
  /**
   * Makes `name.label.ext` beside a file, or a numbered twin if that is taken, and gives its URI.
   * `fill` writes the content to the path that it is given. If it fails, nothing is left.
   */
  createBeside(
    uri: string,
    label: string,
    fill: (draft: string) => Promise<unknown>,
  ): Promise<string>;
}

/** What the user has allowed. */
export interface Permission {
  /** Names or addresses, each with a port or for any. These may be private. */
  readonly hosts: readonly string[];
  readonly isAnyPublic?: boolean;
  /** The editor's, which goes before the usual variables. */
  readonly proxy?: { readonly url: string; readonly exceptions: readonly string[] };
}

export interface Download {
  /** Where any redirects ended. */
  readonly location: string;
  /** The URI of the file in the cache. */
  readonly copy: string;
  readonly bytes: Uint8Array;
}

export interface Downloads {
  cached(url: string): Promise<Download | undefined>;
  /** Puts a file into the cache and gives its size, or rejects with a message for the user. */
  fetch(url: string, permission: Permission): Promise<number>;
  urls(): Promise<string[]>;
  clear(): Promise<void>;
}

/** All that differs between Node and a browser. The rest of the server runs in both. */
export interface Platform {
  startWorker(name: WorkerName): WorkerThread;
  /** Serves `file:` URIs. A browser has none. */
  readonly disk?: Disk;
  /** A browser has none. */
  readonly downloads?: Downloads;
  /** The paths or URLs in `XML_CATALOG_FILES`, as URIs. */
  readonly catalogs?: readonly string[];
}
