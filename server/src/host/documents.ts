import {
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  type Connection,
  type Position,
  type Range,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Problem, Span, Store } from "#core/tree";
import { limitsOf } from "./limits.js";
import { parseFile, type ParsedFile } from "./parse-file.js";
import type { Section } from "./section.js";
import type { Settings } from "./settings.js";

/** Milliseconds without a change after which typing counts as paused. */
export const TYPING_PAUSE = 150;

/** From this many characters on, a parse for each key would make typing lag. */
const LARGE_TEXT = 2_000_000;

/** The name whose ending tells a DTD from a document. */
export function fileNameOf({ uri, languageId }: TextDocument): string {
  return languageId === "dtd" ? ".dtd" : uri;
}

/**
 * One version of an open document, parsed. Its positions hold only until the next change, so code
 * that awaits something must check `isCurrent` before it uses them.
 */
export class ParsedDocument {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  readonly store: Store;
  readonly problems: readonly Problem[];
  /** A DTD or an entity file, as opposed to a document. */
  readonly isDtd: boolean;

  constructor(
    private readonly document: TextDocument,
    readonly settings: Section,
  ) {
    this.uri = document.uri;
    this.version = document.version;
    this.text = document.getText();
    const parsed = this.parseAlike(this.text);
    this.store = parsed.store;
    this.problems = parsed.problems;
    this.isDtd = parsed.isDtd;
  }

  /** Parses another text as if it were this document's. */
  parseAlike(text: string): ParsedFile {
    return parseFile(fileNameOf(this.document), text, limitsOf(this.settings));
  }

  get isCurrent(): boolean {
    return this.document.version === this.version;
  }

  offsetAt(position: Position): number {
    return this.document.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  spanOf(range: Range): Span {
    return { start: this.offsetAt(range.start), end: this.offsetAt(range.end) };
  }
}

/** The open documents. Each is parsed when first needed, once per version. */
export class Documents {
  /** The text alone, and the events of opening, changing and closing. */
  readonly texts = new TextDocuments(TextDocument);
  private readonly parsed = new Map<string, ParsedDocument>();
  private readonly changedAt = new WeakMap<TextDocument, number>();

  constructor(
    connection: Connection,
    private readonly settings: Settings,
  ) {
    this.texts.onDidChangeContent(({ document }) => {
      this.parsed.delete(document.uri);
      // Opening counts as a change too, but not as typing.
      this.changedAt.set(document, this.changedAt.has(document) ? Date.now() : 0);
    });
    this.texts.onDidClose(({ document }) => {
      this.parsed.delete(document.uri);
      settings.forget(document.uri);
    });
    settings.onChange(() => this.parsed.clear());
    this.texts.listen(connection);
  }

  /** The newest version, or `undefined` if the document is not open. */
  async get(uri: string): Promise<ParsedDocument | undefined> {
    if (!this.texts.get(uri)) return undefined;
    const asked = this.settings.of(uri);
    const settings = await asked;
    const document = this.texts.get(uri);
    if (!document) return undefined;
    // The settings have changed meanwhile, and a tree made with the old ones would be kept.
    if (this.settings.of(uri) !== asked) return this.get(uri);
    let parsed = this.parsed.get(uri);
    if (!parsed) this.parsed.set(uri, (parsed = new ParsedDocument(document, settings)));
    return parsed;
  }

  /** Milliseconds until typing in the document counts as paused. */
  untilPause(document: TextDocument): number {
    return Math.max((this.changedAt.get(document) ?? 0) + TYPING_PAUSE - Date.now(), 0);
  }

  /**
   * An editor asks for highlights, folds and more after every key. In a large document such a
   * request waits for a pause and fails if a key comes first, so that a burst costs one parse.
   */
  async awaitPause(uri: string): Promise<void> {
    const document = this.texts.get(uri);
    if (!document || this.parsed.has(uri) || document.getText().length < LARGE_TEXT) return;
    const { version } = document;
    const wait = this.untilPause(document);
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
    if (document.version !== version) {
      throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
    }
  }

  /** Makes a request handler of a function on a parsed document. It answers `null` without one. */
  handler<Params extends { textDocument: { uri: string } }, Result>(
    answer: (document: ParsedDocument, params: Params) => Result | Promise<Result>,
  ): (params: Params) => Promise<Result | null> {
    return async (params) => {
      await this.awaitPause(params.textDocument.uri);
      const document = await this.get(params.textDocument.uri);
      return document ? answer(document, params) : null;
    };
  }
}
