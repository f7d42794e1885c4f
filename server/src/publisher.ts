import type { Connection, Diagnostic } from "vscode-languageserver";
import type { ParsedDocument } from "./documents.js";

type Listener = (document: ParsedDocument) => void;

/** Sends diagnostics: the parser's at once, and then again with those of a slower check. */
export class Publisher {
  private readonly listeners: Listener[] = [];
  private readonly latest = new Map<string, { document: ParsedDocument; found: Diagnostic[] }>();

  constructor(private readonly connection: Connection) {}

  /** Sends the parser's diagnostics, which replace all that the document had. */
  publish(document: ParsedDocument, found: Diagnostic[]): void {
    this.latest.set(document.uri, { document, found });
    this.send(document, found);
    for (const listener of this.listeners) listener(document);
  }

  /** Hears of each version whose parser diagnostics have been sent. */
  onPublished(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** Sends further diagnostics with the parser's, unless the document has moved on. */
  supplement(document: ParsedDocument, further: Diagnostic[]): void {
    const latest = this.latest.get(document.uri);
    if (latest?.document === document) this.send(document, [...latest.found, ...further]);
  }

  /** Lets go of a version that a change has made stale. */
  forget(uri: string): void {
    this.latest.delete(uri);
  }

  clear(uri: string): void {
    this.forget(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private send({ uri, version }: ParsedDocument, diagnostics: Diagnostic[]): void {
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
