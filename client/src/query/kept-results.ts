import {
  commands,
  EventEmitter,
  Position,
  workspace,
  type CancellationToken,
  type Disposable,
  type TextDocumentChangeEvent,
  type TextDocumentContentChangeEvent,
  type Uri,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { QUERY_FILE_REQUEST, QUERY_REQUEST, type FileResult, type QueryItem } from "#core/protocol";
import { messageOf } from "../host/plain-text.js";
import { sourceOf, stampOf } from "./target.js";

/** Milliseconds after the last change to a file before it is queried again. */
const REFRESH_DELAY = 400;

export interface KeptQuery {
  readonly expression: string;
  readonly isWorkspace: boolean;
  /** Why not every file was searched. */
  note?: string;
}

export interface KeptFile {
  readonly uri: Uri;
  /** Where relative paths start. It moves with the text. */
  context?: Position;
  /** The state of the file that `result` is true of. Unset once that is known to have passed. */
  stamp?: string;
  result?: FileResult;
  /** The result has its total but no items. They are fetched when the user opens the file's row. */
  isCountOnly?: boolean;
  /** Why there is no result. */
  failure?: string;
}

function moved(position: Position, { range, text }: TextDocumentContentChangeEvent): Position {
  if (position.isBefore(range.start)) return position;
  if (position.isBefore(range.end)) return range.start;
  const lines = text.split("\n");
  const line = position.line - range.end.line + range.start.line + lines.length - 1;
  if (position.line > range.end.line) return new Position(line, position.character);
  const lead = (lines.length > 1 ? 0 : range.start.character) + lines[lines.length - 1].length;
  return new Position(line, lead + position.character - range.end.character);
}

/**
 * The results in the panel. A file is queried again soon after it changes, and at the latest when
 * something is done with its results.
 */
export class KeptResults implements Disposable {
  query?: KeptQuery;
  /** By URI. Files without a match are here too, since an edit can give them one. */
  readonly files = new Map<string, KeptFile>();
  private readonly changes = new EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private readonly changed = new Set<KeptFile>();
  private readonly refreshing = new WeakMap<KeptFile, Promise<void>>();
  private listeners: Disposable[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly client: BaseLanguageClient) {}

  /** Starts on a new query, or with none clears the panel. */
  replace(query: KeptQuery | undefined): void {
    this.dispose();
    this.query = query;
    this.files.clear();
    this.changed.clear();
    if (query) this.listen();
    void commands.executeCommand("setContext", "xylem.hasResults", query !== undefined);
    this.changes.fire();
  }

  put(file: KeptFile): void {
    this.files.set(file.uri.toString(), file);
    this.changes.fire();
  }

  annotate(note: string | undefined): void {
    if (this.query) this.query.note = note;
    this.changes.fire();
  }

  async reveal(): Promise<void> {
    await commands.executeCommand("setContext", "xylem.hasResults", true);
    await commands.executeCommand("xylem.results.focus");
  }

  /** Queries a file, and records the result or the failure in it. */
  async run(query: KeptQuery, file: KeptFile, token?: CancellationToken): Promise<void> {
    const method = query.isWorkspace ? QUERY_FILE_REQUEST : QUERY_REQUEST;
    try {
      file.stamp = await stampOf(file.uri).catch(() => {
        throw new Error("It no longer exists.");
      });
      const params = {
        ...sourceOf(file.uri, file.stamp, file.context),
        expression: query.expression,
        limit: file.isCountOnly ? 0 : undefined,
      };
      file.result = await (token
        ? this.client.sendRequest<FileResult>(method, params, token)
        : this.client.sendRequest<FileResult>(method, params));
      file.failure = undefined;
    } catch (error) {
      file.result = undefined;
      file.failure = messageOf(error);
    }
  }

  /** Settles when the file's result is true of what the file holds now. */
  refresh(file: KeptFile): Promise<void> {
    let refreshing = this.refreshing.get(file);
    if (!refreshing) {
      refreshing = this.catchUp(file).finally(() => this.refreshing.delete(file));
      this.refreshing.set(file, refreshing);
    }
    return refreshing;
  }

  /** The file's items, fetched first if they were only counted. */
  async itemsOf(file: KeptFile): Promise<QueryItem[]> {
    if (file.isCountOnly) {
      await this.refreshing.get(file);
      file.isCountOnly = false;
      file.stamp = undefined;
      await this.refresh(file);
    }
    return file.result?.items ?? [];
  }

  /** Where a listed item is among the file's results now, or -1 if an edit has taken it away. */
  async locate(file: KeptFile, item: QueryItem): Promise<number> {
    await this.refresh(file);
    const items = file.result?.items ?? [];
    if (items.includes(item)) return items.indexOf(item);
    const alike = items.filter((other) => other.preview === item.preview);
    const found = alike.length === 1 ? alike[0] : alike.find((other) => other.path === item.path);
    return found ? items.indexOf(found) : -1;
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const listener of this.listeners.splice(0)) listener.dispose();
  }

  private async catchUp(file: KeptFile): Promise<void> {
    const { query } = this;
    // The file may change again while it is being queried.
    while (query && this.query === query) {
      const stamp = await stampOf(file.uri).catch(() => undefined);
      if (stamp !== undefined && stamp === file.stamp) return;
      await this.run(query, file);
      this.changes.fire();
      if (stamp === undefined) return;
    }
  }

  private listen(): void {
    const watcher = workspace.createFileSystemWatcher("**/*");
    const touch = (uri: Uri): void => this.schedule(this.files.get(uri.toString()));
    this.listeners = [
      watcher,
      watcher.onDidChange(touch),
      watcher.onDidCreate(touch),
      watcher.onDidDelete(touch),
      workspace.onDidChangeTextDocument((event) => this.onEdit(event)),
      // Versions start anew when a document is opened again, so its stamp must not outlive it.
      workspace.onDidCloseTextDocument(({ uri }) => this.expire(this.files.get(uri.toString()))),
      workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("xylem.xpath")) this.files.forEach((f) => this.expire(f));
      }),
    ];
  }

  private onEdit({ document, contentChanges }: TextDocumentChangeEvent): void {
    const file = this.files.get(document.uri.toString());
    if (!file || contentChanges.length === 0) return;
    file.context &&= contentChanges.reduce(moved, file.context);
    this.expire(file);
  }

  private expire(file: KeptFile | undefined): void {
    if (file) file.stamp = undefined;
    this.schedule(file);
  }

  private schedule(file: KeptFile | undefined): void {
    if (!file) return;
    this.changed.add(file);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const changed of this.changed) void this.refresh(changed);
      this.changed.clear();
    }, REFRESH_DELAY);
  }
}
