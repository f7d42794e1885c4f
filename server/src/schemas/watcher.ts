import { DidChangeWatchedFilesNotification, type Disposable } from "vscode-languageserver";
import { URI, Utils } from "vscode-uri";
import type { Context } from "../host/feature.js";
import { canonical } from "../host/uris.js";

/** Milliseconds of quiet in a schema before the documents that use it are validated again. */
const DELAY = 200;

/** Tells of each document whose schema files change, in the editor or on disk. */
export class SchemaWatcher {
  /** The files that each document depends on. */
  private readonly files = new Map<string, ReadonlySet<string>>();
  private readonly folders = new Map<string, Promise<Disposable | undefined>>();
  private readonly watched = new Map<string, () => void>();
  private readonly due = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly context: Context,
    private readonly onChange: (documentUri: string) => void,
  ) {
    const { texts } = context.documents;
    texts.onDidChangeContent(({ document }) => this.changed(document.uri));
    // Closing a file drops its unsaved text.
    texts.onDidClose(({ document }) => this.changed(document.uri));
    context.workspace.onFileChange((uri) => this.changed(uri));
  }

  depend(documentUri: string, files: ReadonlySet<string> | undefined): void {
    if (files) this.files.set(documentUri, files);
    else this.files.delete(documentUri);
    const all = new Set([...this.files.values()].flatMap((each) => [...each]));
    for (const [uri, stop] of this.watched) if (!all.has(uri) && this.watched.delete(uri)) stop();
    for (const uri of all) {
      if (!this.watched.has(uri)) this.watched.set(uri, this.context.workspace.watch(uri));
    }
    const wanted = new Set([...all].map((uri) => Utils.dirname(URI.parse(uri)).toString()));
    for (const [folder, registration] of this.folders) {
      if (wanted.has(folder)) continue;
      this.folders.delete(folder);
      void registration.then((watch) => watch?.dispose());
    }
    for (const folder of wanted) {
      if (!this.folders.has(folder)) this.folders.set(folder, this.watch(folder));
    }
  }

  private async watch(baseUri: string): Promise<Disposable | undefined> {
    const { client, connection } = this.context;
    const support = client.workspace?.didChangeWatchedFiles;
    if (!support?.dynamicRegistration || !support.relativePatternSupport) return undefined;
    const watchers = [{ globPattern: { baseUri, pattern: "*" } }];
    return connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch(() => undefined);
  }

  private changed(uri: string): void {
    const file = canonical(uri);
    // For a folder that goes, a client names only the folder.
    const isUsedIn = (files: ReadonlySet<string>): boolean =>
      files.has(file) || [...files].some((each) => each.startsWith(`${file}/`));
    const users = [...this.files].filter(([user, files]) => user !== uri && isUsedIn(files));
    if (users.length === 0) return;
    for (const [user] of users) this.due.add(user);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const user of this.due) this.onChange(user);
      this.due.clear();
    }, DELAY);
  }
}
