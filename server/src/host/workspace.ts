import type { Connection, InitializeParams } from "vscode-languageserver";
import {
  READ_FILE_REQUEST,
  TRUST_NOTIFICATION,
  type InitializationOptions,
  type ReadFileParams,
} from "#core/protocol";
import type { Platform } from "./platform.js";

/** The workspace's folders, whether the user trusts it, and a way to its files. */
export class Workspace {
  /** URIs. */
  folders: readonly string[];
  isTrusted: boolean;
  private readonly clientReads: boolean;
  private readonly fileListeners: ((uri: string) => void)[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly platform: Platform,
    params: InitializeParams,
    onChange: () => void,
  ) {
    const options = (params.initializationOptions ?? {}) as InitializationOptions;
    this.clientReads = options.readsFiles === true;
    this.isTrusted = options.trusted !== false;
    const root = params.rootUri ? [params.rootUri] : [];
    this.folders = params.workspaceFolders?.map((folder) => folder.uri) ?? root;
    connection.onNotification(TRUST_NOTIFICATION, () => {
      this.isTrusted = true;
      onChange();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri } of changes) for (const listener of this.fileListeners) listener(uri);
    });
    if (!params.capabilities.workspace?.workspaceFolders) return;
    connection.onNotification(
      "workspace/didChangeWorkspaceFolders",
      ({ event }: { event: Record<"added" | "removed", { uri: string }[]> }) => {
        const kept = this.folders.filter((uri) => !event.removed.some((gone) => gone.uri === uri));
        this.folders = [...kept, ...event.added.map((folder) => folder.uri)];
        onChange();
      },
    );
  }

  /** Hears of the changes on disk that the client reports, and of those to files that we watch. */
  onFileChange(listener: (uri: string) => void): void {
    this.fileListeners.push(listener);
  }

  /**
   * Looks out for changes to a file on the server's own disk, until the returned function is
   * called. Many clients watch no files, or none outside their folders.
   */
  watch(uri: string): () => void {
    const { disk } = this.platform;
    const tell = (): void => this.fileListeners.forEach((listener) => listener(uri));
    try {
      if (disk && uri.startsWith("file:")) return disk.watch(uri, tell);
    } catch {
      // The URI names no path of this system, and reading it says so.
    }
    return () => undefined;
  }

  /** A file's bytes: from disk, or through the client in a virtual workspace. Never the network. */
  async readFile(uri: string, maxBytes: number): Promise<Uint8Array> {
    const { disk } = this.platform;
    if (disk && uri.startsWith("file:")) return disk.read(uri, maxBytes);
    if (!this.clientReads || /^(https?|ftp):/i.test(uri))
      throw new Error("It is not a local file.");
    const params: ReadFileParams = { uri, maxBytes };
    const binary = atob(await this.connection.sendRequest<string>(READ_FILE_REQUEST, params));
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
  }
}
